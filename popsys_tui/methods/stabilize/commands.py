"""Name, settings and help of the `stabilize` command."""

from popsys_tui.engine import settings
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.span import span

FleetEfforts = Setting[tuple[tuple[str, float], ...]]


def _fleet_and_effort(text: str) -> tuple[str, float]:
    """Read `japan=1.5`; a bare number has an empty name."""
    fleet, _, number = text.rpartition("=")
    effort = settings.finite_number(number)
    if not 0 <= effort <= 1e15:
        raise ValueError("needs an effort from 0 to 1e15")
    return fleet.strip(), effort


def _efforts(name: str, help: str) -> FleetEfforts:
    return Setting(name, help, (), _fleet_and_effort, "[FLEET=]E", repeatable=True)


USUAL_CHANGES = (-25.0, -1.0, 1.0, 25.0)

METHOD = settings.choice(
    "method",
    "Chosen age composition, the best composition, one gear, or several fleets "
    "(default: what the other flags and the columns suit).",
    ("composition", "maximum", "gear", "fleets"),
    None,
).labelled("Method", unset="to suit the data")
FLEET = settings.text(
    "fleet",
    "Fleet whose effort is solved for. Without it, method fleets finds the best allocation.",
    None,
    "NAME",
).labelled("Fleet to solve for", unset="none")
EFFORT = _efforts(
    "effort", "Hold a fleet, or all the others, at this effort; several values make a grid."
).labelled("Effort to hold", unset="none")
MIN_EFFORT = _efforts(
    "min-effort", "Least effort of a fleet, or of all, in the best allocation."
).labelled("Least effort", unset="0")
MAX_EFFORT = _efforts(
    "max-effort", "Most effort of a fleet, or of all, in the best allocation."
).labelled("Most effort", unset="no limit")
RECRUITS = settings.number(
    "recruits", "Fish entering the first age (default: the file's).", None, above=0, maximum=1e18
).labelled("Number of recruits", "fish a year", "the file's")
TARGET = settings.number(
    "parental-biomass",
    "Parental biomass to hold, in the unit of the weights (default: the file's).",
    None,
    above=0,
).labelled("Target parental biomass", "catch", "the file's")
SENSITIVITY = settings.switch("sensitivity", "Scale each input in turn and solve again.").labelled(
    "Vary the inputs"
)
CHANGE = settings.repeated(
    settings.number(
        "change",
        "Percentage by which inputs are scaled (default -25, -1, 1 and 25).",
        None,
        above=-100,
        maximum=1000,
    )
).labelled("Vary inputs by", "%", "-25, -1, 1 and 25")
AGES = span(
    "ages", "Ages whose catch fractions are scaled (default: the youngest five).", "2-6"
).labelled("Ages to vary", "years", "the youngest five")

PLACE = 90
COMMANDS = (
    Command(
        name="stabilize",
        title="Stabilizing catch",
        summary="Find the catch that holds parental biomass steady.",
        reading="Fishing the young leaves less catch for the same spawning stock. This is a steady "
        "state: a real stock needs about a lifespan to settle.",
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
        check="methods.stabilize.inputs.ages:check",
    ),
)
