"""Every doubt about an assessment or its advice, with its code and rank."""

from collections.abc import Sequence

from popsys_tui.cautions import Caution, Rank
from popsys_tui.phrases import listed, spans
from popsys_tui.render.numbers import percent, rounded
from popsys_tui.sentences import say


def no_years() -> Caution:
    text = say("The catches have no years, so their order is not known. Add a column of years.")
    return Caution("no-years", Rank.STOP, text)


def catches_alone() -> Caution:
    text = say(
        "Catches alone cannot show the state of a stock: they rise and fall with the fishing as "
        "well as with the fish. Record each year's effort, such as trips or days at sea."
    )
    return Caution("catches-alone", Rank.STOP, text)


def too_few_values(count: int, needed: int) -> Caution:
    text = say(
        "At least {needed} years of catch rates are needed, and the data have {count}. Go on "
        "recording each year's catch and effort.",
        needed=needed,
        count=count,
    )
    return Caution("too-few-years", Rank.STOP, text)


def missing_catch(years: Sequence[int]) -> Caution:
    text = say(
        "There is no catch for {years}, and the stock cannot be assessed without every year's. "
        "Fill in your best estimate, or leave those years out with --from or --to.",
        years=spans(years),
    )
    return Caution("missing-catch", Rank.CAUTION, text)


def too_large(years: int, indices: int) -> Caution:
    text = say(
        "An assessment takes at most {years} years and {indices} indices. Choose some with "
        "--from or --index.",
        years=years,
        indices=indices,
    )
    return Caution("too-large", Rank.CAUTION, text)


def contradicted_prior() -> Caution:
    text = say(
        "The catches and catch rates contradict what you assumed about this stock, so it was not "
        "assessed. Check --resilience, --first-state and --prior, and that K is in the unit of "
        "the catches."
    )
    return Caution("prior-contradicted", Rank.STOP, text)


def unsettled() -> Caution:
    text = say(
        "The model found no stock that explains these figures, so there is no assessment. Look "
        "for a mistyped value or a change of unit."
    )
    return Caution("unsettled", Rank.CAUTION, text)


def rough_fit() -> Caution:
    text = say(
        "The fit did not settle, so its figures are rough and allow no raise. Look for a mistyped "
        "value or a change of unit."
    )
    return Caution("rough-fit", Rank.CAUTION, text)


def late_catches(missing: Sequence[int], first: int) -> Caution:
    text = say(
        "There is no catch for {years}, so the assessment starts in {first} and allows no raise. "
        "Fill in those catches, or confirm the start with --from {first}.",
        years=spans(missing),
        first=first,
    )
    return Caution("missing-catch", Rank.CAUTION, text)


def stale_index(last: int) -> Caution:
    text = say(
        "The last catch rate is of {year}, so nothing shows how the stock has fared since. That "
        "allows no raise.",
        year=last,
    )
    return Caution("stale-index", Rank.CAUTION, text)


def vast_prior() -> Caution:
    text = say(
        "Your prior makes the stock far larger than any catch has tested, which allows no raise. "
        "Check that K is in the unit of the catches."
    )
    return Caution("vast-prior", Rank.CAUTION, text)


def spike(years: Sequence[int]) -> Caution:
    text = say(
        "The catch or catch rate of {years} is over three times that of any other year, and the "
        "advice leans on it. Check that it is not mistyped; until then there is no raise.",
        years=spans(years),
    )
    return Caution("spike", Rank.CAUTION, text)


def short_record(count: int, knows_growth: bool) -> Caution:
    if knows_growth:
        text = say(
            "{count} years of catch rates say little about how much the stock can bear. Assess it "
            "again each year.",
            count=count,
        )
    else:
        text = say(
            "{count} years of catch rates say little about how much the stock can bear. State how "
            "fast the species recovers (--resilience), and renew this yearly.",
            count=count,
        )
    return Caution("few-years", Rank.CAUTION, text)


def noisy_index() -> Caution:
    text = say(
        "The catch rates jump about too much to follow the stock closely, so the result rests "
        "mostly on what was assumed. Check how they were recorded."
    )
    return Caution("noisy-index", Rank.CAUTION, text)


def zeros_skipped(years: Sequence[int]) -> Caution:
    text = say(
        "The zero in {years} is taken as no record, since later values are above zero.",
        years=spans(years),
    )
    return Caution("zero", Rank.NOTE, text)


def collapse(year: int) -> Caution:
    text = say(
        "The stock may have collapsed: the catch rate in {year} was zero or close to it. If that "
        "figure is a mistake, or stands for no record, correct it.",
        year=year,
    )
    return Caution("collapse", Rank.CAUTION, text)


def options_need_catches() -> Caution:
    text = say("The catches that you gave cannot be tried, since the stock was not assessed.")
    return Caution("no-options", Rank.CAUTION, text)


def late_years_restored(years: Sequence[int]) -> Caution:
    text = say(
        "{years} had been left out, but the last years matter most, so the advice counts them. "
        "If a figure is wrong, correct it with `edit`.",
        years=spans(years),
    )
    return Caution("late-years-dropped", Rank.CAUTION, text)


def late_years_checked(years: Sequence[int]) -> Caution:
    text = say("{years} is left out. Counting it would not lower the advice.", years=spans(years))
    return Caution("late-years-dropped", Rank.NOTE, text)


def trend_restored() -> Caution:
    text = say(
        "Taking out the trend would hide a fall in the stock, so the advice rests on the catch "
        "rates as they were recorded."
    )
    return Caution("detrended", Rank.CAUTION, text)


def record_lost() -> Caution:
    text = say(
        "This file was saved after its trend or its last values were taken out, which can hide a "
        "fall in the stock. Set limits only from the file as it was recorded."
    )
    return Caution("record-lost", Rank.STOP, text)


def ended_early(years: Sequence[int]) -> Caution:
    text = say(
        "The record goes on to {years}, and with those years the advice is to cut. Do not set a "
        "limit by this earlier result; `window --all` brings them back.",
        years=spans(years),
    )
    return Caution("late-years-dropped", Rank.STOP, text)


def years_dropped(years: Sequence[int]) -> Caution:
    text = say(
        "With {years} included, the advice would be to cut. Leave them out only if their figures "
        "are wrong.",
        years=spans(years),
    )
    return Caution("years-dropped", Rank.CAUTION, text)


def scenario(final: float) -> Caution:
    text = say(
        "This is a scenario, not an assessment. Catches alone cannot show the state of a stock, "
        "so it takes as given that about {share} of the unfished stock was left in the last year.",
        share=percent(final),
    )
    return Caution("scenario", Rank.STOP, text)


def residual_runs(names: Sequence[str]) -> Caution:
    text = say(
        "The model misses {indices} on the same side for years on end, so something that it "
        "leaves out is at work, such as better gear or a run of good years.",
        indices=listed(names),
    )
    return Caution("residual-runs", Rank.CAUTION, text)


def retrospective_bias(rho: float) -> Caution:
    size = percent(abs(rho))
    if rho > 0:
        text = say(
            "In the last years the model kept putting the stock too high, by {size} on average, "
            "and later data brought it down. The present figure may be too high as well.",
            size=size,
        )
        return Caution("retrospective", Rank.CAUTION, text)
    text = say(
        "In the last years the model kept putting the stock too low, by {size} on average.",
        size=size,
    )
    return Caution("retrospective", Rank.NOTE, text)


def failed_peels(years: Sequence[int]) -> Caution:
    text = say(
        "The fit that ends in {years} did not settle, so the checks leave it out.",
        years=spans(years),
    )
    return Caution("failed-peel", Rank.NOTE, text)


def poor_forecasts(mase: float) -> Caution:
    text = say(
        "The model forecast next year's catch rate no better than repeating the last one: its "
        "errors were {ratio} times as large.",
        ratio=rounded(mase),
    )
    return Caution("poor-hindcast", Rank.NOTE, text)


def priors_decide() -> Caution:
    text = say(
        "The data add little to what was assumed about the stock's size and growth. Anything that "
        "you know, given with --resilience and --first-state, will count."
    )
    return Caution("priors-decide", Rank.CAUTION, text)
