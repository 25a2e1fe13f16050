"""Why a model cannot be fitted, makes no sense, or is less sure than it looks."""

import math

from popsys_tui.messages import Message, Text, joined, quantity, rounded, say

# The model cannot be fitted.

NO_YEARS = say("The data do not say which year follows which. Add a year column.")
NO_CATCH = say("No year has a catch, so the size of the stock cannot be measured.")
CONSTANT_EFFORT = say("Effort is constant, so the effect of fishing cannot be measured.")
COLLINEAR = say(
    "Effort or catch rate is constant, or one is a straight line in the other, so the effect of "
    "fishing cannot be measured."
)


def zero_catch(year: int, dated: bool) -> Message:
    return say(
        "{year} has effort but a catch of 0, which no equilibrium curve allows. If the catch was "
        "not recorded, leave its cell empty.",
        year=year if dated else say("Row {number}", number=year),
    )


def missing_catch(year: int) -> Message:
    return say(
        "Every year's catch is needed, and {year} has none. Fill it in (the catch rate may stay "
        "empty), or start after it with {--from}.",
        year=year,
    )


def too_many_years(most: int) -> Message:
    return say("The limit is {most} years. Start later with {--from}.", most=most)


def _too_few(needed: int, what: Message, count: int) -> Message:
    return say(
        "At least {needed} {what} are needed, not {count}.", needed=needed, what=what, count=count
    )


def few_years(needed: int, count: int) -> Message:
    return _too_few(needed, say("years of catch and effort"), count)


def few_pairs(needed: int, count: int) -> Message:
    what = say("pairs of consecutive years ({run} years in a row)", run=needed + 1)
    return _too_few(needed, what, count)


def few_averages(needed: int, count: int, classes: int) -> Message:
    what = say("years with a catch rate and a {classes}-year average of effort", classes=classes)
    return joined([_too_few(needed, what, count), say("Lower {--year-classes}.")])


def few_catch_rates(needed: int, count: int) -> Message:
    return _too_few(needed, say("years with a catch rate"), count)


def not_fitted(reason: Message) -> Message:
    return say("Not fitted. {reason}", reason=reason).as_caution("not-fitted")


# An equilibrium fit makes no biological sense, or is doubtful.

NO_MAXIMUM = say("Catch rate does not fall as effort rises, so these data show no maximum.")
NO_GROWTH = say("Its coefficient a is not positive, so the stock could not grow.")
NO_CROWDING = say("Its coefficient b is not positive, so crowding would not slow growth.")
HARMLESS_FISHING = say("Its coefficient c is not positive, so fishing would not reduce the stock.")
NO_RECOVERY = say("Its coefficient b is not between -1 and 1, so the stock could not grow.")
BOUNDLESS_STOCK = say("The coefficients put the unfished stock beyond all bounds.")
NO_BEST_CURVE = say("The search finds no best curve of this shape.")
EXTRAPOLATED = say("Effort has never reached E_MSY, so the MSY is an extrapolation.").as_caution(
    "extrapolated"
)


def too_fast(r: float) -> Message:
    return say(
        "Its coefficient b is not positive, so the growth rate r is {r:.3g}: 2 or more is too "
        "fast for a yearly step.",
        r=r,
    )


def implausible(flaw: Message) -> Message:
    return say("Do not use its figures. {flaw}", flaw=flaw).as_caution("implausible")


def no_msy(flaw: Message) -> Message:
    return say("No MSY. {flaw}", flaw=flaw).as_caution("no-msy")


def beyond_collapse(count: int) -> Message:
    return say(
        "In {count} of the years, effort lies beyond the point at which the fitted stock "
        "collapses.",
        count=count,
    ).as_caution("beyond-collapse")


def weak_catchability(count: int, pairs: int) -> Message:
    return say(
        "In Fox's algorithm {count} of {pairs} pairs of years contradict the model, so its q, r "
        "and K are weak. MSY does not depend on them.",
        count=count,
        pairs=pairs,
    ).as_note("weak-catchability")


def shape_on_bound(shape: float) -> Message:
    return say(
        "The shape m stopped on its bound, {shape:g}: the data do not determine it. Hold it, as "
        "in {--shape 2}.",
        shape=shape,
    ).as_caution("shape-on-bound")


# The data do not determine a dynamic fit, or barely do.

ANY_SIZE = say("The catches leave no clear mark on the catch rate, so the stock could be any size.")
CONFOUNDED = say(
    "The data cannot tell r from K: a large slow stock fits as well as a small fast one."
)
UNCONVERGED = say("The search did not converge.")
OUT_OF_FISH = say("The stock that fits best could not have given the last catches.")
FISHED_BEFORE = say(
    "The stock is taken to begin unfished, but one that begins lower fits clearly better. Try "
    "{--first-biomass free}."
).as_caution("fished-before")
STREAKS = say(
    "The residuals run in streaks, so the fit is less certain than its intervals say."
).as_caution("streaks")
_PARAMETERS = ("r", "MSY", say("the first biomass"))


def on_bound(parameter: int) -> Message:
    return say(
        "The best fit pushes {parameter} to the end of its range.", parameter=_PARAMETERS[parameter]
    )


def undetermined(flaw: Message) -> Message:
    return say("Not determined, so no MSY. {flaw}", flaw=flaw).as_caution("undetermined")


def needs_contrast(msy_range: tuple[float, float], unit: str) -> Message:
    return say(
        "The model fits about as well with {any_msy}. It needs years of both falling and rising "
        "catch rate; {`assess`} does without them, by using what is known of other stocks.",
        any_msy=_any_msy(*msy_range, unit),
    )


def weakly_determined(
    r_range: tuple[float, float], msy_range: tuple[float, float], unit: str
) -> Message:
    return say(
        "The data barely tell r from K (growth rate from stock size). They allow r from {slowest} "
        "to {fastest} a year, and {any_msy}.",
        slowest=rounded(r_range[0], 2),
        fastest=rounded(r_range[1], 2),
        any_msy=_any_msy(*msy_range, unit),
    ).as_caution("weakly-determined")


def _any_msy(least: float, most: float, unit: str) -> Message:
    low: Text = quantity(least, unit, 2) if least else say("almost 0")
    if math.isfinite(most):
        return say("any MSY from {low} to about {high}", low=low, high=quantity(most, unit, 2))
    return say("any MSY above about {low}", low=low) if least else say("any MSY at all")


def short_record(fewest: int) -> Message:
    return say(
        "With under {fewest} catch rates, intervals run narrow and MSY often high.", fewest=fewest
    ).as_caution("few-years")


def revised(rho: float) -> Message:
    if rho > 0:
        return say(
            "New years have revised the stock down, and may do so again (Mohn's rho is "
            "{rho:+.2f}).",
            rho=rho,
        ).as_caution("retrospective")
    return say(
        "New years have revised the stock up, and may do so again (Mohn's rho is {rho:+.2f}).",
        rho=rho,
    ).as_note("retrospective")


def failed_refits(count: int, total: int) -> Message:
    return say(
        "{count:,} of {total:,} refits did not converge and are left out.", count=count, total=total
    ).as_caution("failed-refits")


def refits_on_bound(count: int, total: int) -> Message:
    return say(
        "{count:,} of {total:,} refits ended on a bound of the search, which may cut the "
        "intervals short.",
        count=count,
        total=total,
    ).as_caution("refits-on-bound")


def few_refits(fewest: int) -> Message:
    return say(
        "Intervals from fewer than {fewest} refits are rough. Raise {--bootstrap}.", fewest=fewest
    ).as_caution("few-refits")
