"""Blocks and sentences for records that were summed to years."""

import numpy as np

from popsys_tui.arrays import Bools, Floats, Ints
from popsys_tui.data.dataset import Dataset
from popsys_tui.data.editing import row_density
from popsys_tui.methods.prepare.model.sums import GearPowers
from popsys_tui.methods.prepare.report.change import density_plot
from popsys_tui.phrases import counted, spans
from popsys_tui.render.blocks import Column, Grid, Plot, Trace, Value
from popsys_tui.render.columns import TIME, blank_if_nan

_AMOUNTS = ("catch", "effort")
_MOST_DOTS = 2000


def yearly_grid(summed: Dataset, periods: Ints, noun: str, partial: Bools) -> Grid:
    table = summed.table
    amounts = {name.title(): table.numbers(name) for name in table.names if name in _AMOUNTS}
    if summed.series_columns != ("catch",):
        amounts["Density"] = row_density(summed)
    marks = np.where(partial, "partial", "").tolist()
    rows: list[list[Value]] = [
        [year, int(periods[at]), *(blank_if_nan(float(v[at])) for v in amounts.values()), marks[at]]
        for at, year in enumerate(summed.row_years.tolist())
    ]
    numbers = (Column(header, width=11) for header in amounts)
    columns = (TIME, Column(f"{noun.title()}s", "d", 8), *numbers, Column("", "s"))
    units = (f"{name} in {unit}" for name in _AMOUNTS if (unit := summed.unit(name)))
    return Grid(f"{table.plain_title.upper()} by Year", columns, rows, "; ".join(units))


def sums_plot(summed: Dataset, before: Trace) -> Plot:
    after = Trace(summed.opened.years, summed.recorded, "after", "joined")
    return density_plot(f"{summed.table.plain_title.upper()} Before and After", (before, after))


def record_dots(years: Ints, density: Floats) -> Trace:
    """The records, thinned evenly if there are more than a plot can show."""
    shown = np.flatnonzero(np.isfinite(density))
    shown = shown[:: len(shown) // _MOST_DOTS + 1]
    return Trace(years[shown], density[shown], "records", "cloud")


def sums_finding(count: int, years: Ints, how: str) -> str:
    return (
        f"Combined {counted(count, 'record')} into {counted(len(years), 'year')}, {years[0]} to "
        f"{years[-1]}: {how}."
    )


def partial_warnings(years: Ints, periods: Ints, noun: str, partial: Bools) -> list[str]:
    if not partial.any():
        return []
    usual = (
        "half the usual records"
        if noun == "record"
        else f"the {periods.max()} {noun}s of the fullest"
    )
    return [
        f"Partial years, with fewer than {usual}: {spans(years[partial])}. Their totals may be "
        "too low and their rates seasonal; `window` or `exclude` leaves them out."
    ]


def gear_grid(title: str, names: list[str], powers: GearPowers) -> Grid:
    marks = ["standard" if at == powers.standard else "" for at in range(len(names))]
    parts = (powers.catch, powers.effort, powers.rate, powers.power)
    rows = list(zip(names, *(part.tolist() for part in parts), marks, strict=True))
    numbers = (Column(header, width=11) for header in ("Catch", "Effort", "Catch rate"))
    columns = (Column("Gear", "s"), *numbers, Column("Power", ".6f", 9), Column("", "s"))
    return Grid(f"{title.upper()} Fishing Power Index", columns, rows)
