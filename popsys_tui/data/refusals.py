"""Say why a table gives no one series, and what to do: pick rows, pick a column, or combine."""

from __future__ import annotations

from functools import partial
from itertools import chain
from typing import TYPE_CHECKING

import numpy as np

from popsys_tui.arrays import Ints
from popsys_tui.data import hints
from popsys_tui.data.names import word_set
from popsys_tui.data.options import NAMED_ROLES, Condition
from popsys_tui.data.roles import role_word
from popsys_tui.data.timeline import row_months
from popsys_tui.data.vocabulary import CODE, KINDS, MEASURES, is_summary
from popsys_tui.errors import (
    ChoiceNeededError,
    NotASeriesError,
    PopsysError,
    PreparationNeededError,
)
from popsys_tui.phrases import listed, quoted
from popsys_tui.sentences import Numeral, joined, say

if TYPE_CHECKING:
    from popsys_tui.data.dataset import Dataset
    from popsys_tui.data.table import Table

_VESSEL = word_set("vessel boat kapal perahu barco buque navire")
_PLACES = len(KINDS) - 1  # the rank of ports and sites, whose landings may be of one stock


def repeated_years(dataset: Dataset) -> PopsysError:
    """For selected rows that share a year: they are several series, records, or a slip."""
    table, roles = dataset.window, dataset.roles
    years = dataset.row_years[dataset.selected_rows]
    distinct, counts = np.unique(years, return_counts=True)
    year = int(distinct[np.argmax(counts > 1)])
    parts = {
        "source": table.source,
        "year": year,
        "rows": table.where(np.flatnonzero(years == year)),
    }
    if len(distinct) == 1 and len(table) > 2 and row_months(roles) is None:
        return NotASeriesError(
            say(
                "{source} is not a time series: every row is for {year}. POPSYS needs one stock's "
                "values over several years.",
                **parts,
            )
        )
    columns, rest = _telling_apart(dataset, years)
    is_yearly = rest.max() + 1 == len(rest)
    has_totals = dataset.has("catch") and dataset.has("effort")
    stocks = [n for n in columns if roles.of(n).role == "kind" and roles.of(n).rank < _PLACES]
    if is_yearly and not (has_totals and not stocks and set(columns) & set(roles.every("gear"))):
        return _several_series(
            dataset, [n for n in columns if not has_totals or n not in roles.every("gear")]
        )
    if stocks:
        return _several_series(dataset, stocks, then=_combining(dataset))
    if 2 * (counts > 1).sum() <= len(distinct) and not dataset.has("gear"):
        message = say(
            "{source}: {year} is given more than once, in {rows}. Correct the year, or combine "
            "the rows with `{command}`.",
            command=hints.saving(dataset, "sum-years"),
            **parts,
        )
        return PreparationNeededError(message, "sum-years")
    opening = say("{source} has several rows a year ({year} is in {rows}).", **parts)
    name = _combining(dataset)
    return PreparationNeededError(joined([opening, _how_to_combine(dataset, name)]), name)


def _combining(dataset: Dataset) -> str:
    roles = dataset.roles
    has_gears = any(name in roles.kinds for name in roles.every("gear")) or roles.gear_pairs
    return (
        "standardise"
        if has_gears and dataset.has("catch") and dataset.has("effort")
        else "sum-years"
    )


def _how_to_combine(dataset: Dataset, name: str, *flags: str) -> str:
    if name == "standardise":
        return say(
            "Combine the gears with `{command}`, which allows for their unequal power (sum-years "
            "would not). Then use {file}.",
            command=hints.saving(dataset, name, *flags),
            file=hints.YEARLY_FILE,
        )
    return say(
        "Add them up to years with `{command}`. Then use {file}.",
        command=hints.saving(dataset, name, *flags),
        file=hints.YEARLY_FILE,
    )


def _telling_apart(dataset: Dataset, years: Ints) -> tuple[list[str], Ints]:
    """The fewest label columns that part the rows of a year, and a key of each row with them."""
    table, roles = dataset.window, dataset.roles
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


def _several_series(dataset: Dataset, columns: list[str], then: str = "") -> PopsysError:
    """`then` is the command that one series' records still need."""
    table, name = dataset.window, columns[0]
    every = list(table.distinct_texts(name))
    values = [value for value in every if not is_summary(value)] or every
    example = _longest_series(table, columns, values)
    opening = say(
        "{source} holds several series, which differ in {columns}. Its {column} has {count} "
        "values: {values}.",
        source=table.source,
        columns=listed(columns),
        column=name,
        count=Numeral(f"{len(values):,}"),
        values=listed([quoted(value) for value in values], 8),
    )
    if len(columns) == 1:
        opening = say(
            "{source} holds {count} series, one for each {column}: {values}.",
            source=table.source,
            column=name,
            count=Numeral(f"{len(values):,}"),
            values=listed([quoted(value) for value in values], 8),
        )
    sentences: list[str] = [opening, say("Choose one with --where.")]
    if then:
        flags = [word for condition in example for word in ("--where", condition)]
        sentences += [say("It has several rows a year."), _how_to_combine(dataset, then, *flags)]
    elif len(columns) == 1 and not dataset.preparation:
        batch = hints.command(dataset, "batch", "--by", name)
        sentences.insert(1, say("`{command}` goes through them all.", command=batch))
    choices = [str(Condition(name, value)) for value in values]
    return ChoiceNeededError(joined(sentences), "where", choices, () if then else example)


def _longest_series(table: Table, columns: list[str], values: list[str]) -> list[str]:
    """The conditions that pick the series with most rows, for an example that will work."""
    key = np.zeros(len(table), dtype=np.int64)
    for name in columns:
        key = _paired(key, table.factored(name)[1])
    offered = table.rows_with(columns[0], set(values))
    row = table.take(np.array([np.argmax(np.bincount(key)[key] * offered)]))
    return [str(Condition(name, row.texts(name)[0])) for name in columns]


def gears_apart(dataset: Dataset) -> PopsysError:
    """For a table with a catch and an effort column for each gear."""
    opening = say(
        "{source} gives catch and effort for each of several gears: {gears}.",
        source=dataset.table.source,
        gears=listed(list(dataset.roles.gear_pairs)),
    )
    message = joined([opening, _how_to_combine(dataset, "standardise")])
    return PreparationNeededError(message, "standardise")


def no_one_density(dataset: Dataset) -> PopsysError:
    """For a table in which no column, or more than one, could be the density."""
    roles, source = dataset.roles, dataset.table.source
    choices = roles.series_choices
    if not choices:
        return PopsysError(
            say(
                "{source} has no catch rate or other density, nor both catch and effort. Its "
                "columns are {names}. Add the missing column, or bring it from another file with "
                "--join.",
                source=source,
                names=listed(dataset.table.names, 30),
            )
        )
    if set(choices) <= set(roles.candidates("catch")):
        message = say(
            "{source} has only catches here: {names}. They do not measure abundance, so add effort "
            "or catch rates with --join or a second --sheet. To see one by itself, choose it with "
            "--column.",
            source=source,
            names=listed(choices, 30),
        )
        return ChoiceNeededError(message, "column", choices)
    if len(roles.unknown) == 1 and f"/{roles.unknown[0]}" in choices[1]:
        message = say(
            "{source} has a column {name} that is not understood. If it is a catch rate or "
            "another index of abundance, add --column {name}; if it is effort, --column {rate}; "
            "if it is neither, --column {catch}.",
            source=source,
            name=choices[0],
            rate=choices[1],
            catch=choices[2],
        )
        return ChoiceNeededError(message, "column", choices)
    message = say(
        "{source} has several columns that could be the density: {names}. Choose one with "
        "--column.",
        source=source,
        names=listed(choices, 30),
    )
    is_guess = choices[0] in roles.unknown and bool(roles.every(*MEASURES))
    return ChoiceNeededError(message, "column", choices, () if is_guess else choices[:1])


def no_column(dataset: Dataset, role: str) -> PopsysError:
    """For a role that no column has."""
    table, unknown = dataset.table, dataset.roles.unknown
    opening = say(
        "{source} has no {role} column. It has: {names}.",
        source=table.source,
        role=role_word(role),
        names=listed(table.names, 30),
    )
    if role not in NAMED_ROLES:
        return PopsysError(joined([opening, say("If one is the index, name it with --column.")]))
    remedy = say(
        "If one of them holds it, add --role {role}=COLUMN; if another file does, add --join FILE.",
        role=role,
    )
    if role in MEASURES and unknown:
        choices = [f"{role}={name}" for name in unknown]
        return ChoiceNeededError(joined([opening, remedy]), "role", choices)
    return PopsysError(joined([opening, remedy]))


def mixed_units(table: Table, name: str, column: str) -> PopsysError:
    """For a column whose rows are in units that cannot be converted."""
    units = table.distinct_texts(column)
    message = say(
        "{source}: {name} is given in units that cannot be converted into each other: {units}. "
        "Give it in one unit, or keep the rows of one with --where.",
        source=table.source,
        name=name,
        units=listed([quoted(unit) for unit in units]),
    )
    choices = [str(Condition(column, unit)) for unit in units]
    example = _longest_series(table, [column], list(units))
    return ChoiceNeededError(message, "where", choices, example)
