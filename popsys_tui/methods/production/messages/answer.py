"""The findings, and the cautions that weigh the models against each other and the advice."""

from collections.abc import Sequence

from popsys_tui.messages import Message, Text, joined, listed, percent, quantity, rounded, say
from popsys_tui.stats.significance import CONFIDENCE

# MSY

NO_MSY = say("No MSY is recommended.")
NO_REGRESSION = say("No regression has the right signs and significant slopes.")
NO_PRODFIT = say("PRODFIT finds no clear fall of catch rate with effort.")
NO_DYNAMIC = say("The data do not determine a dynamic model.")
NO_DYNAMIC_CHECK = say("The data do not determine a dynamic model, so this may be too high.")
NO_SOUND_MODEL = say(
    "No model passes its tests, so do not use the MSY and allowable catch in the table."
).as_stop("no-sound-model")
WEAKLY_DETERMINED = say("weakly determined")
_FISHING_DOWN = say(
    "Equilibrium models mistake the fishing down of a stock for a catch that it can sustain."
)


def msy(figures: Sequence[tuple[Text, Text]]) -> Message:
    """Each of the one or two figures comes with its model."""
    (first, model), (second, other) = figures[0], figures[-1]
    if len(figures) == 1:
        return say("MSY is {msy} a year by {model}.", msy=first, model=model)
    return say(
        "MSY is {msy} a year by {model}, and {second} by {other}.",
        msy=first,
        model=model,
        second=second,
        other=other,
    )


def equilibrium_model(model: Text) -> Message:
    return say("{model}, an equilibrium model", model=model)


def interval(between: Text) -> Message:
    return say("{level:.0%}: {between}", level=CONFIDENCE, between=between)


def by(figure: Text, model: Text) -> Message:
    return say("{figure} by {model}", figure=figure, model=model)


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

TOO_DEPLETED = say("The stock is too depleted to bear it: take less.")
PREFER_DYNAMIC = say("Prefer the lower, dynamic figure.")
USE_ADVISE = say("For next year's catch, use {`advise`}.")
NO_ADVICE = say("{`advise`} finds too little in these data to set a limit.")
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


def allowable(share: float, catches: Sequence[Text]) -> Message:
    return say(
        "The allowable catch, {share}, is {catches}.",
        share=share_of_msy(share),
        catches=listed(catches),
    )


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


def follow(limit: Message) -> Message:
    return say("{limit} Follow that.", limit=limit)


def too_high(models: Text, limit: Message) -> Message:
    return say("That by {models} is too high. {limit}", models=models, limit=limit)


def advice_is(catch: Text, year: int) -> Message:
    return say("For {year}, the limit by {`advise`} is {catch}.", catch=catch, year=year)


def advised_effort(effort: Text) -> Message:
    return say("The advised effort is {effort}.", effort=effort)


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

SEE_ASSESS = say("For the stock's status, see {`assess`}.")


def stock_standing(
    model: Text, year: int, size: float, fishing: float, fished_before: bool
) -> Message:
    facts = {"model": model, "year": year, "size": size, "fishing": fishing}
    if fished_before:
        return say(
            "By {model}, the stock in {year} was {size:.0%} of B_MSY and fishing {fishing:.0%} of "
            "F_MSY, if it began unfished.",
            **facts,
        )
    return say(
        "By {model}, the stock in {year} was {size:.0%} of B_MSY and fishing {fishing:.0%} of "
        "F_MSY.",
        **facts,
    )


def effort_standing(model: Text, year: int, effort: float, catch: float, over: bool) -> Message:
    facts = {"model": model, "year": year, "effort": effort, "catch": catch}
    if over:
        return say(
            "By {model}, effort in {year} was {effort:.0f}% of E_MSY and the catch {catch:.0f}% of "
            "MSY: too much effort, whatever the catch.",
            **facts,
        )
    return say(
        "By {model}, effort in {year} was {effort:.0f}% of E_MSY and the catch {catch:.0f}% of "
        "MSY.",
        **facts,
    )


def odds(overfished: int, overfishing: int) -> Message:
    return say(
        "{overfished} in 10 that the stock is overfished, and {overfishing} in 10 that it is "
        "fished too hard",
        overfished=overfished,
        overfishing=overfishing,
    )


def go_by_assess(odds: Message) -> Message:
    return say("Go by {`assess`}: the chance is {odds}.", odds=odds)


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

NO_MEY = say("Without a sound yield curve, no MEY is recommended either.")
MEY_ABOVE_ADVICE = say("MEY is a long-run catch, and more than is advised now.")


def mey(model: Text, rent: float, catch: Text, effort: Text, open_access: Text) -> Message:
    return say(
        "By {model}, the rent (revenue less cost) is greatest, {rent} a year, at an effort of "
        "{effort} and a catch of {catch} (MEY). Open access would leave none, at an "
        "effort of {open_access}.",
        model=model,
        rent=rounded(rent),
        effort=effort,
        catch=catch,
        open_access=open_access,
    )


def effort_beside_mey(year: int, share: float, beyond_open_access: bool) -> Message:
    effort = say("Effort in {year} was {share:,.0%} of E_MEY.", year=year, share=share)
    loss = say("In the long run, so much effort loses money.")
    return joined([effort, loss]) if beyond_open_access else effort


def never_pays(model: Text, earned: float, cost: float) -> Message:
    return say(
        "By {model}, fishing never pays: even on an unfished stock, a unit of effort earns "
        "{earned} and costs {cost}. So there is no MEY.",
        model=model,
        earned=rounded(earned),
        cost=rounded(cost),
    )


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
