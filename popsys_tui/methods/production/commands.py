"""Names, settings and help of the production models."""

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Have, Menu, Needs
from popsys_tui.engine.settings import ALL, Setting
from popsys_tui.messages import say
from popsys_tui.methods.production.model.spec import DEFAULT_YEAR_CLASSES, MAX_SHAPE, TITLES

__all__ = ["COMMANDS", "TITLES"]

FREE = "free"
_MOST_MONEY = 1e18


def _shape(text: str) -> float | str:
    if text.lower() == FREE:
        return FREE
    try:
        if 0 <= float(text) <= MAX_SHAPE:
            return float(text)
    except ValueError:
        pass
    raise ValueError(
        say("It needs a number from 0 to {most:g}, or '{free}'.", most=MAX_SHAPE, free=FREE)
    )


PRODUCTION_MODELS = settings.repeated(
    settings.choice("model", say("Model to fit (default: all)."), [*TITLES, ALL], None)
).labelled(say("Models"), unset=say("all"))
ALLOWABLE = settings.number(
    "allowable", say("Allowable catch, as a percentage of MSY."), 80, minimum=1, maximum=100
).labelled(say("Allowable catch"), say("% of MSY"))
YEAR = settings.whole(
    "year",
    say("Year of the effort and utilisation levels (default: the last)."),
    None,
    metavar="YEAR",
).labelled(say("Year to rate"), unset=say("the last"))
SHAPE: Setting[float | str] = Setting(
    "shape", say("PRODFIT's shape m, or 'free' to fit it."), 2, _shape, "M"
).labelled(say("PRODFIT's shape"))
YEAR_CLASSES = settings.whole(
    "year-classes",
    say(
        "Years over which PRODFIT averages effort (default {years}; 1 for data without years).",
        years=DEFAULT_YEAR_CLASSES,
    ),
    None,
    minimum=1,
    maximum=50,
).labelled(say("PRODFIT averages over"), say("years"), unset=str(DEFAULT_YEAR_CLASSES))
FIRST_BIOMASS = settings.choice(
    "first-biomass",
    say("Start the dynamic models unfished (K), or fit their start (free)."),
    ("K", FREE),
    "K",
).labelled(say("First biomass"))
BOOTSTRAP = settings.whole(
    "bootstrap",
    say("Refits for the dynamic intervals; 0 for none."),
    1000,
    minimum=0,
    maximum=20_000,
).labelled(say("Refits for intervals"))
CATCH = settings.repeated(
    settings.number(
        "catch",
        say("Constant catch to project (default: 0, the allowable, MSY and the last)."),
        None,
        minimum=0,
    )
).labelled(say("Catches to project"), "catch", unset=say("usual"))
PROJECTED_PERIODS = settings.whole(
    "periods", say("Years to project."), 10, minimum=1, maximum=100
).labelled(say("Years to project"))
PRICE = settings.number(
    "price",
    say(
        "Price of one unit of catch, in the data's unit. With {--cost}, it gives MEY and the rent."
    ),
    None,
    above=0,
    below=_MOST_MONEY,
).labelled(say("Price per unit catch"), unset=say("none"))
COST = settings.number(
    "cost", say("Cost of one unit of effort, in the same money."), None, above=0, below=_MOST_MONEY
).labelled(say("Cost per unit effort"), unset=say("none"))
TITLE = settings.text("title", say("Title of the figures and tables."), None).labelled(
    say("Title"), unset=say("the data's")
)

PRODUCTION = Command(
    name="production",
    title=say("Production models"),
    summary=say("Estimate MSY by equilibrium and dynamic models."),
    reading=say(
        "The top of a curve is its MSY; effort to the right of it is too much. MSY holds in "
        "the long run. For next year's catch, use {`advise`}."
    ),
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
        PRICE,
        COST,
        TITLE,
        shared.SEED,
    ),
    form=(PRODUCTION_MODELS, ALLOWABLE, FIRST_BIOMASS, CATCH, PRICE, COST),
    example="production talaud-bonito",
    advises=True,
    have=Have.CATCHES,
    check="methods.production.inputs:read_fishery",
)

PLACE = 50
COMMANDS = (PRODUCTION,)
