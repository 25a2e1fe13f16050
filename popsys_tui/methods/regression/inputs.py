"""The points to fit: a series against its periods, or two columns of a table."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning.units import density_unit
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.amounts import is_extreme, without_codes
from popsys_tui.data.table.names import normalised
from popsys_tui.data.table.table import Table
from popsys_tui.messages import ChoiceNeededError, Message, PopsysError, Text, UsageError, say
from popsys_tui.methods.regression import messages
from popsys_tui.methods.regression.commands import CATCH_RATE
from popsys_tui.render.naming import Naming
from popsys_tui.stats.arrays import Floats

_MIN_POINTS = 3
_CATCH_RATE_NAMES = (CATCH_RATE, "catch_rate", "laju_tangkap")

_OUR_NAMES = {"catch": say("catch"), "effort": say("effort"), CATCH_RATE: say("cpue")}

Variable = tuple[str, ...]
"""One column; or a catch and an effort, for their ratio."""


@dataclass(frozen=True, eq=False)
class Points:
    """At least three, with no gaps and more than one value of x."""

    title: str
    x: Floats
    y: Floats
    x_name: Text
    y_name: Text
    x_unit: str
    y_unit: str
    cautions: tuple[Message, ...] = ()


@dataclass(frozen=True, eq=False)
class Timeline:
    """Period 1 is at time `first`. A gap is NaN in `density`, and keeps its number."""

    points: Points
    periods: Floats
    density: Floats
    first: int
    naming: Naming
    final_zeros: tuple[int, ...]


def read_timeline(dataset: Dataset) -> Timeline:
    series = dataset.series
    first, periods = int(series.time[0]), np.arange(1.0, len(series.density) + 1)
    naming = Naming.of(series)
    name = say("the {period}, counted from 1 in {first}", period=naming.period, first=first)
    name = say("the period") if first == 1 else name
    x, y = _complete(dataset, periods, series.density)
    points = Points(dataset.table.title, x, y, name, say("density"), "", series.unit)
    return Timeline(points, periods, series.density, first, naming, tuple(series.final_zeros))


def read_columns(dataset: Dataset, x_name: str | None, y_name: str | None) -> Points:
    table, variables = _selected_table(dataset), _choose_variables(dataset, x_name, y_name)
    all_x, all_y = (_values(dataset, table, variable) for variable in variables)
    x, y = _complete(dataset, all_x, all_y)
    names = [_name(variable) for variable in variables]
    if np.ptp(x) == 0:
        raise PopsysError(messages.constant_x(table.source, names[0]))
    x_unit, y_unit = (density_unit(dataset.roles, variable) for variable in variables)
    x_label, y_label = (_OUR_NAMES.get(name, name) for name in names)
    cautions = []
    if len(incomplete := np.flatnonzero(np.isnan(all_x + all_y))):
        cautions.append(messages.rows_left_out(len(incomplete), table.place(incomplete[0])))
    if any(one[1:] == other for one, other in (variables, variables[::-1])):
        cautions.append(messages.SHARED_EFFORT)
    return Points(table.title, x, y, x_label, y_label, x_unit, y_unit, tuple(cautions))


def numeric_columns(dataset: Dataset) -> list[str]:
    """Refuses a table that has fewer than two."""
    table = dataset.table
    numeric = [name for name in table.names if table.is_numeric(name)]
    if len(numeric) < 2:
        raise PopsysError(messages.one_column(table.source))
    return numeric


def _complete(dataset: Dataset, x: Floats, y: Floats) -> tuple[Floats, Floats]:
    both = np.isfinite(x + y)
    if (count := int(both.sum())) < _MIN_POINTS:
        raise PopsysError(messages.few_points(dataset.table.source, _MIN_POINTS, count))
    return x[both], y[both]


def _selected_table(dataset: Dataset) -> Table:
    """The rows within --from and --to. Without those, the table need not be a yearly one."""
    if dataset.selection.first is None and dataset.selection.last is None:
        return dataset.table
    return dataset.table.take(dataset.selected_rows)


def _name(variable: Variable) -> str:
    return variable[0] if len(variable) == 1 else CATCH_RATE


def _values(dataset: Dataset, table: Table, variable: Variable) -> Floats:
    """A row without effort has no catch rate."""
    values, *divisors = (_numbers(dataset, table, name) for name in variable)
    for effort in divisors:
        for row in np.flatnonzero((values < 0) | (effort < 0))[:1].tolist():
            raise PopsysError(messages.negative_amount(table.place(row)))
        values = values / np.where(effort > 0, effort, np.nan)
    return values


def _numbers(dataset: Dataset, table: Table, name: str) -> Floats:
    values = table.numbers(name)
    for row in np.flatnonzero(is_extreme(values))[:1].tolist():
        raise PopsysError(messages.extreme(table.cell_place(row, name)))
    is_amount = name in dataset.roles.every("catch", "effort", "index")
    return without_codes(values) if is_amount and not np.any(without_codes(values) < 0) else values


def _catch_and_effort(dataset: Dataset) -> tuple[str, ...]:
    """Nothing, unless there is just one of each."""
    catches, efforts = (dataset.roles.candidates(role) for role in ("catch", "effort"))
    return (*catches, *efforts) if len(catches) == len(efforts) == 1 else ()


def _variable(dataset: Dataset, name: str) -> Variable:
    table = dataset.table
    if table.has(name) or normalised(name) not in _CATCH_RATE_NAMES:
        return (table.name_of(name),)
    if not (columns := _catch_and_effort(dataset)):
        raise PopsysError(messages.no_catch_rate(table.source, table.names))
    return columns


def _choose_variables(
    dataset: Dataset, x_name: str | None, y_name: str | None
) -> tuple[Variable, Variable]:
    """Catch on effort, or the second of only two columns on the first, unless others are named.

    A catch rate is regressed on effort.
    """
    x, y = (_variable(dataset, name) if name else () for name in (x_name, y_name))
    x = x or y[1:]
    if x and y:
        if x == y:
            raise UsageError(messages.same_column(_name(x)))
        return x, y
    numeric = numeric_columns(dataset)
    usual = _catch_and_effort(dataset)[::-1] or numeric
    spare = [(name,) for name in usual if (name,) not in (x, y)]
    if len(spare) == [x, y].count(()):
        return x or spare[0], y or spare[-1]
    raise ChoiceNeededError(
        messages.several_columns(dataset.table.source, numeric),
        "x" if y else "y",
        [name for name in numeric if (name,) not in (x, y)],
    )
