"""Tables as they were read, revised, or summed to years."""

from dataclasses import astuple, replace

import numpy as np

from popsys_tui.data.meaning.messages import role_word
from popsys_tui.data.series.series import Series
from popsys_tui.data.table.table import Table
from popsys_tui.messages import Text, joined, say, unit_words
from popsys_tui.methods.prepare.edits.values import row_density
from popsys_tui.methods.prepare.messages import editing as on_edits
from popsys_tui.methods.prepare.messages import records as messages
from popsys_tui.methods.prepare.report.series import REMARK, Report, density_plot, titled
from popsys_tui.methods.prepare.result.columns import Columns
from popsys_tui.methods.prepare.result.combining import Summed
from popsys_tui.methods.prepare.result.gears import Standardised
from popsys_tui.methods.prepare.result.revisions import Revised
from popsys_tui.render.blocks import (
    TIME,
    Block,
    Column,
    Grid,
    Note,
    Plot,
    Trace,
    Value,
    blank_if_nan,
)
from popsys_tui.render.naming import Naming, by_model, with_unit

_FIRST_ROWS = 10
_MOST_DOTS = 2000
_PLOTTED_FIRST = {"index": 0, "catch": 1, "effort": 2, "": 3}
_AMOUNTS = ("catch", "effort")
_CATCH_RATE = say("Catch rate")
_HEADERS = {
    "catch": say("Catch"),
    "effort": say("Effort"),
    "density": say("Density"),
    "month": say("Months"),
    "quarter": say("Quarters"),
    "trip": say("Trips"),
    "haul": say("Hauls"),
    "record": say("Records"),
}


def columns(found: Columns) -> Report:
    table = found.data.table
    roles = list(dict.fromkeys(column.role for column in found.columns if column.role))
    size = messages.table_size(len(table), len(found.columns), roles)
    findings: list[Text] = [size, *(messages.NEXT_STEP[line] for line in found.next)]
    blocks: list[Block] = [_column_grid(found), _reasons(found), _first_rows(table)]
    if table.metadata:
        lines = (f"{key.replace('_', ' ')}: {value}" for key, value in table.metadata.items())
        blocks.append(Note("\n".join(lines), say("Details")))
    return findings, [*blocks, *_row_plot(found)]


def _column_grid(found: Columns) -> Grid:
    heads = [Column(own, "s") for own in (say("Name"), say("Header"), say("Role"), say("Unit"))]
    heads += [Column(own, "d") for own in (say("Numbers"), say("Texts"), say("Empty"))]
    rows: list[list[Value]] = [
        [own.name, own.header, role_word(own.role), own.unit, own.numbers, own.texts, own.empty]
        for own in found.columns
    ]
    return Grid(titled(found.data.table.title, say("Columns")), heads, rows)


def _reasons(found: Columns) -> Note:
    lines = by_model((own.header, own.why) for own in found.columns)
    return Note(joined(lines, "\n"), say("What decided each column's role"))


def _first_rows(table: Table) -> Grid:
    head = table.take(np.arange(min(len(table), _FIRST_ROWS)))
    columns = [Column(name, ".10g" if head.is_numeric(name) else "s") for name in head.names]
    cells = (head.cells(name) if head.is_numeric(name) else head.texts(name) for name in head.names)
    rows = list(zip([line or None for line in head.lines.tolist()], *cells, strict=True))
    first = say("The first {count} rows", count=len(head))
    title = say("The rows") if len(head) == len(table) else first
    return Grid(title, [Column(say("Line"), "d", 6), *columns], rows)


def _row_plot(found: Columns) -> list[Plot]:
    """The column that is most likely to matter, row by row."""
    table, numeric = found.data.table, [c for c in reversed(found.columns) if c.numbers]
    if not numeric:
        return []
    column = min(numeric, key=lambda own: _PLOTTED_FIRST.get(own.role, len(_PLOTTED_FIRST)))
    rows = np.arange(0, len(table), len(table) // _MOST_DOTS + 1)
    trace = Trace(rows + 1, table.legible_numbers(column.name)[rows], style="points")
    title, label = titled(table.title, say("by Row")), with_unit(column.name, column.unit)
    return [Plot(title, say("Row"), label, [trace], whole_x=True)]


def revised(found: Revised) -> Report:
    findings: list[Text] = [on_edits.new_years(found.new_years)]
    if not found.revisions:
        return [*findings, on_edits.NONE_REVISED], []
    heads = [Column(say("Year"), "d"), Column(say("Row of"), "s"), Column(say("Column"), "s")]
    heads += [Column(header, ",.10g") for header in (say("Old"), say("New"))]
    rows: list[list[Value]] = [
        [own.year, own.labels, own.header, own.old, own.new] for own in found.revisions
    ]
    grid = Grid(say("Earlier figures that were revised"), heads, rows, hide_empty_columns=True)
    return findings, [grid]


def summed(found: Summed) -> Report:
    years, density = found.before
    shown = np.flatnonzero(np.isfinite(density))
    shown = shown[:: len(shown) // _MOST_DOTS + 1]
    dots = Trace(years[shown], density[shown], say("records"), "cloud")
    return [_finding(found)], [_yearly_grid(found), _plot(found, dots, say("by year"))]


def standardised(found: Standardised) -> Report:
    plain = Trace(*found.before, say("gears simply added"), "dashed")
    return [_finding(found)], [
        _gear_grid(found),
        _yearly_grid(found),
        _gear_year_grid(found),
        _plot(found, plain, say("in standard effort")),
    ]


def _finding(found: Summed) -> Text:
    return messages.combined(found.records, found.data.row_years, found.how)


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
            say("partial") if found.is_partial[at] else "",
        ]
        for at, year in enumerate(data.row_years.tolist())
    ]
    numbers = [Column(_HEADERS[name], width=11, unit=units[name]) for name in amounts]
    columns = (TIME, Column(_HEADERS[found.noun], "d", 8), *numbers, REMARK)
    words = {"catch": role_word("catch"), "effort": role_word("effort"), "density": say("density")}
    if len(data.series_columns) == 2:
        numbers[-1] = replace(numbers[-1], header=_CATCH_RATE, key="Density")  # verbatim
        words["density"] = say("catch rate")
    in_units = (
        say("{amount} in {unit}", amount=words[name], unit=unit_words(unit))
        for name, unit in units.items()
        if unit
    )
    return Grid(titled(table.title, say("by Year")), columns, rows, joined(in_units, "; "))


def _plot(found: Summed, before: Trace, label: Text) -> Plot:
    data = found.data
    yearly = Series(data.table.title, data.unit("index"), data.opened.years, data.recorded)
    axis = _CATCH_RATE if len(data.series_columns) == 2 else ""
    after = Trace(yearly.time, yearly.density, label, "joined")
    return density_plot(say("Before and After"), Naming.of(yearly), (before, after), label=axis)


def _gear_units(found: Standardised) -> tuple[str, Text]:
    """The unit of the gears' own effort, if they share one, and that of their catch rates."""
    assert found.data.gears is not None
    units = {gear.effort_unit for gear in found.data.gears.each} - {""}
    effort, catch = units.pop() if len(units) == 1 else "", found.data.unit("catch")
    return effort, unit_words(f"{catch}/{effort}") if catch and effort else ""


def _gear_grid(found: Standardised) -> Grid:
    powers, fleet = found.powers, found.powers.fleet
    marks = [say("standard") if at == powers.standard else "" for at in range(len(powers.names))]
    sums = (part.sum(axis=1) for part in (fleet.fished, fleet.catch, fleet.effort))
    parts = (part.tolist() for part in (*sums, fleet.rate, powers.power))
    effort, rate = _gear_units(found)
    numbers = (
        Column(_HEADERS["catch"], width=11, unit=found.data.unit("catch")),
        Column(_HEADERS["effort"], width=11, unit=effort),
        Column(_CATCH_RATE, width=11, unit=rate),
    )
    columns = (
        Column(say("Gear"), "s"),
        Column(say("Years"), "d"),
        *numbers,
        Column(say("Power"), ".5f"),
        REMARK,
    )
    basis = say("The gears' catch rates are compared over all years")
    if powers.from_shared_years:
        basis = say("The gears' catch rates are compared within the years that they share")
    title = titled(found.data.table.title, say("Fishing Power Index"))
    return Grid(title, columns, list(zip(powers.names, *parts, marks, strict=True)), basis)


def _gear_year_grid(found: Standardised) -> Grid:
    data, gears = found.data, found.data.gears
    assert gears is not None
    units = {gear.name: gear.effort_unit for gear in gears.each if gear.effort_unit}
    effort_unit, rate = _gear_units(found)
    own_units = [with_unit(name, unit) for name, unit in units.items()] * (not effort_unit)
    columns = (
        Column(say("Year"), "d"),
        Column(say("Gear"), "s"),
        Column(with_unit(_HEADERS["catch"], data.unit("catch"))),
        Column(with_unit(_HEADERS["effort"], effort_unit)),
        Column(_CATCH_RATE, ".4f", unit=rate),
        Column(say("Power that year"), ".4f"),
        Column(say("Power used"), ".4f"),
        Column(say("Standard effort"), unit=data.unit("effort")),
    )
    rows: list[list[Value]] = [
        [own.year, own.gear, *map(blank_if_nan, astuple(own)[2:])] for own in found.by_year
    ]
    subtitle = say("Standard effort is in {unit}", unit=unit_words(data.unit("effort")))
    title = titled(data.table.title, say("Gears by Year"))
    return Grid(title, columns, rows, joined([subtitle, *own_units], "; "))
