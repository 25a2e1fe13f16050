"""Names, settings and help of the forecasts."""

from popsys_tui.engine import settings
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.settings import ALL, Setting
from popsys_tui.methods.forecast.model import spec as forecasts


def _smoothing(name: str, help: str, default: float) -> Setting[float]:
    return settings.number(name, help, default, above=0, maximum=1)


FORECAST_MODELS = settings.repeated(
    settings.choice(
        "model",
        "Model to run and print in full (default: run all, print the best).",
        [*forecasts.TITLES, ALL],
        None,
    )
).labelled("Models", unset="all")
FORECAST_PERIODS = settings.whole(
    "periods", "Periods to forecast.", 5, minimum=1, maximum=100
).labelled("Years ahead")
WINDOW = settings.whole(
    "window", "Values in a moving window.", 4, minimum=1, maximum=1000
).labelled("Moving window", "years")
ALPHA = _smoothing("alpha", "Smoothing constant of the level.", 0.2).labelled("Level smoothing")
BETA = _smoothing(
    "beta", "Smoothing constant of the slope, and of the adaptive model.", 0.1
).labelled("Slope smoothing")
GAMMA = _smoothing("gamma", "Smoothing constant of the seasonal factors.", 0.1).labelled(
    "Season smoothing"
)
SEASON = settings.whole(
    "season", "Periods in a season, for Winters.", 4, minimum=2, maximum=1000
).labelled("Length of a season", "periods")

PLACE = 60
COMMANDS = (
    Command(
        name="forecast",
        title="Forecasts",
        summary="Rank nine classical forecast models and the R-function.",
        reading="Each line forecasts a period from those before it. The lowest mean squared error "
        "(MSE) wins; the fair ranking is on the periods that all share.",
        action="methods.forecast.actions:forecast",
        check="methods.forecast.inputs:series_of",
        needs=Needs.MODEL,
        menu=Menu.METHODS,
        own_settings=(FORECAST_MODELS, FORECAST_PERIODS, WINDOW, ALPHA, BETA, GAMMA, SEASON),
        form=(FORECAST_MODELS, WINDOW, ALPHA, FORECAST_PERIODS),
        example="forecast bitung",
    ),
)
