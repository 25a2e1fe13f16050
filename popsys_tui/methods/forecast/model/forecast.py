"""What a forecast model gives, and how its errors are scored."""

from dataclasses import dataclass, field

import numpy as np

from popsys_tui.stats.arrays import Bools, Floats


@dataclass(frozen=True, eq=False)
class Forecast:
    """The one-step forecast of each period, and those past the last; NaN where there is none.

    `state` names the figures that the model ends with, such as its level and slope.
    """

    one_step: Floats
    ahead: Floats
    state: dict[str, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Score:
    """Of the errors e = actual - forecast. `bias` and `mape` are means of 100 e / actual."""

    count: int
    bias: float
    mape: float
    mse: float
    mae: float


def score(actual: Floats, forecast: Forecast, periods: Bools) -> Score:
    errors = (actual - forecast.one_step)[periods]
    percent = 100 * errors / actual[periods]
    with np.errstate(over="ignore"):
        means = (percent, np.abs(percent), errors**2, np.abs(errors))
        return Score(len(errors), *(float(np.mean(part)) for part in means))
