"""What is doubtful about a series and its model, and how much each doubt weighs."""

from __future__ import annotations

from collections.abc import Iterator, Sequence
from typing import TYPE_CHECKING

import numpy as np

from popsys_tui.data.series.series import Series
from popsys_tui.messages import Message, Rank, counted, old_caution, percent
from popsys_tui.methods.rfunction.inputs import Stock
from popsys_tui.methods.rfunction.model.diagnosis import diagnose_lag
from popsys_tui.methods.rfunction.model.model import DANGER_SHARE
from popsys_tui.methods.rfunction.model.statistics import ENOUGH_VALUES
from popsys_tui.methods.rfunction.refusals import collapse_findings
from popsys_tui.stats.arrays import Floats

if TYPE_CHECKING:
    from popsys_tui.methods.rfunction.model.fit import FunctionFit
    from popsys_tui.methods.rfunction.model.uncertainty.checks import Check

# By check: the code, and the sentence. The first four ask whether K still holds.
_FAILURES = {
    "no_trend": ("trend", "The series has a trend, so K may be out of date."),
    "stable_estimate": ("unsteady-k", "K rests on the last few years, and may change again."),
    "steady_level": ("level-shift", "The series may have shifted to another level."),
    "density_dependence": ("drift", "The series may only be drifting, with no K to return to."),
    "more_than_noise": (
        "sampling-noise",
        "The swings may be only sampling error, which would make A and the classic figures too "
        "high. The intervals and cautious figures allow for that.",
    ),
    "independent_residuals": (
        "residual-pattern",
        "The model's misses follow a pattern, so runs of bad years may be likelier than it says.",
    ),
    "normal_residuals": (
        "extreme-years",
        "The model's misses are not bell-shaped, so it may misjudge how bad a bad year can be.",
    ),
    "forecast_skill": (
        "no-forecast-skill",
        "In past years, repeating the last value would have forecast better than the model.",
    ),
}
_WHEN_FALLEN = {
    "no_trend": "The series has a falling trend, so K and the figures that rest on it may be too "
    "high.",
    "stable_estimate": "The series ends low, and K rests on the last few years, so K may fall.",
    "steady_level": "The series ends low, and may have shifted to a lower level for good.",
    "density_dependence": "The series ends low, and may be drifting down with no K to return to.",
}


def collapse_cautions(series: Series | None) -> list[Message]:
    meaning = (
        "The years before that say nothing of its size today. If a zero only means that there is "
        "no record, leave its cell empty."
    )
    return [
        old_caution("collapse", Rank.STOP, f"{seen} {meaning}")
        for seen in collapse_findings(series)
    ]


def length_cautions(density: Floats) -> list[Message]:
    count = int(np.isfinite(density).sum())
    if count >= ENOUGH_VALUES:
        return []
    text = (
        f"Only {counted(count, 'value')}: the R-function needs {ENOUGH_VALUES} or more to be "
        "trusted."
    )
    return [old_caution("few-years", Rank.CAUTION, text)]


def extinction_cautions(share: float, where: str = "") -> list[Message]:
    if share == 0:
        return []
    text = f"The stock dies out in {percent(share)} of the runs{where}; they count as dangerous."
    return [old_caution("extinction", Rank.CAUTION, text)]


def check_cautions(checks: Sequence[Check], density: Floats) -> list[Message]:
    return failure_cautions([check.name for check in checks if check.passed is False], density)


def failure_cautions(failed: Sequence[str], density: Floats) -> list[Message]:
    """Failed checks are notes, for most sound stocks fail some.

    A doubt about K matters once the series has fallen: the model then counts on a recovery that may
    not come. Such doubts come together and mean the same, so only the first is a caution.
    """
    if not failed:
        return []
    from popsys_tui.methods.rfunction.model.uncertainty.checks import has_fallen

    about_k = [name for name in _WHEN_FALLEN if name in failed]
    weighty = about_k[0] if about_k and has_fallen(density) else None
    return [
        old_caution(code, Rank.CAUTION, f"{_WHEN_FALLEN[name]} Go by `advise`.")
        if name == weighty
        else old_caution(code, Rank.NOTE, text)
        for name, (code, text) in _FAILURES.items()
        if name in failed
    ]


def model_cautions(stock: Stock) -> list[Message]:
    """Doubts about the model, which go with every result that rests on it."""
    fit, cautions = stock.fit, collapse_cautions(stock.series)
    if stock.detrended:
        text = (
            "These data were detrended, so the model, and any removal worked out from it, ignores "
            "the fall or rise that was taken out. Go by `advise`, which reads the record too."
        )
        cautions.append(old_caution("detrended", Rank.CAUTION, text))
    cautions += _crash_cautions(stock)
    if not fit.typed_in:
        cautions += length_cautions(fit.density)
        if (lag := diagnose_lag(fit.density).recommended) > fit.model.lag:
            text = (
                f"The data point to a lag of {lag}, but the model has {fit.model.lag}. "
                f"Use --lag {lag}."
            )
            cautions.append(old_caution("short-lag", Rank.CAUTION, text))
    for number, part in enumerate(fit.parts, 1):
        prefix = f"R-function {number}: " if len(fit.parts) == 2 else ""
        for code, rank, text in _faults(stock, number, part):
            cautions.append(old_caution(code, rank, prefix + text))
    return cautions


def _crash_cautions(stock: Stock) -> list[Message]:
    """One last value weighs little in a fit, which takes a crash for a bad year."""
    series, naming = stock.series, stock.naming
    if series is None or stock.collapsed or series.density[-1] >= DANGER_SHARE * stock.model.main.K:
        return []
    text = (
        f"The last value, {naming.amount(series.density[-1])} in {naming.time(series.time[-1])}, "
        "is under a quarter of K. The model counts on a recovery that may not come. Go by `advise`."
    )
    return [old_caution("crash", Rank.CAUTION, text)]


def _faults(stock: Stock, number: int, part: FunctionFit) -> Iterator[tuple[str, Rank, str]]:
    function, spec, naming = part.function, stock.fit.spec, stock.naming
    if part.curvature is not None and part.curvature.on_bound:
        text = (
            f"Q stopped on its bound, {function.Q:.3g}, where A and Q trade off: the data do not "
            "determine the curvature. Prefer the line, or hold Q with --set."
        )
        yield "curvature-on-bound", Rank.CAUTION, text
    if spec.lower_root and function.L is None:
        yield "no-lower-root", Rank.CAUTION, "These data show no lower root, so L is left out."
    for name in ("K", "L"):
        value, seen = getattr(function, name), part.pairs.lagged
        if name in part.free and value > 0 and not seen.min() <= value <= seen.max():
            text = (
                f"{name}, {naming.amount(value)}, lies outside the densities that it was fitted "
                f"to ({naming.between(seen.min(), seen.max())}), so it is an extrapolation."
            )
            yield "extrapolated", Rank.CAUTION, text
    if spec.escape is not None and (spec.escape < function.K) != (number == 1):
        text = "K lies on the other side of E, so the stock cannot rest there."
        yield "k-beyond-escape", Rank.CAUTION, text
    if part.rsq < -1e-6:
        text = "The held values fit the data worse than no model at all (RSQ is negative)."
        yield "poor-fit", Rank.CAUTION, text
    if not function.is_stable:
        text = "K is unstable: even without noise this stock swings and does not settle."
        yield "unstable", Rank.CAUTION, text
