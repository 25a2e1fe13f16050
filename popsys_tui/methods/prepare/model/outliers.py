"""Flag values that lie too far from the rest to be chance."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.stats.arrays import Bools, Floats, Ints
from popsys_tui.stats.distributions import t_limit
from popsys_tui.stats.line import fit_line

FEWEST_VALUES = 6
_MOST_OUTLIERS = 20
_VALUES_PER_OUTLIER = 7
_ROUNDING = 1e-9  # in ln N: scatter below this is no scatter


@dataclass(frozen=True, eq=False)
class Screening:
    """`expected`, `low` and `high` are from the unflagged values; `score` is a t value."""

    flagged: Bools
    score: Floats
    expected: Floats
    low: Floats
    high: Floats
    limit: float


def screen(time: Ints, density: Floats, level: float) -> Screening:
    """Bonferroni test of the studentised deleted residuals of ln N about a line in time.

        t = (ln N - the line through the other values) / the standard error of that difference

    A value fails if |t| passes Student's limit at level / n, with n - 3 degrees of freedom. The
    worst value is set aside and the test repeated, and all up to the last that fails are flagged,
    so that two outliers cannot hide each other (as in Rosner 1983, Technometrics 25). It assumes
    independent lognormal scatter, and needs FEWEST_VALUES.
    """
    known = ~np.isnan(density)
    count = int(known.sum())
    logs = np.log(density)
    used, flagged = known.copy(), np.zeros_like(known)
    for step in range(min(max(1, count // _VALUES_PER_OUTLIER), _MOST_OUTLIERS)):
        scores = np.where(used, abs(_scores(time, logs, used)[0]), 0)
        worst = int(scores.argmax())
        # Later steps are tested more strictly, which keeps false alarms near `level`.
        is_outlier = scores[worst] > _limit(int(used.sum()), level / (1 + step) ** 2)
        used[worst] = False
        if is_outlier:
            flagged = known & ~used
    score, line, error = _scores(time, logs, known & ~flagged)
    limit = _limit(count, level)
    low, high = (np.exp((line + side * limit * error).clip(max=700)) for side in (-1, 1))
    return Screening(flagged, score, np.exp(line.clip(max=700)), low, high, limit)


def _limit(count: int, level: float) -> float:
    return t_limit(count - 3, level / count)


def _scores(time: Ints, logs: Floats, used: Bools) -> tuple[Floats, Floats, Floats]:
    """Each value's t against the line through the other used ones; that line; its error."""
    count, fitted = int(used.sum()), fit_line(time, np.where(used, logs, np.nan))
    line, leverage, squares = fitted.at(time), fitted.leverage(time), fitted.fit.residual_ss
    residual = logs - line
    error = np.maximum(np.sqrt(squares / (count - 2) * (1 + leverage)), _ROUNDING)
    free = np.maximum(1 - leverage, _ROUNDING)
    without = np.maximum(squares - residual**2 / free, 0) / (count - 3)
    deleted = residual / np.maximum(np.sqrt(without * free), _ROUNDING)
    return np.where(used, deleted, residual / error), line, error
