"""One language for scripts and the console."""

import pytest
from support import session_of, values

from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import UsageError
from popsys_tui.session.completion import complete_line
from popsys_tui.session.language import parse_words, split_words


def test_later_lines_use_the_current_data_and_model(popsys):
    script = "# lynx\ndata lynx\n\nfit --lag 2  # as recommended\npredict --periods 1 --runs 100\n"
    data, fit, predict = popsys("run - --json", script).json_lines
    assert (data["command"], fit["T"], predict["start"]) == ("data", 2, [2657, 3396])


def test_flags_stay_in_force_until_fit_or_new_data_replace_them():
    assert values("fit ambon --from 1970", "data")["time"][0] == 1970
    assert values("fit ambon --set Q=2", "fit")["Q"] == 1
    assert values("fit ambon --set Q=2", "sensitivity --vary Q")["fitted"] == 2
    assert values("fit ambon --set Q=2", "sensitivity sorong --vary Q")["fitted"] == 1
    assert session_of("data lynx", "phase --lag 3").workspace.spec.lag == 1


def test_one_recipe_serves_any_stock(popsys):
    for sample in ("sorong", "ambon"):
        steps = popsys(f"run - {sample} --json", "fit\n").json_lines
        assert [step["command"] for step in steps] == ["data", "fit"]
        assert steps[1]["K"] == values(f"fit {sample}")["K"]


@pytest.mark.parametrize("front_end", ["run -", "console"])
def test_the_data_flags_of_the_call_apply_to_its_data(popsys, front_end):
    steps = popsys(f"{front_end} ambon --from 1970 --json", "lag\ndata\n").json_lines
    assert steps[-1]["time"][0] == 1970
    assert popsys(f"{front_end} --from 1970", "data ambon\n").status == 2


def test_data_that_a_script_would_ignore_are_refused(popsys):
    assert "would be ignored" in popsys("run - ambon", "data sorong\n").err


@pytest.mark.parametrize(("line", "status"), [("data nowhere.csv", 1), ("lag --wrong", 2)])
def test_a_script_stops_at_the_first_error_and_names_the_line(popsys, line, status):
    run = popsys("run - --json --save kept.session", f"data sorong\n\n{line}\nphase\n")
    assert (run.status, len(run.json_lines)) == (status, 1)
    assert "line 3" in run.err
    assert len(popsys("replay kept.session --json").json_lines) == 1


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_scripts_as_windows_saves_them(popsys, folder, encoding):
    (folder / "a.pop").write_bytes("# caf\u00e9\r\ndata sorong\r\nlag\r\n".encode(encoding))
    assert len(popsys("run a.pop --json").json_lines) == 2


def test_the_console_recovers_from_errors_and_undoes(popsys):
    lines = "fti\nfit\ndata 'open\nundo\ndata sorong\ndata ambon\nundo\ndata\nquit\nlag\n"
    run = popsys("console --json", lines)
    assert [step["title"].split()[0] for step in run.json_lines] == ["Sorong", "Ambon", "Sorong"]
    for message in ("Did you mean fit?", "No data yet", "not closed", "nothing to undo"):
        assert message in run.err
    assert run.status == 0


def test_a_piped_console_ends_with_the_status_of_its_last_line(popsys):
    assert popsys("console", "data nowhere\n\n").status == 1


def test_help_lists_commands_and_flags(popsys):
    assert "undo" in popsys("console", "help\n").out
    assert "--down-to" in popsys("console", "help manage\n").out


def test_without_a_terminal_the_app_gives_way_to_the_console(popsys):
    assert "Time Lag" in popsys("guide sorong", "lag\n").out


@pytest.mark.parametrize(
    ("line", "expected"),
    [
        ("sen", ["sensitivity"]),
        ("help sim", ["simulate"]),
        ("manage --dow", ["--down-to"]),
        ("data sor", ["sorong"]),
        ("data my", ["'my stock.csv'"]),
        ("data 'my s", ["'my stock.csv'"]),
        ("sensitivity --vary Q", ["Q", "Q2"]),
        ("run sta", ["standard"]),
        ("nonsense --", []),
    ],
)
def test_completion(folder, line, expected):
    (folder / "my stock.csv").touch()
    assert complete_line(line, Workspace())[1] == expected


def test_columns_are_completed_from_the_data():
    assert complete_line("fit --column ef", session_of("data bigeye").workspace)[1] == ["effort"]


@pytest.mark.parametrize("name", ["a b.csv", "it's.csv", r"C:\data\x.csv", "#1.csv", "a#b", "--x"])
def test_a_call_survives_being_written_as_a_line(name):
    call, _ = parse_words(["edit", "--title", name, "--", name])
    assert parse_words(split_words(call.line))[0] == call


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("fit --lag 0", "at least 1"),
        ("fit --lag", "needs a value"),
        ("manage --remove 101", "at most 100"),
        ("manage --remove 4,5", "decimal point"),
        ("predict --start nan", "finite"),
        ("fit --set Z=1", "A, K, L, Q, S, T"),
        ("fit a b", "one DATA"),
    ],
)
def test_a_wrong_call_names_its_cause(line, cause):
    with pytest.raises(UsageError, match=cause):
        parse_words(split_words(line))
