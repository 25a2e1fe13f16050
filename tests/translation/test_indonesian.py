"""What an Indonesian reader is shown by every command: no English, and their own numbers."""

import re
from pathlib import Path

import pytest
from support import session_of

from popsys_tui.messages import Audience, speaking_to
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import bare, result_lines
from popsys_tui.render.media.text_document import document_lines
from popsys_tui.session.printout import printout_of

EXPORTS = Path(__file__).parents[1] / "files" / "exports"
ENGLISH = re.compile(
    r"(?<![\w'/=.-])(the|of|is|are|and|with|than|years|under|not|from|to|for|by|none|yes)"
    r"(?![\w'/=-])"
)
QUICKER = {"production": "--model schaefer --model dynamic-fox --bootstrap 10"}


def shown_in_indonesian(step, whole=False):
    """Without what stays as it was written: commands, and the data's own title, source and note."""
    result, look = step.result, Look(width=400)
    with speaking_to(Audience("id")):
        shown = "\n".join([bare(result_lines(result.blocks, result.findings, look))])
        shown += "\n".join(map(str, [result.headline, *result.cautions]))
        if whole:
            shown += bare(document_lines(printout_of([step]), look))
    for table in step.tables.values():
        own = [*table.metadata.values(), *(table.label(name).header for name in table.names)]
        for text in sorted(own, key=len, reverse=True):
            shown = re.sub(re.escape(text), "", shown, flags=re.I) if " " in text else shown
    return re.sub(r"`[^`]*`|popsys .*", "", shown)


@pytest.mark.parametrize("name", [name for name, command in COMMANDS.items() if command.example])
def test_no_example_shows_english(name, folder):
    (step,) = session_of(f"{COMMANDS[name].example} {QUICKER.get(name, '')}").steps
    assert [line for line in shown_in_indonesian(step).splitlines() if ENGLISH.search(line)] == []


@pytest.mark.parametrize("name", ["falling-rate.xlsx", "final-zeros.csv"])
def test_the_sheet_has_indonesian_words_and_numbers_while_the_json_stays_english(name, monkeypatch):
    monkeypatch.chdir(EXPORTS)
    (step,) = session_of(f"advise {name}").steps
    shown = shown_in_indonesian(step, whole=True)
    assert ENGLISH.findall(shown) == []
    assert not re.search(r"\b\d,\d00\b|\b0\.\d+\b(?!\.)", re.sub(r"POPSYS \d.*", "", shown))
    with speaking_to(Audience("id")):
        assert all(ENGLISH.search(caution["text"]) for caution in step.json()["cautions"])


def test_a_refusal_is_translated(popsys, folder):
    (folder / "bad.csv").write_text("tahun,cpue\n2001,5\n2002,x7\n2003,6\n")
    refusal = popsys("advise bad.csv --language id")
    assert refusal.status == 1
    assert "bad.csv, baris 3" in refusal.err
    assert not ENGLISH.search(refusal.err)


def test_a_replay_gives_the_same_indonesian_printout(popsys, folder):
    rows = "".join(f"{2001 + n};{500 + 37 * n % 90},5\n" for n in range(12))
    (folder / "d.csv").write_text(f"Ikan layang\ntahun;cpue\n{rows}Jumlah;6000\n")
    first = popsys("run - d.csv --save s.session --language id", "advise\n").out
    assert "Dilewati: baris 1" in " ".join(first.split())
    assert popsys("replay s.session --language id").out == first
