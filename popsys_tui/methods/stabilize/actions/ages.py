"""Read the table of age classes."""

from dataclasses import replace

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data import required_columns as columns
from popsys_tui.data.required_columns import Layout
from popsys_tui.data.table import Table
from popsys_tui.engine.scalars import Scalars
from popsys_tui.errors import PopsysError
from popsys_tui.methods.stabilize import commands as flags
from popsys_tui.methods.stabilize.model.stock import AgeStock

LAYOUT = Layout("the age classes that this method needs", "southern-bluefin")
FRACTION = "catch_fraction"

_MAX_CLASSES = 500
_MOST_MORTALITY = 500  # summed over the ages; beyond it, survivors underflow
_FRACTION_SLACK = 1e-3


def by_age(table: Table) -> Table:
    """The rows from youngest to oldest."""
    order = columns.consecutive_order(table, LAYOUT.column(table, "age"))
    if not 2 <= len(order) <= _MAX_CLASSES:
        raise PopsysError(
            f"{table.source} has {len(order):,} age class(es). Give from 2 to {_MAX_CLASSES}: the "
            "fished ages, and a last row for their survivors."
        )
    return table.take(order)


def read_stock(table: Table, scalars: Scalars) -> AgeStock:
    """What every method needs, from rows in order of age."""
    mortality = fished_only(table, LAYOUT.column(table, "natural_mortality"))
    if mortality.sum() > _MOST_MORTALITY:
        raise PopsysError(
            f"{table.source}: no fish survives this natural_mortality. Give it as a yearly rate, "
            "such as 0.2."
        )
    return AgeStock(
        ages=columns.counts(table, "age"),
        natural_mortality=mortality,
        mature=columns.shares(table, LAYOUT.column(table, "mature", "maturity")),
        spawning_weight=columns.amounts(table, LAYOUT.column(table, "spawning_weight")),
        catch_weight=fished_only(table, LAYOUT.column(table, "catch_weight")),
        recruits=scalars.get(flags.RECRUITS, "recruits"),
        target=scalars.get(flags.TARGET, "parental_biomass"),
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


def last_age_warnings(table: Table, names: list[str]) -> list[str]:
    if not any(table.legible_numbers(name)[-1] > 0 for name in names):
        return []
    return [
        f"{table.place(len(table) - 1)}: the last age spawns once and is not fished, so its "
        "fishing is ignored. To fish it, add a row for its survivors."
    ]
