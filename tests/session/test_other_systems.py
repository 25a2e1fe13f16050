"""Paths, wildcards and spreadsheets as they come on Windows and macOS, simulated; and SSH."""

import csv
import io
import os
import shlex

import pytest

from popsys_tui import Analysis
from popsys_tui.cli import console
from popsys_tui.engine.workspace import Workspace
from popsys_tui.session.completion import complete_line
from popsys_tui.session.language import split_words
from popsys_tui.session.remote import fetch_line
from popsys_tui.session.session import Session
from popsys_tui.system.files import cannot_write, typed_path, user_path

pytestmark = pytest.mark.skipif(os.name == "nt", reason="these simulate Windows from POSIX")

ROWS = "year,cpue\n2001,5\n2002,7\n"


@pytest.fixture
def awkward(folder):
    path = folder / "Data Ikan" / "Pak Ma'ruf (2024).csv"
    path.parent.mkdir()
    path.write_text(ROWS)
    return path


@pytest.mark.parametrize(
    "typed",
    [
        '"{}/Data Ikan/Pak Ma\'ruf (2024).csv"',
        "{}/Data\\ Ikan/Pak\\ Ma\\'ruf\\ \\(2024\\).csv ",
        "'{}/Data Ikan/Pak Ma'\\''ruf (2024).csv' ",
        "file://{}/Data%20Ikan/Pak%20Ma%27ruf%20(2024).csv",
        '"Data Ikan\\Pak Ma\'ruf (2024).csv"',
        '& ".\\Data Ikan\\Pak Ma\'ruf (2024).csv"',
    ],
    ids=["Explorer", "macOS", "GNOME", "URL", "backslash", "PowerShell"],
)
def test_a_dragged_or_pasted_path_opens(popsys, folder, awkward, typed):
    typed = typed.format(folder)
    assert user_path(typed_path(typed)).samefile(awkward)  # in the app's prompt
    assert popsys("console --json", f"data {typed} --from 2001\n").json["mean"] == 6


def test_a_name_that_exists_is_taken_as_it_is(folder):
    for name in ("'a.csv'", "a.csv", "b\\ c.csv", "b c.csv"):
        (folder / name).touch()
    assert [typed_path(name) for name in ("'a.csv'", "b\\ c.csv")] == ["'a.csv'", "b\\ c.csv"]


def test_a_new_file_goes_into_a_backslashed_folder(popsys, awkward):
    assert popsys("run - --json", 'data sorong --out "Data Ikan\\new.txt"\n').status == 0
    assert (awkward.parent / "new.txt").exists()


@pytest.mark.parametrize("separator", ["/", "\\"], ids=["POSIX", "Windows"])
@pytest.mark.parametrize(
    "path",
    [r"C:\Users\O'Brien\(old)\a.csv", r"\\server\share\#1.csv", r"data\2024\(a).csv", "Ma'ruf"],
)
def test_a_windows_path_stays_one_word(monkeypatch, separator, path):
    monkeypatch.setattr("popsys_tui.session.language._BACKSLASH_ESCAPES", separator == "/")
    assert split_words(f"data {path} --json") == ["data", path, "--json"]


def test_an_escaped_space_is_completed(awkward):
    assert complete_line("data Data\\ I", Workspace()) == ("Data\\ I", ["'Data Ikan/'"])


@pytest.mark.filterwarnings("ignore::popsys_tui.PopsysWarning")
def test_batch_expands_wildcards_itself(popsys, folder):
    for name in ("b[1].csv", "a.csv", "~$a.csv", "c.txt"):
        (folder / name).write_text(ROWS)
    found = ["a.csv", "b[1].csv"]
    rows = popsys("console --json --save a.session", "batch *.csv *.xlsx\n").json["rows"]
    assert [row["series"] for row in rows] == [*found, "*.xlsx"]
    assert [row["series"] for row in Analysis().run("batch", ["*.csv"])["rows"]] == found
    (folder / "later.csv").write_text(ROWS)
    assert popsys("replay a.session --json").json["rows"] == rows


def test_the_console_has_its_editor_without_term(monkeypatch):
    monkeypatch.delenv("TERM")
    monkeypatch.setattr("sys.stdout.isatty", lambda: True)
    monkeypatch.setattr("popsys_tui.cli.line_editor.line_editor", lambda *_: lambda: "edited")
    assert next(console._typed_lines(Session(), None)) == "edited"


def test_saved_data_tell_excel_their_encoding(popsys, folder):
    popsys("edit sorong --title Ma\u00f1ana --save-data a.csv")
    assert (folder / "a.csv").read_bytes().startswith(b"\xef\xbb\xbf# title: Ma\xc3\xb1ana")
    assert popsys("data a.csv --json").json["title"].startswith("Ma\u00f1ana")


@pytest.mark.parametrize("flag", ["--save-data", "--out"])
@pytest.mark.parametrize("text", ["a;=2+2", "a; +2", 'a;"=2"', "a,b;@x;-1", "a;'=2"])
def test_no_text_becomes_a_formula_under_any_separator(popsys, folder, text, flag):
    with (folder / "in.csv").open("w", newline="") as file:
        rows = [(2000 + n, 5 + n, text) for n in range(3)]
        csv.writer(file).writerows([("year", "cpue", f"note{text}"), *rows])
    assert popsys(f"columns in.csv {flag} out.csv").status == 0
    written = (folder / "out.csv").read_text()
    assert text[-1] in written
    for separator in ",;\t":
        cells = [c for row in csv.reader(io.StringIO(written), delimiter=separator) for c in row]
        assert not [cell for cell in cells if cell.lstrip(' "').startswith(tuple("=+-@"))]


def test_a_file_that_excel_holds_open_is_explained(folder):
    problem = PermissionError(13, "Access is denied")
    problem.winerror = 5
    assert "Close it in Excel" in str(cannot_write(folder / "a.csv", problem))


@pytest.mark.parametrize(
    ("connection", "name", "words"),
    [
        ("192.0.2.9 50000 192.0.2.1 22", "a.pdf", ["siti@192.0.2.1:{}/a.pdf"]),
        ("192.0.2.9 50000 192.0.2.1 2222", "a b.pdf", ["-P", "2222", "siti@192.0.2.1:{}/a b.pdf"]),
        ("2001:db8::9 50000 2001:db8::1 22", "$(a).pdf", ["siti@[2001:db8::1]:{}/$(a).pdf"]),
    ],
)
def test_the_scp_line(folder, monkeypatch, connection, name, words):
    monkeypatch.setenv("SSH_CONNECTION", connection)
    monkeypatch.setenv("LOGNAME", "siti")
    line = fetch_line(name)
    assert shlex.split(line) == ["scp", *(word.format(folder.resolve()) for word in words), "."]
    assert "$" not in line or "'" in line


@pytest.mark.parametrize(
    ("line", "typed"),
    [
        ("data sorong --out a.txt", ""),
        ("data sorong --save-data a.csv", ""),
        ("samples sorong --out a.csv", ""),
        ("run - --save a.session", "data sorong\n"),
        ("console --save a.session", "data sorong\n"),
        ("console", "data sorong\nsave a.session\n"),
        ("console", "data sorong\nprintout a.txt\n"),
    ],
)
def test_every_saved_file_gets_its_scp_line_over_ssh_only(popsys, folder, monkeypatch, line, typed):
    monkeypatch.delenv("SSH_CONNECTION", raising=False)
    assert "scp " not in popsys(line, typed).err
    (path,) = folder.iterdir()
    path.unlink()
    monkeypatch.setenv("SSH_CONNECTION", "192.0.2.9 50000 192.0.2.1 22")
    assert popsys(line, typed).err.splitlines().count(fetch_line(path.name)) == 1
