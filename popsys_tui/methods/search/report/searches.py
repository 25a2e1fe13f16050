"""The basic estimate for each search, and the patches of a sighting log."""

import math
from collections.abc import Iterator

import numpy as np

from popsys_tui.messages import counted, rounded
from popsys_tui.methods.search.model.estimate import Survey
from popsys_tui.methods.search.report.support import MOST_CURVES, estimate_in_words, support_plot
from popsys_tui.methods.search.result.searches import Abundance, GroupedLog
from popsys_tui.render.blocks import Block, Column, Grid, Mark, Plot, Trace, Value

_SET = Column("Set", "s")
_RANGE = (Column("95% from", ",d"), Column("95% to", ",d"))


def abundance_report(found: Abundance) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    inputs = found.inputs
    blocks = [*_survey_blocks(inputs.title, found.surveys, inputs.rate.unit)]
    return [*blocks, inputs.scalars.block()], _survey_findings(found.surveys)


def log_report(found: GroupedLog) -> tuple[list[Block], list[str]]:
    """The blocks and the findings."""
    inputs, groupings = found.inputs, found.groupings.values()
    blocks: list[Block] = [_patch_grid(found), _finds_plot(found)]
    findings = []
    if inputs.rate:
        blocks += _survey_blocks(inputs.title, found.surveys, inputs.rate.unit)
        findings += _survey_findings(found.surveys)
    schools = sum(grouping.schools for grouping in groupings)
    patches = sum(len(grouping.patches) for grouping in groupings)
    minutes = sum(sum(grouping.intervals) for grouping in groupings)
    findings.append(
        f"The log holds {counted(schools, 'school')} in {patches:,} patch{'es' * (patches != 1)}, "
        f"found in {minutes:,.0f} minutes of search."
    )
    return [*blocks, inputs.scalars.block()], findings


def _survey_blocks(title: str, surveys: list[Survey], time_unit: str) -> Iterator[Block]:
    figures = (Column("Found n", ",d"), Column("Time T"), Column("q", ".4f"), Column("n/q", ".3f"))
    yield Grid(
        f"{title.upper()} Patches from Search Effort",
        (_SET, *figures, Column("Patches", ",d"), *_RANGE, Column("cv", ".2f")),
        [_row(result) for result in surveys],
        f"T is counted by the {time_unit}; q is the chance of finding any one patch; cv is the "
        "relative error",
    )
    rows: list[tuple[Value, ...]] = [
        (s.search.name, s.search.schools_per_patch, s.search.fish_per_school, *s.stocks)
        for s in surveys
        if not math.isnan(s.stocks[0])
    ]
    if rows:
        sizes = (Column("Schools a patch"), Column("Fish a school"))
        note = "Only an index of the stock, if the fish counted are not the whole of each school"
        yield Grid("Stock", (_SET, *sizes, Column("Fish", ",d"), *_RANGE), rows, note)
    yield support_plot([(f"set {s.search.name}", s.estimate) for s in surveys if s.estimate])


def _row(result: Survey) -> tuple[Value, ...]:
    search, coverage, found = result.search, result.coverage, result.estimate
    given = (search.name, search.found, search.time, coverage.q)
    if found is None:
        return (*given, None, "none")
    return (*given, coverage.ratio, found.patches, found.lower, found.upper, coverage.cv)


def _survey_findings(surveys: list[Survey]) -> list[str]:
    """The only estimate, or else the smallest and the largest."""
    known = sorted(((s.estimate, s) for s in surveys if s.estimate), key=lambda k: k[0].patches)
    smallest, largest = (
        (result.search.name, estimate_in_words(estimate, result.stocks[0]))
        for estimate, result in (known[0], known[-1])
    )
    if len(known) == 1:
        return [f"The search points to a stock of {smallest[1]}."]
    return [
        f"Of the {len(known)} searches, set {smallest[0]} gives the fewest patches: {smallest[1]}.",
        f"Set {largest[0]} gives the most: {largest[1]}.",
    ]


def _patch_grid(found: GroupedLog) -> Grid:
    rules, rows = found.inputs.rules, list[tuple[Value, ...]]()
    for name, grouping in found.groupings.items():
        rows += [(name, n, p.search, p.schools, p.fish) for n, p in enumerate(grouping.patches, 1)]
        rows.append((name, "none", grouping.last_search))
    sizes = [*(f"up to {size:g} fish" for size in rules.sizes), "more"]
    handling = ", ".join(f"{t:g} for {size}" for t, size in zip(rules.handling, sizes, strict=True))
    counts = (Column("Schools", "d"), Column("Fish", ",d"))
    return Grid(
        f"{found.inputs.title.upper()} Patches",
        (_SET, Column("Patch", "d"), Column("Minutes of search"), *counts),
        rows,
        f"Minutes of handling: {handling}",
    )


def _finds_plot(found: GroupedLog) -> Plot:
    traces, marks = [], []
    for name, grouping in list(found.groupings.items())[:MOST_CURVES]:
        minutes, finds = np.cumsum([0, *grouping.intervals]), len(grouping.patches)
        traces.append(Trace(minutes, [*range(finds + 1), finds], f"set {name}", "joined"))
        marks.append(Mark(minutes[-1], finds, f"{finds:,} in {rounded(minutes[-1], 4)} min"))
    return Plot("Patches Found", "Search time (minutes)", "Finds (patches)", traces, marks=marks)
