"""The same numbers, saved as people and programs save them, give the same series."""

import random

import numpy as np
import pytest
from made_up_stock import warnings_of

from popsys_tui.messages import ChoiceNeededError, PopsysError

YEARS = list(range(2003, 2009))
CATCH = [1625.8, 778.3, 1847.3, 21941.0, 847.25, 1951.8]
EFFORT = [2931, 344, 3513, 12800, 6825, 896]
HEADERS = [
    ("Year", "Catch (t)", "Effort (trips)"),
    ("TAHUN", "Hasil Tangkapan [ton]", "Upaya"),
    ("Año", "Captura", "Esfuerzo (días)"),
    ("Année", "Débarquements", "Effort de pêche"),
]
YEAR_FORMS = [
    str,
    lambda year: f"{year}/{(year + 1) % 100:02}",
    lambda year: f"{year}-{year + 1}",
    lambda year: f"{year}-12-31",
    lambda year: f"31/12/{year}",
    lambda year: f"1 Agustus {year}",
    lambda year: f"{year}-06-30T08:15:00",
]
NUMBER_FORMS = [("", "."), (",", "."), ("", ","), (".", ","), ("\xa0", ","), ("'", ".")]


def saved_somehow(choose):
    group, mark = choose.choice(NUMBER_FORMS)
    year_text, separator = choose.choice(YEAR_FORMS), choose.choice(",;\t| ")

    def number(value):
        return f"{value:,}".translate(str.maketrans({",": group, ".": mark}))

    rows = [
        [year_text(y), number(c), number(e)] for y, c, e in zip(YEARS, CATCH, EFFORT, strict=True)
    ]
    choose.shuffle(rows)
    rows = [list(choose.choice(HEADERS)), *rows]
    if choose.random() < 0.5:
        rows.append([choose.choice(["Total", "Jumlah", "Moyenne"]), number(28991.45), "27309"])
    if choose.random() < 0.3:
        rows = list(zip(*rows, strict=True))
    elif choose.random() < 0.3:
        rows = [row[::-1] for row in rows]
    if separator == " ":
        lines = ["".join(f"{cell:>26}" for cell in row) for row in rows]
    else:
        lines = [separator.join(f'"{c}"' if separator in c else c for c in row) for row in rows]
    above = choose.choice([[], ["Landings of bonito", ""], ["# title: Bonito"], ["Tabel 4"]])
    below = choose.choice([[], ["", "Source: BPS, 2012"], ["* provisional", ""]])
    text = choose.choice(["\n", "\r\n", "\r"]).join([*above, *lines, *below])
    return text.encode(choose.choice(["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "cp1252"]))


def test_any_mixture_of_habits_reads_the_same(read):
    for seed in range(250):
        content = saved_somehow(random.Random(seed))
        dataset = read(content)
        found = [dataset.years, dataset.yearly("catch"), dataset.yearly("effort")]
        assert [values.tolist() for values in found] == [YEARS, CATCH, EFFORT], content
        assert warnings_of(dataset.table) == (), content


@pytest.mark.parametrize(
    "text",
    [
        "1990 558\n1991 703.5\n1992 847",
        "1990\t558\n1991\t703,5\n1992\t847",
        "1990,558\n1991,703.5\n1992,847",
        "1990 558\n1991 703,5\n1992 847",
        "1990 1991 1992\n558 703.5 847",
        "# year cpue\n1990 558\n1991 703.5\n1992 847",
        '"year" "cpue"\n"1" 1990 558\n"2" 1991 703.5\n"3" 1992 847',
        "```\n| year | cpue |\n|---|---:|\n| 1990 | 558 |\n| 1991 | 703.5 |\n| 1992 | 847 |\n```",
        "sep=;\nyear;cpue;\n1990;558;\n;;\n1991;703.5;\n1992;847;\n;;",
        "jahr,wert\n1990,558\n1991,703.5\n1992,847",
        "year,cpue,se,n\n1990,558,3,20\n1991,703.5,4,31\n1992,847,2,12",
        "year,cpue\n,(kg/day)\n1990,558\n1991*,703.5\n1992,847*\n1) see text, 1993",
        "year,cpue\n1990,558 kg\n1991,703.5 kg\n1992,847 kg",
        "year,cpue\n1990,558\nyear,cpue\n1991,703.5\n1992,847\n,2108.5",
        "port,year,cpue\nA,1990,558\nA,1991,703.5\nA,1992,847\nTotal,5973,2108.5",
        "year,cpue\n1990,558 F\n1991,703.5\n1992,847 E",
        "No,Year,CPUE\n1,1990,558\n2,1991,703.5\n3,1992,847\n,Mean,702.8\n,CV,0.2",
        "Exported,2024-01-31\nRows,3\n\nyear,cpue\n1990,558\n1991,703.5\n1992,847",
        "date,cpue\n33000,558\n33400,703.5\n33800,847",
        "date,cpue\n19901231,558\n19911231,703.5\n19921231,847",
        "year,cpue\n1990.0,5.58E+02\n1991.0,\uff17\uff10\uff13.5\n1992.0,+847\x00",
    ],
)
def test_layouts(read, text):
    series = read(text).series
    assert (series.time.tolist(), series.density.tolist()) == (
        [1990, 1991, 1992],
        [558, 703.5, 847],
    )


@pytest.mark.parametrize(
    ("text", "density"),
    [
        ("598,5\n667\n830,25", [598.5, 667, 830.25]),
        ("cpue\n1625,8\n1778,3\n1847,3", [1625.8, 1778.3, 1847.3]),
        ("558 703 847 956", [558, 703, 847, 956]),
        ("558,703,847,956", [558, 703, 847, 956]),
        ("1 558\n2 703\n4 847", [558, 703, np.nan, 847]),
        ("1,558\n2,703\n3,847", [558, 703, 847]),
        ("558\n\n703\n\n847", [558, 703, 847]),
        ("558\n703\n\n847", [558, 703, np.nan, 847]),
        ("Year  Catch (t)  Fishing effort\n1990       1200      30\n1991" + " " * 17 + "40\n"
         "1992       1500      50", [40, np.nan, 30]),
    ],
)  # fmt: skip
def test_columns_are_told_from_marks_within_numbers(read, text, density):
    np.testing.assert_array_equal(read(text).series.density, density)


@pytest.mark.parametrize(
    "text", ["y;cpue\n1;607\n2;1.179\n3;960", 'y,cpue\n1,607\n2,"1,179"\n3,960']
)
def test_a_doubtful_number_is_read_like_its_neighbours_with_a_warning(read, text):
    dataset = read(text)
    assert dataset.series.density.tolist() == [607, 1179, 960]
    assert "--decimal" in warnings_of(dataset.table)[0]


@pytest.mark.parametrize("mark", ["", "NA", "n/a", "-", "\u2014", "...", "#DIV/0!", "-999", "-1"])
def test_marks_for_no_record(read, mark):
    series = read(f"year,cpue\n1990,5\n1991,{mark}\n1992,7").series
    np.testing.assert_array_equal(series.density, [5, np.nan, 7])
    assert "1991" in warnings_of(series)[0]


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("year,cpue\n1990,558,5\n1991,703", "line 2: 3 cells, but the header names 2"),
        ("year;cpue\n1990;5.5\n1991;6,5\n1992;7.5", "line 3, column 'cpue': '6,5'.*--decimal"),
        ("year,cpue\n1990,5\n1991,6\n\nyear,catch\n1990,50", "line 5.*second table"),
        ("year,cpue,year,cpue\n1990,5,1992,6\n1991,6,1993,7", "several time columns"),
        ('year,cpue,note\n1990,5,"oops\n1991,6,x\n1992,7,y', "line 2.*quotation mark"),
        ("year,cpue\n1990,5\n19910,6\n1992,7", "line 3.*'19910' is not a year"),
        ("year,cpue\n1990,5\n1991,6\n199l,7", "line 4.*'199l' is not a year"),
        ("year,cpue\n1990,5\n,6\n1992,7", "line 3.*empty"),
        ("year,cpue\n98,5\n99,6\n00,7", "two digits"),
        ("year,cpue\n1990,5\n1991,-3.5", "line 3.*negative"),
        ("year,cpue\n1990,5\n1991,1e999\n1992,4", "'1e999' is not a number"),
        ("year,cpue\n1990,5 kg\n1991,6 t\n1992,4", "'5 kg' is not a number"),
        ("59B\n600\n700", "line 1.*'59B'"),
        ("600\n700\nabc", "line 3.*'abc'"),
        ("Year 1990 1991 1992\nCPUE 5 6x 7", "column 3, line 2.*'6x'"),
        ("year catch effort\n1990 5 2\n1991 6\n1992 7 2", "line 3: 2 values for 3 columns"),
        ("year,cpue\n", "no rows of numbers"),
        (" \n", "is empty"),
        (b"%PDF-1.4 1990 5", "is a PDF file"),
        (b"<html><table><td>1990</td>", "web page"),
    ],
)
def test_what_cannot_be_trusted_is_refused_by_name(read, text, words):
    with pytest.raises(PopsysError, match=words):
        _ = read(text).series


def test_a_wrong_encoding_is_named(read):
    content = "# title: Треска\nyear,cpue\n1990,5".encode("cp1251")
    assert "--encoding" in " ".join(map(str, read(content).table.notes))
    assert read(content, encoding="cp1251").table.title == "Треска"
    for name, words in (("utf-8", "line 1, is not valid"), ("klingon", "needs a name")):
        with pytest.raises(PopsysError, match=words):
            read(content, encoding=name)


def test_a_stray_byte_does_not_spoil_the_other_letters(read):
    content = "arte,n\nCa\u00f1a,5\n".encode() + "Ca\u00f1a,6".encode("cp1252")
    assert read(content).table.texts("arte") == ("Ca\u00f1a", "Ca\u00f1a")


def test_a_header_of_two_rows_offers_each_catch_over_the_effort(read):
    text = "Tahun,Produksi,,Upaya\n,Cakalang,Tongkol,\n1990,5,6,2\n1991,7,8,2"
    with pytest.raises(ChoiceNeededError, match="--column") as asked:
        _ = read(text).series
    assert asked.value.choices == ("produksi_cakalang/upaya", "produksi_tongkol/upaya")
    chosen = read(text, column=asked.value.choices[1])
    assert (chosen.series.density.tolist(), chosen.yearly("catch").tolist()) == ([3, 4], [6, 8])


@pytest.mark.parametrize("quote", ["", '"'])
def test_a_long_file_keeps_each_cell_with_its_line(read, quote):
    """Lines are cut in blocks, unless there is a quotation mark."""
    numbers = [number for number in range(2, 700) if number not in (250, 251, 501)]
    lines = ["time,cpue,gear", *[""] * 698]
    for number in numbers:
        gear = f", {quote}net{quote}" if number % 7 else ""
        lines[number - 1] = f"{number}, {number}.5{gear}"
    table = read("\n".join(lines)).table
    assert table.lines.tolist() == table.numbers("time").tolist() == numbers
    assert table.numbers("cpue").tolist() == [number + 0.5 for number in numbers]
    assert table.texts("gear") == tuple("net" if number % 7 else "" for number in numbers)
