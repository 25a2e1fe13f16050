"""Names, settings and help of the production models."""

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.settings import ALL, Setting
from popsys_tui.methods.production.model import spec as production

FREE = "free"


def _shape(text: str) -> float | str:
    if text.lower() == FREE:
        return FREE
    try:
        if 0 <= float(text) <= production.MAX_SHAPE:
            return float(text)
    except ValueError:
        pass
    raise ValueError(f"needs a number from 0 to {production.MAX_SHAPE:g}, or '{FREE}'")


PRODUCTION_MODELS = settings.repeated(
    settings.choice("model", "Model to fit (default: all).", [*production.TITLES, ALL], None)
)
ALLOWABLE = settings.number(
    "allowable", "Allowable catch, as a percentage of MSY.", 80, minimum=1, maximum=100
)
YEAR = settings.whole(
    "year", "Year of the effort and utilisation levels (default: the last).", None, metavar="YEAR"
)
SHAPE: Setting[float | str] = Setting(
    "shape", "PRODFIT's shape m, or 'free' to fit it.", 2, _shape, "M"
)
YEAR_CLASSES = settings.whole(
    "year-classes",
    f"Years over which PRODFIT averages effort (default {production.DEFAULT_YEAR_CLASSES}; "
    "1 for data without years).",
    None,
    minimum=1,
    maximum=50,
)
FIRST_BIOMASS = settings.choice(
    "first-biomass", "Start the dynamic models unfished, or fit their start.", ("K", FREE), "K"
)
BOOTSTRAP = settings.whole(
    "bootstrap", "Refits for the dynamic intervals; 0 for none.", 1000, minimum=0, maximum=20_000
)
CATCH = settings.repeated(
    settings.number(
        "catch",
        "Constant catch to project (default: 0, the allowable, MSY and the last).",
        None,
        minimum=0,
    )
)
PROJECTED_PERIODS = settings.whole("periods", "Years to project.", 10, minimum=1, maximum=100)


PLACE = 50
COMMANDS = (
    Command(
        name="production",
        title="Production models",
        summary="Estimate MSY by equilibrium and dynamic models.",
        reading="The top of a curve is its MSY; effort to the right of it is too much. Where the "
        "data determine a dynamic model, trust it over the equilibrium ones.",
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
    ),
)
