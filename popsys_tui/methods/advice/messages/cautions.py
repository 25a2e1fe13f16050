"""Every doubt about an assessment or its advice, with its code and rank, and every refusal."""

from collections.abc import Sequence

from popsys_tui.messages import (
    Flag,
    Message,
    Text,
    joined,
    listed,
    percent,
    quoted,
    rounded,
    say,
    spans,
)


def no_years() -> Message:
    return say(
        "The catches have no years, so their order is not known. Add a column of years."
    ).as_stop("no-years")


def catches_alone() -> Message:
    return say(
        "Catches alone cannot show the state of a stock: they rise and fall with the fishing as "
        "well as with the fish. Record each year's effort, such as trips or days at sea."
    ).as_stop("catches-alone")


def too_few_values(count: int, needed: int) -> Message:
    return say(
        "At least {needed} years of catch rates are needed, and the data have {count}. Go on "
        "recording each year's catch and effort.",
        needed=needed,
        count=count,
    ).as_stop("too-few-years")


def missing_catch(years: Sequence[int]) -> Message:
    return say(
        "There is no catch for {years}, and the stock cannot be assessed without every "
        "year's. Fill in your best estimate, or leave those years out with {--from} or "
        "{--to}.",
        years=spans(years),
    ).as_caution("missing-catch")


def too_large(years: int, indices: int) -> Message:
    return say(
        "An assessment takes at most {years} years and {indices} indices. Choose some with "
        "{--from} or {--index}.",
        years=years,
        indices=indices,
    ).as_caution("too-large")


def contradicted_prior() -> Message:
    return say(
        "The catches and catch rates contradict what you assumed about this stock, so it "
        "was not assessed. Check {--species}, {--resilience}, {--first-state} and {--prior}, and "
        "that K "
        "is in the unit of the catches."
    ).as_stop("prior-contradicted")


def unsettled() -> Message:
    return say(
        "The model found no stock that explains these figures, so there is no assessment. Look "
        "for a mistyped value or a change of unit."
    ).as_caution("unsettled")


def rough_fit() -> Message:
    return say(
        "The fit did not settle, so its figures are rough and allow no raise. Look for a mistyped "
        "value or a change of unit."
    ).as_caution("rough-fit")


def late_catches(missing: Sequence[int], first: int) -> Message:
    return say(
        "There is no catch for {years}, so the assessment starts in {first} and allows no "
        "raise. Fill in those catches, or confirm the start with {--from} {first}.",
        years=spans(missing),
        first=first,
    ).as_caution("missing-catch")


def stale_index(last: int) -> Message:
    return say(
        "The last catch rate is of {year}, so nothing shows how the stock has fared since. That "
        "allows no raise.",
        year=last,
    ).as_caution("stale-index")


def vast_prior() -> Message:
    return say(
        "Your prior makes the stock far larger than any catch has tested, which allows no raise. "
        "Check that K is in the unit of the catches."
    ).as_caution("vast-prior")


def catch_spike(years: Sequence[int], times: float) -> Message:
    return say(
        "The catch of {years} is over {times:g} times that of any other year, and the advice "
        "starts from it. Do not use the advice until you have checked that figure.",
        years=spans(years),
        times=times,
    ).as_stop("spike")


def leap(years: Sequence[int], times: float, is_spike: bool) -> Message:
    counted = say(
        "The catch rate of {years} leaps, so it counts as only {times:g} times the highest of "
        "those just before it. Check that it is not mistyped.",
        years=spans(years),
        times=times,
    )
    return counted.as_caution("spike") if is_spike else counted.as_note("spike")


def index_ahead(year: int) -> Message:
    return say(
        "{year} has an index but no catch yet. The index is used, and the advice is for {year}.",
        year=year,
    ).as_note("index-ahead")


def late_zeros(years: Sequence[int]) -> Message:
    return say(
        "The catch rate was zero as lately as {years}, which allows no raise. If that stands for "
        "no record, leave the cell empty.",
        years=spans(years),
    ).as_caution("zero")


def one_index_failed(name: str, year: int) -> Message:
    return say(
        "The index {name} crashed in {year}, though the others did not. That allows no raise. If "
        "it is the one to believe, use it alone with {--index}.",
        name=quoted(name),
        year=year,
    ).as_caution("indices-disagree")


def no_last_limit(year: int) -> Message:
    return say(
        "The column of limits has none for {year}, the last year of catches, so the advice starts "
        "from the recent catch. If one was in force, fill it in or give {--limit}.",
        year=year,
    ).as_caution("no-last-limit")


def odd_limit(limit: Text, caught: Text) -> Message:
    return say(
        "The limit, {limit}, is far from that year's catch of {caught}. Check that it is in the "
        "unit of the catches, and for this stock alone.",
        limit=limit,
        caught=caught,
    ).as_caution("odd-limit")


def limit_needs_catch() -> Message:
    return say(
        "{--limit} is not used, since the last year has no catch to hold it against."
    ).as_caution("flag-unused")


def flags_need_assessment(names: Sequence[str]) -> Message:
    return say(
        "The stock was not assessed, so this has no effect: {flags}.",
        flags=listed([say("{flag}", flag=Flag(name)) for name in names]),
    ).as_caution("flag-unused")


def flag_replaced(old: str, new: str) -> Message:
    return say("{old} is not used, since {new} says more.", old=Flag(old), new=Flag(new)).as_note(
        "flag-unused"
    )


def not_reopened() -> Message:
    return say(
        "{--reopen} changes nothing here. It needs an assessed stock whose catch a limit or a "
        "closure held far down, and whose catch rate has recovered."
    ).as_caution("flag-unused")


def unknown_species(name: str, nearest: Sequence[str]) -> Message:
    return say(
        "The file's species, {name}, is not one whose growth POPSYS knows. The nearest names are "
        "{nearest}; give the right one with {--species}, or give {--resilience}.",
        name=quoted(name),
        nearest=listed(nearest),
    ).as_note("unknown-species")


def gaps_stay_open() -> Message:
    return say(
        "{--close-gaps} does not apply here, since a stock grows in years with no record."
    ).as_note("flag-unused")


def not_a_fishery() -> Message:
    return say(
        "These data do not look like a fishery's, and this advice is for one. {`manage`} answers "
        "the question for wildlife or a pest."
    ).as_note("not-a-fishery")


def more_than_ours(rule: str, ours: Text) -> Message:
    return say(
        "The rule {rule} allows more than POPSYS's own, which advises {ours}. Only that one was "
        "tried on real stocks; {`try-rules`} compares them on yours.",
        rule=quoted(rule),
        ours=ours,
    ).as_caution("other-rule")


def short_record(count: int, knows_growth: bool) -> Message:
    little = say(
        "{count} years of catch rates say little about how much the stock can bear.", count=count
    )
    remedy = say("Give {--species}, and renew this yearly.")
    return joined(
        [little, say("Assess it again each year.") if knows_growth else remedy]
    ).as_caution("few-years")


def noisy_index() -> Message:
    return say(
        "The catch rates jump about too much to follow the stock closely, so the result rests "
        "mostly on what was assumed. Check how they were recorded."
    ).as_caution("noisy-index")


def zeros_skipped(years: Sequence[int]) -> Message:
    return say(
        "The zero in {years} is taken as no record, since later values are above zero.",
        years=spans(years),
    ).as_note("zero")


def collapse(year: int) -> Message:
    return say(
        "The stock may have collapsed: the catch rate in {year} was zero or far under the usual. "
        "If that "
        "figure is a mistake, or stands for no record, correct it.",
        year=year,
    ).as_caution("collapse")


def options_need_catches() -> Message:
    return say(
        "The catches that you gave cannot be tried, since the stock was not assessed."
    ).as_caution("no-options")


def late_years_restored(years: Sequence[int]) -> Message:
    return say(
        "{years} had been left out, but the last years matter most, so the advice counts "
        "them. If a figure is wrong, correct it with {`edit`}.",
        years=spans(years),
    ).as_caution("late-years-dropped")


def late_years_checked(years: Sequence[int]) -> Message:
    return say(
        "{years} is left out. Counting it would not lower the advice.", years=spans(years)
    ).as_note("late-years-dropped")


def trend_restored() -> Message:
    return say(
        "Taking out the trend would hide a fall in the stock, so the advice rests on the catch "
        "rates as they were recorded."
    ).as_caution("detrended")


def record_lost() -> Message:
    return say(
        "This file was saved after its trend or its last values were taken out, which can hide a "
        "fall in the stock. Set limits only from the file as it was recorded."
    ).as_stop("record-lost")


def ended_early(years: Sequence[int]) -> Message:
    return say(
        "The record goes on to {years}, and with those years the advice is to cut. Do not set a "
        "limit by this earlier result; `window --all` brings them back.",
        years=spans(years),
    ).as_stop("late-years-dropped")


def years_dropped(years: Sequence[int]) -> Message:
    return say(
        "With {years} included, the advice would be to cut. Leave them out only if their figures "
        "are wrong.",
        years=spans(years),
    ).as_caution("years-dropped")


def scenario(final: float) -> Message:
    return say(
        "This is a scenario, not an assessment. Catches alone cannot show the state of a stock, "
        "so it takes as given that about {share} of the unfished stock was left in the last year.",
        share=percent(final),
    ).as_stop("scenario")


def residual_runs(names: Sequence[str]) -> Message:
    return say(
        "The model misses {indices} on the same side for years on end, so something that it "
        "leaves out is at work, such as better gear or a run of good years.",
        indices=listed(names),
    ).as_caution("residual-runs")


def retrospective_bias(rho: float) -> Message:
    size = percent(abs(rho))
    if rho > 0:
        return say(
            "In the last years the model kept putting the stock too high, by {size} on average, "
            "and later data brought it down. The present figure may be too high as well.",
            size=size,
        ).as_caution("retrospective")
    return say(
        "In the last years the model kept putting the stock too low, by {size} on average.",
        size=size,
    ).as_note("retrospective")


def failed_peels(years: Sequence[int]) -> Message:
    return say(
        "The fit that ends in {years} did not settle, so the checks leave it out.",
        years=spans(years),
    ).as_note("failed-peel")


def poor_forecasts(mase: float) -> Message:
    return say(
        "The model forecast next year's catch rate no better than repeating the last one: its "
        "errors were {ratio} times as large.",
        ratio=rounded(mase),
    ).as_note("poor-hindcast")


def priors_decide() -> Message:
    return say(
        "The data add little to what was assumed about the stock's size and growth. "
        "Anything that you know, given with {--species} and {--first-state}, will count."
    ).as_caution("priors-decide")


def scenario_needs_state() -> Message:
    remedy = say(
        "For a scenario, state what share of the unfished stock you believe is left, as in "
        "{--prior final=0.4,0.3}."
    )
    return joined([catches_alone(), remedy])


def nothing_recorded(source: Text) -> Message:
    return say("{source} has no catch and no catch rate above zero. Fill them in.", source=source)


def no_catches(source: Text) -> Message:
    return say(
        "{source} has no catches, so the size of the stock cannot be found. Add a column "
        "of each year's total catch. {`advise`} works with catch rates alone.",
        source=source,
    )


def impossible(place: Text, column: str) -> Message:
    return say(
        "{place}: '{column}' is negative, or too large or small to compute with. "
        "Correct it, or leave the cell empty.",
        place=place,
        column=column,
    )


def no_such_index(name: str, names: Sequence[str]) -> Message:
    return say(
        "{prior} names no index in use. They are: {names}.",
        prior=Flag("prior", f"error:{name}"),
        names=listed(names),
    )


def two_sizes() -> Message:
    return say("{--prior} takes K or msy, not both: with r, each gives the other.")


def rule_needs_assessment(rule: str, obstacle: Message | None) -> Message:
    needs = say(
        "The rule {rule} needs an assessment, from each year's catch and a catch rate. Leave out "
        "{--rule} for the advice that these data allow.",
        rule=quoted(rule),
    )
    return joined([needs, obstacle or ""])


def no_catch_from(rule: str, answer: object, year: int) -> Message:
    return say(
        "The rule {rule} gave {answer} for {year}. It must give a catch: a number, zero or more.",
        rule=quoted(rule),
        answer=quoted(repr(answer)),
        year=year,
    )


def no_gears() -> Message:
    return say("{--share} needs each gear's catch and effort. Run {`standardise`} on them first.")


def no_such_gear(name: str, gears: Sequence[str]) -> Message:
    return say(
        "{--share} names {name}, which is no gear of these data. They are: {gears}.",
        name=quoted(name),
        gears=listed(gears),
    )


def shares_not_whole(total: float, gears: Sequence[str]) -> Message:
    return say(
        "The shares of {--share} sum to {total:g}, not 100. The gears are {gears}; one that is not "
        "named gets nothing.",
        total=total,
        gears=listed(gears),
    )
