"""Names, settings and help of the production models, forecasts and regressions."""

from dataclasses import replace

from popsys_tui.analysis.forecast import spec as forecasts
from popsys_tui.analysis.production import spec as production
from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.settings import Setting

FREE = "free"
ALL = "all"


def _shape(text: str) -> float | str:
    if text.lower() == FREE:
        return FREE
    try:
        if 0 <= float(text) <= production.MAX_SHAPE:
            return float(text)
    except ValueError:
        pass
    raise ValueError(f"needs a number from 0 to {production.MAX_SHAPE:g}, or '{FREE}'")


def _smoothing(name: str, help: str, default: float) -> Setting[float]:
    return settings.number(name, help, default, above=0, maximum=1)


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

FORECAST_MODELS = settings.repeated(
    settings.choice(
        "model",
        "Model to run and print in full (default: run all, print the best).",
        [*forecasts.TITLES, ALL],
        None,
    )
)
FORECAST_PERIODS = replace(PROJECTED_PERIODS, help="Periods to forecast.", default=5)
WINDOW = settings.whole("window", "Values in a moving window.", 4, minimum=1, maximum=1000)
ALPHA = _smoothing("alpha", "Smoothing constant of the level.", 0.2)
BETA = _smoothing("beta", "Smoothing constant of the slope, and of the adaptive model.", 0.1)
GAMMA = _smoothing("gamma", "Smoothing constant of the seasonal factors.", 0.1)
SEASON = settings.whole("season", "Periods in a season, for Winters.", 4, minimum=2, maximum=1000)

X = settings.column("x", "Column to regress on (default: effort, or the first of two).")
Y = settings.column("y", "Column to explain (default: catch, or the second of two).")
DEGREE = settings.whole("degree", "Fit a polynomial as well.", 1, minimum=1, maximum=6)
THROUGH_ORIGIN = settings.switch("through-origin", "Fit the polynomial without an intercept.")

COMMANDS = (
    Command(
        name="production",
        title="Production models",
        summary="Estimate MSY by equilibrium and dynamic models.",
        reading="The top of a curve is its MSY; effort to the right of it is too much. Where the "
        "data determine a dynamic model, trust it over the equilibrium ones.",
        action="steps.comparison.production:production",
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
    Command(
        name="forecast",
        title="Forecasts",
        summary="Rank nine classical forecast models and the R-function.",
        reading="Each line forecasts a period from those before it. The lowest mean squared error "
        "(MSE) wins; the fair ranking is on the periods that all share.",
        action="steps.comparison.forecast:forecast",
        needs=Needs.MODEL,
        menu=Menu.METHODS,
        own_settings=(FORECAST_MODELS, FORECAST_PERIODS, WINDOW, ALPHA, BETA, GAMMA, SEASON),
        form=(FORECAST_MODELS, WINDOW, ALPHA, FORECAST_PERIODS),
        example="forecast bitung",
    ),
    Command(
        name="trend",
        title="Trend",
        summary="Test for a trend in density, by least squares on time.",
        reading="If a level line fits inside the band, the trend may be chance. A real one breaks "
        "the R-function's assumption of a fixed equilibrium.",
        action="steps.comparison.regression:trend",
        needs=Needs.SERIES,
        menu=Menu.METHODS,
        own_settings=(DEGREE,),
        form=(DEGREE, shared.FROM, shared.TO),
        example="trend ambon",
    ),
    Command(
        name="regress",
        title="Regression",
        summary="Fit straight lines or a polynomial through two columns.",
        reading="Least squares takes x as exact, and its slope is too flat when x has error. Then "
        "use the functional line, in the table below.",
        action="steps.comparison.regression:regress",
        needs=Needs.YEARS,
        menu=Menu.METHODS,
        own_settings=(X, Y, DEGREE, THROUGH_ORIGIN),
        form=(X, Y, DEGREE, THROUGH_ORIGIN),
        example="regress bigeye --x fish_per_100_hooks --y cpue",
    ),
)


def chosen(models: Setting[tuple[str, ...]], given: tuple[str, ...]) -> tuple[str, ...]:
    """The models that a --model flag names, once each and in their usual order."""
    everything = not given or ALL in given
    return tuple(name for name in models.choices if name != ALL and (everything or name in given))
