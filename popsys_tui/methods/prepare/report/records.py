"""Records that were summed to years, and the gears' powers."""

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import counted
from popsys_tui.methods.prepare.records.editing import row_density
from popsys_tui.methods.prepare.report.change import Report, density_plot
from popsys_tui.methods.prepare.result.combining import Summed
from popsys_tui.methods.prepare.result.gears import Standardised
from popsys_tui.render.blocks import Column, Grid, Plot, Trace, Value
from popsys_tui.render.columns import TIME, blank_if_nan
from popsys_tui.render.naming import Naming

_AMOUNTS = ("catch", "effort")
_MOST_DOTS = 2000
_REMARK = Column("", "s", key="Remark")


def summed(found: Summed) -> Report:
    years, density = found.before
    shown = np.flatnonzero(np.isfinite(density))
    shown = shown[:: len(shown) // _MOST_DOTS + 1]
    dots = Trace(years[shown], density[shown], "records", "cloud")
    return [_finding(found)], [_yearly_grid(found), _plot(found, dots, "by year")]


def standardised(found: Standardised) -> Report:
    plain = Trace(*found.before, "gears simply added", "dashed")
    return [_finding(found)], [
        _gear_grid(found),
        _yearly_grid(found),
        _plot(found, plain, "in standard effort"),
    ]


def _finding(found: Summed) -> str:
    years = found.data.row_years
    span = f"{years[0]} to {years[-1]}" if len(years) > 1 else years[0]
    return (
        f"Combined {counted(found.records, 'record')} into {counted(len(years), 'year')}, {span}: "
        f"{found.how}."
    )


def _yearly_grid(found: Summed) -> Grid:
    data, table = found.data, found.data.table
    amounts = {name: table.numbers(name) for name in table.names if name in _AMOUNTS}
    units = {name: data.unit(name) for name in amounts}
    if data.series_columns != ("catch",):
        amounts["density"], units["density"] = row_density(data), data.unit("index")
    rows: list[list[Value]] = [
        [
            year,
            int(found.periods[at]),
            *(blank_if_nan(float(values[at])) for values in amounts.values()),
            "partial" if found.is_partial[at] else "",
        ]
        for at, year in enumerate(data.row_years.tolist())
    ]
    numbers = (Column(name.title(), width=11) for name in amounts)
    columns = (TIME, Column(f"{found.noun.title()}s", "d", 8), *numbers, _REMARK)
    subtitle = "; ".join(f"{name} in {unit}" for name, unit in units.items() if unit)
    return Grid(f"{table.plain_title.upper()} by Year", columns, rows, subtitle)


def _plot(found: Summed, before: Trace, label: str) -> Plot:
    data = found.data
    yearly = Series(data.table.plain_title, data.unit("index"), data.opened.years, data.recorded)
    after = Trace(yearly.time, yearly.density, label, "joined")
    return density_plot("Before and After", Naming.of(yearly), (before, after))


def _gear_grid(found: Standardised) -> Grid:
    powers, fleet = found.powers, found.powers.fleet
    marks = ["standard" if at == powers.standard else "" for at in range(len(powers.names))]
    sums = (part.sum(axis=1) for part in (fleet.fished, fleet.catch, fleet.effort))
    parts = (part.tolist() for part in (*sums, fleet.rate, powers.power))
    numbers = (Column(header, width=11) for header in ("Catch", "Effort", "Catch rate"))
    columns = (Column("Gear", "s"), Column("Years", "d"), *numbers, Column("Power", ".5f"), _REMARK)
    basis = "within the years that they share" if powers.from_shared_years else "over all years"
    return Grid(
        f"{found.data.table.plain_title.upper()} Fishing Power Index",
        columns,
        list(zip(powers.names, *parts, marks, strict=True)),
        f"The gears' catch rates are compared {basis}",
    )
