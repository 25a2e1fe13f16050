"""Say why a table has several rows a year, and what to do: pick one series, or combine them."""

from functools import partial
from itertools import chain

import numpy as np

from popsys_tui.data.meaning.vocabulary import CODE, KINDS
from popsys_tui.data.series import command_lines
from popsys_tui.data.series.messages import choosing as messages
from popsys_tui.data.series.selected import Selected
from popsys_tui.data.series.timeline import row_months
from popsys_tui.data.table.names import is_summary, word_set
from popsys_tui.data.table.options import Condition
from popsys_tui.data.table.table import Table
from popsys_tui.messages import (
    ChoiceNeededError,
    NotASeriesError,
    PopsysError,
    PreparationNeededError,
    joined,
)
from popsys_tui.stats.arrays import Ints

_VESSEL = word_set("vessel boat kapal perahu barco buque navire")
_PLACES = len(KINDS) - 1  # the rank of ports and sites, whose landings may be of one stock


def repeated_years(data: Selected) -> PopsysError:
    """For selected rows that share a year: they are several series, records, or a slip."""
    table, roles = data.window, data.roles
    years = data.row_years[data.selected_rows]
    distinct, counts = np.unique(years, return_counts=True)
    year = int(distinct[np.argmax(counts > 1)])

    if len(distinct) == 1 and len(table) > 2 and row_months(roles) is None:
        return NotASeriesError(messages.one_year_only(table.source, year))
    columns, rest = _telling_apart(data, years)
    stocks = [n for n in columns if roles.of(n).role == "kind" and roles.of(n).rank < _PLACES]
    gears = set(columns).intersection(roles.every("gear") if data.has("catch") else ())
    if rest.max() + 1 == len(rest) and not gears:
        return _several_series(data, columns)
    if stocks:
        return _several_series(data, stocks, then=_combining(data))
    if 2 * (counts > 1).sum() <= len(distinct) and not data.has("gear"):
        return PreparationNeededError(
            messages.year_twice(
                table.source,
                year,
                table.where(np.flatnonzero(years == year)),
                command_lines.saving(data, "sum-years"),
            ),
            "sum-years",
        )
    name = _combining(data)
    return PreparationNeededError(
        joined(
            [
                messages.several_rows_a_year(
                    table.source, year, table.where(np.flatnonzero(years == year))
                ),
                command_lines.how_to_combine(data, name),
            ]
        ),
        name,
    )


def _combining(data: Selected) -> str:
    roles = data.roles
    has_gears = any(name in roles.kinds for name in roles.every("gear")) or roles.gear_pairs
    return "standardise" if has_gears and data.has("catch") and data.has("effort") else "sum-years"


def _telling_apart(data: Selected, years: Ints) -> tuple[list[str], Ints]:
    """The fewest label columns that part the rows of a year, and a key of each row with them."""
    table, roles = data.window, data.roles
    others = (n for n in roles.every("aside", "unit") if n not in roles.candidates("time"))
    key = by_year = _codes(years)
    columns: list[str] = []
    for name in chain(roles.kinds, filter(partial(_could_name_series, table), others)):
        codes = table.factored(name)[1]
        alone = _paired(by_year, codes)
        if alone.max() + 1 == len(table):
            return [name], alone
        finer = _paired(key, codes) if columns else alone
        if finer.max() > key.max():
            columns, key = [*columns, name], finer
    return columns, key


def _could_name_series(table: Table, name: str) -> bool:
    """A label that recurs, unlike a remark, a date or a row's own number."""
    words = set(name.split("_"))
    if words & _VESSEL or (table.is_numeric(name) and not words & CODE):
        return False
    texts = table.factored(name)[0]
    return "" not in texts and 1 < len(texts) <= len(table) / 2


def _codes(values: Ints) -> Ints:
    """The same grouping, numbered from 0 without gaps."""
    values = values - values.min()
    if values.max() > 8 * len(values):
        return np.unique(values, return_inverse=True)[1]
    return np.asarray(np.cumsum(np.bincount(values) > 0)[values] - 1)


def _paired(key: Ints, codes: Ints) -> Ints:
    return _codes(key * (codes.max() + 1) + codes)


def _several_series(data: Selected, columns: list[str], then: str = "") -> PopsysError:
    """`then` is the command that one series' records still need."""
    table, name = data.window, columns[0]
    every = list(table.distinct_texts(name))
    values = [value for value in every if not is_summary(value)] or every
    example = longest_series(table, columns, values)
    opening = messages.series_differing(table.source, columns, name, len(values), values)
    if len(columns) == 1:
        opening = messages.series_for_each(table.source, len(values), name, values)
    sentences = [opening, messages.choose_rows()]
    if data.has("catch") and {data.roles.of(own) for own in columns} == {("kind", _PLACES)}:
        sentences.append(messages.add_up_ports())
    if then:
        flags = [word for condition in example for word in ("--where", condition)]
        sentences += [
            messages.has_records(),
            command_lines.how_to_combine(data, then, *flags),
        ]
    elif len(columns) == 1 and not data.preparation:
        batch = command_lines.command(data, "batch", "--by", name)
        sentences.insert(1, messages.batch_for_all(batch))
    choices = [str(Condition(name, value)) for value in values]
    return ChoiceNeededError(joined(sentences), "where", choices, () if then else example)


def longest_series(table: Table, columns: list[str], values: list[str]) -> list[str]:
    """The conditions that pick the series with most rows, for an example that will work."""
    key = np.zeros(len(table), dtype=np.int64)
    for name in columns:
        key = _paired(key, table.factored(name)[1])
    offered = table.rows_with(columns[0], set(values))
    row = table.take(np.array([np.argmax(np.bincount(key)[key] * offered)]))
    return [str(Condition(name, row.texts(name)[0])) for name in columns]
