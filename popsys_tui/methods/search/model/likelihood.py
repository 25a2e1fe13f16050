"""The likelihood of N patches, for many seasons of search at once.

    logL(N) = sum(ln(N - i), i < n) - eps * N * Ts + sum over blank days of ln(1 - p + p * e)

Here n is the season's finds, Ts the search time on days with finds, p the chance that the stock
was in the searched cell, and e = exp(-(N - b) * eps * S) after b earlier finds.
"""

import numpy as np
from scipy.special import betaln, digamma, expit, gammaln, logit

from popsys_tui.messages import PopsysError
from popsys_tui.methods.search import messages
from popsys_tui.stats.arrays import Floats, Ints

MAX_PATCHES = 10**9


class Seasons:
    """Arrays have a row for each season and a column for each day; `effort` is eps * S.

    Every season has at least one find. Methods take one N for each of `rows`.
    """

    def __init__(self, finds: Ints, effort: Floats, presence: Floats) -> None:
        blank = finds == 0
        self.found = finds.sum(axis=1)
        self._found_before = np.cumsum(finds, axis=1) - finds
        self._effort = np.where(blank, effort, 0.0)
        self._presence = np.where(blank, presence, 0.0)
        self._log_odds = logit(self._presence)
        self._effort_with_finds = np.where(blank, 0.0, effort).sum(axis=1)
        if (self.found > MAX_PATCHES * -np.expm1(-self._effort_with_finds)).any():
            raise PopsysError(messages.too_little_search(MAX_PATCHES))

    def log_likelihood(self, rows: Ints, N: Ints) -> Floats:
        n, p = self.found[rows], self._presence[rows]
        with np.errstate(divide="ignore"):
            blanks = np.logaddexp(np.log1p(-p), np.log(p) - self._exposure(rows, N))
        log_permutations = gammaln(n) - betaln(N - n + 1, n)
        total: Floats = log_permutations - N * self._effort_with_finds[rows] + blanks.sum(axis=1)
        return total

    def score(self, row: int, N: float) -> float:
        """logL'(N) = sum 1 / (N - i) - eps * Ts - eps * sum(w * S), for a real N > n - 1."""
        hidden = self.posterior_presence(np.array([row]), np.array([N]))[0] @ self._effort[row]
        finding = digamma(N + 1) - digamma(N - self.found[row] + 1)
        return float(finding - self._effort_with_finds[row] - hidden)

    def posterior_presence(self, rows: Ints, N: Ints | Floats) -> Floats:
        """w = p * e / (1 - p + p * e), the chance that the stock was there on a blank day."""
        chance: Floats = expit(self._log_odds[rows] - self._exposure(rows, N))
        return chance

    def peaks(self) -> tuple[Ints, Ints]:
        """The row and N of every local maximum over whole N, in order. Of two that tie, the upper.

        logL(N) - logL(N - 1) is a decreasing part plus an increasing one, whose values at the ends
        of a stretch of N bound it throughout. Halving the stretches in which it could turn negative
        finds what a scan of every N would, in a time that grows only with log N.
        """
        rows, low = np.arange(len(self.found)), self.found
        high = (self.found / -np.expm1(-self._effort_with_finds)).astype(np.int64) + 1
        found = []
        while len(rows):
            climbs = self._decreasing_part(rows, low) >= -self._increasing_part(rows, high)
            drops = self._decreasing_part(rows, high + 1) < -self._increasing_part(rows, low + 1)
            turns = climbs & drops
            found.append(np.array([rows, low])[:, turns & (low == high)])
            rows, low, high = (part[turns & (low < high)] for part in (rows, low, high))
            middle = (low + high) // 2
            rows, low, high = np.tile(rows, 2), np.append(low, middle + 1), np.append(middle, high)
        rows, N = np.unique(np.hstack(found), axis=1)
        return rows, N

    def best(self) -> Ints:
        """Each season's N of greatest likelihood."""
        rows, N = self.peaks()
        ranked = np.lexsort((self.log_likelihood(rows, N), rows))
        last_of_row = np.append(np.diff(rows) > 0, True)
        best: Ints = N[ranked[last_of_row]]
        return best

    def _exposure(self, rows: Ints, N: Ints | Floats) -> Floats:
        """-ln e on each blank day."""
        exposure: Floats = (N[:, np.newaxis] - self._found_before[rows]) * self._effort[rows]
        return exposure

    def _decreasing_part(self, rows: Ints, N: Ints) -> Floats:
        with np.errstate(divide="ignore"):
            gain = -np.log1p(-self.found[rows] / N) * (1 + 1e-12)  # rounding must not break a tie
        change: Floats = gain - self._effort_with_finds[rows]
        return change

    def _increasing_part(self, rows: Ints, N: Ints) -> Floats:
        with np.errstate(divide="ignore"):
            daily = np.log1p(self.posterior_presence(rows, N - 1) * np.expm1(-self._effort[rows]))
        change: Floats = daily.sum(axis=1)
        return change
