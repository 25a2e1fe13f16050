"""The model's refusals as messages, each with its cause and a remedy."""

from contextlib import AbstractContextManager
from functools import partial

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import spans
from popsys_tui.messages.refusals import RefusalError, explained
from popsys_tui.render.naming import Naming

_MESSAGES = {
    "no-second-function": "Parameters of R-function 2 need an escape threshold: add --escape.",
    "not-positive": "{name} must be above 0, not {value:g}.",
    "wild-noise": "S is the standard deviation of ln N's changes, so it must lie from 0 to "
    "{largest}; it cannot be {value:g}.",
    "zero-root": "L cannot be 0. Leave it out for a model with no lower root.",
    "zero-growth": "A cannot be 0: such a population has no equilibrium.",
    "no-data": "Without data, {names} cannot be fitted. Name a data file, or give each a "
    "value, as in --set {first}=0.5.",
    "few-pairs": "Too few values: the fit needs at least {needed} pairs of rate and density, "
    "and has {pairs}. Add years, shorten the lag, or type a model in with --set.",
    "few-changes": "The time lag needs at least {needed} year-to-year changes, and these data "
    "have {pairs}. Add years, or widen --from and --to.",
    "constant": "The series is constant, so it says nothing of how the stock responds to "
    "density. Check that the right column was read.",
    "held-overflow": "The held parameters overflow on these data. Check K and Q.",
    "no-threshold-curve": "No equilibrium: with this extinction threshold L the data give no "
    "curve that rises through L (A < 0) and falls through K. Try another L, or --lower-root to "
    "fit it.",
    "negative-growth": "A is {A:g}, but must be above 0 unless L is a positive extinction "
    "threshold.",
    "impossible-threshold": "A positive L is an extinction threshold, which needs A < 0 and "
    "L < K; here A = {A:.4g}, L = {L:.5g} and K = {K:.5g}.",
    "overflow": "The density overflows: in some runs this model grows without bound. Check A, "
    "L, S and the lag, and the starting densities.",
}
_WHY_NO_EQUILIBRIUM = {
    "always-shrinks": "the fitted stock would shrink at every density",
    "no-feedback": "at lag {lag}, growth does not fall as density rises",
    "no-root": "the fitted growth never reaches zero",
}
_USE_ADVISE = "`advise` needs no equilibrium, and says what to do next year."


def worded(
    series: Series | None = None, escape: float | None = None
) -> AbstractContextManager[None]:
    """Turn a refusal of the model into an error for the user."""
    return explained(partial(_in_context, series, escape))


def _in_context(series: Series | None, escape: float | None, refusal: RefusalError) -> str:
    if (number := refusal.facts.get("function")) is None:
        return after_collapse(series, _message(refusal, series))
    side = "above" if number == 1 else "at or below"
    message = f"R-function {number} ({side} E = {escape:g}): {_message(refusal, None)}"
    return after_collapse(series, f"{message} Another --escape may also help.")


def after_collapse(series: Series | None, message: str) -> str:
    """If the stock was last seen at zero, that is said first."""
    return " ".join([*collapse_findings(series), message])


def collapse_findings(series: Series | None) -> list[str]:
    """One sentence for a stock that was last seen at zero, and none for any other."""
    if series is None or not series.final_zeros:
        return []
    return [
        f"The stock may have collapsed: it was last seen at zero ({spans(series.final_zeros)})."
    ]


def _message(refusal: RefusalError, series: Series | None) -> str:
    if refusal.code not in _WHY_NO_EQUILIBRIUM:
        return _MESSAGES[refusal.code].format(**refusal.facts)
    why = _WHY_NO_EQUILIBRIUM[refusal.code].format(**refusal.facts)
    if series is None or not series.density[-1] < np.nanmean(series.density):
        return f"No equilibrium: the series settles at no level ({why}). {_USE_ADVISE}"
    naming, peak = Naming.of(series), int(np.nanargmax(series.density))
    return (
        f"No equilibrium: the series fell from {naming.amount(series.density[peak])} in "
        f"{naming.time(series.time[peak])} to {naming.amount(series.density[-1])} in "
        f"{naming.time(series.time[-1])}, and shows no level at which it settles ({why}). A catch "
        "rate that keeps falling usually means that more is being taken than the stock can "
        f"replace. {_USE_ADVISE}"
    )
