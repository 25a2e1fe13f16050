"""Names, settings and help of the `search` commands."""

from functools import partial

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.settings import Setting

MAX_DAYS = 10_000


USUAL_NEAR, USUAL_FAR = 2.0, 3.0
USUAL_SIZES, USUAL_HANDLING = (350.0, 650.0), (5.0, 10.0, 15.0)
USUAL_HOURS = 12.0


def _from_file(otherwise: float | None = None) -> str:
    return "the file's" if otherwise is None else f"the file's, or {otherwise:g}"


def _positive(
    name: str, label: str, unit: str, help: str, otherwise: float | None = None
) -> Setting[float | None]:
    unset = _from_file(otherwise)
    number = settings.number(name, f"{help} (default: {unset}).", None, above=0, maximum=1e12)
    return number.labelled(label, unit, unset)


def _series(
    name: str, label: str, unit: str, help: str, default: tuple[float, ...]
) -> Setting[tuple[float, ...] | None]:
    """Numbers joined by commas, which must not fall."""

    def convert(text: str) -> tuple[float, ...]:
        values = tuple(map(settings.finite_number, text.split(",")))
        if values[0] < 0 or list(values) != sorted(values):
            raise ValueError("needs numbers of 0 or more in rising order, joined by commas")
        return values

    shown = ",".join(f"{value:g}" for value in default)
    series = Setting(name, f"{help} (default {shown}).", None, convert, "N,N...")
    return series.labelled(label, unit, shown)


RATE = _positive(
    "rate", "Search rate", "", "Share of the area swept in one unit of the search times, eps"
)
WIDTH = _positive("width", "Sweep width", "nmi", "Sweep width in nautical miles, for the rate")
SPEED = _positive("speed", "Speed", "knots", "Search speed in knots, for the rate")
AREA = _positive("area", "Area", "square nmi", "Area in square nautical miles, for the rate")
SEARCH_RATE = (RATE, WIDTH, SPEED, AREA)

SCHOOLS = _positive("schools-per-patch", "Schools in a patch", "", "Schools in a patch, d")
FISH = _positive("fish-per-school", "Fish in a school", "", "Fish in a school, V")

TIME_LIMIT = settings.number(
    "time-limit",
    "Minutes within which a school between --near and --far joins the patch (default: the file's).",
    None,
    minimum=0,
).labelled("Time limit", "minutes", _from_file())
NEAR = _positive(
    "near", "Near limit", "nmi", "Miles under which a school always joins the patch", USUAL_NEAR
)
FAR = _positive(
    "far", "Far limit", "nmi", "Miles under which it joins within the time limit", USUAL_FAR
)
SIZES = _series(
    "sizes", "School classes", "fish", "Most fish in each class of school but the last", USUAL_SIZES
)
HANDLING = _series(
    "handling", "Handling", "minutes", "Minutes to handle a school of each class", USUAL_HANDLING
)

PRESENCE = settings.file(
    "presence", "Daily presence probabilities, if the data do not hold them."
).labelled("File of presence", unset="in the data")
SCENARIO = settings.text(
    "scenario", "Which set of presence probabilities to use.", None, "SET"
).labelled("Set of presence", unset="the only one")

PATCHES = settings.whole(
    "patches", "True number of patches.", 100, minimum=1, maximum=10**7
).labelled("True stock", "patches")
DAYS = settings.whole(
    "days", "Days in a season (default: the file's).", None, minimum=1, maximum=MAX_DAYS
).labelled("Season", "days", _from_file())
HOURS = settings.number(
    "hours",
    f"Hours of search a day (default: {_from_file(USUAL_HOURS)}).",
    None,
    above=0,
    maximum=24,
).labelled("Search a day", "hours", _from_file(USUAL_HOURS))
PATIENCE = settings.repeated(
    settings.whole(
        "patience",
        "Blank days in a row before the vessel moves on (default 1 to 10).",
        None,
        minimum=1,
    )
).labelled("Move on after", "blank days", "1 to 10")
ABSENCE = settings.choice(
    "absence",
    "Whether presence is drawn afresh daily (independent), or an absence lasts until the vessel "
    "moves (absorbing) (default: both).",
    ("independent", "absorbing"),
    None,
).labelled("Absences", unset="both")
SEASONS = shared.runs(500, "Seasons for each patience.").labelled("Seasons")

_search_command = partial(Command, needs=Needs.TABLE, menu=Menu.METHODS, have=Have.SEARCHES)

PLACE = 100
GROUPS = {"search": "Estimate abundance from search effort."}
COMMANDS = (
    _search_command(
        name="search estimate",
        title="Search estimate",
        summary="Estimate patches and stock from finds and search time.",
        reading="Every number of patches whose curve is above the dotted line fits the finds. With "
        "few finds that range is wide.",
        action="methods.search.actions:estimate",
        check="methods.search.inputs.searches:check",
        own_settings=(*SEARCH_RATE, SCHOOLS, FISH),
        form=(RATE, WIDTH, SPEED, AREA),
        example="search estimate south-pacific-search",
    ),
    _search_command(
        name="search log",
        title="Sighting log",
        summary="Group logged schools into patches and search times.",
        reading="Only search between patches is random, so handling and moves within a patch are "
        "left out. Try other limits: the estimate should not hang on them.",
        action="methods.search.actions:log",
        check="methods.search.inputs.log:check",
        own_settings=(TIME_LIMIT, NEAR, FAR, SIZES, HANDLING, *SEARCH_RATE),
        form=(TIME_LIMIT, NEAR, FAR, RATE),
        example="search log sighting-log",
    ),
    _search_command(
        name="search migratory",
        title="Migratory search",
        summary="Estimate patches when the stock may be in another cell.",
        reading="A blank day is bad luck or an absent stock. Two peaks mean that the finds fit "
        "both a small stock that was there and a large one that was away.",
        action="methods.search.actions:migratory",
        check="methods.search.inputs.season:check",
        own_settings=(PRESENCE, SCENARIO, *SEARCH_RATE, SCHOOLS, FISH),
        form=(RATE, PRESENCE, SCENARIO),
        example="search migratory search-season",
    ),
    _search_command(
        name="search simulate",
        title="Search simulator",
        summary="Simulate seasons to compare rules for changing cell.",
        reading="The best patience gives the smallest error. If absences last (absorbing), the "
        "estimate is biased low, most of all for a small stock.",
        action="methods.search.actions:simulate",
        check="methods.search.inputs.voyages:check",
        own_settings=(
            SCENARIO,
            PATCHES,
            PATIENCE,
            ABSENCE,
            DAYS,
            HOURS,
            *SEARCH_RATE,
            SEASONS,
            shared.SEED,
        ),
        form=(SCENARIO, PATCHES, RATE, SEASONS),
        example="search simulate search-presence --scenario 1",
    ),
)
