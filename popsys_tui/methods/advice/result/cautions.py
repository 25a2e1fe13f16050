"""Every doubt about an assessment or its advice, with its code and rank."""

from collections.abc import Sequence

from popsys_tui.messages import Message, Rank, listed, old_caution, percent, rounded, say, spans


def no_years() -> Message:
    text = say("The catches have no years, so their order is not known. Add a column of years.")
    return old_caution("no-years", Rank.STOP, text)


def catches_alone() -> Message:
    text = say(
        "Catches alone cannot show the state of a stock: they rise and fall with the fishing as "
        "well as with the fish. Record each year's effort, such as trips or days at sea."
    )
    return old_caution("catches-alone", Rank.STOP, text)


def too_few_values(count: int, needed: int) -> Message:
    text = say(
        "At least {needed} years of catch rates are needed, and the data have {count}. Go on "
        "recording each year's catch and effort.",
        needed=needed,
        count=count,
    )
    return old_caution("too-few-years", Rank.STOP, text)


def missing_catch(years: Sequence[int]) -> Message:
    text = say(
        "There is no catch for {years}, and the stock cannot be assessed without every "
        "year's. Fill in your best estimate, or leave those years out with {--from} or "
        "{--to}.",
        years=spans(years),
    )
    return old_caution("missing-catch", Rank.CAUTION, text)


def too_large(years: int, indices: int) -> Message:
    text = say(
        "An assessment takes at most {years} years and {indices} indices. Choose some with "
        "{--from} or {--index}.",
        years=years,
        indices=indices,
    )
    return old_caution("too-large", Rank.CAUTION, text)


def contradicted_prior() -> Message:
    text = say(
        "The catches and catch rates contradict what you assumed about this stock, so it "
        "was not assessed. Check {--resilience}, {--first-state} and {--prior}, and that K "
        "is in the unit of the catches."
    )
    return old_caution("prior-contradicted", Rank.STOP, text)


def unsettled() -> Message:
    text = say(
        "The model found no stock that explains these figures, so there is no assessment. Look "
        "for a mistyped value or a change of unit."
    )
    return old_caution("unsettled", Rank.CAUTION, text)


def rough_fit() -> Message:
    text = say(
        "The fit did not settle, so its figures are rough and allow no raise. Look for a mistyped "
        "value or a change of unit."
    )
    return old_caution("rough-fit", Rank.CAUTION, text)


def late_catches(missing: Sequence[int], first: int) -> Message:
    text = say(
        "There is no catch for {years}, so the assessment starts in {first} and allows no "
        "raise. Fill in those catches, or confirm the start with {--from} {first}.",
        years=spans(missing),
        first=first,
    )
    return old_caution("missing-catch", Rank.CAUTION, text)


def stale_index(last: int) -> Message:
    text = say(
        "The last catch rate is of {year}, so nothing shows how the stock has fared since. That "
        "allows no raise.",
        year=last,
    )
    return old_caution("stale-index", Rank.CAUTION, text)


def vast_prior() -> Message:
    text = say(
        "Your prior makes the stock far larger than any catch has tested, which allows no raise. "
        "Check that K is in the unit of the catches."
    )
    return old_caution("vast-prior", Rank.CAUTION, text)


def spike(years: Sequence[int]) -> Message:
    text = say(
        "The catch or catch rate of {years} is over three times that of any other year, and the "
        "advice leans on it. Check that it is not mistyped; until then there is no raise.",
        years=spans(years),
    )
    return old_caution("spike", Rank.CAUTION, text)


def short_record(count: int, knows_growth: bool) -> Message:
    if knows_growth:
        text = say(
            "{count} years of catch rates say little about how much the stock can bear. Assess it "
            "again each year.",
            count=count,
        )
    else:
        text = say(
            "{count} years of catch rates say little about how much the stock can bear. "
            "State how fast the species recovers ({--resilience}), and renew this yearly.",
            count=count,
        )
    return old_caution("few-years", Rank.CAUTION, text)


def noisy_index() -> Message:
    text = say(
        "The catch rates jump about too much to follow the stock closely, so the result rests "
        "mostly on what was assumed. Check how they were recorded."
    )
    return old_caution("noisy-index", Rank.CAUTION, text)


def zeros_skipped(years: Sequence[int]) -> Message:
    text = say(
        "The zero in {years} is taken as no record, since later values are above zero.",
        years=spans(years),
    )
    return old_caution("zero", Rank.NOTE, text)


def collapse(year: int) -> Message:
    text = say(
        "The stock may have collapsed: the catch rate in {year} was zero or close to it. If that "
        "figure is a mistake, or stands for no record, correct it.",
        year=year,
    )
    return old_caution("collapse", Rank.CAUTION, text)


def options_need_catches() -> Message:
    text = say("The catches that you gave cannot be tried, since the stock was not assessed.")
    return old_caution("no-options", Rank.CAUTION, text)


def late_years_restored(years: Sequence[int]) -> Message:
    text = say(
        "{years} had been left out, but the last years matter most, so the advice counts "
        "them. If a figure is wrong, correct it with {`edit`}.",
        years=spans(years),
    )
    return old_caution("late-years-dropped", Rank.CAUTION, text)


def late_years_checked(years: Sequence[int]) -> Message:
    text = say("{years} is left out. Counting it would not lower the advice.", years=spans(years))
    return old_caution("late-years-dropped", Rank.NOTE, text)


def trend_restored() -> Message:
    text = say(
        "Taking out the trend would hide a fall in the stock, so the advice rests on the catch "
        "rates as they were recorded."
    )
    return old_caution("detrended", Rank.CAUTION, text)


def record_lost() -> Message:
    text = say(
        "This file was saved after its trend or its last values were taken out, which can hide a "
        "fall in the stock. Set limits only from the file as it was recorded."
    )
    return old_caution("record-lost", Rank.STOP, text)


def ended_early(years: Sequence[int]) -> Message:
    text = say(
        "The record goes on to {years}, and with those years the advice is to cut. Do not set a "
        "limit by this earlier result; `window --all` brings them back.",
        years=spans(years),
    )
    return old_caution("late-years-dropped", Rank.STOP, text)


def years_dropped(years: Sequence[int]) -> Message:
    text = say(
        "With {years} included, the advice would be to cut. Leave them out only if their figures "
        "are wrong.",
        years=spans(years),
    )
    return old_caution("years-dropped", Rank.CAUTION, text)


def scenario(final: float) -> Message:
    text = say(
        "This is a scenario, not an assessment. Catches alone cannot show the state of a stock, "
        "so it takes as given that about {share} of the unfished stock was left in the last year.",
        share=percent(final),
    )
    return old_caution("scenario", Rank.STOP, text)


def residual_runs(names: Sequence[str]) -> Message:
    text = say(
        "The model misses {indices} on the same side for years on end, so something that it "
        "leaves out is at work, such as better gear or a run of good years.",
        indices=listed(names),
    )
    return old_caution("residual-runs", Rank.CAUTION, text)


def retrospective_bias(rho: float) -> Message:
    size = percent(abs(rho))
    if rho > 0:
        text = say(
            "In the last years the model kept putting the stock too high, by {size} on average, "
            "and later data brought it down. The present figure may be too high as well.",
            size=size,
        )
        return old_caution("retrospective", Rank.CAUTION, text)
    text = say(
        "In the last years the model kept putting the stock too low, by {size} on average.",
        size=size,
    )
    return old_caution("retrospective", Rank.NOTE, text)


def failed_peels(years: Sequence[int]) -> Message:
    text = say(
        "The fit that ends in {years} did not settle, so the checks leave it out.",
        years=spans(years),
    )
    return old_caution("failed-peel", Rank.NOTE, text)


def poor_forecasts(mase: float) -> Message:
    text = say(
        "The model forecast next year's catch rate no better than repeating the last one: its "
        "errors were {ratio} times as large.",
        ratio=rounded(mase),
    )
    return old_caution("poor-hindcast", Rank.NOTE, text)


def priors_decide() -> Message:
    text = say(
        "The data add little to what was assumed about the stock's size and growth. "
        "Anything that you know, given with {--resilience} and {--first-state}, will count."
    )
    return old_caution("priors-decide", Rank.CAUTION, text)
