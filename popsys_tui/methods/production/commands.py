"""Names, settings and help of the production models."""

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.settings import ALL, Setting
from popsys_tui.methods.production.model.spec import DEFAULT_YEAR_CLASSES, MAX_SHAPE, TITLES

__all__ = ["COMMANDS", "TITLES"]

FREE = "free"


def _shape(text: str) -> float | str:
    if text.lower() == FREE:
        return FREE
    try:
        if 0 <= float(text) <= MAX_SHAPE:
            return float(text)
    except ValueError:
        pass
    raise ValueError(f"needs a number from 0 to {MAX_SHAPE:g}, or '{FREE}'")


PRODUCTION_MODELS = settings.repeated(
    settings.choice("model", "Model to fit (default: all).", [*TITLES, ALL], None)
).labelled("Models", unset="all")
ALLOWABLE = settings.number(
    "allowable", "Allowable catch, as a percentage of MSY.", 80, minimum=1, maximum=100
).labelled("Allowable catch", "% of MSY")
YEAR = settings.whole(
    "year", "Year of the effort and utilisation levels (default: the last).", None, metavar="YEAR"
).labelled("Year to rate", unset="the last")
SHAPE: Setting[float | str] = Setting(
    "shape", "PRODFIT's shape m, or 'free' to fit it.", 2, _shape, "M"
).labelled("PRODFIT's shape")
YEAR_CLASSES = settings.whole(
    "year-classes",
    f"Years over which PRODFIT averages effort (default {DEFAULT_YEAR_CLASSES}; "
    "1 for data without years).",
    None,
    minimum=1,
    maximum=50,
).labelled("PRODFIT averages over", "years", unset=str(DEFAULT_YEAR_CLASSES))
FIRST_BIOMASS = settings.choice(
    "first-biomass",
    "Start the dynamic models unfished (K), or fit their start (free).",
    ("K", FREE),
    "K",
).labelled("First biomass")
BOOTSTRAP = settings.whole(
    "bootstrap", "Refits for the dynamic intervals; 0 for none.", 1000, minimum=0, maximum=20_000
).labelled("Refits for intervals")
CATCH = settings.repeated(
    settings.number(
        "catch",
        "Constant catch to project (default: 0, the allowable, MSY and the last).",
        None,
        minimum=0,
    )
).labelled("Catches to project", "catch", unset="usual")
PROJECTED_PERIODS = settings.whole(
    "periods", "Years to project.", 10, minimum=1, maximum=100
).labelled("Years to project")

PRODUCTION = Command(
    name="production",
    title="Production models",
    summary="Estimate MSY by equilibrium and dynamic models.",
    reading="The top of a curve is its MSY; effort to the right of it is too much. MSY holds "
    "in the long run. For next year's catch, use `advise`.",
    action="methods.production.actions:production",
    needs=Needs.YEARS,
    menu=Menu.METHODS,
    own_settings=(
        PRODUCTION_MODELS,
        ALLOWABLE,
        YEAR,
        SHAPE,
        YEAR_CLASSES,
        FIRST_BIOMASS,
        BOOTSTRAP,
        CATCH,
        PROJECTED_PERIODS,
        shared.SEED,
    ),
    form=(PRODUCTION_MODELS, ALLOWABLE, FIRST_BIOMASS, CATCH),
    example="production talaud-bonito",
    advises=True,
    have=Have.CATCHES,
    check="methods.production.inputs:read_fishery",
)

PLACE = 50
COMMANDS = (PRODUCTION,)
