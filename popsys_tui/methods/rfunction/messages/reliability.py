"""What is doubtful about a series, its model and the runs of it."""

from popsys_tui.messages import Flag, Message, Text, joined, number_text, percent, say
from popsys_tui.methods.rfunction.model.model import DANGER_SHARE
from popsys_tui.methods.rfunction.model.statistics import ENOUGH_VALUES
from popsys_tui.render.naming import Naming

GO_BY_THE_ADVICE = say("Go by {`advise`}.")

FAILED_CHECKS = {
    "no_trend": say("The series has a trend, so K may be out of date.").as_note("trend"),
    "stable_estimate": say("K rests on the last few years, and may change again.").as_note(
        "unsteady-k"
    ),
    "steady_level": say("The series may have shifted to another level.").as_note("level-shift"),
    "density_dependence": say("The series may only be drifting, with no K to return to.").as_note(
        "drift"
    ),
    "more_than_noise": say(
        "The swings may be only sampling error, which would make A and the classic figures too "
        "high. The intervals and cautious figures allow for that."
    ).as_note("sampling-noise"),
    "independent_residuals": say(
        "The model's misses follow a pattern, so runs of bad years may be likelier than it says."
    ).as_note("residual-pattern"),
    "normal_residuals": say(
        "The model's misses are not bell-shaped, so it may misjudge how bad a bad year can be."
    ).as_note("extreme-years"),
    "forecast_skill": say(
        "In past years, repeating the last value would have forecast better than the model."
    ).as_note("no-forecast-skill"),
}
AFTER_A_FALL = {
    "no_trend": say(
        "The series has a falling trend, so K and the figures that rest on it may be too high."
    ).as_caution("trend"),
    "stable_estimate": say(
        "The series ends low, and K rests on the last few years, so K may fall."
    ).as_caution("unsteady-k"),
    "steady_level": say(
        "The series ends low, and may have shifted to a lower level for good."
    ).as_caution("level-shift"),
    "density_dependence": say(
        "The series ends low, and may be drifting down with no K to return to."
    ).as_caution("drift"),
}
"""The checks that ask whether K still holds, as they read once the series has fallen."""

DETRENDED = say(
    "These data were detrended, so the model, and any removal worked out from it, ignores the "
    "fall or rise that was taken out."
).as_caution("detrended")
NO_CEILING = say(
    "Nothing in this model stops the rise, as crowding will in the end. Figures far ahead are "
    "too high."
).as_caution("no-ceiling")
NO_CURVE = say("With no equilibrium there is no Q or L to fit.").as_note("no-curve")
NO_LOWER_ROOT = say("These data show no lower root, so L is left out.").as_caution("no-lower-root")
K_BEYOND_ESCAPE = say(
    "K lies on the other side of E, so the population cannot rest there."
).as_caution("k-beyond-escape")
POOR_FIT = say(
    "The held values fit the data worse than no model at all (RSQ is negative)."
).as_caution("poor-fit")
UNSTABLE = say(
    "K is unstable: even without noise this population swings and does not settle."
).as_caution("unstable")
NO_INTERVALS = say(
    "The uncertainty of this fit could not be worked out, so there are no intervals and no "
    "cautious figures. Check the data for wild values, and any held parameters."
).as_caution("no-intervals")
ROUGH_INTERVALS = say(
    "The intervals and cautious figures are rough: few parameter sets suit these data. Try a "
    "simpler model, or hold a parameter with {--set}."
).as_caution("rough-intervals")
NO_RISK_LIMIT = say(
    "Even a removal of 100% stays within the risk limit, which means that the trigger is seldom "
    "reached or the danger level is zero. Check {--above}, {--danger} and {--risk}."
).as_stop("no-risk-limit")


def few_years(count: int) -> Message:
    return say(
        "Only {count} value: the R-function needs {enough} or more to be trusted.",
        "Only {count} values: the R-function needs {enough} or more to be trusted.",
        count=count,
        enough=ENOUGH_VALUES,
    ).as_caution("few-years")


def crash(last: Text, time: Text) -> Message:
    return say(
        "The last value, {last} in {time}, is under {share:.0%} of K. The model counts on a "
        "recovery that may not come.",
        last=last,
        time=time,
        share=DANGER_SHARE,
    ).as_caution("crash")


def short_lag(wanted: int, lag: int) -> Message:
    return say(
        "The data point to a lag of {wanted}, but the model has {lag}. Use {flag}.",
        wanted=wanted,
        lag=lag,
        flag=Flag("lag", wanted),
    ).as_caution("short-lag")


def two_groups(escape: float) -> Message:
    return say(
        "The points fall into two groups; try two equilibria: {flag}.",
        flag=Flag("escape", f"{escape:g}"),
    ).as_caution("two-groups")


def curvature_on_bound(Q: float) -> Message:
    return say(
        "Q stopped on its bound, {Q:.3g}, where A and Q trade off: the data do not determine the "
        "curvature. Prefer the line, or hold Q with {--set}.",
        Q=Q,
    ).as_caution("curvature-on-bound")


def extrapolated(name: str, naming: Naming, value: float, low: float, high: float) -> Message:
    return say(
        "{name}, {value}, lies outside the values that the model was fitted to ({seen}), so it is "
        "an extrapolation.",
        name=name,
        value=naming.amount(value),
        seen=naming.between(low, high),
    ).as_caution("extrapolated")


def function_name(number: int) -> Message:
    return say("R-function {number}", number=number)


def held_at_mean(name: str, naming: Naming, mean: float, last: float) -> Message:
    return say(
        "These runs hold {name} at its mean, {mean}, but it was last {last}, which changes "
        "growth. For that case use {flag}.",
        name=name,
        mean=naming.amount(mean),
        last=naming.amount(last),
        flag=Flag("at", f"{name}={number_text(last)}"),
    ).as_caution("held-at-mean")


def no_predation(name: str) -> Message:
    return say(
        "In this fit more of {name} for each prey does not slow both species, as predation would. "
        "Do not trust the runs of the pair.",
        name=name,
    ).as_caution("no-predation")


def predator_gone(name: str) -> Message:
    return say(
        "The predator {name} was last seen at zero, so the runs go on without it.", name=name
    ).as_caution("predator-gone")


def predator_unrecorded(name: str) -> Message:
    return say(
        "The predator {name} has no record for the last year, so the runs start from an earlier "
        "one.",
        name=name,
    ).as_caution("predator-unrecorded")


def assumed_damage(level: Text) -> Message:
    return say(
        "No damage level was given, so the usual density, {level}, stands in. Give yours with "
        "{--damage}.",
        level=level,
    ).as_caution("assumed-damage")


def extinction(subject: Text, share: float, strategy: int | None = None) -> Message:
    runs = say("the runs of strategy {number}", number=strategy) if strategy else say("the runs")
    return say(
        "{subject} dies out in {share} of {runs}; they count as dangerous.",
        subject=subject,
        share=percent(share),
        runs=runs,
    ).as_caution("extinction")


def game_over(subject: Text) -> Message:
    over = say("{subject} has died out. Start a new game.", subject=subject)
    return over.as_caution("extinction")


def run_ends_early(dies: bool, time: int) -> Message:
    ending = (
        say("The run dies out at time {time} and stops there.", time=time)
        if dies
        else say("The run overflows at time {time} and stops there.", time=time)
    )
    remedy = say("Check the parameters and the starting density.")
    return joined([ending, remedy]).as_caution("run-ends-early")


def overflow(name: str) -> Message:
    return say(
        "At some values of {name} the density overflows, and is undefined.", name=name
    ).as_caution("overflow")
