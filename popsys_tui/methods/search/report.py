"""The tables and plots of each `search` command, with its findings."""

import math
from collections.abc import Callable, Iterator

import numpy as np

from popsys_tui.messages import Message, Numeral, Text, joined, rounded, say
from popsys_tui.methods.search import messages
from popsys_tui.methods.search.model.estimate import SUPPORT, Estimate, Survey
from popsys_tui.methods.search.model.simulator import Performance
from popsys_tui.methods.search.result import Abundance, Comparison, GroupedLog, SeasonAbundance
from popsys_tui.render.blocks import (
    Block,
    Column,
    Entry,
    Grid,
    Guide,
    Listing,
    Mark,
    Plot,
    Trace,
    Value,
)

Report = tuple[list[Block], list[Message]]
"""The blocks and the findings."""

_MOST_CURVES = 6
_SET = Column(say("Set"), "s")
_PATCHES, _FISH = Column(say("Patches"), ",d"), Column(say("Fish"), ",d")
_RANGE = (Column(say("95% from"), ",d"), Column(say("95% to"), ",d"))
_STOCK_AXIS = say("Stock (patches)")
_ABSENCES = {"independent": say("independent"), "absorbing": say("absorbing")}


def abundance_report(found: Abundance) -> Report:
    inputs = found.inputs
    blocks = _survey_blocks(inputs.title, found.surveys, inputs.rate.unit)
    return [*blocks, inputs.scalars.block()], _survey_findings(found.surveys)


def _survey_blocks(title: Text, surveys: list[Survey], time_unit: str) -> Iterator[Block]:
    unit = messages.TIME_UNITS[time_unit]
    effort = (Column(say("Found n"), ",d"), Column(say("Time T"), unit=unit), Column("q", ".4f"))
    yield Grid(
        say("{title} Patches from Search Effort", title=title),
        (_SET, *effort, Column("n/q", ".3f"), _PATCHES, *_RANGE, Column("cv", ".2f")),
        [_row(result) for result in surveys],
        say(
            "T is counted by the {unit}; q is the chance of finding any one patch; cv is the "
            "relative error",
            unit=unit,
        ),
    )
    rows: list[tuple[Value, ...]] = [
        (s.search.name, s.search.schools_per_patch, s.search.fish_per_school, *s.stocks)
        for s in surveys
        if not math.isnan(s.stocks[0])
    ]
    if rows:
        sizes = (Column(say("Schools a patch")), Column(say("Fish a school")))
        note = say(
            "Only an index of the stock, if the fish counted are not the whole of each school"
        )
        yield Grid(say("Stock"), (_SET, *sizes, _FISH, *_RANGE), rows, note)
    yield _support_plot([(_set(s.search.name), s.estimate) for s in surveys if s.estimate])


def _set(name: str) -> Message:
    return say("set {name}", name=name)


def _row(result: Survey) -> tuple[Value, ...]:
    search, coverage, found = result.search, result.coverage, result.estimate
    given = (search.name, search.found, search.time, coverage.q)
    if found is None:
        return (*given, None, say("none"))
    return (*given, coverage.ratio, found.patches, found.lower, found.upper, coverage.cv)


def _survey_findings(surveys: list[Survey]) -> list[Message]:
    known = sorted(((s.estimate, s) for s in surveys if s.estimate), key=lambda k: k[0].patches)
    stocks = [
        (s.search.name, messages.patches(e.patches, e.lower, e.upper, s.stocks[0]))
        for e, s in known
    ]
    return messages.fewest_and_most(stocks)


def _support_plot(estimates: list[tuple[Text, Estimate]]) -> Plot:
    shown = [(label, e, Numeral(f"{e.patches:,}")) for label, e in estimates[:_MOST_CURVES]]
    is_alone = len(shown) == 1  # the figures of several would overprint, so they go in the key
    curves = [
        Trace(*e.curve(), label if is_alone else joined([label, N], ": ")) for label, e, N in shown
    ]
    title = say("Support for the Size of the Stock")
    if len(shown) < len(estimates):
        title = say("{title} (first {count} sets)", title=title, count=len(shown))
    return Plot(
        title,
        _STOCK_AXIS,
        say("Likelihood (best = 1)"),
        [*curves, Guide("y", math.exp(-SUPPORT), say("limit of the 95% range"))],
        whole_x=True,
        marks=[Mark(e.patches, 1, N) for _, e, N in shown if is_alone],
    )


def log_report(found: GroupedLog) -> Report:
    inputs, groupings = found.inputs, found.groupings.values()
    blocks: list[Block] = [_patch_grid(found), _finds_plot(found)]
    findings = []
    if inputs.rate:
        blocks += _survey_blocks(inputs.title, found.surveys, inputs.rate.unit)
        findings += _survey_findings(found.surveys)
    schools = sum(grouping.schools for grouping in groupings)
    patches = sum(len(grouping.patches) for grouping in groupings)
    minutes = sum(sum(grouping.intervals) for grouping in groupings)
    findings.append(messages.log_holds(schools, patches, minutes))
    return [*blocks, inputs.scalars.block()], findings


def _patch_grid(found: GroupedLog) -> Grid:
    rules, rows = found.inputs.rules, list[tuple[Value, ...]]()
    for name, grouping in found.groupings.items():
        rows += [(name, n, p.search, p.schools, p.fish) for n, p in enumerate(grouping.patches, 1)]
        rows.append((name, say("none"), grouping.last_search))
    handling = [
        say("{minutes:g} for up to {size:g} fish", minutes=minutes, size=size)
        for minutes, size in zip(rules.handling[:-1], rules.sizes, strict=True)
    ]
    handling.append(say("{minutes:g} for more", minutes=rules.handling[-1]))
    search = (Column(say("Patch"), "d"), Column(say("Minutes of search")))
    return Grid(
        say("{title} Patches", title=found.inputs.title),
        (_SET, *search, Column(say("Schools"), "d"), _FISH),
        rows,
        say("Minutes of handling: {times}", times=joined(handling, ", ")),
    )


def _finds_plot(found: GroupedLog) -> Plot:
    traces, marks = [], []
    for name, grouping in list(found.groupings.items())[:_MOST_CURVES]:
        minutes, finds = np.cumsum([0, *grouping.intervals]), len(grouping.patches)
        traces.append(Trace(minutes, [*range(finds + 1), finds], _set(name), "joined"))
        label = say("{finds:,} in {minutes} min", finds=finds, minutes=rounded(minutes[-1], 4))
        marks.append(Mark(minutes[-1], finds, label))
    axes = (say("Search time (minutes)"), say("Finds (patches)"))
    return Plot(say("Patches Found"), *axes, traces, marks=marks)


def season_report(found: SeasonAbundance) -> Report:
    estimate = found.estimate
    blocks: list[Block] = [_season_summary(found), _support_plot([("", estimate)])]
    if len(estimate.peaks) > 1:
        columns = (_PATCHES, Column(say("Log-likelihood"), ".3f"))
        blocks.append(Grid(say("Peaks of the Likelihood"), columns, list(estimate.peaks.items())))
    stock = messages.patches(estimate.patches, estimate.lower, estimate.upper, found.fish)
    findings = messages.season_points_to(stock, found.if_present)
    return [*blocks, _days(found), found.inputs.scalars.block()], findings


def _season_summary(found: SeasonAbundance) -> Listing:
    estimate = found.estimate
    entries = [
        Entry(say("Patches found"), estimate.found, "n", ",d"),
        Entry(say("Likeliest number of patches"), estimate.patches, "N", ",d"),
        Entry(say("  95% from"), estimate.lower, format=",d"),
        Entry(say("  95% to"), estimate.upper, format=",d"),
        Entry(say("  its log-likelihood"), estimate.log_likelihood, format=".3f"),
        Entry(say("  before rounding"), estimate.root(), format=".3f"),
        Entry(say("Patches if always present"), found.if_present, format=",d"),
        Entry(say("Stock"), found.fish, format=",d", suffix=say(" fish")),
    ]
    known = [e for e in entries if not (isinstance(e.value, float) and math.isnan(e.value))]
    return Listing(say("{title} Search for a Migrating Stock", title=found.inputs.title), known)


def _days(found: SeasonAbundance) -> Grid:
    season, unit = found.inputs, messages.TIME_UNITS[found.inputs.rate.unit]
    columns = (
        Column(say("Day"), "d"),
        Column(say("Search time"), unit=unit),
        Column(say("Found"), ",d"),
        Column(say("Presence p"), ".3f"),
        Column(say("Given the finds"), ".3f"),
    )
    posterior = np.where(season.finds > 0, 1.0, found.estimate.presence())
    rows = np.transpose([season.days, season.times, season.finds, season.presence, posterior])
    note = say(
        "Time by the {unit}, and the chance that the stock was in the searched cell", unit=unit
    )
    return Grid(say("The Season"), columns, rows.tolist(), note)


def comparison_report(found: Comparison) -> Report:
    inputs = found.inputs
    columns = (
        Column(say("Absence"), "s"),
        Column(say("Patience"), "d"),
        Column(say("Mean"), ".1f"),
        Column("cv", ".3f"),
        Column(say("RMS error"), ".1%"),
        Column(say("Blank seasons"), ".1%"),
    )
    rows = [
        (_ABSENCES[r.voyage.absence], r.voyage.patience, r.mean, r.cv, r.rmse, r.blank_share)
        for r in found.rows
    ]
    note = say(
        "Estimates of a stock of {patches:,} patches, from {seasons} for each row. Patience is the "
        "number of blank days before the vessel moves on.",
        patches=inputs.patches,
        seasons=say("{count:,} season", "{count:,} seasons", count=inputs.runs),
    )
    truth, error = Guide("y", inputs.patches, say("true")), say("RMS error (%)")
    blocks: list[Block] = [
        Grid(say("{title} Simulated Search", title=inputs.title), columns, rows, note),
        _rule_plot(found, say("Error of the Estimate"), error, lambda row: 100 * row.rmse),
        _rule_plot(found, say("Mean Estimate"), _STOCK_AXIS, lambda row: row.mean, truth),
        inputs.scalars.block(),
    ]
    return blocks, [
        messages.best_rule(
            r.voyage.absorbing,
            r.voyage.patience,
            r.mean,
            inputs.patches,
            r.rmse,
            found.compares_rules,
        )
        for r in found.best
    ]


def _rule_plot(
    found: Comparison, title: Text, axis: Text, figure: Callable[[Performance], float], *more: Guide
) -> Plot:
    traces = [
        Trace([r.voyage.patience for r in own], [*map(figure, own)], _ABSENCES[absence], "joined")
        for absence, own in found.by_absence.items()
    ]
    marks = [
        Mark(r.voyage.patience, figure(r), say("best")) for r in found.best if found.compares_rules
    ]
    patience = say("Patience (blank days)")
    return Plot(title, patience, axis, [*traces, *more], whole_x=True, marks=marks)
