"""The basic estimate for each search."""

import math

from popsys_tui.methods.search.model.estimate import Survey
from popsys_tui.methods.search.report import common
from popsys_tui.phrases import listed
from popsys_tui.render.blocks import Block, Column, Grid, Value

_SET = Column("Set", "s")
_RANGE = (Column("95% from", ",d"), Column("to", ",d"))
_MOSTLY_SEARCHED = 0.8


def survey_blocks(title: str, surveys: list[Survey], time_unit: str) -> list[Block]:
    columns = (
        _SET,
        Column("Found n", ",d"),
        Column("Time T", ".6g"),
        Column("q", ".4f"),
        Column("n/q", ".3f"),
        Column("Patches", ",d"),
        *_RANGE,
        Column("cv", ".2f"),
    )
    estimates = {f"set {s.search.name}": s.estimate for s in surveys if s.estimate}
    return [
        Grid(
            f"{title.upper()} Patches from Search Effort",
            columns,
            [_row(result) for result in surveys],
            f"T is counted by the {time_unit}; q is the chance of finding any one patch",
        ),
        *_stock_blocks(surveys),
        common.support_plot(estimates),
    ]


def survey_finding(surveys: list[Survey]) -> str:
    known = [(result.estimate, result.stocks[0]) for result in surveys if result.estimate]
    if len(known) == 1:
        return f"The search points to {common.estimate_in_words(*known[0])}."
    patches = [estimate.patches for estimate, _ in known]
    stocks = [stock for _, stock in known if not math.isnan(stock)]
    fish = f", or {min(stocks):,.0f} to {max(stocks):,.0f} fish" if stocks else ""
    return (
        f"The {len(known)} searches point to between {min(patches):,} and {max(patches):,} "
        f"patches{fish}. Each estimate has a range of its own."
    )


def survey_warnings(surveys: list[Survey]) -> list[str]:
    known = [result for result in surveys if result.estimate]
    doubts = {
        "no patch was found, so the data support no positive estimate. That does not make the "
        "stock zero.": [result for result in surveys if not result.estimate],
        f"with so few finds the estimate is rough (cv above {common.ROUGH_CV}). Quote its range.": [
            result for result in known if result.coverage.cv > common.ROUGH_CV
        ],
        "there is no stock figure without schools_per_patch and fish_per_school.": [
            result for result in known if math.isnan(result.stocks[0])
        ],
        "n/q is a whole number, so one patch fewer is just as likely.": [
            result for result in known if result.coverage.tied
        ],
    }
    warnings = [
        f"Set{'s' * (len(which) > 1)} {listed([result.search.name for result in which])}: {doubt}"
        for doubt, which in doubts.items()
        if which
    ]
    if any(result.coverage.q < _MOSTLY_SEARCHED for result in known):
        warnings.append(common.RATE_MATTERS)
    return [*warnings, common.RANDOM_SEARCH]


def _row(result: Survey) -> tuple[Value, ...]:
    search, coverage, found = result.search, result.coverage, result.estimate
    given = (search.name, search.found, search.time, coverage.q)
    if found is None:
        return (*given, None, "none")
    return (*given, coverage.ratio, found.patches, found.lower, found.upper, coverage.cv)


def _stock_blocks(surveys: list[Survey]) -> list[Block]:
    sizes = (Column("Schools a patch", ".4g"), Column("Fish a school", ".5g"))
    rows: list[tuple[Value, ...]] = [
        (s.search.name, s.search.schools_per_patch, s.search.fish_per_school, *s.stocks)
        for s in surveys
        if not math.isnan(s.stocks[0])
    ]
    note = "Only an index of the stock, if the fish counted are not the whole of each school"
    return (
        [Grid("Stock", (_SET, *sizes, Column("Fish", ",d"), *_RANGE), rows, note)] if rows else []
    )
