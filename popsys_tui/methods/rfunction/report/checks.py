"""The table of checks."""

from collections.abc import Sequence
from typing import NamedTuple

from popsys_tui.methods.rfunction.model.uncertainty.checks import Check
from popsys_tui.render.blocks import P_VALUE, Column, Grid
from popsys_tui.render.numbers import formatted


class _Words(NamedTuple):
    label: str
    format: str
    if_passed: str
    if_failed: str


_WORDS = {
    "density_dependence": _Words(
        "Density dependence",
        P_VALUE,
        "Crowding slows growth.",
        "The series may only be drifting, with no K.",
    ),
    "more_than_noise": _Words(
        "Sampling noise",
        ".3f",
        "The swings are more than noise.",
        "The swings may be only sampling error.",
    ),
    "independent_residuals": _Words(
        "Pattern of misses", P_VALUE, "The misses have no pattern.", "The model misses a pattern."
    ),
    "normal_residuals": _Words(
        "Shape of misses",
        ".2f",
        "The misses are bell-shaped.",
        "Very good or bad years may be misjudged.",
    ),
    "steady_level": _Words(
        "Shift in level", ".2f", "No shift shows.", "The level may have shifted."
    ),
    "no_trend": _Words("Trend", ".2f", "No trend shows.", "The series has a trend."),
    "forecast_skill": _Words(
        "Forecast skill",
        ".2f",
        "It beats last year's value.",
        "Last year's value forecasts better.",
    ),
    "stable_estimate": _Words(
        "Steadiness of K", ".3f", "Recent years barely move K.", "The last few years decide K."
    ),
    "long_enough": _Words(
        "Length", "d", "There are enough values.", "The series is too short to trust."
    ),
}
_RULES = {"at most": "<= ", "at least": ">= ", "within": "within +-", "outside": "beyond +-"}
_VERDICTS = {True: "pass", False: "FAIL", None: "n/a"}


def checks_block(title: str, checks: Sequence[Check]) -> Grid:
    columns = (
        Column("Check", "s"),
        Column("Value", ".3f"),
        Column("Limit", "s"),
        Column("Result", "s"),
        Column("What it means", "s"),
    )
    return Grid(f"{title.upper()} Checks of the Fit", columns, [_row(check) for check in checks])


def _row(check: Check) -> tuple[str, ...]:
    words = _WORDS[check.name]
    meanings = {True: words.if_passed, False: words.if_failed, None: "Cannot be judged here."}
    return (
        words.label,
        "" if check.passed is None else formatted(check.value, words.format),
        f"{_RULES[check.rule]}{round(check.limit, 2):g}",
        _VERDICTS[check.passed],
        meanings[check.passed],
    )
