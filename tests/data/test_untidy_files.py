"""Twelve kinds of untidy file, through the shell."""

import pytest
from made_up_stock import warnings_of

STATISTICS = ("density", "mean", "mrt", "vrt", "per", "amp")


def same(one, other, keys):
    return [one.json[key] for key in keys] == [other.json[key] for key in keys]


@pytest.mark.parametrize(
    ("name", "sample"),
    [
        ("indonesian-excel.csv", "talaud-bonito"),
        ("years-across.tsv", "sorong"),
        ("newest-first.txt", "sorong"),
    ],
)
def test_it_gives_the_clean_samples_results(popsys, inputs, name, sample):
    untidy, clean = popsys(f"data {inputs / name} --json"), popsys(f"data {sample} --json")
    assert same(untidy, clean, ("time", "warnings", *STATISTICS))


def test_skipped_rows_and_units_are_named(popsys, inputs):
    out = " ".join(popsys(f"data {inputs / 'indonesian-excel.csv'}").out.split())
    assert "line 14 ('Rata-rata', a total or mean) and line 15 (the source)" in out
    assert "Density in ton per trip" in out


def test_a_bare_column_with_fortran_exponents(popsys, inputs):
    bare, clean = popsys(f"fit {inputs / 'one-column.dat'} --json"), popsys("fit sorong --json")
    assert same(bare, clean, ("A", "K", "S", "rsq"))


def test_ambiguous_dots_are_decimals_with_a_warning(read, inputs):
    doubted = read(inputs / "ambiguous-dots.csv")
    assert doubted.yearly("effort")[0] == 2.931
    assert "--decimal ," in warnings_of(doubted.table)[0]
    settled = read(inputs / "ambiguous-dots.csv", decimal=",")
    declared = read("# decimal: comma\n" + (inputs / "ambiguous-dots.csv").read_text())
    for dataset in (settled, declared):
        assert (dataset.yearly("effort")[0], warnings_of(dataset.table)) == (2931, ())


@pytest.mark.parametrize(
    ("name", "words", "a", "k"),
    [
        ("missing-year.csv", "No record for 1987", 0.931376, 759.722),
        ("missing-code.csv", "No record for 1981", 1.168503, 750.035),
        ("zero-index.csv", "1981 is zero", 1.168503, 750.035),
    ],
)
def test_no_rate_spans_a_gap(popsys, inputs, name, words, a, k):
    fit = popsys(f"fit {inputs / name} --json").json
    assert (fit["A"], fit["K"]) == pytest.approx((a, k), rel=1e-6)
    assert any(words in warning for warning in fit["warnings"])


def test_closing_the_gap_gives_the_printed_series(popsys, inputs):
    closed = popsys(f"data {inputs / 'missing-year.csv'} --close-gaps --json")
    assert same(closed, popsys("data bitung --json"), ("time", *STATISTICS))


@pytest.mark.parametrize(
    ("name", "words"),
    [
        ("repeated-year.csv", ("1980", "lines 6 and 7", "sum-years")),
        ("typo.csv", ("line 7", "'cpue'", "'73l'")),
        ("trips.csv", ("several rows a year", "sum-years", "standardise")),
    ],
)
def test_a_refusal_names_the_place_and_the_remedy(popsys, inputs, name, words):
    run = popsys(f"fit {inputs / name}")
    assert (run.status, run.out) == (1, "")
    assert all(word in " ".join(run.err.split()) for word in words)


def test_markup_is_shown_as_typed(popsys, inputs):
    out = popsys(f"data {inputs / 'brackets.csv'}").out
    assert "Stock [/b] <b>A</b> :fish:" in out
    assert "Density in =1+1 [t]" in out


def test_standard_input_may_be_in_any_encoding(popsys):
    run = popsys("data - --json", "Año\tCPUE\r\n1990\t5,5\r\n1991\t6\r\n".encode("utf-16"))
    assert (run.json["time"], run.json["density"]) == ([1990, 1991], [5.5, 6])
