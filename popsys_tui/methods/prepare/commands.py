"""Names, settings and help of the commands that prepare the data."""

import math

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.stats.significance import SIGNIFICANCE


def _year_and_value(text: str) -> tuple[int, float]:
    """Read `1981=731`, or `1983=NA` for a gap."""
    year, _, value = (part.strip() for part in text.partition("="))
    if not (year.removeprefix("-").isdecimal() and len(year) < 10 and value):
        raise ValueError("needs a year and its value, as in 1981=731 or 1983=NA")
    if value.upper() == "NA":
        return int(year), math.nan
    if (number := settings.finite_number(value)) < 0:
        raise ValueError("needs a value that is not negative, or NA")
    return int(year), number


def _column_and_text(text: str) -> tuple[str, str]:
    """Read `catch=5800`."""
    column, sign, value = (part.strip() for part in text.partition("="))
    if not (column and sign):
        raise ValueError("needs a column and its new content, as in catch=5800")
    return column, value


def _naming(role: str, help: str, label: str) -> Setting[str | None]:
    return settings.column(role, help).labelled(label, unset="by its header")


TIME = _naming("time", "Column that holds the years or dates.", "Years or dates")
CATCH = _naming("catch", "Column that holds the catch.", "Catch")
EFFORT = _naming("effort", "Column that holds the effort.", "Effort")
GEAR = _naming("gear", "Column that names the gear.", "Gear")
TRIP = _naming("trip", "Column that tells which rows belong to one trip.", "Trip")
MONTH = _naming("month", "Column that holds the month or quarter.", "Month")
INDEX = _naming("index", "Column that holds the catch rate or other density.", "Catch rate")
IGNORE = settings.repeated(settings.column("ignore", "Column to leave unused.")).labelled(
    "Columns not to use", unset="none"
)
NAMING = (TIME, MONTH, INDEX, CATCH, EFFORT, GEAR, TRIP)
ROLES: dict[str, Setting[object]] = {**{flag.name: flag for flag in NAMING}, "none": IGNORE}
"""The flag of `columns` that gives a column each role."""

STANDARD = settings.text(
    "standard",
    "The standard gear (default: of the well-recorded gears, that with the highest catch rate).",
    None,
    "GEAR",
).labelled("Standard gear", unset="the strongest")
SHARED_YEARS = settings.switch(
    "shared-years", "Compare the gears only within the years that they share."
).labelled("Compare gears within years")

VALUE: Setting[tuple[tuple[int, float], ...]] = Setting(
    "value",
    "Set or add a year's density, as in 1981=731; 1983=NA makes a gap.",
    (),
    _year_and_value,
    "YEAR=VALUE",
    repeatable=True,
    label="Year=density",
)
CELL: Setting[tuple[tuple[str, str], ...]] = Setting(
    "cell",
    "Set a cell of the chosen row, as in catch=5800; NA empties it.",
    (),
    _column_and_text,
    "COLUMN=VALUE",
    repeatable=True,
    label="Column=value",
)
EDIT_YEAR = settings.whole(
    "year", "Choose the row of this year, or add it if it is new.", None, metavar="YEAR"
).labelled("Year to change or add")
ROW = settings.repeated(
    settings.whole("row", "Choose a row by its number; the first record is 1.", None, minimum=1)
).labelled("Row to change")
ADD_ROW = settings.switch("add-row", "Put the cells in a new row.").labelled("Add a row")
DELETE = settings.switch("delete", "Delete the chosen rows.").labelled("Delete the row")
TITLE = settings.text("title", "New title of the data.", None).labelled("Title", unset="as it is")
UNIT = settings.text("unit", "New unit of the density.", None).labelled("New unit")
ALL = settings.switch("all", "Start again from all the years, with their gaps open.").labelled(
    "Start from all years"
)
FACTOR = settings.number("factor", "Multiply every value by this.", None, above=0).labelled(
    "Multiply by"
)
MEAN = settings.number("mean", "Scale the series to have this mean.", None, above=0).labelled(
    "Or set the mean to"
)
LOG = settings.switch(
    "log", "Remove a constant percentage a period, not a constant amount."
).labelled("Trend in percent")
LEVEL = settings.number(
    "level", "Chance of a false alarm in a clean series.", SIGNIFICANCE, minimum=1e-6, maximum=0.5
).labelled("Chance of a false alarm")
EXCLUDE = settings.switch("exclude", "Make a gap of each outlier.").labelled("Exclude the outliers")
YEARS = settings.repeated(
    settings.whole("year", "Year to leave out.", None, metavar="YEAR")
).labelled("Years to leave out")
CHANGE_YEAR = settings.whole(
    "year", "First year of the new vessels or gear.", None, metavar="YEAR"
).labelled("Year of the change")
CORRECT = settings.switch(
    "correct", "Divide the values from that year on by the ratio of means."
).labelled("Correct the later years")
RATIO = settings.number(
    "ratio", "Correct by this ratio, known from elsewhere.", None, above=0
).labelled("New power over old", unset="not known")

_HAS_SERIES = "methods.prepare.inputs:has_series"

PLACE = 40
COMMANDS = (
    Command(
        name="columns",
        title="Columns as read",
        summary="Show any table as it was read; name its columns' roles.",
        reading="Check each column's role and unit. Text in a column of numbers is a typing "
        "error; a role that is wrong can be given to another column.",
        action="methods.prepare.actions:columns",
        needs=Needs.TABLE,
        menu=Menu.PREPARE,
        have=Have.TABLE,
        own_settings=(TIME, CATCH, EFFORT, GEAR, MONTH, INDEX, TRIP, IGNORE),
        form=(TIME, CATCH, EFFORT, GEAR),
        example="columns bigeye",
    ),
    Command(
        name="edit",
        title="Edit values",
        summary="Change or add cells and years, the title or the unit.",
        reading="Only the data in use change, never the file. A year that is new is added, and NA "
        "makes a gap.",
        action="methods.prepare.actions:edit",
        needs=Needs.YEARS,
        menu=Menu.PREPARE,
        have=Have.TABLE,
        own_settings=(VALUE, EDIT_YEAR, ROW, ADD_ROW, CELL, DELETE, TITLE, UNIT),
        form=(VALUE, TITLE, UNIT),
        example="edit sorong --value 1989=800 --value 1983=NA",
    ),
    Command(
        name="window",
        title="Window of years",
        summary="Use only some of the years, or all of them again.",
        reading="Later steps use the years inside the window. The others are kept, so the window "
        "can be widened again.",
        action="methods.prepare.actions:window",
        needs=Needs.YEARS,
        menu=Menu.PREPARE,
        check=_HAS_SERIES,
        own_settings=(ALL,),
        form=(shared.FROM, shared.TO, ALL),
        example="window ambon --from 1972 --to 1985",
    ),
    Command(
        name="exclude",
        title="Exclude a year",
        summary="Make a gap of a year that cannot be trusted.",
        reading="No rate of increase spans a gap, so each year that is left out costs the fit two "
        "points.",
        action="methods.prepare.actions:exclude",
        needs=Needs.SERIES,
        check=_HAS_SERIES,
        menu=Menu.PREPARE,
        own_settings=(YEARS,),
        form=(YEARS,),
        example="exclude sorong --year 1983",
    ),
    Command(
        name="outliers",
        title="Outliers",
        summary="Flag values too far from the rest to be chance.",
        reading="A value outside the band is unlikely to be chance. That is a reason to check the "
        "record, not by itself to drop it: a real crash looks the same.",
        action="methods.prepare.actions:outliers",
        needs=Needs.SERIES,
        check=_HAS_SERIES,
        menu=Menu.PREPARE,
        own_settings=(LEVEL, EXCLUDE),
        form=(LEVEL, EXCLUDE),
        example="outliers sorong",
    ),
    Command(
        name="scale",
        title="Scale",
        summary="Multiply the series by a factor, or set its mean.",
        reading="Scaling changes K and every level in proportion. Rates of increase, A and the "
        "safe percentage stay the same.",
        action="methods.prepare.actions:scale",
        needs=Needs.SERIES,
        check=_HAS_SERIES,
        menu=Menu.PREPARE,
        own_settings=(FACTOR, MEAN, UNIT),
        form=(FACTOR, MEAN, UNIT),
        example="scale sorong --factor 0.001 --unit 't per standard boat day'",
    ),
    Command(
        name="detrend",
        title="Detrend",
        summary="Remove a steady rise or fall, keeping the mean.",
        reading="Detrend when the trend comes from the fleet or the records. If the stock itself "
        "is falling, removing the fall hides the danger.",
        action="methods.prepare.actions:detrend",
        needs=Needs.SERIES,
        check=_HAS_SERIES,
        menu=Menu.PREPARE,
        own_settings=(LOG,),
        form=(LOG,),
        example="detrend ambon",
    ),
    Command(
        name="fishing-power",
        title="Fishing power",
        summary="Test, and correct for, a change of vessel or gear.",
        reading="A small p says that the mean catch rate changed in that year. Only your knowledge "
        "of the fleet can say that the boats did it, not the stock.",
        action="methods.prepare.actions:fishing_power",
        needs=Needs.SERIES,
        check=_HAS_SERIES,
        menu=Menu.PREPARE,
        own_settings=(CHANGE_YEAR, CORRECT, RATIO),
        form=(CHANGE_YEAR, CORRECT, RATIO),
        example="fishing-power bitung-unadjusted --year 1977 --correct",
    ),
    Command(
        name="sum-years",
        title="Sum to years",
        summary="Combine trip or monthly records, or repeated years.",
        reading="A year's catch rate is its total catch over its total effort. Beware of partial "
        "years, and of adding up gears that differ in power.",
        action="methods.prepare.actions:sum_years",
        needs=Needs.YEARS,
        menu=Menu.PREPARE,
        have=Have.TABLE,
        check="methods.prepare.inputs:has_records",
        own_settings=(TIME, CATCH, EFFORT, TRIP, IGNORE),
        form=(CATCH, EFFORT, shared.FROM, shared.TO),
        example="sum-years logbook",
    ),
    Command(
        name="standardise",
        title="Standardise gears",
        summary="Sum several gears to yearly catch and standard effort.",
        reading="A gear's power is its catch rate over the standard gear's. Its effort counts in "
        "proportion, so a shift between gears does not pass for a trend.",
        action="methods.prepare.actions:standardise",
        needs=Needs.YEARS,
        menu=Menu.PREPARE,
        have=Have.TABLE,
        check="methods.prepare.inputs:has_gears",
        own_settings=(STANDARD, SHARED_YEARS, GEAR, TIME, CATCH, EFFORT, TRIP, IGNORE),
        form=(STANDARD, SHARED_YEARS, CATCH, EFFORT),
        example="standardise logbook",
    ),
)
