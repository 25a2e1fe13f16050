"""The series and the settings of a forecast, checked."""

from typing import Any

import numpy as np

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.series import Series
from popsys_tui.engine.command import Call
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import PopsysError, joined
from popsys_tui.methods.forecast import commands as flags
from popsys_tui.methods.forecast import messages
from popsys_tui.methods.forecast.model.spec import ForecastSpec
from popsys_tui.methods.rfunction.result import collapse_findings

MIN_VALUES = 3
MAX_VALUES = 20_000
USERS: dict[Setting[Any], tuple[str, ...]] = {
    flags.WINDOW: ("smave", "lmave", "regress"),
    flags.ALPHA: ("single", "double", "triple", "holt", "winters"),
    flags.BETA: ("adaptive", "holt", "winters"),
    flags.GAMMA: ("winters",),
    flags.SEASON: ("winters",),
}


def series_of(dataset: Dataset) -> Series:
    series = dataset.series
    if (count := np.isfinite(series.density).sum()) < MIN_VALUES:
        problem = messages.few_values(MIN_VALUES, int(count))
        raise PopsysError(joined([*collapse_findings(series), problem]))
    if len(series.density) > MAX_VALUES:
        raise PopsysError(messages.too_long(MAX_VALUES))
    return series


def spec_of(call: Call) -> ForecastSpec:
    return ForecastSpec(
        periods=call[flags.FORECAST_PERIODS],
        window=call[flags.WINDOW],
        alpha=call[flags.ALPHA],
        beta=call[flags.BETA],
        gamma=call[flags.GAMMA],
        season=call[flags.SEASON],
    )
