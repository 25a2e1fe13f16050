"""Read the table of age classes."""

from dataclasses import replace

import numpy as np

from popsys_tui.data.meaning import required_columns as columns
from popsys_tui.data.meaning.required_columns import Layout
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.table import Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.messages import PopsysError, counted
from popsys_tui.methods.stabilize import commands as flags
from popsys_tui.methods.stabilize.model.stock import AgeStock
from popsys_tui.stats.arrays import Floats

LAYOUT = Layout("the age classes that this method needs", "southern-bluefin")
FRACTION = "catch_fraction"

_MAX_CLASSES = 500
_MOST_MORTALITY = 500  # summed over the ages; beyond it, survivors underflow
_FRACTION_SLACK = 1e-3


def check(dataset: Dataset) -> None:
    """Refuse data that hold no age classes. Flags can give the recruits and the target."""
    _schedules(by_age(dataset.table))


def by_age(table: Table) -> Table:
    """The rows from youngest to oldest."""
    order = columns.consecutive_order(table, LAYOUT.column(table, "age"))
    if not 2 <= len(order) <= _MAX_CLASSES:
        raise PopsysError(
            f"{table.source} has {counted(len(order), 'age')}. Give from 2 to {_MAX_CLASSES}: the "
            "fished ages, and a last row for their survivors."
        )
    return table.take(order)


def read_stock(table: Table, scalars: Scalars) -> AgeStock:
    """What every method needs, from rows in order of age."""
    return AgeStock(
        columns.counts(table, LAYOUT.column(table, "age")),
        *_schedules(table),
        recruits=scalars.get(flags.RECRUITS, "recruits"),
        target=scalars.get(flags.TARGET, "parental_biomass"),
    )


def _schedules(table: Table) -> tuple[Floats, Floats, Floats, Floats]:
    """Natural mortality, share mature, spawning weight and catch weight."""
    mortality = fished_only(table, LAYOUT.column(table, "natural_mortality"))
    if mortality.sum() > _MOST_MORTALITY:
        raise PopsysError(
            f"{table.source}: no fish survives this natural_mortality. Give it as a yearly rate, "
            "such as 0.2."
        )
    return (
        mortality,
        columns.shares(table, LAYOUT.column(table, "mature", "maturity")),
        columns.amounts(table, LAYOUT.column(table, "spawning_weight")),
        fished_only(table, LAYOUT.column(table, "catch_weight")),
    )


def with_composition(stock: AgeStock, table: Table) -> AgeStock:
    fractions = fished_only(table, LAYOUT.column(table, FRACTION))
    if abs(fractions.sum() - 1) > _FRACTION_SLACK + 1e-12:
        raise PopsysError(
            f"{table.source}: {FRACTION} sums to {fractions.sum():.6g} over the fished ages "
            f"{stock.ages[0]}-{stock.ages[-2]}. Make it sum to 1; the last row is never fished."
        )
    return replace(stock, catch_fraction=fractions / fractions.sum())


def fished_only(table: Table, name: str) -> Floats:
    """A column that means nothing at the last age, where it may be empty and is taken as 0."""
    last = np.arange(len(table)) == len(table) - 1
    return np.where(last, 0.0, columns.amounts(table, name, np.where(last, 0.0, np.nan)))


def fished_last_age(table: Table, names: list[str]) -> str | None:
    """The place of the last row, if any of these columns would fish it."""
    fished = any(table.legible_numbers(name)[-1] > 0 for name in names)
    return table.place(len(table) - 1) if fished else None
