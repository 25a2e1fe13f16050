"""The table of checks, and the warning that carries its failures to other steps."""

from collections.abc import Sequence
from typing import NamedTuple

from popsys_tui.methods.rfunction.model.uncertainty.checks import Check
from popsys_tui.phrases import listed, plural
from popsys_tui.render.blocks import Column, Grid
from popsys_tui.render.numbers import formatted


class _Words(NamedTuple):
    label: str
    format: str
    if_passed: str
    if_failed: str
    remedy: str


_WORDS = {
    "density_dependence": _Words(
        "Density dependence",
        ".3f",
        "Crowding slows growth.",
        "the stock may only be drifting",
        "It may have no K to return to.",
    ),
    "more_than_noise": _Words(
        "More than noise",
        ".3f",
        "The swings are not random.",
        "the swings may be only sampling error",
        "A may be much too high.",
    ),
    "independent_residuals": _Words(
        "Independent residuals",
        ".3f",
        "The misses have no pattern.",
        "the model misses a pattern",
        "Try another lag.",
    ),
    "normal_residuals": _Words(
        "Normal residuals",
        ".2f",
        "The misses are bell-shaped.",
        "bad years may be misjudged",
        "Look for outliers.",
    ),
    "steady_level": _Words(
        "Steady level",
        ".2f",
        "No shift in level shows.",
        "the level may have shifted",
        "Try --from or --to.",
    ),
    "no_trend": _Words(
        "No trend", ".2f", "No trend shows.", "the series has a trend", "K may be out of date."
    ),
    "forecast_skill": _Words(
        "Forecast skill",
        ".2f",
        "It beats last year's value.",
        "last year's value forecasts better",
        "Distrust the predictions.",
    ),
    "stable_estimate": _Words(
        "Stable estimate",
        ".3f",
        "Recent years barely move K.",
        "the last few years decide K",
        "It may change again.",
    ),
    "long_enough": _Words(
        "Long enough",
        "d",
        "There are enough values.",
        "the series is too short to trust",
        "Add years if you can.",
    ),
}
_RULES = {"at most": "<= ", "at least": ">= ", "within": "within +-", "outside": "beyond +-"}
_VERDICTS = {True: "pass", False: "FAIL", None: "n/a"}
_MOST_EXPLAINED = 2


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
    meanings = {
        True: words.if_passed,
        False: f"{words.if_failed[0].upper()}{words.if_failed[1:]}. {words.remedy}",
        None: "Cannot be judged here.",
    }
    return (
        words.label,
        "" if check.passed is None else formatted(check.value, words.format),
        f"{_RULES[check.rule]}{round(check.limit, 2):g}",
        _VERDICTS[check.passed],
        meanings[check.passed],
    )


def check_warnings(checks: Sequence[Check]) -> list[str]:
    """One warning for all the failures; when they are many it only names them."""
    failed = [_WORDS[check.name] for check in checks if check.passed is False]
    if not failed:
        return []
    if len(failed) > _MOST_EXPLAINED:
        return [f"Failed checks (see fit): {listed([words.label.lower() for words in failed])}."]
    explained = listed([f"{words.label.lower()} ({words.if_failed})" for words in failed])
    return [f"Failed {plural('check', len(failed))}: {explained}."]
