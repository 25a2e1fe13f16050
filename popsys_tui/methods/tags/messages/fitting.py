"""Why a model gives no estimate, and what to doubt in one that it gives."""

from popsys_tui.messages import Message, Rank, Text, joined, say, spans

NO_MIXING = say(
    "Tags are taken to mix at once. If they were released where fishing is heavy, the stock comes "
    "out too small; where it is light, too large. {`tags mixing`} shows whether that matters."
).as_caution("no-mixing")
WEAK_FIRST_STOCK = say(
    "Model 2's first stock P0 is weakly determined, and so is the start of its curve."
).as_note("weak-first-stock")
APPROXIMATE_TEST = say(
    "The catch varies, so the test between the two models is approximate, and its statistic can "
    "be negative."
).as_note("approximate-test")
PLACE_OF_RELEASE = say(
    "Releases in heavy fishing make the stock look too small until they mix. Releases only in "
    "light fishing make it look too large, and a longer mixing time helps little."
).as_note("place-of-release")
EXACT_REPORTING = say(
    "The reporting rate is taken as exact; {--reporting-range} allows for doubt."
).as_caution("exact-reporting")
FIXED_RECRUITMENT = say(
    "Natural loss and recruitment are taken to stay fixed however small the stock, which flatters "
    "large catches."
).as_note("fixed-recruitment")


def one_time_at_liberty(mixing: int) -> Message:
    if mixing:
        return say(
            "With a mixing time of {mixing}, the tags that count came back at fewer than two times "
            "at liberty, which cannot separate Y from P (natural loss from stock size). Use a "
            "smaller {--mixing}, or follow the tags for longer.",
            mixing=mixing,
        )
    return say(
        "The tags came back at fewer than two times at liberty, which cannot separate Y from P "
        "(natural loss from stock size). Follow them for longer."
    )


def returns_without_catch(period: int) -> Message:
    return say(
        "Tags were returned in period {period}, whose catch is zero: the catch and tag records "
        "disagree. Correct one of them.",
        period=period,
    )


def low_reporting(reporting: float, release: int, period: int) -> Message:
    return say(
        "The reporting rate of {reporting:g} is too low for the returns: release period {release} "
        "has too few tags left to give its returns in period {period} or later. Check those "
        "counts, the tag losses and {--reporting}.",
        reporting=reporting,
        release=release,
        period=period,
    )


def no_possible_stock(model: int) -> Message:
    return say(
        "Model {model} gives no estimate: no stock of any size fits both the catches and the "
        "returns. Check them, and {--reporting}.",
        model=model,
    )


def loss_capped(model: int, release: int, period: int) -> Message:
    return say(
        "Model {model} gives no estimate: the natural loss Y runs to its upper bound, beyond which "
        "release period {release} has too few tags left to give its returns in period {period} or "
        "later. Check that release, or try a smaller {--mixing}.",
        model=model,
        release=release,
        period=period,
    )


def no_dwindling(model: int) -> Message:
    return say(
        "Model {model} gives no estimate: Y runs to its lower bound, as fishing and lost tags "
        "leave no room for natural loss. Check the later returns, or follow the tags for longer.",
        model=model,
    )


def at_bound(model: int, name: str, is_upper: bool) -> Message:
    return say(
        "Model {model} gives no estimate: {name} runs to its {bound}, so these returns do not "
        "determine it. Check the catches and {--reporting}.",
        model=model,
        name=name,
        bound=say("upper bound") if is_upper else say("lower bound"),
    )


def no_convergence(model: int) -> Message:
    return say(
        "Model {model} gives no estimate: the search does not settle on one best fit. More "
        "returns, or a smaller {--mixing}, may help.",
        model=model,
    )


def neither_model(first: Message, second: Message) -> Message:
    if first.english == second.english:
        return first
    return joined([first, say("Model 2 gives none either.")])


def model_failed(reason: Message) -> Message:
    return reason.as_caution("model-failed")


def needs_model_2(reason: Message) -> Message:
    return joined([say("A projection needs model 2."), reason])


def no_mixing_time(reason: Message) -> Message:
    return joined([say("No mixing time gives an estimate."), reason])


def mixing_failed(reasons: dict[int, Message]) -> Message:
    return say(
        "There is no estimate at a mixing time of {times}. {reason}",
        times=spans(list(reasons)),
        reason=reasons[min(reasons)],
    ).as_caution("mixing-failed")


def assumed_reporting(reporting: float) -> Message:
    return say(
        "The stock and its recruitment move almost in proportion to the reporting rate of "
        "{reporting:g}, and fishing mortality inversely. These data cannot check it.",
        reporting=reporting,
    ).as_note("assumed-reporting")


def imprecise_stock(factor: int, is_useless: bool) -> Message:
    return say(
        "These returns say little about the stock: the two ends of its interval differ more than "
        "{factor}-fold. Tag more fish, or follow them for longer.",
        factor=factor,
    ).coded("imprecise-stock", Rank.STOP if is_useless else Rank.CAUTION)


def no_first_stock(is_selected: bool) -> Message:
    return say(
        "Model 2's first stock P0 fits no worse at its bound of zero, so it has no estimate. The "
        "other figures of that model take it as negligible."
    ).coded("no-first-stock", Rank.CAUTION if is_selected else Rank.NOTE)


def overdispersed(ratio: float, has_wide_intervals: bool) -> Message:
    return say(
        "The returns are overdispersed: they vary {ratio:.1f} times as much as chance explains, as "
        "when fish school. {consequence}",
        ratio=ratio,
        consequence=say("The plain intervals are then too narrow, so quote the wide ones.")
        if has_wide_intervals
        else say("The refits ignore that, so the intervals are too narrow."),
    ).as_caution("overdispersed")


def impossible_cv(reporting: float, cv: float) -> Message:
    return say(
        "A reporting rate of {reporting:g} cannot have a cv of {cv:g}, as it cannot pass 1. Give a "
        "smaller {--reporting-cv}, or a {--reporting-range}.",
        reporting=reporting,
        cv=cv,
    )


def few_refits(model: int, kept: int, runs: int) -> Message:
    return say(
        "Only {kept} of {runs} refits of model {model} gave an estimate, too few for an interval. "
        "The returns are too sparse for errors of this size.",
        kept=kept,
        runs=runs,
        model=model,
    ).as_caution("few-refits")


def lost_refits(model: int, failed: int, runs: int, leads: bool) -> Message:
    return say(
        "{failed} of {runs} refits of model {model} gave no estimate and are left out, so its "
        "intervals may be too narrow.",
        failed=failed,
        runs=runs,
        model=model,
    ).coded("lost-refits", Rank.CAUTION if leads else Rank.NOTE)


def few_runs(enough: int) -> Message:
    return say("Fewer than {enough} runs give only rough intervals.", enough=enough).as_caution(
        "few-runs"
    )


def other_model(selected: int) -> Message:
    """A steady stock has been rejected if model 2 was selected, but not the reverse."""
    return say(
        "{`tags fit`} selects model {selected}, which has no interval here. The one shown is the "
        "other model's, and may miss the stock.",
        selected=selected,
    ).coded("other-model", Rank.STOP if selected == 2 else Rank.CAUTION)


def no_equilibrium(factor: float, catch: Text, period: Text, recruitment: Text) -> Message:
    return say(
        "No equilibrium exists at {factor:g} times the mean catch: {catch} a {period} is not below "
        "the recruitment of {recruitment}.",
        factor=factor,
        catch=catch,
        period=period,
        recruitment=recruitment,
    ).as_caution("no-equilibrium")


def steady_stock_selected(stock: Text) -> Message:
    return say(
        "{`tags fit`} selects model 1, a steady stock of {stock}. A projection needs a stock that "
        "can change, so it uses model 2.",
        stock=stock,
    ).as_note("steady-stock-selected")


# Double tags and planted tags

NO_DOUBLE_TAGS = say(
    "No fish was recaptured with both tags, so the share of tags kept has no positive estimate. "
    "Check the counts."
)
UNBOUNDED_SHEDDING = say(
    "Hardly any fish kept both tags past the first time at liberty, so the shedding rate has no "
    "upper limit. Give the totals as {--two-tags} and {--one-tag}, for the mean share kept."
)
NONE_RETURNED = say(
    "No planted tag was returned, so the reporting rate has no positive estimate. Plant more tags."
)
TOTALS_ONLY = say(
    "Totals alone give only the mean share of tags kept. Two or more times at liberty are needed "
    "to tell immediate shedding from later shedding."
).as_caution("totals-only")
NO_IMMEDIATE_SHEDDING = say(
    "Immediate shedding is at its bound of zero: these data show none, but do not rule out a "
    "little."
).as_caution("no-shedding-seen")
NO_LATER_SHEDDING = say(
    "Later shedding is at its bound of zero: these data show none, but do not rule out a little."
).as_caution("no-shedding-seen")
PLANTED_UNSEEN = say(
    "The rate holds only if the tags were planted unseen, before any sorting."
).as_note("planted-unseen")


def trials_disagree(ratio: float) -> Message:
    return say(
        "The trials disagree {ratio:.1f} times as much as chance explains, so the interval and the "
        "cv have been widened.",
        ratio=ratio,
    ).as_caution("trials-disagree")
