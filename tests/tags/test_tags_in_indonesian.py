"""Periods, units and numbers as an Indonesian reader gets them."""

import pytest
from support import session_of

from popsys_tui.messages import Audience, worded


def findings(line):
    return [worded(said, Audience("id")) for said in session_of(line).steps[-1].result.findings]


@pytest.mark.parametrize(
    ("in_file", "shown"), [("quarter", "triwulan"), ("Months", "bulan"), ("musim", "musim")]
)
def test_the_file_s_period_takes_no_english_plural(edited, in_file, shown):
    stock, rates, _ = findings(f"tags fit {edited('tag-matrix', ': quarter', f': {in_file}')}")
    assert stock.startswith(f"Stok pada {shown} 1-12 sekitar 20.000 ton")
    assert f"0,0722 per {shown}" in rates


def test_flags_to_be_typed_keep_their_decimal_point():
    shed, flags = findings("tags shedding double-tags")
    assert "3,6%" in shed
    assert "--immediate-shedding 0.03638 --shedding-rate 0.006014" in flags
