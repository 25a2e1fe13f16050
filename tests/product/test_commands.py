"""What holds for every command."""

import json
import subprocess
import sys

import pytest
from rich.cells import cell_len
from support import session_of

from popsys_tui.engine.command import Needs
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.render.blocks import Plot
from popsys_tui.render.media.figure import image
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import bare, result_lines
from popsys_tui.session.output import with_output


@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
def test_its_example_runs_in_every_medium(command):
    (step,) = session_of(command.example).steps
    assert step.call.command is command
    assert json.loads(json.dumps(step.json(), allow_nan=False))["command"] == command.name
    assert step.result.findings
    text = bare(result_lines(step.result.blocks, step.result.findings, Look(ascii_plots=True)))
    assert max(map(cell_len, text.splitlines())) <= 80
    assert text.isascii()
    plots = [block for block in step.result.blocks if isinstance(block, Plot)]
    if plots:
        assert b"<svg" in image(plots[0], "svg")
    else:
        assert command.needs in (Needs.FILES, Needs.TABLE)


@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
def test_its_definition_suits_the_front_ends(command):
    names = [setting.name for setting in with_output(command.settings)]
    assert len(names) == len(set(names))
    assert len(command.form) <= 6
    assert set(command.form) <= set(command.settings)
    assert len(str(command.title)) <= 21
    assert len(bare(result_lines([], [command.reading], Look())).strip().splitlines()) <= 2


@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("data sorong", 0),
        ("data gone.csv", 1),
        ("fit", 2),
        ("fit sorong --lag x", 2),
        ("fti", 2),
        ("data sorong --out x.doc", 2),
    ],
)
def test_exit_status(popsys, line, status):
    run = popsys(line)
    assert run.status == status
    assert bool(run.out) == (status == 0)


def test_help_lists_subcommands_and_flags(popsys):
    assert {"data", "tags", "replay"} <= set(popsys("--help").out.split())
    assert "--down-to" in popsys("manage --help").out
    assert "--mixing" in popsys("tags fit --help").out


def test_warnings_go_to_standard_error_and_into_the_json(popsys):
    run = popsys("fit sorong --to 1983 --json")
    assert run.json["warnings"][0] in run.err


def test_too_much_work_is_refused_before_it_starts(popsys):
    run = popsys("manage sorong --runs 10000000 --periods 100000")
    assert run.status == 1
    assert "limit" in run.err


def test_samples_are_listed_and_copied(popsys, folder):
    listing = popsys("samples --json").json
    assert {"name": "lynx", "title": "Canadian lynx"} in listing["samples"]
    popsys("samples standard")
    popsys("samples bitung.session")
    assert sorted(path.name for path in folder.iterdir()) == ["bitung.session", "standard.pop"]


def test_a_file_wins_over_a_sample(popsys, folder):
    (folder / "bitung").write_text("year,cpue\n1,5\n2,7\n")
    assert popsys("data bitung --json").json["mean"] == 6


@pytest.mark.parametrize(
    ("line", "unwanted"),
    [
        ("--help", "numpy scipy pandas matplotlib textual"),
        (
            "data bitung --to 1988",
            "numpy.random popsys_tui.methods.tags pydantic scipy pandas matplotlib textual",
        ),
        ("report bitung", "scipy pandas matplotlib textual"),
    ],
)
def test_light_commands_import_nothing_heavy(line, unwanted):
    code = (
        "import sys; from popsys_tui.cli.main import main; assert not main(); print(*sys.modules)"
    )
    run = subprocess.run(
        [sys.executable, "-c", code, *line.split()], capture_output=True, text=True, check=True
    )
    assert not set(run.stdout.splitlines()[-1].split()) & set(unwanted.split())


def test_the_app_draws_its_first_frame_without_numpy_or_the_blocks():
    code = (
        "import sys, popsys_tui.cli.guide, popsys_tui.tui.launch, popsys_tui.session.journal; "
        "sys.exit('numpy' in sys.modules or 'popsys_tui.render.blocks' in sys.modules)"
    )
    assert subprocess.run([sys.executable, "-c", code], check=False).returncode == 0


def test_the_shell_completes_commands_and_samples(popsys, monkeypatch):
    for words, expected in (("popsys sens", "sensitivity"), ("popsys fit sor", "sorong")):
        monkeypatch.setenv("_POPSYS_COMPLETE", "complete_bash")
        monkeypatch.setenv("COMP_WORDS", words)
        monkeypatch.setenv("COMP_CWORD", str(len(words.split()) - 1))
        assert popsys("").out.split() == [expected]
