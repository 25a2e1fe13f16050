"""The levels that every test and interval uses."""

SIGNIFICANCE = 0.05
CONFIDENCE = 1 - SIGNIFICANCE
TAILS = (SIGNIFICANCE / 2, 1 - SIGNIFICANCE / 2)
"""The quantiles at which an interval ends."""

NORMAL_LIMIT = 1.959963984540054
"""Standard errors from an estimate to either end of its interval."""
