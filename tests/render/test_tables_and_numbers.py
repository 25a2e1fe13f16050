import pytest
from rich.cells import cell_len

from popsys_tui.messages import Audience, english, quantity, speaking_to
from popsys_tui.render.blocks import OWN_DIGITS, P_VALUE, Column, Entry, Grid, Listing
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import wrapped
from popsys_tui.render.media.text import bare, block_lines
from popsys_tui.render.numbers import column_of, formatted, tick_labels


def drawn(block, **look):
    return bare(block_lines(block, Look(**look))).splitlines()


@pytest.mark.parametrize(
    ("values", "texts"),
    [
        ([1625.8, 1941.0, None], ["1,625.8", "1,941.0", ""]),  # as they were typed
        ([764.251234, 12.3456789], ["764.3", "12.3"]),
        ([1234.56789, 3.14159265], ["1,234.57", "3.14"]),
        ([0.00123456789, 123456.789], ["0.001235", "123,457"]),  # too unlike to share decimals
        ([-1e-9, float("nan"), "text"], ["-1.000e-09", "undefined", "text"]),
    ],
)
def test_a_column_shares_its_decimals_and_keeps_three_digits(values, texts):
    assert list(map(english, column_of(values))) == texts


def test_named_formats():
    assert [formatted(p, P_VALUE) for p in (0.00004, 0.04567)] == ["<0.0001", "0.0457"]
    assert formatted(0.0200234, OWN_DIGITS) == "0.020023"
    assert english(quantity(70.04, "1000 t")) == "70,000 t"
    assert english(quantity(583.2, "million hooks")) == "583 million hooks"
    assert english(quantity(0.3, "1000 t per trip")) == "0.3 x 1000 t per trip"
    assert tick_labels([0, 0.1 + 0.2, 0.6, 1], grouped=True) == ["0", "0.3", "0.6", "1.0"]


def test_only_classic_blocks_keep_the_1990_notation():
    for classic, text in ((True, "7.6425E+02"), (False, "764.25")):
        assert text in drawn(Grid("T", [Column("K")], [[764.25]], classic=classic))[-1]
        assert text in drawn(Listing("T", [Entry("K", 764.25)], classic=classic))[-1]


def test_every_number_takes_the_readers_separators_but_the_users_text_does_not():
    rows = [["1,5.0", 1234.5], ["b", float("nan")]]
    model = Listing("T", ["when population > 2,5000E+02", Entry("K", 764.25)], classic=True)
    with speaking_to(Audience("id")):
        lines = drawn(Grid("T", [Column("Name", "s"), Column("K")], rows))
        assert [line.split(None, 1) for line in lines[-2:]] == [
            ["1,5.0", "1.234,5"],
            ["b", "tak tentu"],
        ]
        assert drawn(model)[-1] == "K = 7,6425E+02"
        assert drawn(model, plain=True)[1:] == ["when population > 250,00", "K = 764,25"]


def test_a_header_over_the_others_stays_aligned_in_longer_words():
    columns = [
        Column("Nilai Parameternya", width=10),
        Column("Rata-rata"),
        Column("Simpangan baku"),
    ]
    grid = Grid("", columns, [[1, 2, 3]], ruled=True, over_header="KEPADATAN", classic=True)
    assert drawn(grid) == [
        "       Nilai |         KEPADATAN",
        "Parameternya |  Rata-rata | Simpangan baku",
        "  1.0000E+00   2.0000E+00       3.0000E+00",
    ]


@pytest.mark.parametrize("ruled", [False, True])
def test_a_vast_table_looks_like_a_short_one(ruled):
    columns = [Column("Name", "s"), Column("Year", "d"), Column("Catch")]
    rows = [["鰹 [b]", 1990, 12.5], ["Scad", 1991, None]]
    short, vast = (drawn(Grid("T", columns, rows * n, ruled=ruled)) for n in (1, 200))
    assert vast == short + 199 * short[-2:]
    assert short[-2].startswith("鰹 [b]")


@pytest.mark.parametrize("width", [40, 60, 80])
def test_a_wide_table_fits_and_loses_no_cell(width):
    columns = [Column("Stock", "s"), *(Column(f"Chance of harm {n}", "d") for n in range(14))]
    rows = [["bonito", *range(70001, 70015)], "A heading", ["word " * 30, *range(80001, 80015)]]
    lines = drawn(Grid("T", columns, rows), width=width, ascii=True)
    words = " ".join(lines).split()
    assert max(map(cell_len, lines)) <= width
    assert all(words.count(str(cell)) == 1 for row in rows[::2] for cell in row[1:])
    assert words.count("word") == 30 * words.count("bonito")
    assert "".join(lines).isascii()


@pytest.mark.parametrize("width", range(12, 40))
def test_a_figure_is_not_parted_from_its_unit_or_symbol(width):
    text = "Catch at most 3,030 t next year, as the trend is real (p = 0.04)."
    lines = wrapped(text, width)
    assert " ".join(lines) == text
    assert all(any(pair in line for line in lines) for pair in ("3,030 t", "p = 0.04"))
