"""Names, settings and help of the commands that prepare the data."""

import math

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Text, say
from popsys_tui.stats.significance import SIGNIFICANCE


def _year_and_value(text: str) -> tuple[int, float]:
    """Read `1981=731`, or `1983=NA` for a gap."""
    year, _, value = (part.strip() for part in text.partition("="))
    if not (year.removeprefix("-").isdecimal() and len(year) < 10 and value):
        raise ValueError(say("It needs a year and its value, as in 1981=731 or 1983=NA."))
    if value.upper() == "NA":
        return int(year), math.nan
    if (number := settings.finite_number(value)) < 0:
        raise ValueError(say("It needs a value that is not negative, or NA."))
    return int(year), number


def _column_and_text(text: str) -> tuple[str, str]:
    """Read `catch=5800`."""
    column, sign, value = (part.strip() for part in text.partition("="))
    if not (column and sign):
        raise ValueError(say("It needs a column and its new content, as in catch=5800."))
    return column, value


def _naming(role: str, help: Text, label: Text) -> Setting[str | None]:
    return settings.column(role, help).labelled(label, unset=say("by its header"))


TIME = _naming("time", say("Column that holds the years or dates."), say("Years or dates"))
CATCH = _naming("catch", say("Column that holds the catch."), say("Catch"))
EFFORT = _naming("effort", say("Column that holds the effort."), say("Effort"))
GEAR = _naming("gear", say("Column that names the gear."), say("Gear"))
TRIP = _naming("trip", say("Column that tells which rows belong to one trip."), say("Trip"))
MONTH = _naming("month", say("Column that holds the month or quarter."), say("Month"))
INDEX = _naming(
    "index", say("Column that holds the catch rate or other density."), say("Catch rate")
)
LIMIT = _naming("limit", say("Column that holds each year's catch limit."), say("Catch limit"))
IGNORE = settings.repeated(settings.column("ignore", say("Column to leave unused."))).labelled(
    say("Columns not to use"), unset="none"
)
NAMING = (TIME, MONTH, INDEX, CATCH, EFFORT, GEAR, TRIP, LIMIT)
ROLES: dict[str, Setting[object]] = {**{flag.name: flag for flag in NAMING}, "none": IGNORE}
"""The flag of `columns` that gives a column each role."""

STANDARD = settings.text(
    "standard",
    say(
        "The standard gear (default: of the well-recorded gears, that with the highest catch rate)."
    ),
    None,
    "GEAR",
).labelled(say("Standard gear"), unset=say("the strongest"))
SHARED_YEARS = settings.switch(
    "shared-years", say("Compare the gears only within the years that they share.")
).labelled(say("Compare gears within years"))

VALUE: Setting[tuple[tuple[int, float], ...]] = Setting(
    "value",
    say("Set or add a year's density, as in 1981=731; 1983=NA makes a gap."),
    (),
    _year_and_value,
    "YEAR=VALUE",
    repeatable=True,
    label=say("Year=density"),
)
CELL: Setting[tuple[tuple[str, str], ...]] = Setting(
    "cell",
    say("Set a cell of the chosen row, as in catch=5800; NA empties it."),
    (),
    _column_and_text,
    "COLUMN=VALUE",
    repeatable=True,
    label=say("Column=value"),
)
EDIT_YEAR = settings.whole(
    "year", say("Choose the row of this year, or add it if it is new."), None, metavar="YEAR"
).labelled(say("Year to change or add"))
ROW = settings.repeated(
    settings.whole(
        "row", say("Choose a row by its number; the first record is 1."), None, minimum=1
    )
).labelled(say("Row to change"))
ADD_ROW = settings.switch("add-row", say("Put the cells in a new row.")).labelled(say("Add a row"))
DELETE = settings.switch("delete", say("Delete the chosen rows.")).labelled(say("Delete the row"))
TITLE = settings.text("title", say("New title of the data."), None).labelled(
    say("Title"), unset=say("as it is")
)
UNIT = settings.text("unit", say("New unit of the density."), None).labelled(say("New unit"))
ALL = settings.switch("all", say("Start again from all the years, with their gaps open.")).labelled(
    say("Start from all years")
)
FACTOR = settings.number("factor", say("Multiply every value by this."), None, above=0).labelled(
    say("Multiply by")
)
MEAN = settings.number("mean", say("Scale the series to have this mean."), None, above=0).labelled(
    say("Or set the mean to")
)
LOG = settings.switch(
    "log", say("Remove a constant percentage a period, not a constant amount.")
).labelled(say("Trend in percent"))
LEVEL = settings.number(
    "level",
    say("Chance of a false alarm in a clean series."),
    SIGNIFICANCE,
    minimum=1e-6,
    maximum=0.5,
).labelled(say("Chance of a false alarm"))
EXCLUDE = settings.switch("exclude", say("Make a gap of each outlier.")).labelled(
    say("Exclude the outliers")
)
YEARS = settings.repeated(
    settings.whole("year", say("Year to leave out."), None, metavar="YEAR")
).labelled(say("Years to leave out"))
CHANGE_YEAR = settings.whole(
    "year", say("First year of the new vessels or gear."), None, metavar="YEAR"
).labelled(say("Year of the change"))
CORRECT = settings.switch(
    "correct", say("Divide the values from that year on by the ratio of means.")
).labelled(say("Correct the later years"))
RATIO = settings.number(
    "ratio", say("Correct by this ratio, known from elsewhere."), None, above=0
).labelled(say("New power over old"), unset=say("not known"))
SINCE = settings.file("since", say("An earlier copy of the same file.")).labelled(
    say("Earlier file")
)

_HAS_SERIES = "methods.prepare.inputs:has_series"

STANDARDISE_GEARS = Command(
    name="standardise",
    title=say("Standardise gears"),
    summary=say("Sum several gears to yearly catch and standard effort."),
    reading=say(
        "A gear's power is its catch rate over the standard gear's. Its effort counts "
        "in proportion, so a shift between gears does not pass for a trend."
    ),
    action="methods.prepare.actions:standardise",
    needs=Needs.YEARS,
    menu=Menu.PREPARE,
    have=Have.TABLE,
    check="methods.prepare.inputs:has_gears",
    own_settings=(STANDARD, SHARED_YEARS, GEAR, TIME, CATCH, EFFORT, TRIP, IGNORE),
    form=(STANDARD, SHARED_YEARS, CATCH, EFFORT),
    example="standardise logbook",
)

PLACE = 40
COMMANDS = (
    Command(
        name="columns",
        title=say("Columns as read"),
        summary=say("Show any table as it was read; name its columns' roles."),
        reading=say(
            "Check each column's role and unit. Text in a column of numbers is a typing "
            "error; a role that is wrong can be given to another column."
        ),
        action="methods.prepare.actions:columns",
        needs=Needs.TABLE,
        menu=Menu.PREPARE,
        have=Have.TABLE,
        own_settings=(TIME, CATCH, EFFORT, GEAR, MONTH, INDEX, TRIP, LIMIT, IGNORE),
        form=(TIME, CATCH, EFFORT, GEAR),
        example="columns bigeye",
    ),
    Command(
        name="edit",
        title=say("Edit values"),
        summary=say("Change or add cells and years, the title or the unit."),
        reading=say(
            "Only the data in use change, never the file. A year that is new is added, and "
            "NA makes a gap."
        ),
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
        title=say("Window of years"),
        summary=say("Use only some of the years, or all of them again."),
        reading=say(
            "Later steps use the years inside the window. The others are kept, so the "
            "window can be widened again."
        ),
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
        title=say("Exclude a year"),
        summary=say("Make a gap of a year that cannot be trusted."),
        reading=say(
            "No rate of increase spans a gap, so each year that is left out costs the fit "
            "two points."
        ),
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
        title=say("Outliers"),
        summary=say("Flag values too far from the rest to be chance."),
        reading=say(
            "A value outside the band is unlikely to be chance. That is a reason to check "
            "the record, not by itself to drop it: a real crash looks the same."
        ),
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
        title=say("Scale"),
        summary=say("Multiply the series by a factor, or set its mean."),
        reading=say(
            "Scaling changes K and every level in proportion. Rates of increase, A and the "
            "safe percentage stay the same."
        ),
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
        title=say("Detrend"),
        summary=say("Remove a steady rise or fall, keeping the mean."),
        reading=say(
            "Detrend when the trend comes from the fleet or the records. If the stock "
            "itself is falling, removing the fall hides the danger."
        ),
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
        title=say("Fishing power"),
        summary=say("Test, and correct for, a change of vessel or gear."),
        reading=say(
            "A small p says that the mean catch rate changed in that year. Only your "
            "knowledge of the fleet can say that the boats did it, not the stock."
        ),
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
        title=say("Sum to years"),
        summary=say("Combine trip or monthly records, or repeated years."),
        reading=say(
            "A year's catch rate is its total catch over its total effort. Beware of "
            "partial years, and of adding up gears that differ in power."
        ),
        action="methods.prepare.actions:sum_years",
        needs=Needs.YEARS,
        menu=Menu.PREPARE,
        have=Have.TABLE,
        check="methods.prepare.inputs:has_records",
        own_settings=(TIME, CATCH, EFFORT, TRIP, IGNORE),
        form=(CATCH, EFFORT, shared.FROM, shared.TO),
        example="sum-years logbook",
    ),
    STANDARDISE_GEARS,
    Command(
        name="revisions",
        title=say("Revised figures"),
        summary=say("List the figures that differ from an earlier copy of the file."),
        reading=say(
            "A revised figure can move the advice as much as a new year does. Check that "
            "each was meant."
        ),
        action="methods.prepare.actions:revisions",
        needs=Needs.TABLE,
        menu=Menu.PREPARE,
        have=Have.TABLE,
        own_settings=(SINCE,),
        form=(SINCE,),
        example="revisions office-next-year --since office --where jenis_ikan=Layang",
    ),
)
