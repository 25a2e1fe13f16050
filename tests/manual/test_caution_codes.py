"""The manual lists every code that a caution can have."""

import ast

from manual.caution_codes import caution_codes, codes_in
from manual.generate import ROOT

SOURCE = """
def few(n):
    return say("{count} year", "Only {count} years; set {--to}.", count=n).as_caution("few")

def gap(is_long):
    text = say("A gap in {year}.", year=say("the last"))
    rank = Rank.STOP if is_long else Rank.NOTE
    return text.coded("gap", rank)
"""


def test_a_code_is_found_with_its_ranks_and_wording():
    assert list(codes_in(ast.parse(SOURCE))) == [
        ("few", ["caution"], ["Only *count* years; set `--to`."]),
        ("gap", ["stop", "note"], ["A gap in *year*."]),
    ]


def test_the_list_is_current():
    page = caution_codes()
    assert "| `gap` | caution | No record for *years*" in page
    assert (ROOT / "docs/cautions.md").read_text(encoding="utf-8") == page, "run make docs"
