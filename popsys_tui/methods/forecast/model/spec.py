"""The forecast models by name, and their settings. Imports nothing heavy."""

from dataclasses import dataclass

from popsys_tui.messages import say

RFUNCTION = "rfunction"
TITLES = {
    "smave": say("Single moving average"),
    "lmave": say("Linear moving average"),
    "regress": say("Moving regression"),
    "single": say("Single exponential smoothing"),
    "double": say("Double exponential smoothing"),
    "triple": say("Triple exponential smoothing"),
    "adaptive": say("Adaptive smoothing"),
    "holt": say("Holt's linear smoothing"),
    "winters": say("Winters' seasonal smoothing"),
    RFUNCTION: say("R-function, refitted on the past"),
}


@dataclass(frozen=True)
class ForecastSpec:
    """alpha smooths the level, beta the slope (or `adaptive`'s errors) and gamma the seasons."""

    periods: int
    window: int
    alpha: float
    beta: float
    gamma: float
    season: int
