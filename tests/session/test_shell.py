"""Help, other spellings, cautions and exit statuses in the shell."""

import re
import subprocess
import sys
from dataclasses import replace

import pytest
from support import POPSYS, session_of

from popsys_tui import Analysis, Result
from popsys_tui.cli.subcommands import all_subcommands, with_command_named
from popsys_tui.cli.terminal import Terminal
from popsys_tui.messages import Audience, PopsysError, Rank, say, worded
from popsys_tui.methods.catalog import GROUPS
from popsys_tui.render.blocks import Note
from popsys_tui.session.interpreter import Finished
from popsys_tui.session.output import Output
from popsys_tui.system.limits import check_simulation_size


def test_every_help_page_is_in_the_users_terms(popsys):
    for name in ("", *GROUPS, *(subcommand.name for subcommand in all_subcommands())):
        run = popsys(f"{name} -h")
        assert run.status == 0
        assert run.out.startswith(f"Usage: popsys {name}")
        assert not re.search(r"<[a-z]+>|\{[A-Z]+\}", run.out), name
        assert max(map(len, run.out.splitlines())) <= 80, name
    assert "run SCRIPT [DATA]" in popsys("run").err


def test_help_leads_to_advise_however_it_is_asked_for(popsys):
    pages = {popsys(line).out for line in ("-h", "--help", "help")}
    assert len(pages) == 1
    for page in (*pages, popsys("console", "help\n").out):
        assert "advise talaud-bonito" in " ".join(page.splitlines()[-3:])
    assert popsys("help fit").out == popsys("fit sorong -h").out == popsys("-h fit").out
    assert "--force" in popsys("console", "save -h\n").out


@pytest.mark.parametrize(
    ("words", "opens_the_app"),
    [
        ("mine.xlsx", True),
        ("plain --from 1970", True),
        ("bitung", True),
        ("--resume", True),
        ("fit", False),
        ("fti", False),
        ("--version", False),
    ],
)
def test_a_file_in_place_of_a_command_opens_the_app(folder, words, opens_the_app):
    for name in ("plain", "fit"):
        (folder / name).touch()
    assert with_command_named(words.split()) == ([], ["guide"] * opens_the_app + words.split())


def test_the_app_gets_the_file(popsys):
    popsys("samples sorong --out mine.csv")
    assert "Time Lag" in popsys("mine.csv", "lag\n").out
    assert "type: data mine.csv" in popsys("console", "mine.csv\n").err


@pytest.mark.filterwarnings("ignore::popsys_tui.PopsysWarning")
@pytest.mark.parametrize(
    ("other", "ours", "data"),
    [("standardize", "standardise", "logbook"), ("stabilise", "stabilize", "southern-bluefin")],
)
def test_either_spelling_works_everywhere(popsys, other, ours, data):
    expected = popsys(f"{ours} {data} --json").json
    assert popsys(f"{other} {data} --json").json == expected
    for front_end in ("console", "run -"):
        assert popsys(f"{front_end} --json", f"{other} {data}\n").json == expected
    assert Analysis(data).run(other).values == expected
    assert popsys(f"{other} -h").out == popsys(f"{ours} -h").out
    assert ours in popsys("console", f"help {other}\n").out


@pytest.fixture
def doubted():
    """A step with a stop, four cautions and a note."""
    (step,) = session_of("data sorong").steps
    ranks = (Rank.STOP, *[Rank.CAUTION] * 4, Rank.NOTE)
    cautions = [say("Doubt {n}.", n=n).coded(f"code-{n}", rank) for n, rank in enumerate(ranks)]
    return replace(step, result=replace(step.result, findings=["Answer."], cautions=cautions))


def test_a_terminal_ends_with_the_finding_and_three_cautions(doubted, capsys, monkeypatch):
    monkeypatch.setattr(sys, "stderr", sys.stdout)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    Terminal(Output()).show_event(Finished(doubted, Output()))
    assert capsys.readouterr().out.replace("\x1b[0m", "").splitlines()[-8:] == [
        "\x1b[2mNote: Doubt 5.",
        "\x1b[2mWarning: Doubt 3.",
        "\x1b[2mWarning: Doubt 4.",
        "",
        "\x1b[1mAnswer.",
        "\x1b[1;31mStop: Doubt 0.",
        "\x1b[33mWarning: Doubt 1.",
        "\x1b[33mWarning: Doubt 2.",
    ]


@pytest.mark.parametrize("output", [Output(), Output(json=True), Output(out="a.txt")])
def test_a_log_gets_every_warning_in_order(doubted, capsys, output):
    Terminal(Output()).show_event(Finished(doubted, output))
    out, err = capsys.readouterr()
    assert err.splitlines() == ["Stop: Doubt 0.", *(f"Warning: Doubt {n}." for n in range(1, 5))]
    assert "Doubt 5." in out or output.out


@pytest.mark.parametrize("front_end", ["advise sorong --language id", "console", "run -"])
def test_the_advice_is_translated_but_not_its_json(popsys, front_end):
    line = "advise sorong --language id"
    english = popsys("advise sorong --json").json
    (step,) = session_of(line).steps
    finding = worded(step.result.findings[0], Audience("id"))
    assert finding != step.result.findings[0].english
    assert finding in " ".join(popsys(front_end, line).out.split())
    assert popsys(f"{front_end} --json", line).json == english


def test_a_terminal_gets_the_lead_and_the_warnings_and_is_told_of_the_rest(
    doubted, capsys, monkeypatch
):
    lead, rest = Note("The lead."), Note("The rest.")
    step = replace(doubted, result=replace(doubted.result, blocks=[rest, lead], lead=[lead]))

    def shown(started_with, on_its_line):
        Terminal(started_with).show_event(Finished(step, on_its_line))
        return capsys.readouterr().out

    monkeypatch.setattr(sys, "stderr", sys.stdout)
    assert "The rest." in shown(Output(), Output())  # a pipe
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    brief = shown(Output(), Output())
    assert "The rest." not in brief
    assert all(text in brief for text in ("The lead.", "Answer.", "Doubt 0.", "Doubt 4."))
    assert "--full" in brief.splitlines()[-1]
    for whole in (shown(Output(full=True), Output()), shown(Output(), Output(full=True))):
        assert "The rest." in whole
        assert "--full" not in whole


@pytest.mark.parametrize(
    "line", ["advise layang", "assess bigeye", "production bigeye", "try-rules layang --runs 20"]
)
def test_a_long_result_is_about_a_screen_on_a_terminal(capsys, monkeypatch, line):
    (step,) = session_of(line).steps

    def length(rows):
        monkeypatch.setenv("LINES", str(rows))
        Terminal(Output()).show_event(Finished(step, Output()))
        return len(capsys.readouterr().out.splitlines())

    monkeypatch.setattr(sys, "stderr", sys.stdout)
    monkeypatch.setenv("COLUMNS", "80")
    piped = length(24)
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    assert length(24) <= 36 < piped
    assert length(24) < length(40) <= 40


def test_a_flag_that_release_1_1_ignored_is_warned_of_and_still_works(popsys):
    run = popsys("tags fit skipjack-tags --role time=period --json")
    assert run.status == 0
    assert "--role has no effect" in run.err


def test_saving_standardised_data_says_that_the_gears_are_left_behind(popsys):
    for line in ("standardise logbook", "run -"):
        run = popsys(f"{line} --save-data a.csv --force", "standardise logbook\n")
        assert "not the gears" in run.err
    assert "gears" not in popsys("data sorong --save-data b.csv").err


def test_a_report_ends_on_its_finding(popsys, monkeypatch):
    monkeypatch.setattr(sys.stdout, "isatty", lambda: True)
    monkeypatch.setenv("NO_COLOR", "1")
    *body, end = popsys("report sorong --runs 200").out.split("\n\n")
    opening = " ".join(" ".join(body[:4]).split())
    assert " ".join(end.split())[:60] in opening


def test_help_shows_the_walk_then_the_advice_then_the_comparisons(popsys):
    for page in (popsys("-h").out, popsys("console", "help\n").out):
        entries = [line.split()[0] for line in page.splitlines() if line[:1].islower()]
        assert entries[:8] == [
            "data",
            "phase",
            "lag",
            "fit",
            "simulate",
            "sensitivity",
            "predict",
            "manage",
        ]
        order = [entries.index(name) for name in ("advise", "renew", "production", "tags", "edit")]
        assert order == sorted(order)
        assert [entries.count(name) for name in ("tags", "search", "stabilize")] == [1, 1, 1]


@pytest.mark.parametrize("language", ["en", "id"])
@pytest.mark.parametrize(
    ("line", "named"),
    [
        ("fti sorong", "fit?"),
        ("tags", "tags fit"),
        ("fit sorong --lga 2", "--lag?"),
        ("fit sorong -lag 2", "--lag?"),
        ("fit sorong --curved=yes", "--curved"),
        ("fit sorong --lag 0", "--lag"),
        ("fit sorong --lag 0 --lag 1", "--lag"),
        ("fit sorong ambon", "'ambon'"),
        ("lag sorong --title Mine", "--out"),
        ("run", "SCRIPT [DATA]"),
        ("renew a b c", "SESSION [DATA]"),
    ],
)
def test_one_mistake_gets_the_same_words_in_the_shell_and_the_console(
    popsys, line, named, language
):
    line += f" --language {language}"
    shell, console = popsys(line), popsys("console", line)
    assert (shell.status, shell.err) == (console.status, console.err)
    assert shell.status == 2
    assert shell.err.startswith({"en": "Error: ", "id": "Galat: "}[language])
    assert named in shell.err


@pytest.mark.parametrize(
    "line",
    [
        "simulate --noise -0.1 --noise=0.2 sorong --set S=1 --periods 5",
        "search estimate -- south-pacific-search",
        "lag --to 1987 sorong --from=1977",
    ],
)
def test_the_shell_and_the_console_read_a_call_alike(popsys, line):
    shell, console = popsys(line), popsys("console", line)
    assert (shell.status, shell.out, shell.err) == (console.status, console.out, console.err)


def test_python_gives_the_cautions_of_the_json(doubted):
    result = Result(doubted)
    assert result.cautions == result["cautions"]
    assert result.cautions[0] == {"code": "code-0", "rank": "stop", "text": "Doubt 0."}
    assert "Stop: Doubt 0." in repr(result)


@pytest.mark.parametrize("line", ["batch a.csv b.csv", "run -", "console"])
def test_a_batch_in_which_every_series_failed_gives_its_rows_and_fails(popsys, line):
    run = popsys(f"{line} --json", "batch a.csv b.csv\n")
    assert (run.status, len(run.json["rows"])) == (1, 2)


def test_a_limit_quotes_the_runs_that_were_asked_for(popsys):
    with pytest.raises(
        PopsysError, match=r"9,000,000 runs .* 20 voyages .* at most 1,000,000 runs"
    ):
        check_simulation_size(9_000_000, 25, each=20, of="voyages")
    assert (
        "9,000,000 runs"
        in popsys("search simulate search-presence --scenario 1 --runs 9000000").err
    )


@pytest.mark.skipif(sys.platform == "win32", reason="needs sh")
@pytest.mark.parametrize(
    ("line", "status"),
    [
        ("console <&-", 0),
        ("run - <&-", 1),
        ("--help >&-", 1),
        ("samples sorong >&- 2>&-", 0),
    ],
)
def test_a_closed_stream_gives_no_traceback(folder, line, status):
    run = subprocess.run(["sh", "-c", f'"$0" {line}', *POPSYS], capture_output=True, check=False)
    assert (run.returncode, run.stderr.count(b"\n")) == (status, status)
