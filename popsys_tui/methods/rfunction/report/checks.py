"""The table of checks."""

from collections.abc import Sequence

from popsys_tui.messages import Text, joined, rounded, say
from popsys_tui.methods.rfunction.model.uncertainty.checks import Check
from popsys_tui.methods.rfunction.report.common import titled
from popsys_tui.render.blocks import P_VALUE, Column, Grid
from popsys_tui.render.naming import Naming
from popsys_tui.render.numbers import formatted

_WORDS = {  # the label, and what a pass and a failure mean
    "density_dependence": (
        say("Density dependence"),
        say("Crowding slows growth."),
        say("The series may only be drifting, with no K."),
    ),
    "more_than_noise": (
        say("Sampling noise"),
        say("The swings are more than noise."),
        say("The swings may be only sampling error."),
    ),
    "independent_residuals": (
        say("Pattern of misses"),
        say("The misses have no pattern."),
        say("The model misses a pattern."),
    ),
    "normal_residuals": (
        say("Shape of misses"),
        say("The misses are bell-shaped."),
        say("Very good or bad years may be misjudged."),
    ),
    "steady_level": (
        say("Shift in level"),
        say("No shift shows."),
        say("The level may have shifted."),
    ),
    "no_trend": (say("Trend"), say("No trend shows."), say("The series has a trend.")),
    "forecast_skill": (
        say("Forecast skill"),
        say("It beats last year's value."),
        say("Last year's value forecasts better."),
    ),
    "stable_estimate": (
        say("Steadiness of K"),
        say("Recent years barely move K."),
        say("The last few years decide K."),
    ),
    "long_enough": (
        say("Length"),
        say("There are enough values."),
        say("The series is too short to trust."),
    ),
}
_FORMATS = {"density_dependence": P_VALUE, "independent_residuals": P_VALUE, "long_enough": "d"}
_FORMATS |= {"more_than_noise": ".3f", "stable_estimate": ".3f"}
_VERDICTS = {True: say("pass"), False: say("FAIL"), None: say("n/a")}


def checks_block(naming: Naming, checks: Sequence[Check]) -> Grid:
    columns = (
        Column(say("Check"), "s"),
        Column(say("Value"), ".3f"),
        *(Column(header, "s") for header in (say("Limit"), say("Result"), say("What it means"))),
    )
    return Grid(titled(naming, say("Checks of the Fit")), columns, list(map(_row, checks)))


def _row(check: Check) -> tuple[Text, ...]:
    (label, if_passed, if_failed), limit = _WORDS[check.name], rounded(round(check.limit, 2))
    meanings = {True: if_passed, False: if_failed, None: say("Cannot be judged here.")}
    rules = {
        "at most": joined(["<=", limit]),  # verbatim
        "at least": joined([">=", limit]),  # verbatim
        "within": say("within +-{limit}", limit=limit),
        "outside": say("beyond +-{limit}", limit=limit),
    }
    value = "" if check.passed is None else formatted(check.value, _FORMATS.get(check.name, ".2f"))
    return label, value, rules[check.rule], _VERDICTS[check.passed], meanings[check.passed]
