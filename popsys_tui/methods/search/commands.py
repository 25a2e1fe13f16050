"""Names, settings and help of the `search` commands."""

from functools import partial

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.scalars import Scalar, scalar
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Text, say

MAX_DAYS = 10_000
MOST_PATIENCE = 10
USUAL_SIZES, USUAL_HANDLING = (350.0, 650.0), (5.0, 10.0, 15.0)
_NMI = say("nmi")


def _positive(
    name: str, key: str, help: Text, label: Text, unit: Text = "", usual: float | None = None
) -> Scalar[float]:
    return scalar(key, settings.number(name, help, None, above=0, maximum=1e12), label, unit, usual)


def _series(
    name: str, label: Text, unit: Text, help: Text, default: tuple[float, ...]
) -> Setting[tuple[float, ...] | None]:
    """Numbers joined by commas, which must not fall."""

    def convert(text: str) -> tuple[float, ...]:
        values = tuple(map(settings.finite_number, text.split(",")))
        if values[0] < 0 or list(values) != sorted(values):
            raise ValueError(
                say("It needs numbers of 0 or more in rising order, joined by commas.")
            )
        return values

    shown = ",".join(f"{value:g}" for value in default)
    help = say("{help} (default {numbers}).", help=help, numbers=shown)
    return Setting(name, help, None, convert, "N,N...").labelled(label, unit, shown)


RATE = _positive(
    "rate",
    "search_rate",
    say("Share of the area swept in one unit of the search times, eps"),
    say("Search rate"),
)
WIDTH = _positive(
    "width",
    "sweep_width_nmi",
    say("Sweep width in nautical miles, for the rate"),
    say("Sweep width"),
    _NMI,
)
SPEED = _positive(
    "speed", "speed_knots", say("Search speed in knots, for the rate"), say("Speed"), say("knots")
)
AREA = _positive(
    "area",
    "area_sq_nmi",
    say("Area in square nautical miles, for the rate"),
    say("Area"),
    say("square nmi"),
)
GEOMETRY = (WIDTH, SPEED, AREA)
SEARCH_RATE = (RATE, *GEOMETRY)

SCHOOLS = _positive(
    "schools-per-patch",
    "schools_per_patch",
    say("Schools in a patch, d"),
    say("Schools in a patch"),
)
FISH = _positive(
    "fish-per-school", "fish_per_school", say("Fish in a school, V"), say("Fish in a school")
)
PATCH_SIZE = (SCHOOLS, FISH)

TIME_LIMIT = scalar(
    "time_limit_minutes",
    settings.number(
        "time-limit",
        say("Minutes within which a school between {--near} and {--far} joins the patch"),
        None,
        minimum=0,
    ),
    say("Time limit"),
    say("minutes"),
)
NEAR = _positive(
    "near",
    "near_nmi",
    say("Miles under which a school always joins the patch"),
    say("Near limit"),
    _NMI,
    usual=2.0,
)
FAR = _positive(
    "far",
    "far_nmi",
    say("Miles under which it joins within the time limit"),
    say("Far limit"),
    _NMI,
    usual=3.0,
)
SIZES = _series(
    "sizes",
    say("School classes"),
    say("fish"),
    say("Most fish in each class of school but the last"),
    USUAL_SIZES,
)
HANDLING = _series(
    "handling",
    say("Handling"),
    say("minutes"),
    say("Minutes to handle a school of each class"),
    USUAL_HANDLING,
)

PRESENCE = settings.file(
    "presence", say("Daily presence probabilities, if the data do not hold them.")
).labelled(say("File of presence"), unset=say("in the data"))
SCENARIO = settings.text(
    "scenario", say("Which set of presence probabilities to use."), None, "SET"
).labelled(say("Set of presence"), unset=say("the only one"))

PATCHES = settings.whole(
    "patches", say("True number of patches."), 100, minimum=1, maximum=10**7
).labelled(say("True stock"), say("patches"))
DAYS = scalar(
    "season_days",
    settings.whole("days", say("Days in a season"), None, minimum=1, maximum=MAX_DAYS),
    say("Season"),
    say("days"),
)
HOURS = scalar(
    "search_hours_per_day",
    settings.number("hours", say("Hours of search a day"), None, above=0, maximum=24),
    say("Search a day"),
    say("hours"),
    usual=12.0,
)
_PATIENCES = say("{low} to {high}", low=1, high=MOST_PATIENCE)
PATIENCE = settings.repeated(
    settings.whole(
        "patience",
        say("Blank days in a row before the vessel moves on (default {days}).", days=_PATIENCES),
        None,
        minimum=1,
    )
).labelled(say("Move on after"), say("blank days"), _PATIENCES)
ABSENCE = settings.choice(
    "absence",
    say(
        "Whether presence is drawn afresh daily (independent), or an absence lasts until "
        "the vessel moves (absorbing) (default: both)."
    ),
    {"independent": say("drawn afresh daily"), "absorbing": say("lasting")},
    None,
).labelled(say("Absences"), unset=say("both"))
SEASONS = shared.runs(500, say("Seasons for each patience.")).labelled(say("Seasons"))

_search_command = partial(Command, needs=Needs.TABLE, menu=Menu.METHODS, have=Have.SEARCHES)

PLACE = 100
GROUPS = {"search": say("Estimate abundance from search effort.")}
COMMANDS = (
    _search_command(
        name="search estimate",  # verbatim
        title=say("Search estimate"),
        summary=say("Estimate patches and stock from finds and search time."),
        reading=say(
            "Every number of patches whose curve is above the dotted line fits the finds. "
            "With few finds that range is wide."
        ),
        action="methods.search.actions:estimate",
        check="methods.search.inputs.searches:check",
        own_settings=(*SEARCH_RATE, *PATCH_SIZE),
        form=(RATE, WIDTH, SPEED, AREA),
        example="search estimate south-pacific-search",
    ),
    _search_command(
        name="search log",  # verbatim
        title=say("Sighting log"),
        summary=say("Group logged schools into patches and search times."),
        reading=say(
            "Only search between patches is random, so handling and moves within a patch "
            "are left out. Try other limits: the estimate should not hang on them."
        ),
        action="methods.search.actions:log",
        check="methods.search.inputs.log:check",
        own_settings=(TIME_LIMIT, NEAR, FAR, SIZES, HANDLING, *SEARCH_RATE),
        form=(TIME_LIMIT, NEAR, FAR, RATE),
        example="search log sighting-log",
    ),
    _search_command(
        name="search migratory",  # verbatim
        title=say("Migratory search"),
        summary=say("Estimate patches when the stock may be in another cell."),
        reading=say(
            "A blank day is bad luck or an absent stock. Two peaks mean that the finds fit "
            "both a small stock that was there and a large one that was away."
        ),
        action="methods.search.actions:migratory",
        check="methods.search.inputs.seasons:check_season",
        own_settings=(PRESENCE, SCENARIO, *SEARCH_RATE, *PATCH_SIZE),
        form=(RATE, PRESENCE, SCENARIO),
        example="search migratory search-season",
    ),
    _search_command(
        name="search simulate",  # verbatim
        title=say("Search simulator"),
        summary=say("Simulate seasons to compare rules for changing cell."),
        reading=say(
            "The best patience gives the smallest error. If absences last (absorbing), the "
            "estimate is biased low, most of all for a small stock."
        ),
        action="methods.search.actions:simulate",
        check="methods.search.inputs.seasons:check_presence",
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
