"""An estimate as a plot and in words."""

import math

from popsys_tui.messages import rounded
from popsys_tui.methods.search.model.estimate import SUPPORT, Estimate
from popsys_tui.render.blocks import Guide, Mark, Plot, Trace

MOST_CURVES = 6


def support_plot(estimates: list[tuple[str, Estimate]]) -> Plot:
    shown = estimates[:MOST_CURVES]
    is_alone = len(shown) == 1  # the figures of several would overprint, so they go in the key
    curves = [
        Trace(*estimate.curve(), label if is_alone else f"{label}: {estimate.patches:,}")
        for label, estimate in shown
    ]
    title = "Support for the Size of the Stock"
    if len(shown) < len(estimates):
        title += f" (first {len(shown)} sets)"
    return Plot(
        title,
        "Stock (patches)",
        "Likelihood (best = 1)",
        [*curves, Guide("y", math.exp(-SUPPORT), "limit of the 95% range")],
        whole_x=True,
        marks=[
            Mark(estimate.patches, 1, f"{estimate.patches:,}") for _, estimate in shown if is_alone
        ],
    )


def estimate_in_words(estimate: Estimate, stock: float) -> str:
    patches = f"{estimate.patches:,} patch{'es' * (estimate.patches != 1)}"
    if estimate.lower < estimate.upper:
        patches += f" (95%: {estimate.lower:,} to {estimate.upper:,})"
    return patches if math.isnan(stock) else f"{patches}, or about {rounded(stock)} fish"
