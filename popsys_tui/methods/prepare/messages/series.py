"""On adjusting a whole series: scale, detrend, outliers and fishing power."""

import math

from popsys_tui.messages import Flag, Message, Text, joined, p_phrase, percent, rounded, say, spans
from popsys_tui.stats.arrays import Ints

FACTOR_OR_MEAN = say(
    "Give either {--factor}, as in {--factor 0.001}, or {--mean}, as in {--mean 1}."
)
WHICH_YEAR = say("Name the first year of the new vessels or gear, as in {--year 1977}.")
NO_TREND = say("The trend was within chance, so there may have been nothing to remove.").as_caution(
    "no-trend"
)
YEARS_DROPPED = say("The years outside the window were dropped: their trend is unknown.").as_note(
    "years-dropped"
)
UNEQUAL_SCATTER = say(
    "The scatter differs between the two periods, so the test of the means is rough."
).as_caution("unequal-scatter")
STOCK_CHANGE_REMOVED = say(
    "The whole difference was put down to fishing power. Any real change in the stock between the "
    "two periods has been removed with it."
).as_caution("stock-change-removed")
EFFORT_ADJUSTED = say(
    "Catch is as recorded. Effort was adjusted in step, so that methods which divide catch by "
    "effort see the same change."
).as_note("effort-adjusted")
DETRENDING, CORRECTION = say("Detrending"), say("This correction")


def too_few_for_trend(fewest: int, count: int) -> Message:
    return say(
        "A trend needs at least {fewest} values, not {count}. Add years.",
        fewest=fewest,
        count=count,
    )


def too_few_for_outliers(fewest: int, count: int) -> Message:
    return say(
        "Telling outliers needs at least {fewest} values, not {count}. Add years.",
        fewest=fewest,
        count=count,
    )


def too_few_either_side(year: int, before: int, after: int, fewest: int, time: Ints) -> Message:
    return say(
        "{year} leaves {before} before it and {after} from it on; the tests need {fewest} values "
        "on each side. The data run from {first} to {last}.",
        year=Flag("year", year),
        before=before,
        after=after,
        fewest=fewest,
        first=time[0],
        last=time[-1],
    )


def sunk_without_trend(year: int) -> Message:
    return say(
        "Without its trend the value for {year} would not be above zero. Use {--log}, which keeps "
        "every value positive.",
        year=year,
    )


def fall_hidden(step: Message, years: Ints, lift: float) -> Message:
    return say(
        "{step} hides a fall: it raises the values of {years} by {lift}. If the stock itself is "
        "declining, results from this series will be too hopeful.",
        step=step,
        years=spans(years),
        lift=percent(lift),
    ).as_caution("fall-hidden")


def late_lows_dropped(years: Ints) -> Message:
    return say(
        "This leaves out late, low values: those of {years}. They may show a real fall in the "
        "stock, and results without them will be too hopeful. Keep them unless you know that the "
        "records are wrong.",
        years=spans(years, 6),
    ).as_caution("late-lows-dropped")


def step_detrended(time: Ints, log: bool) -> Message:
    if log:
        return say("{first} to {last} detrended on the log scale", first=time[0], last=time[-1])
    return say("{first} to {last} detrended", first=time[0], last=time[-1])


def scaled(factor: float, mean: Text) -> Message:
    return say(
        "Multiplied every value by {factor:.6g}. The mean is now {mean}.", factor=factor, mean=mean
    )


def detrended(is_fall: bool, size: Text, period: Text, p: float) -> Message:
    facts = {"size": size, "period": period, "p": p_phrase(p)}
    if is_fall:
        return say("Removed a fall of {size} each {period} ({p}). The mean is unchanged.", **facts)
    return say("Removed a rise of {size} each {period} ({p}). The mean is unchanged.", **facts)


def no_outliers(farthest: int) -> Message:
    return say("No outliers. The farthest value, that of {year}, is within chance.", year=farthest)


def outliers(flagged: Ints, crash: Ints, were_excluded: bool) -> Message:
    years = spans(flagged, 5)
    if were_excluded:
        return say(
            "Excluded {years} as beyond chance: later steps find no value there.", years=years
        )
    if len(crash):
        return say(
            "Beyond chance: {years}. The fall in {crash} may be a real crash: keep it unless the "
            "records are wrong.",
            years=years,
            crash=spans(crash, 5),
        )
    return say(
        "Beyond chance: {years}. Check the records; if they are wrong, {--exclude} drops them.",
        years=years,
    )


def power_change(year: int, ratio: float, p: float, beyond_chance: bool) -> Message:
    test = joined([" (", p_phrase(p), ")"], "") if math.isfinite(p) else ""
    facts = {"year": year, "ratio": rounded(ratio, 4), "test": test}
    if beyond_chance:
        return say(
            "From {year} the mean is {ratio} times that before, which is beyond chance{test}.",
            **facts,
        )
    return say(
        "From {year} the mean is {ratio} times that before, which is within chance{test}.", **facts
    )


def power_corrected(year: int, ratio: float) -> Message:
    return say("Values from {year} are now divided by {ratio}.", year=year, ratio=rounded(ratio, 4))


HOW_TO_CORRECT = say("If the fleet caused that, {--correct} divides by the ratio.")
