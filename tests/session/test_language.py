"""The language is a way of showing: it reaches every screen and printout, and no record."""

import pytest

from popsys_tui import Analysis

pytestmark = pytest.mark.filterwarnings("ignore::popsys_tui.PopsysWarning")

ENGLISH, INDONESIAN = "1.1084E+00", "1,1084E+00"  # Sorong's mean return time
SHEET = "Lembar rekomendasi"


@pytest.mark.parametrize(
    ("line", "default", "figure"),
    [
        ("--language id data sorong", None, INDONESIAN),
        ("--ascii --language=ID data sorong", None, INDONESIAN),
        ("data sorong --language id", None, INDONESIAN),
        ("data sorong", "id", INDONESIAN),
        ("data sorong", "id_ID.UTF-8", INDONESIAN),
        ("data sorong", "", ENGLISH),
        ("data sorong --language en", "id", ENGLISH),
        ("--language id data sorong --language en", None, ENGLISH),
        ("--language id sorong", None, INDONESIAN),
        ("--language id run - sorong", None, INDONESIAN),
    ],
)
def test_the_nearest_choice_wins(popsys, monkeypatch, line, default, figure):
    if default is not None:
        monkeypatch.setenv("POPSYS_LANGUAGE", default)
    assert figure in popsys(line, "data\n" * ("run" in line)).out


def test_an_unknown_language_is_refused_by_its_source(popsys, monkeypatch):
    assert "--language cannot be 'fr'" in popsys("--language fr samples").err
    monkeypatch.setenv("POPSYS_LANGUAGE", "fr")
    assert "POPSYS_LANGUAGE cannot be 'fr'" in popsys("samples").err
    assert popsys("samples --language en").status == 0


@pytest.mark.parametrize("line", ["-h", "fit -h", "tags -h", "renew -h", "samples -h"])
def test_help_is_translated_and_fits(popsys, line):
    page = popsys(f"--language id {line}").out
    assert page.startswith("Pemakaian: popsys")
    assert not {"the", "and", "of"} & set(page.split())
    assert max(map(len, page.splitlines())) <= 80


def test_a_line_changes_only_its_own_language(popsys):
    run = popsys("console", "data sorong --language id\ndata\nundo --language id\nundo\nundo\n")
    assert run.out.index(INDONESIAN) < run.out.index(ENGLISH)
    assert run.err.splitlines()[-2:] == ["Undid: data sorong", "Error: There is nothing to undo."]


def test_a_scripts_refusal_is_in_the_language_of_its_line(popsys):
    assert "baris 2: Tidak ada perintah" in popsys("run -", "data sorong\nfti --language id\n").err


def test_json_csv_and_journals_do_not_change(popsys, folder, private_state):
    def records(language):
        names = [f"{language}{ending}" for ending in (".session", ".csv", "-data.csv")]
        script = f"edit --value 1981=700.5\ndata --language {language} --out {names[1]}\nadvise"
        line = f"run - sorong --json --language {language} --save {names[0]} --save-data {names[2]}"
        run = popsys(line, script)
        return run.status, run.out, [(folder / name).read_bytes() for name in names]

    assert records("id") == records("en")
    assert len({path.read_bytes() for path in (private_state / "journals").iterdir()}) == 1


def test_a_line_in_indonesian_still_gives_an_indonesian_sheet(popsys, folder):
    popsys("run - --out script.txt", "advise sorong --language id\n")
    popsys("console", "advise sorong --language id\nprintout console.txt\n")
    stock = Analysis("sorong")
    advice = stock.run("advise", language="id")
    stock.write("python.txt")
    advice.write("result.txt")
    assert [SHEET in path.read_text() for path in folder.iterdir()] == [True] * 4
    assert advice.findings[0] not in " ".join(repr(advice).split())
    assert advice.findings == Analysis("sorong").advise().findings


def test_python_follows_the_default_and_its_own_choice(monkeypatch):
    monkeypatch.setenv("POPSYS_LANGUAGE", "id")
    assert INDONESIAN in repr(Analysis("sorong").read())
    assert ENGLISH in repr(Analysis("sorong", language="en").read())
