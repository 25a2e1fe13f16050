"""The equilibrium figures that a ministry expects beside any advice."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from popsys_tui.methods.advice.inputs import Fishery
from popsys_tui.stats.equilibrium import SHAPES, fit_equilibrium

ALLOWABLE_SHARE = 0.8
"""Of MSY: the usual convention for Indonesia's JTB."""

USE_CLASSES = (0.5, 1.0)
"""Between moderate, full and over-exploitation, as Kepmen KP 19/2022 is reported to set them."""

_CLEAR_SLOPE = 2.3  # standard errors; the 5% limit of t for ten years, which spares loading SciPy


@dataclass(frozen=True)
class Classic:
    """`catch` and `effort` are those of the last year."""

    model: str
    is_sound: bool
    msy: float
    effort_msy: float
    catch: float
    effort: float

    @property
    def allowable_catch(self) -> float:
        return ALLOWABLE_SHARE * self.msy

    @property
    def effort_ratio(self) -> float:
        return self.effort / self.effort_msy

    @property
    def use_class(self) -> int:
        return int(np.searchsorted(USE_CLASSES, round(self.effort_ratio, 2), side="right"))

    def json(self) -> dict[str, Any]:
        return {
            "model": self.model,
            "msy": self.msy,
            "effort_msy": self.effort_msy,
            "allowable_catch": self.allowable_catch,
            "catch_over_msy": self.catch / self.msy,
            "effort_over_optimum": self.effort_ratio,
        }


def classic_of(fishery: Fishery) -> Classic | None:
    """Schaefer's or Fox's regression, whichever gives the catches better, as `production` judges.

    None unless the catch rate falls with effort.
    """
    catch, effort = fishery.catch, fishery.effort
    if np.isnan(catch[-1] + effort[-1]):
        return None
    fished, ranked = (catch > 0) & (effort > 0), []
    for model in SHAPES:
        if (fit := fit_equilibrium(model, catch, effort)) and fit.curve:
            error = np.mean(np.abs(fit.curve.at(effort[fished]) / catch[fished] - 1))
            is_sound = bool(fit.regression.t_values[1] > _CLEAR_SLOPE)
            found = Classic(
                model, is_sound, fit.msy, fit.effort_msy, *map(float, (catch[-1], effort[-1]))
            )
            ranked.append((not is_sound, error, found))
    return min(ranked, key=lambda each: each[:2])[2] if ranked else None
