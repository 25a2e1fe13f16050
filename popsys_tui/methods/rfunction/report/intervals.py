"""Blocks and sentences for the uncertainty of the parameters."""

import numpy as np

from popsys_tui.methods.rfunction.model.uncertainty.posterior import ROUGH_BELOW, Posterior
from popsys_tui.render.blocks import Block, Column, Grid, Note

_LABELS = {"S": "S, process noise", "observation_error": "Observation error"}
_EXPLANATION = (
    "The regression takes every value as exact. These figures split its scatter into real change "
    "in the stock (process noise) and error in measuring it, so they can differ from it."
)


def interval_blocks(title: str, posterior: Posterior | None) -> list[Block]:
    if posterior is None:
        return []
    rows = [
        (_label(name), interval.median, interval.lower, interval.upper)
        for name, interval in posterior.intervals().items()
    ]
    columns = (Column("Parameter", "s"), Column("Median"), Column("2.5%"), Column("97.5%"))
    remarks = [_EXPLANATION]
    if "L" in posterior.free[0]:
        chance = np.mean(np.asarray(posterior.model.main.L) > 0)
        remarks.append(f"The chance that L is an extinction threshold (above 0) is {chance:.0%}.")
    return [Grid(f"{title.upper()} 95% Intervals", columns, rows), Note(" ".join(remarks))]


def _label(name: str) -> str:
    bare = name.removesuffix("2")
    label = _LABELS.get(bare, bare)
    return label if bare == name else label.replace(bare, name, 1)


def posterior_warnings(posterior: Posterior | None, typed_in: bool) -> list[str]:
    if posterior is None and not typed_in:
        return [
            "The uncertainty of this fit could not be worked out, so there are no intervals and "
            "no cautious figures. Check the data for wild values, and any held parameters."
        ]
    if posterior is not None and posterior.effective_size < ROUGH_BELOW:
        return [
            "The intervals and cautious figures are rough: few parameter sets suit these data. "
            "Try a simpler model, or hold a parameter with --set."
        ]
    return []
