"""The table of checks."""

from collections.abc import Sequence
from typing import NamedTuple

from popsys_tui.messages import Text, joined, rounded, say
from popsys_tui.methods.rfunction.model.uncertainty.checks import Check
from popsys_tui.methods.rfunction.report.common import titled
from popsys_tui.render.blocks import P_VALUE, Column, Grid
from popsys_tui.render.naming import Naming
from popsys_tui.render.numbers import formatted


class _Words(NamedTuple):
    label: Text
    format: str
    if_passed: Text
    if_failed: Text


_WORDS = {
    "density_dependence": _Words(
        say("Density dependence"),
        P_VALUE,
        say("Crowding slows growth."),
        say("The series may only be drifting, with no K."),
    ),
    "more_than_noise": _Words(
        say("Sampling noise"),
        ".3f",
        say("The swings are more than noise."),
        say("The swings may be only sampling error."),
    ),
    "independent_residuals": _Words(
        say("Pattern of misses"),
        P_VALUE,
        say("The misses have no pattern."),
        say("The model misses a pattern."),
    ),
    "normal_residuals": _Words(
        say("Shape of misses"),
        ".2f",
        say("The misses are bell-shaped."),
        say("Very good or bad years may be misjudged."),
    ),
    "steady_level": _Words(
        say("Shift in level"), ".2f", say("No shift shows."), say("The level may have shifted.")
    ),
    "no_trend": _Words(say("Trend"), ".2f", say("No trend shows."), say("The series has a trend.")),
    "forecast_skill": _Words(
        say("Forecast skill"),
        ".2f",
        say("It beats last year's value."),
        say("Last year's value forecasts better."),
    ),
    "stable_estimate": _Words(
        say("Steadiness of K"),
        ".3f",
        say("Recent years barely move K."),
        say("The last few years decide K."),
    ),
    "long_enough": _Words(
        say("Length"),
        "d",
        say("There are enough values."),
        say("The series is too short to trust."),
    ),
}
_VERDICTS = {True: say("pass"), False: say("FAIL"), None: say("n/a")}


def checks_block(naming: Naming, checks: Sequence[Check]) -> Grid:
    columns = (
        Column(say("Check"), "s"),
        Column(say("Value"), ".3f"),
        *(Column(header, "s") for header in (say("Limit"), say("Result"), say("What it means"))),
    )
    return Grid(
        titled(naming, say("Checks of the Fit")), columns, [_row(check) for check in checks]
    )


def _row(check: Check) -> tuple[Text, ...]:
    words, limit = _WORDS[check.name], rounded(round(check.limit, 2))
    meanings = {True: words.if_passed, False: words.if_failed, None: say("Cannot be judged here.")}
    rules = {
        "at most": joined(["<=", limit]),  # verbatim
        "at least": joined([">=", limit]),  # verbatim
        "within": say("within +-{limit}", limit=limit),
        "outside": say("beyond +-{limit}", limit=limit),
    }
    value = "" if check.passed is None else formatted(check.value, words.format)
    return words.label, value, rules[check.rule], _VERDICTS[check.passed], meanings[check.passed]
