"""The cautions that weigh the models against each other, the advice and the prices."""

from collections.abc import Sequence

from popsys_tui.messages import Message, Text, listed, percent, quantity, say

# MSY

NO_SOUND_MODEL = say(
    "No model passes its tests, so do not use the MSY and allowable catch in the table."
).as_stop("no-sound-model")
_FISHING_DOWN = say(
    "Equilibrium models mistake the fishing down of a stock for a catch that it can sustain."
)


def optimistic(dynamic: Text, excesses: Sequence[tuple[Text, float]]) -> Message:
    shares = [say("{model} by {share}", model=name, share=percent(x)) for name, x in excesses]
    return say(
        "More optimistic about MSY than {dynamic}: {shares}. {why}",
        dynamic=dynamic,
        shares=listed(shares),
        why=_FISHING_DOWN,
    ).as_caution("optimistic")


def beyond_any_dynamic(models: Text) -> Message:
    return say(
        "More optimistic about MSY than any dynamic fit allows: {models}. {why}",
        models=models,
        why=_FISHING_DOWN,
    ).as_caution("optimistic")


def unchecked(model: Text) -> Message:
    return say(
        "No dynamic model checks the MSY by {model}, so it may be too high. {why}",
        model=model,
        why=_FISHING_DOWN,
    ).as_caution("unchecked")


# The allowable catch, beside the advice

GAP_FROM_RULE = say("The advice differs because it follows the harvest rule that you chose.")
GAP_FROM_CRASH = say(
    "The advice is lower because the catch rate has fallen sharply, which a long-run figure "
    "ignores."
)
GAP_WITHOUT_MSY = say(
    "The advice differs because it trusts no MSY from these data, and starts from the present "
    "fishery."
)


def share_of_msy(share: float) -> Message:
    return say("{percent:.4g}% of MSY", percent=100 * share)


def advised_limit(catch: float | None, recent: float, unit: str, year: int) -> Message:
    """The most that `advise` allows."""
    if catch is None:
        return say(
            "{`advise`} finds no ground in these data for more than the recent {catch}.",
            catch=quantity(recent, unit),
        )
    if not catch:
        return say("{`advise`} says to stop fishing in {year}.", year=year)
    return say("{`advise`} allows only {catch} in {year}.", catch=quantity(catch, unit), year=year)


def gap_from_msy(lower: bool, assessed: Text) -> Message:
    if lower:
        return say("The advice is lower because {`assess`} puts MSY at only {msy}.", msy=assessed)
    return say("The advice is higher because {`assess`} puts MSY at {msy}.", msy=assessed)


def gap_from_stock(lower: bool, b_bmsy: float) -> Message:
    if lower:
        return say(
            "The advice is lower because the stock is now only about {size:.0%} of B_MSY, which "
            "a long-run figure ignores.",
            size=b_bmsy,
        )
    return say(
        "The advice is higher because the stock is now about {size:.0%} of B_MSY, and can give "
        "more for a time.",
        size=b_bmsy,
    )


def gap_from_steps(lower: bool) -> Message:
    if lower:
        return say(
            "The advice is lower because it moves in steps from the present fishery, and leaves a "
            "margin for doubt."
        )
    return say("The advice is higher because it moves in steps from the present fishery.")


def gap_from_share(share: float) -> Message:
    return say("The advice is higher because it is not held to {share}.", share=share_of_msy(share))


def above_advice(models: Text, limit: Message) -> Message:
    return say(
        "The allowable catch by {models} is too high. {limit} Followed year after year on real "
        "stocks, such a figure left them depleted a third of the time.",
        models=models,
        limit=limit,
    ).as_caution("above-advice")


def depleted(model: Text, growth: Text) -> Message:
    return say(
        "By {model}, the stock is now so small that it grows by only {growth} a year. The "
        "allowable catch would shrink it further.",
        model=model,
        growth=growth,
    ).as_caution("depleted")


# How the fishery stands


def odds(overfished: int, overfishing: int) -> Message:
    return say(
        "{overfished} in 10 that the stock is overfished, and {overfishing} in 10 that it is "
        "fished too hard",
        overfished=overfished,
        overfishing=overfishing,
    )


def status_differs(model: Text, odds: Message) -> Message:
    return say(
        "Do not take the stock's status from {model}. By {`assess`}, the chance is {odds}.",
        model=model,
        odds=odds,
    ).as_caution("status-differs")


def too_much_effort(model: Text) -> Message:
    return say("By {model}, effort was above E_MSY, whatever the catch.", model=model).as_note(
        "too-much-effort"
    )


# Economics


def always_a_loss(catch_unit: Text, effort_unit: Text) -> Message:
    return say(
        "At this price and cost, every year on record lost money. Check that {--price} is for one "
        "unit of catch ({catch_unit}), and {--cost} for one unit of effort ({effort_unit}).",
        catch_unit=catch_unit,
        effort_unit=effort_unit,
    ).as_caution("always-a-loss")


def almost_free(share: float, catch_unit: Text, effort_unit: Text) -> Message:
    return say(
        "At this price and cost, the cost was under {share:.0%} of the revenue in every year. "
        "Check that {--price} is for one unit of catch ({catch_unit}), and {--cost} for one unit "
        "of effort ({effort_unit}).",
        share=share,
        catch_unit=catch_unit,
        effort_unit=effort_unit,
    ).as_caution("almost-free")
