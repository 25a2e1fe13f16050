"""Whatever the numbers, their layout, order and storage do not change what is read."""

import numpy as np
from hypothesis import given, settings
from hypothesis import strategies as st
from numpy.testing import assert_allclose, assert_array_equal

from popsys_tui.data.reading.reader import read_text
from popsys_tui.data.reading.saved import dump_table, load_table
from popsys_tui.data.series.origin import Origin
from popsys_tui.data.series.picking import picked
from popsys_tui.data.table.options import Condition, ReadOptions
from popsys_tui.messages import PopsysError

QUICK = settings(derandomize=True, database=None, deadline=None, max_examples=15)
AMOUNTS = st.integers(1, 10**6) | st.integers(1, 10**7).map(lambda cents: cents / 100)
WORDS = (
    "year catch effort cpue se n stock species gear month Jan Feb Mar unit t kg Total value status "
    "survey_year X2004 [2005] 2004 2005 2006 (1) (2) 1 2 3 0 -9999 2.5 NA ... A B"
)


@st.composite
def stocks(draw):
    """Rows of stock, year, catch and effort, in any order."""
    first, length = draw(st.integers(1950, 2020)), draw(st.integers(4, 7))
    names = "ABC"[: draw(st.integers(2, 3))]
    rows = [(n, first + at, draw(AMOUNTS), draw(AMOUNTS)) for n in names for at in range(length)]
    return draw(st.permutations(rows))


def table(*rows):
    text = "\n".join(",".join(map(str, row)) for row in rows)
    return read_text(text, "typed", ReadOptions())


def stock_b(*tables):
    """Picked from the tables as a saved session gives them back."""
    stored = tuple(load_table(list(dump_table(own))) for own in tables)
    dataset = picked(Origin("typed", stored, where=(Condition("stock", "B"),)))
    return np.array([dataset.years, dataset.yearly("catch"), dataset.yearly("effort")]).T


def own_rows(rows):
    return sorted(row[1:] for row in rows if row[0] == "B")


@QUICK
@given(stocks())
def test_one_table_or_two_give_the_same_stock(rows):
    whole = table(["stock", "year", "catch", "effort"], *rows)
    catches = table(["stock", "year", "catch"], *(row[:3] for row in rows))
    efforts = table(["effort", "year", "stock"], *((e, y, n) for n, y, _, e in rows[::-1]))
    for tables in ([whole], [catches, efforts], [efforts, catches]):
        assert_array_equal(stock_b(*tables), own_rows(rows))


@QUICK
@given(stocks(), st.sampled_from(["{}", "X{}", "[{}]"]))
def test_years_across_give_the_same_stock(rows, form):
    series = {}
    for name, _, *amounts in sorted(rows):
        for measure, amount in zip(("catch", "effort"), amounts, strict=True):
            series.setdefault((name, measure), []).append(amount)
    years = [form.format(year) for year, *_ in own_rows(rows)]
    wide = table(["stock", "variable", *years], *([*key, *own] for key, own in series.items()))
    assert_array_equal(stock_b(wide), own_rows(rows))


@QUICK
@given(stocks(), st.randoms(use_true_random=False))
def test_the_units_of_the_rows_do_not_change_the_catch(rows, choose):
    sizes = {"t": 1, "kg": 1000, "kuintal": 10}
    units = [choose.choice(list(sizes)) for _ in rows]
    given = (
        (n, y, f"{c * sizes[u]:.2f}", u, e) for (n, y, c, e), u in zip(rows, units, strict=True)
    )
    found = stock_b(table(["stock", "year", "catch", "unit", "effort"], *given))
    ratios = found[:, 1] / np.array(own_rows(rows))[:, 1]
    assert_allclose(ratios, min(sizes.values(), key=lambda size: abs(size - ratios[0])))


GRIDS = st.integers(2, 5).flatmap(
    lambda width: st.lists(
        st.lists(st.sampled_from(["", *WORDS.split()]), min_size=width, max_size=width),
        min_size=2,
        max_size=7,
    )
)


@settings(QUICK, max_examples=80)
@given(st.lists(GRIDS, min_size=1, max_size=2))
def test_any_cells_give_a_sound_series_or_a_message(grids):
    try:
        dataset = picked(Origin("typed", tuple(table(*grid) for grid in grids)))
        _ = dataset.cautions, dataset.origin.kinds, dataset.indices()
        series = dataset.series
    except PopsysError:
        return
    assert (np.diff(series.time) == 1).all()
    assert np.nanmin(series.density) > 0
