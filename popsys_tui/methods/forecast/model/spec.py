"""The forecast models by name, and their settings. Imports nothing heavy."""

from dataclasses import dataclass

RFUNCTION = "rfunction"
TITLES = {
    "smave": "Single moving average",
    "lmave": "Linear moving average",
    "regress": "Moving regression",
    "single": "Single exponential smoothing",
    "double": "Double exponential smoothing",
    "triple": "Triple exponential smoothing",
    "adaptive": "Adaptive smoothing",
    "holt": "Holt's linear smoothing",
    "winters": "Winters' seasonal smoothing",
    RFUNCTION: "R-function, refitted on the past",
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
