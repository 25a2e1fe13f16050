"""Files that --force does not replace."""

import docx
import openpyxl
import pytest

from popsys_tui import Analysis, PopsysError

MINE = "# title: Mine\nyear,cpue\n" + "".join(f"{2000 + n},{5 + n * 7 % 4}\n" for n in range(12))


@pytest.mark.parametrize("front_end", ["run -", "run - --force", "console"])
@pytest.mark.parametrize(
    "line",
    [
        "save thesis.docx",
        "save thesis.session",
        "printout thesis.pdf",
        "printout thesis.txt",
        "data --out thesis.html",
        "data --out thesis.csv",
        "data --out thesis.svg",
        "data --save-data thesis.csv",
    ],
)
def test_a_script_cannot_replace_the_users_files(popsys, folder, monkeypatch, front_end, line):
    for module, function in (("pdf", "pdf_pages"), ("html", "html_page"), ("figure", "image")):
        drawn = "" if module == "html" else b""  # drawing is slow, and beside the point
        monkeypatch.setattr(f"popsys_tui.render.media.{module}.{function}", lambda *_, d=drawn: d)
    thesis = folder / line.split()[-1]
    thesis.write_text("My thesis on POPSYS")
    run = popsys(f"{front_end} --json", f"data sorong\n{line} --force\n")
    assert (run.status, thesis.read_text()) == (1, "My thesis on POPSYS")
    assert f"{thesis.name} exists" in run.err


def test_an_empty_file_is_no_session_unless_it_is_named_as_one(popsys, folder):
    for name, status in (("marker", 1), ("a.session", 0)):
        (folder / name).touch()
        assert popsys("console --json", f"data sorong\nsave {name} --force\n").status == status


def test_a_script_can_be_run_again_over_its_own_files(popsys):
    names = ("a.txt", "a.html", "a.pdf", "a.csv", "a.png", "a.svg")
    lines = [f"printout {name} --force" for name in names]
    script = "\n".join(["data --save-data b.csv --force", *lines, "save a.session --force"])
    for _ in range(2):
        run = popsys("run - sorong --json", script)
        assert run.status == 0, run.err


def test_saved_data_do_not_pass_for_the_file_that_they_came_from(popsys, folder):
    popsys("samples sorong --out mine.csv")
    before = (folder / "mine.csv").read_bytes()
    assert popsys("run - --json", "data sorong --save-data mine.csv --force\n").status == 1
    assert (folder / "mine.csv").read_bytes() == before


@pytest.mark.parametrize(
    ("line", "typed"),
    [
        ("data mine.csv --out mine.csv", ""),
        ("data mine.csv --save-data ./mine.csv", ""),
        ("data link.csv --out mine.csv", ""),
        ("data mine.csv --out link.csv", ""),
        ("data sorong --join mine.csv --out mine.csv", ""),
        ("data sorong --join mine.csv:1 --out mine.csv", ""),
        ("batch sorong '*.csv' --out mine.csv", ""),
        ("run - mine.csv --out mine.csv", "data\n"),
        ("run - --save mine.csv", "data sorong\ndata mine.csv\n"),
        ("run mine.txt --out mine.txt", ""),
        ("console mine.csv --save mine.csv", ""),
        ("console --save mine.csv", "data mine.csv\n"),
        ("console --out mine.csv", "data mine.csv\nlag\n"),
        ("replay mine.txt --out mine.txt", ""),
    ],
)
def test_no_output_replaces_an_input_of_the_same_call(popsys, folder, line, typed):
    for name in ("mine.csv", "mine.txt"):
        (folder / name).write_text(MINE)
    (folder / "link.csv").symlink_to("mine.csv")
    run = popsys(f"{line} --force --json", typed)
    assert run.status == 1
    assert "read by this same call" in run.err
    assert {path.read_text() for path in folder.iterdir()} == {MINE}


@pytest.mark.parametrize(
    "line", ["data sorong --out a.csv --save-data a.csv", "console --out a.txt --save ./a.txt"]
)
def test_two_outputs_cannot_share_a_name(popsys, folder, line):
    assert "Two outputs" in popsys(f"{line} --force", "data sorong\n").err
    assert not list(folder.iterdir())


def test_python_has_the_same_guards(folder):
    (folder / "mine.csv").write_text(MINE)
    stock = Analysis("mine.csv")
    result = stock.run("data")
    for write in (stock.save, stock.write, result.write):
        with pytest.raises(PopsysError, match=r"mine\.csv"):
            write("mine.csv", force=True)
    assert (folder / "mine.csv").read_text() == MINE


@pytest.mark.parametrize("name", ["a.docx", "a.xlsx"])
def test_a_script_replaces_our_word_or_excel_file_until_someone_edits_it(popsys, folder, name):
    script = f"lag sorong --out {name} --force\n"
    assert [popsys("run -", script).status for _ in range(2)] == [0, 0]
    if name.endswith(".docx"):
        edited = docx.Document(name)
        edited.core_properties.last_modified_by = "Siti"
    else:
        edited = openpyxl.load_workbook(name)
        edited.properties.lastModifiedBy = "Siti"
    edited.save(name)
    before = (folder / name).read_bytes()
    assert "may not replace" in popsys("run -", script).err
    assert (folder / name).read_bytes() == before
