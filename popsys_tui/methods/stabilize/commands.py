"""Name, settings and help of the `stabilize` command."""

from popsys_tui.engine import settings
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.scalars import scalar
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Numeral, Text, listed, say

USUAL_CHANGES = (-25.0, -1.0, 1.0, 25.0)
YOUNG_AGES = 5
_MOST_EFFORT = 1e15

FleetEfforts = Setting[tuple[tuple[str, float], ...]]


def _fleet_and_effort(text: str) -> tuple[str, float]:
    """Read `japan=1.5`; a bare number has an empty name."""
    fleet, _, number = text.rpartition("=")
    effort = settings.finite_number(number)
    if not 0 <= effort <= _MOST_EFFORT:
        raise ValueError(say("It needs an effort from 0 to {most:.0e}.", most=_MOST_EFFORT))
    return fleet.strip(), effort


def _efforts(name: str, help: Text) -> FleetEfforts:
    return Setting(name, help, (), _fleet_and_effort, "[FLEET=]E", repeatable=True)


_CHANGES = listed([Numeral(f"{change:g}") for change in USUAL_CHANGES])
_YOUNGEST = say("the youngest {count}", count=YOUNG_AGES)

METHOD = settings.choice(
    "method",
    say(
        "Chosen age composition, the best composition, one gear, or several fleets "
        "(default: what the other flags and the columns suit)."
    ),
    {
        "composition": say("given composition"),
        "maximum": say("best composition"),
        "gear": say("one gear"),
        "fleets": say("several fleets"),
    },
    None,
).labelled(say("Method"), unset=say("to suit the data"))
FLEET = settings.text(
    "fleet",
    say("Fleet whose effort is solved for. Without it, method fleets finds the best allocation."),
    None,
    "NAME",
).labelled(say("Fleet to solve for"), unset=say("none"))
EFFORT = _efforts(
    "effort", say("Hold a fleet, or all the others, at this effort; several values make a grid.")
).labelled(say("Effort to hold"), unset=say("none"))
MIN_EFFORT = _efforts(
    "min-effort", say("Least effort of a fleet, or of all, in the best allocation.")
).labelled(say("Least effort"), unset="0")
MAX_EFFORT = _efforts(
    "max-effort", say("Most effort of a fleet, or of all, in the best allocation.")
).labelled(say("Most effort"), unset=say("no limit"))
RECRUITS = scalar(
    "recruits",
    settings.number("recruits", say("Fish entering the first age"), None, above=0, maximum=1e18),
    say("Number of recruits"),
    say("fish a year"),
)
TARGET = scalar(
    "parental_biomass",
    settings.number(
        "parental-biomass",
        say("Parental biomass to hold, in the unit of the weights"),
        None,
        above=0,
    ),
    say("Target parental biomass"),
    "catch",
)
SENSITIVITY = settings.switch(
    "sensitivity", say("Scale each input in turn and solve again.")
).labelled(say("Vary the inputs"))
CHANGE = settings.repeated(
    settings.number(
        "change",
        say("Percentage by which inputs are scaled (default {changes}).", changes=_CHANGES),
        None,
        above=-100,
        maximum=1000,
    )
).labelled(say("Vary inputs by"), "%", _CHANGES)
AGES = settings.span(
    "ages", say("Ages whose catch fractions are scaled (default: {ages}).", ages=_YOUNGEST), "2-6"
).labelled(say("Ages to vary"), say("years"), _YOUNGEST)

PLACE = 90
COMMANDS = (
    Command(
        name="stabilize",
        title=say("Stabilizing catch"),
        summary=say("Find the catch that holds parental biomass steady."),
        reading=say(
            "Fishing the young leaves less catch for the same spawning stock. This is a "
            "steady state: a real stock needs about a lifespan to settle."
        ),
        action="methods.stabilize.actions:stabilize",
        needs=Needs.TABLE,
        menu=Menu.METHODS,
        own_settings=(
            METHOD,
            FLEET,
            EFFORT,
            MIN_EFFORT,
            MAX_EFFORT,
            RECRUITS,
            TARGET,
            SENSITIVITY,
            CHANGE,
            AGES,
        ),
        form=(METHOD, FLEET, EFFORT, SENSITIVITY),
        example="stabilize southern-bluefin --method composition --sensitivity",
        have=Have.AGES,
        check="methods.stabilize.inputs:check",
    ),
)
