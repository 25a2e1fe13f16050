"""Names, settings and help of the commands that prepare the data."""

import math

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.settings import Setting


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


TIME = settings.column("time", "Column that holds the years or dates.")
CATCH = settings.column("catch", "Column that holds the catch.")
EFFORT = settings.column("effort", "Column that holds the effort.")
GEAR = settings.column("gear", "Column that names the gear.")
STANDARD = settings.text(
    "standard", "The standard gear (default: that with the highest catch rate).", None, "GEAR"
)

VALUE: Setting[tuple[tuple[int, float], ...]] = Setting(
    "value",
    "Set or add a year, as in 1981=731; 1983=NA makes a gap.",
    (),
    _year_and_value,
    "YEAR=VALUE",
    repeatable=True,
)
TITLE = settings.text("title", "New title of the data.", None)
UNIT = settings.text("unit", "New unit of the density.", None)
ALL = settings.switch("all", "Start again from all the years, with their gaps open.")
FACTOR = settings.number("factor", "Multiply every value by this.", None, above=0)
MEAN = settings.number("mean", "Scale the series to have this mean.", None, above=0)
LOG = settings.switch("log", "Remove a constant percentage a period, not a constant amount.")
LEVEL = settings.number(
    "level", "Chance of a false alarm in a clean series.", 0.05, minimum=1e-6, maximum=0.5
)
EXCLUDE = settings.switch("exclude", "Make a gap of each outlier.")
YEARS = settings.repeated(settings.whole("year", "Year to leave out.", None, metavar="YEAR"))
CHANGE_YEAR = settings.whole("year", "First year of the new vessels or gear.", None, metavar="YEAR")
CORRECT = settings.switch("correct", "Divide the values from that year on by the ratio of means.")
RATIO = settings.number("ratio", "Correct by this ratio, known from elsewhere.", None, above=0)

PLACE = 40
COMMANDS = (
    Command(
        name="columns",
        title="Columns as read",
        summary="Show any table as it was read; name its columns' roles.",
        reading="Check each column's role and unit. Text in a column of numbers is a typing "
        "error; a role that is wrong can be given to another column.",
        action="methods.prepare.actions.columns:columns",
        needs=Needs.TABLE,
        menu=Menu.PREPARE,
        own_settings=(TIME, CATCH, EFFORT, GEAR),
        form=(TIME, CATCH, EFFORT, GEAR),
        example="columns bigeye",
    ),
    Command(
        name="edit",
        title="Edit values",
        summary="Change or add values, the title or the unit.",
        reading="Only the data in use change, never the file. A year that is new is added, and NA "
        "makes a gap.",
        action="methods.prepare.actions.edit:edit",
        needs=Needs.YEARS,
        menu=Menu.PREPARE,
        own_settings=(VALUE, TITLE, UNIT),
        form=(VALUE, TITLE, UNIT),
        example="edit sorong --value 1989=800 --value 1983=NA",
    ),
    Command(
        name="window",
        title="Window of years",
        summary="Use only some of the years, or all of them again.",
        reading="Later steps use the years inside the window. The others are kept, so the window "
        "can be widened again.",
        action="methods.prepare.actions.edit:window",
        needs=Needs.YEARS,
        menu=Menu.PREPARE,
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
        action="methods.prepare.actions.edit:exclude",
        needs=Needs.SERIES,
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
        action="methods.prepare.actions.adjust:outliers",
        needs=Needs.SERIES,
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
        action="methods.prepare.actions.adjust:scale",
        needs=Needs.SERIES,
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
        action="methods.prepare.actions.adjust:detrend",
        needs=Needs.SERIES,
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
        action="methods.prepare.actions.adjust:fishing_power",
        needs=Needs.SERIES,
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
        action="methods.prepare.actions.combine:sum_years",
        needs=Needs.YEARS,
        menu=Menu.PREPARE,
        own_settings=(TIME, CATCH, EFFORT),
        form=(CATCH, EFFORT, shared.FROM, shared.TO),
        example="sum-years logbook",
    ),
    Command(
        name="standardise",
        title="Standardise gears",
        summary="Sum several gears to yearly catch and standard effort.",
        reading="A gear's power is its catch rate over the standard gear's. Its effort counts in "
        "proportion, so a shift between gears does not pass for a trend.",
        action="methods.prepare.actions.combine:standardise",
        needs=Needs.YEARS,
        menu=Menu.PREPARE,
        own_settings=(STANDARD, GEAR, TIME, CATCH, EFFORT),
        form=(STANDARD, GEAR, CATCH, EFFORT),
        example="standardise logbook",
    ),
)
