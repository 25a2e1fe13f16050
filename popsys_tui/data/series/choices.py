"""Say why a table gives no one yearly series, and what to choose or combine to get one."""

from functools import partial
from itertools import chain

import numpy as np

from popsys_tui.data.meaning.vocabulary import CODE, KINDS, MEASURES
from popsys_tui.data.series.messages import choosing as messages
from popsys_tui.data.series.selected import Selected
from popsys_tui.data.series.timeline import row_months
from popsys_tui.data.table.names import is_summary, word_set
from popsys_tui.data.table.options import Condition
from popsys_tui.data.table.split import crossed
from popsys_tui.data.table.table import Table
from popsys_tui.messages import (
    ChoiceNeededError,
    Message,
    NotASeriesError,
    PopsysError,
    PreparationNeededError,
    joined,
)
from popsys_tui.stats.arrays import Ints

_YEARLY_FILE = "yearly.csv"
_VESSEL = word_set("vessel boat kapal perahu barco buque navire")
_PLACES = len(KINDS) - 1  # the rank of ports and sites, whose landings may be of one stock


def gears_apart(data: Selected) -> PopsysError:
    """For a table with a catch and an effort column for each gear."""
    found = messages.gears_apart(data.table.source, list(data.roles.gear_pairs))
    return PreparationNeededError(
        joined([found, _how_to_combine(data, "standardise")]), "standardise"
    )


def no_one_density(data: Selected) -> PopsysError:
    """For a table in which no column, or more than one, could be the density."""
    roles, source = data.roles, data.table.source
    choices = roles.series_choices
    if not choices:
        return PopsysError(messages.no_density(source, data.table.names))
    if set(choices) <= set(roles.candidates("catch")):
        return ChoiceNeededError(messages.only_catches(source, choices), "column", choices)
    rates = [choice for choice in choices if "/" in choice]
    if choices[0] in roles.unknown and rates and choices[0] in rates[0].split("/"):
        is_effort = rates[0].partition("/")[2] in roles.unknown
        catch = rates[0].partition("/")[0] if is_effort else ""
        message = messages.not_understood(source, roles.unknown, rates[0], catch)
        return ChoiceNeededError(message, "column", choices)
    is_guess = choices[0] in roles.unknown and bool(roles.every(*MEASURES))
    message = messages.several_densities(source, choices)
    return ChoiceNeededError(message, "column", choices, () if is_guess else choices[:1])


def no_column(data: Selected, role: str) -> PopsysError:
    """For a role that no column has."""
    table, unknown = data.table, data.roles.unknown
    message = messages.no_role_column(table.source, role, table.names)
    if role in ("catch", "effort") and unknown:
        return ChoiceNeededError(message, "role", [f"{role}={name}" for name in unknown])
    return PopsysError(message)


def mixed_units(table: Table, name: str, column: str) -> PopsysError:
    """For a column whose rows are in units that cannot be converted."""
    units = table.distinct_texts(column)
    choices = [str(Condition(column, unit)) for unit in units]
    example = _longest_series(table, [column], list(units))
    return ChoiceNeededError(
        messages.mixed_units(table.source, name, units), "where", choices, example
    )


def repeated_years(data: Selected) -> PopsysError:
    """For selected rows that share a year: they are several series, records, or a slip."""
    table, roles = data.window, data.roles
    years = data.selected_years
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
    place = table.source, year, table.where(np.flatnonzero(years == year))
    if 2 * (counts > 1).sum() <= len(distinct) and not data.has("gear"):
        message = messages.year_twice(*place, _saving(data, "sum-years"))
        return PreparationNeededError(message, "sum-years")
    name = _combining(data)
    message = joined([messages.several_rows_a_year(*place), _how_to_combine(data, name)])
    return PreparationNeededError(message, name)


def _combining(data: Selected) -> str:
    roles = data.roles
    has_gears = any(name in roles.kinds for name in roles.every("gear")) or roles.gear_pairs
    return "standardise" if has_gears and data.has("catch") and data.has("effort") else "sum-years"


def _telling_apart(data: Selected, years: Ints) -> tuple[list[str], Ints]:
    """The fewest label columns that part the rows of a year, and a key of each row with them."""
    table, roles = data.window, data.roles
    others = (n for n in roles.every("aside", "unit") if n not in roles.candidates("time"))
    key = by_year = crossed(years)
    columns: list[str] = []
    for name in chain(roles.kinds, filter(partial(_could_name_series, table), others)):
        codes = table.factored(name)[1]
        alone = crossed(by_year, codes)
        if alone.max() + 1 == len(table):
            return [name], alone
        finer = crossed(key, codes) if columns else alone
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


def _several_series(data: Selected, columns: list[str], then: str = "") -> PopsysError:
    """`then` is the command that one series' records still need."""
    table, name = data.window, columns[0]
    every = list(table.distinct_texts(name))
    values = [value for value in every if not is_summary(value)] or every
    example = _longest_series(table, columns, values)
    sentences = [messages.several_series(table.source, columns, values), messages.CHOOSE_ROWS]
    if data.has("catch") and {data.roles.of(own) for own in columns} == {("kind", _PLACES)}:
        sentences.append(messages.ADD_UP_PORTS)
    if then:
        flags = [word for condition in example for word in ("--where", condition)]
        sentences += [messages.HAS_RECORDS, _how_to_combine(data, then, *flags)]
    elif len(columns) == 1 and not data.preparation:
        batch = data.command_line("batch", "--by", name)
        sentences.insert(1, messages.batch_for_all(batch))
    choices = [str(Condition(name, value)) for value in values]
    return ChoiceNeededError(joined(sentences), "where", choices, () if then else example)


def _longest_series(table: Table, columns: list[str], values: list[str]) -> list[str]:
    """The conditions that pick the series with most rows, for an example that will work."""
    key = crossed(*(table.factored(name)[1] for name in columns))
    offered = table.rows_with(columns[0], set(values))
    row = table.take(np.array([np.argmax(np.bincount(key)[key] * offered)]))
    return [str(Condition(name, row.texts(name)[0])) for name in columns]


def _saving(data: Selected, name: str, *flags: str) -> str:
    """The command, keeping its yearly table in a file for the commands that follow."""
    return data.command_line(name, *flags, "--save-data", _YEARLY_FILE)


def _how_to_combine(data: Selected, name: str, *flags: str) -> Message:
    return messages.combine(name == "standardise", _saving(data, name, *flags), _YEARLY_FILE)
