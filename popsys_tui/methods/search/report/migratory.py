"""The estimate from a season in which the stock may have been elsewhere."""

import math

import numpy as np

from popsys_tui.arrays import Floats, Ints
from popsys_tui.methods.search.model.estimate import Estimate
from popsys_tui.methods.search.report import common
from popsys_tui.phrases import listed
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Listing


def season_blocks(title: str, found: Estimate, basic: int, fish_per_patch: float) -> list[Block]:
    entries = [
        Entry("Patches found:", found.found, "n", ",d"),
        Entry("Likeliest number of patches:", found.patches, "N", ",d"),
        Entry("  95% range:", f"{found.lower:,} to {found.upper:,}"),
        Entry("  its log-likelihood:", found.log_likelihood, format=".3f"),
        Entry("  where the slope is zero:", found.root(), format=".3f"),
        Entry("Patches if always present:", basic, format=",d"),
    ]
    if not math.isnan(fish_per_patch):
        entries.append(Entry("Stock, in fish:", found.patches * fish_per_patch, format=",d"))
    blocks: list[Block] = [
        Listing(f"{title.upper()} Search for a Migrating Stock", entries),
        common.support_plot({"": found}),
    ]
    if len(found.peaks) > 1:
        columns = (Column("Patches", ",d"), Column("Log-likelihood", ".3f"))
        blocks.append(Grid("Peaks of the Likelihood", columns, list(found.peaks.items())))
    return blocks


def days_block(
    found: Estimate, days: Ints, times: Floats, finds: Ints, presence: Floats, time_unit: str
) -> Grid:
    columns = (
        Column("Day", "d"),
        Column("Search time", ".6g"),
        Column("Found", ",d"),
        Column("Presence p", ".3f"),
        Column("Given the finds", ".3f"),
    )
    afterwards = np.where(finds > 0, 1.0, found.presence())
    rows = np.transpose([days, times, finds, presence, afterwards]).tolist()
    note = f"Time by the {time_unit}, and the chance that the stock was in the searched cell"
    return Grid("The Season", columns, rows, note)


def season_findings(found: Estimate, basic: int, fish_per_patch: float) -> list[str]:
    return [
        f"The season points to {common.estimate_in_words(found, found.patches * fish_per_patch)}.",
        f"Taking the stock as always present would give {basic:,}.",
    ]


def season_warnings(found: Estimate) -> list[str]:
    warnings = []
    if len(found.peaks) > 1:
        warnings.append(
            f"The likelihood has peaks at {listed([f'{N:,}' for N in found.peaks])} patches: the "
            "data fit both a small stock that was present and a large one that was away."
        )
    # A 95% range is about four standard deviations wide.
    if found.upper - found.lower > 4 * common.ROUGH_CV * found.patches:
        warnings.append("With so few finds the estimate is rough. Quote its range.")
    return [
        *warnings,
        "Presence is taken as independent from day to day. Long absences bias the estimate low.",
        common.RATE_MATTERS,
        common.RANDOM_SEARCH,
    ]
