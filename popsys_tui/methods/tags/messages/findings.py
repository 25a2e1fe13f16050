"""What each `tags` command found, in the study's own units."""

from collections.abc import Iterator

from popsys_tui.messages import Flag, Message, decimal, p_phrase, percent, plain_unit, rounded, say
from popsys_tui.methods.tags.inputs.study import Study, Units
from popsys_tui.methods.tags.model.goodness import widened_intervals
from popsys_tui.methods.tags.model.spatial import UNIT
from popsys_tui.methods.tags.result import (
    SMALL_BIAS,
    Attrition,
    Intervals,
    Mixing,
    Outlook,
    Reporting,
    Retention,
    SpatialCheck,
)

OCEAN = Units(UNIT, "month")
_SITES = {
    "all": say("at all sites"),
    "heavy": say("in heavy fishing only"),
    "light": say("in light fishing only"),
}


def of_fit(found: Attrition) -> Iterator[Message]:
    model, figures, period = found.selected, found.fit.figures, found.study.units.period
    yield _stock(found.study, model, figures["P"], widened_intervals(found.fit)["P"], exact=True)
    rates = {"F": rounded(figures["F"]), "period": period, "Y": rounded(figures["Y"])}
    if model == 1:
        yield say("Fishing mortality was {F} a {period}, and natural loss {Y}.", **rates)
    else:
        yield say("Recent fishing mortality was {F} a {period}, and natural loss {Y}.", **rates)
    yield _choice(found)


def of_intervals(found: Intervals) -> Iterator[Message]:
    study, model = found.attrition.study, found.leading.fit.stock.number
    stock, loss = (found.leading.spreads()[name] for name in "PY")
    yield _stock(study, model, stock.estimate, stock.widened, exact=False)
    Y, low, high = map(rounded, (loss.estimate, *loss.widened))
    facts = {"Y": Y, "period": study.units.period, "low": low, "high": high}
    yield say("Natural loss was {Y} a {period} (95%: {low} to {high}).", **facts)
    if model == found.attrition.selected:
        yield _choice(found.attrition)
    else:
        yield say("That is by model {model}, the only one with enough refits.", model=model)


def _stock(
    study: Study, model: int, estimate: float, ends: tuple[float, float], exact: bool
) -> Message:
    """A steady stock holds for every period, a changing one for the last."""
    units, first, last = study.units, study.periods[0], study.periods[-1]
    amount = units.amount(estimate)
    if not units.catch:
        amount = say("{amount} in the unit of the catch", amount=amount)
    low, high = rounded(ends[0] * plain_unit(units.catch)[0]), units.amount(ends[1])
    interval = say("95%: {low} to {high}", low=low, high=high)
    if exact:
        interval = say(
            "{interval}, if the catches and the reporting rate are exact", interval=interval
        )
    facts = {"period": units.period, "last": last, "amount": amount, "interval": interval}
    if model == 1:
        return say(
            "The stock in {period}s {first}-{last} was about {amount} ({interval}).",
            first=first,
            **facts,
        )
    return say("The stock in {period} {last} was about {amount} ({interval}).", **facts)


def _choice(found: Attrition) -> Message:
    if found.test is None:
        return say(
            "That is by model {model}, the only one that gives an estimate.", model=found.selected
        )
    p = p_phrase(found.test.p_adjusted)
    if found.selected == 1:
        return say("That is by model 1, a steady stock: a changing one fits no better ({p}).", p=p)
    return say(
        "That is by model 2, a changing stock, which fits better than a steady one ({p}).", p=p
    )


def of_mixing(found: Mixing) -> Iterator[Message]:
    units, in_use = found.study.units, found.study.assumptions.mixing
    stocks = {m: fit.figures["P"] for m, fit in found.profile.fits.items()}
    lowest, highest = (
        say("{stock} (after {time})", stock=units.amount(stocks[m]), time=units.periods(m))
        for m in (min(stocks, key=stocks.__getitem__), max(stocks, key=stocks.__getitem__))
    )
    if len(stocks) == 1:
        yield say("Only one mixing time gives an estimate of the stock: {stock}.", stock=lowest)
        return
    yield say(
        "As the mixing time changes, model {model}'s estimate of the stock runs from {lowest} to "
        "{highest}.",
        model=found.selected,
        lowest=lowest,
        highest=highest,
    )
    if in_use in stocks:
        time, now = units.periods(in_use), units.amount(stocks[in_use])
        yield say("With the {time} now in use, it is {stock}.", time=time, stock=now)


def of_spatial_check(found: SpatialCheck) -> Iterator[Message]:
    for sites, where in _SITES.items():
        bias, enough = found.bias(sites), found.enough_mixing(sites)
        size = percent(abs(bias[0]))
        error = (
            say("{size} too high", size=size) if bias[0] > 0 else say("{size} too low", size=size)
        )
        if enough == 0:
            yield say(
                "Released {sites}, unmixed tags put the stock {error}.", sites=where, error=error
            )
            continue
        time = OCEAN.periods(enough or len(bias) - 1)
        yield say(
            "Released {sites}, unmixed tags put the stock {error}; coming within {small} takes "
            "{time} of mixing.",
            sites=where,
            error=error,
            small=percent(SMALL_BIAS),
            time=time if enough else say("over {time}", time=time),
        )


def of_projection(found: Outlook) -> Iterator[Message]:
    """Of the smallest and the largest catch."""
    units, last = found.attrition.study.units, found.attrition.study.periods[-1]
    for row in dict.fromkeys((found.rows[0], found.rows[-1])):
        facts = {"catch": units.amount(row.catch), "period": units.period}
        catch = say("the mean catch, {catch} a {period}", **facts)
        if row.factor != 1:
            catch = say(
                "{factor:g} times the mean catch, {catch} a {period}", factor=row.factor, **facts
            )
        if not row.settles:
            yield say(
                "At {catch}, the stock collapses, since recruitment cannot replace it.", catch=catch
            )
            continue
        yield say(
            "At {catch}, the stock settles at {stock}: {change} than in {period} {last} (95%: "
            "{worst} to {best}).",
            catch=catch,
            stock=units.amount(row.P),
            change=_change(row.decline),
            period=units.period,
            last=last,
            worst=_change(row.upper),
            best=_change(row.lower),
        )


def _change(decline: float) -> Message:
    size = percent(abs(decline))
    return say("{change} more", change=size) if decline < 0 else say("{change} less", change=size)


def of_shedding(found: Retention) -> Iterator[Message]:
    if (fitted := found.shedding) is None:
        mean, low, high = map(percent, (found.mean, *found.interval))
        facts = {"mean": mean, "low": low, "high": high}
        yield say("On average {mean} of tags were still attached (95%: {low} to {high}).", **facts)
        return
    yield say(
        "{alpha:.1%} of tags are shed at once, and the rest at a rate of {rate} a period.",
        alpha=fitted.alpha,
        rate=rounded(fitted.S),
    )
    yield say(
        "If the returns are counted in the same periods, give {`tags fit`} the flags {first} "
        "{second}.",
        first=Flag("immediate-shedding", decimal(fitted.alpha)),
        second=Flag("shedding-rate", decimal(fitted.S)),
    )


def of_reporting(found: Reporting) -> Iterator[Message]:
    share, low, high = map(percent, (found.rate.share, *found.rate.interval))
    facts = {"share": share, "low": low, "high": high}
    yield say("{share} of planted tags were reported (95%: {low} to {high}).", **facts)
    rate = Flag("reporting", decimal(found.rate.share))
    doubt = Flag("reporting-cv", decimal(found.rate.cv, 3))
    if not found.rate.cv:  # it would pass off a few tags that all came back as certainty
        doubt = Flag("reporting-range", f"{decimal(found.rate.interval[0], 3)}-1")
    yield say("Give {`tags intervals`} the flags {rate} {doubt}.", rate=rate, doubt=doubt)
