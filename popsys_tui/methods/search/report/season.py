"""The estimate from a season in which the stock may have been elsewhere."""

import math

import numpy as np

from popsys_tui.methods.search.report.support import estimate_in_words, support_plot
from popsys_tui.methods.search.result.season import SeasonAbundance
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Listing


def season_report(found: SeasonAbundance) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    estimate = found.estimate
    blocks: list[Block] = [_summary(found), support_plot([("", estimate)])]
    if len(estimate.peaks) > 1:
        columns = (Column("Patches", ",d"), Column("Log-likelihood", ".3f"))
        blocks.append(Grid("Peaks of the Likelihood", columns, list(estimate.peaks.items())))
    return [*blocks, _days(found), found.inputs.scalars.block()], [
        f"The season points to a stock of {estimate_in_words(estimate, found.stocks[0])}.",
        "If the stock was in the searched cell even on blank days, the number of patches is "
        f"{found.if_present:,}.",
    ]


def _summary(found: SeasonAbundance) -> Listing:
    estimate = found.estimate
    entries = [
        Entry("Patches found", estimate.found, "n", ",d"),
        Entry("Likeliest number of patches", estimate.patches, "N", ",d"),
        Entry("  95% from", estimate.lower, format=",d"),
        Entry("  95% to", estimate.upper, format=",d"),
        Entry("  its log-likelihood", estimate.log_likelihood, format=".3f"),
        Entry("  before rounding", estimate.root(), format=".3f"),
        Entry("Patches if always present", found.if_present, format=",d"),
        Entry("Stock", found.stocks[0], format=",d", suffix=" fish"),
    ]
    known = [e for e in entries if not (isinstance(e.value, float) and math.isnan(e.value))]
    return Listing(f"{found.inputs.title.upper()} Search for a Migrating Stock", known)


def _days(found: SeasonAbundance) -> Grid:
    season = found.inputs
    columns = (
        Column("Day", "d"),
        Column("Search time"),
        Column("Found", ",d"),
        Column("Presence p", ".3f"),
        Column("Given the finds", ".3f"),
    )
    afterwards = np.where(season.finds > 0, 1.0, found.estimate.presence())
    rows = np.transpose([season.days, season.times, season.finds, season.presence, afterwards])
    note = f"Time by the {season.rate.unit}, and the chance that the stock was in the searched cell"
    return Grid("The Season", columns, rows.tolist(), note)
