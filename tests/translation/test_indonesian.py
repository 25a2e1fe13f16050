import re
from pathlib import Path

import pytest
from support import session_of

from popsys_tui.messages import joined, say
from popsys_tui.messages.saved import recalled, saved_form
from popsys_tui.messages.translation import translate
from popsys_tui.render.blocks import Column, Grid, Plot, Trace
from popsys_tui.render.media.figure import image
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import bare, block_lines, document_lines, result_lines
from popsys_tui.render.translated import in_language
from popsys_tui.session.printout import printout_of
from popsys_tui.session.translated import translated

EXPORTS = Path(__file__).parents[1] / "files" / "exports"
ENGLISH = re.compile(r"\b(the|of|is|and|with|than|years|under|not|stock|effort|rows)\b", re.I)


def test_a_table_or_plot_changes_whole_or_not_at_all():
    for title, number, tick in ((say("Options"), "1.234,5", "2.000"), ("Own", "1,234.5", "2,000")):
        grid = Grid(title, [Column("Year", "d"), Column("Catch")], [[2024, 1234.5]])
        assert bare(block_lines(in_language(grid, "id"), Look())).split()[-2:] == ["2024", number]
        plot = Plot(title, "x", "y", [Trace([2000, 2010], [0, 5000])], whole_x=True)
        plot = in_language(plot, "id")
        for drawing in (bare(block_lines(plot, Look())), image(plot, "svg").decode()):
            assert {tick, "2010"} <= set(re.split("[<> \n]", drawing))


@pytest.mark.parametrize("name", ["falling-rate.xlsx", "final-zeros.csv"])
def test_nothing_of_the_advice_stays_english_but_its_json(name, monkeypatch):
    monkeypatch.chdir(EXPORTS)
    (step,) = session_of(f"advise {name} --language id").steps
    result = translated(step).result
    shown = bare(result_lines(result.blocks, result.findings, Look()))
    shown += bare(document_lines(printout_of([step]), Look()))
    shown += " ".join([result.headline, *(caution.text for caution in result.cautions)])
    assert ENGLISH.findall(re.sub(r"--\S+( [a-z-]+)?|\S*-\S*", "", shown)) == []
    assert not re.search(r"\b\d,\d00\b|\b0\.\d+\b(?!\.)", re.sub(r"POPSYS \d.*", "", shown))
    assert [c.rank for c in result.cautions] == [c.rank for c in step.result.cautions]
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
    first = popsys("run - d.csv --save s.session", "advise --language id\n").out
    assert "Dilewati: baris 1" in " ".join(first.split())
    assert popsys("replay s.session").out == first


def test_a_saved_sentence_comes_back_whole_and_a_damaged_one_as_nothing():
    sentence = joined([say("Only {first} to {last} are selected.", first=1, last=2), "{x}"])
    assert translate(recalled(saved_form(sentence)), "id") == "Hanya 1 sampai 2 yang dipilih. {x}"
    for damaged in ('["{a.__class__}", {"a": ""}]', '["{a:999}", {"a": ""}]', "[1, 2]", "{", "[]"):
        assert recalled(damaged) == ""
