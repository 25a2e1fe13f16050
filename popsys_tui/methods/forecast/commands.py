"""Names, settings and help of the forecasts."""

from popsys_tui.engine import settings
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.settings import ALL, Setting
from popsys_tui.messages import Text, say
from popsys_tui.methods.forecast.model import spec as forecasts


def _smoothing(name: str, help: Text, default: float) -> Setting[float]:
    return settings.number(name, help, default, above=0, maximum=1)


FORECAST_MODELS = settings.repeated(
    settings.choice(
        "model",
        say("Model to run and print in full (default: run all, print the best)."),
        [*forecasts.TITLES, ALL],
        None,
    )
).labelled(say("Models"), unset=say("all"))
FORECAST_PERIODS = settings.whole(
    "periods", say("Periods to forecast."), 5, minimum=1, maximum=100
).labelled(say("Years ahead"))
WINDOW = settings.whole(
    "window", say("Values in a moving window."), 4, minimum=1, maximum=1000
).labelled(say("Moving window"), say("years"))
ALPHA = _smoothing("alpha", say("Smoothing constant of the level."), 0.2).labelled(
    say("Level smoothing")
)
BETA = _smoothing(
    "beta", say("Smoothing constant of the slope, and of the adaptive model."), 0.1
).labelled(say("Slope smoothing"))
GAMMA = _smoothing("gamma", say("Smoothing constant of the seasonal factors."), 0.1).labelled(
    say("Season smoothing")
)
SEASON = settings.whole(
    "season", say("Periods in a season, for Winters."), 4, minimum=2, maximum=1000
).labelled(say("Length of a season"), say("periods"))

PLACE = 60
COMMANDS = (
    Command(
        name="forecast",
        title=say("Forecasts"),
        summary=say("Rank nine classical forecast models and the R-function."),
        reading=say(
            "Each line forecasts a period from those before it. The lowest mean squared "
            "error (MSE) wins; the fair ranking is on the periods that all share."
        ),
        action="methods.forecast.actions:forecast",
        check="methods.forecast.inputs:series_of",
        needs=Needs.MODEL,
        menu=Menu.METHODS,
        own_settings=(FORECAST_MODELS, FORECAST_PERIODS, WINDOW, ALPHA, BETA, GAMMA, SEASON),
        form=(FORECAST_MODELS, WINDOW, ALPHA, FORECAST_PERIODS),
        example="forecast bitung",
    ),
)
