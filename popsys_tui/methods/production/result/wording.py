"""The words for a model's flaws and figures that cautions, JSON and the printout share."""

from collections.abc import Iterable, Mapping

import numpy as np

from popsys_tui.messages import listed, quantity
from popsys_tui.methods.advice.result.stock import Status
from popsys_tui.methods.production.model.dynamic_fit import DynamicFit
from popsys_tui.methods.production.model.flaws import Fault, Flaw
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.result.advised import Advised
from popsys_tui.render.remarks import by_model

_UNMEASURED = "so the effect of fishing cannot be measured."
_FAULTS = {
    Fault.NO_YEARS: "The data do not say which year follows which. Add a year column.",
    Fault.NO_CATCH: "No year has a catch, so the size of the stock cannot be measured.",
    Fault.ZERO_CATCH: "{row}{year} has effort but a catch of 0, which no equilibrium curve allows. "
    "If the catch was not recorded, leave its cell empty.",
    Fault.MISSING_CATCH: "Every year's catch is needed, and {year} has none. Fill it in (the catch "
    "rate may stay empty), or start after it with --from.",
    Fault.TOO_MANY_YEARS: "The limit is {most} years. Start later with --from.",
    Fault.FEW_YEARS: "At least {needed} years of catch and effort are needed, not {count}.",
    Fault.FEW_PAIRS: "At least {needed} pairs of consecutive years ({run} years in a row) are "
    "needed, not {count}.",
    Fault.FEW_AVERAGES: "At least {needed} years with a catch rate and a {classes}-year average of "
    "effort are needed, not {count}. Lower --year-classes.",
    Fault.FEW_CATCH_RATES: "At least {needed} years with a catch rate are needed, not {count}.",
    Fault.CONSTANT_EFFORT: f"Effort is constant, {_UNMEASURED}",
    Fault.COLLINEAR: "Effort or catch rate is constant, or one is a straight line in the other, "
    + _UNMEASURED,
    Fault.NO_MAXIMUM: "Catch rate does not fall as effort rises, so these data show no maximum.",
    Fault.NO_GROWTH: "Its coefficient a is not positive, so the stock could not grow.",
    Fault.NO_CROWDING: "Its coefficient b is not positive, so crowding would not slow growth.",
    Fault.HARMLESS_FISHING: "Its coefficient c is not positive, so fishing would not reduce the "
    "stock.",
    Fault.NO_RECOVERY: "Its coefficient b is not between -1 and 1, so the stock could not grow.",
    Fault.TOO_FAST: "Its coefficient b is not positive, so the growth rate r is {r:.3g}: 2 or more "
    "is too fast for a yearly step.",
    Fault.BOUNDLESS_STOCK: "The coefficients put the unfished stock beyond all bounds.",
    Fault.NO_BEST_CURVE: "The search finds no best curve of this shape.",
    Fault.ANY_SIZE: "The catches leave no clear mark on the catch rate, so the stock could be any "
    "size.",
    Fault.CONFOUNDED: "The data cannot tell r from K: a large slow stock fits as well as a small "
    "fast one.",
    Fault.ON_BOUND: "The best fit pushes {parameter} to the end of its range.",
    Fault.UNCONVERGED: "The search did not converge.",
    Fault.OUT_OF_FISH: "The stock that fits best could not have given the last catches.",
}


def explained(flaw: Flaw, dated: bool = True) -> str:
    return _FAULTS[flaw.fault].format(row="" if dated else "Row ", **flaw.facts)


def flaws_by_model(flaws: Mapping[str, Flaw], dated: bool) -> list[str]:
    return by_model((TITLES[name], explained(flaw, dated)) for name, flaw in flaws.items())


def titled(names: Iterable[str]) -> str:
    return listed([TITLES[name] for name in names])


def msy_range_phrase(fit: DynamicFit, unit: str) -> str:
    """The values of MSY that fit about as well as the best."""
    least, most = fit.msy_range
    if np.isfinite(most):
        start = quantity(least, unit, 2) if least else "almost 0"
        return f"any MSY from {start} to about {quantity(most, unit, 2)}"
    return f"any MSY above about {quantity(least, unit, 2)}" if least else "any MSY at all"


def advised_limit(advised: Advised, unit: str) -> str:
    """A clause on the most that `advise` allows."""
    most = quantity(advised.most, unit)
    if advised.catch is None:
        return f"`advise` finds no ground in these data for more than the recent {most}"
    if not advised.catch:
        return f"`advise` says to stop fishing in {advised.year}"
    return f"`advise` allows only {most} in {advised.year}"


def assessed_odds(status: Status) -> str:
    return (
        f"{status.overfished.in_ten} in 10 that the stock is overfished, and "
        f"{status.overfishing.in_ten} in 10 that it is fished too hard"
    )
