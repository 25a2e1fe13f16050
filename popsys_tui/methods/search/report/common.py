"""The plot and the cautions that both search methods share."""

import math

from popsys_tui.methods.search.model.estimate import SUPPORT, Estimate
from popsys_tui.render.blocks import Guide, Plot, Trace

ROUGH_CV = 0.25
RANDOM_SEARCH = (
    "The search is taken to be random, with no patch counted twice, added or lost. Guided search "
    "or recounting inflates the estimate."
)
RATE_MATTERS = (
    "The search rate must be known independently: while much of the area is unsearched, the "
    "estimate is nearly inversely proportional to it."
)

MOST_CURVES = 6


def support_plot(estimates: dict[str, Estimate]) -> Plot:
    shown = list(estimates.items())[:MOST_CURVES]
    curves = [Trace(*estimate.curve(), label) for label, estimate in shown]
    title = "Support for the Number of Patches"
    if len(shown) < len(estimates):
        title += f" (first {len(shown)} sets)"
    limit = Guide("y", math.exp(-SUPPORT), "95% range")
    return Plot(title, "Patches N", "Likelihood", [*curves, limit], whole_x=True)


def estimate_in_words(estimate: Estimate, stock: float) -> str:
    fish = "" if math.isnan(stock) else f", or {stock:,.0f} fish"
    return f"{estimate.patches:,} patches (95%: {estimate.lower:,} to {estimate.upper:,}){fish}"
