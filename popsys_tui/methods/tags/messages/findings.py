"""What the attrition models found, in the study's own units."""

from dataclasses import dataclass

from popsys_tui.messages import Message, Text, p_phrase, percent, plain_unit, quantity, rounded, say

_PERIODS = {
    "period": (say("period"), say("Period")),
    "day": (say("day"), say("Day")),
    "week": (say("week"), say("Week")),
    "month": (say("month"), say("Month")),
    "quarter": (say("quarter"), say("Quarter")),
    "year": (say("year"), say("Year")),
}


@dataclass(frozen=True)
class Units:
    """The unit of the catch, and the word for one period, as the file has them."""

    catch: str
    word: str

    @property
    def period(self) -> Text:
        return _PERIODS[self.word][0] if self.word in _PERIODS else self.word

    @property
    def heading(self) -> Text:
        """The period with a capital."""
        return _PERIODS[self.word][1] if self.word in _PERIODS else self.word.capitalize()

    def amount(self, value: float) -> Message:
        return quantity(value, self.catch)

    def periods(self, count: int) -> Message:
        return say("{count:,} {period}", "{count:,} {period}s", count=count, period=self.period)


def stock(
    units: Units,
    model: int,
    periods: range,
    estimate: float,
    ends: tuple[float, float],
    exact: bool,
) -> Message:
    """A steady stock holds for every period, a changing one for the last."""
    amount = units.amount(estimate)
    if not units.catch:
        amount = say("{amount} in the unit of the catch", amount=amount)
    low, high = rounded(ends[0] * plain_unit(units.catch)[0]), units.amount(ends[1])
    interval = (
        say(
            "95%: {low} to {high}, if the catches and the reporting rate are exact",
            low=low,
            high=high,
        )
        if exact
        else say("95%: {low} to {high}", low=low, high=high)
    )
    facts = {"period": units.period, "last": periods[-1], "amount": amount, "interval": interval}
    if model == 1:
        return say(
            "The stock in {period}s {first}-{last} was about {amount} ({interval}).",
            first=periods[0],
            **facts,
        )
    return say("The stock in {period} {last} was about {amount} ({interval}).", **facts)


def mortality(units: Units, model: int, fishing: float, loss: float) -> Message:
    facts = {"F": rounded(fishing), "period": units.period, "Y": rounded(loss)}
    if model == 1:
        return say("Fishing mortality was {F} a {period}, and natural loss {Y}.", **facts)
    return say("Recent fishing mortality was {F} a {period}, and natural loss {Y}.", **facts)


def natural_loss(units: Units, estimate: float, ends: tuple[float, float]) -> Message:
    return say(
        "Natural loss was {Y} a {period} (95%: {low} to {high}).",
        Y=rounded(estimate),
        period=units.period,
        low=rounded(ends[0]),
        high=rounded(ends[1]),
    )


def choice(model: int, p: float | None) -> Message:
    if p is None:
        return say("That is by model {model}, the only one that gives an estimate.", model=model)
    if model == 1:
        return say(
            "That is by model 1, a steady stock: a changing one fits no better ({p}).",
            p=p_phrase(p),
        )
    return say(
        "That is by model 2, a changing stock, which fits better than a steady one ({p}).",
        p=p_phrase(p),
    )


def only_refitted(model: int) -> Message:
    return say("That is by model {model}, the only one with enough refits.", model=model)


def against_mixing(
    units: Units, model: int, stocks: dict[int, float], in_use: int
) -> list[Message]:
    """From the stock at each mixing time that gives one."""
    lowest, highest = (
        say("{stock} (after {time})", stock=units.amount(stocks[m]), time=units.periods(m))
        for m in (min(stocks, key=stocks.__getitem__), max(stocks, key=stocks.__getitem__))
    )
    if len(stocks) == 1:
        return [say("Only one mixing time gives an estimate of the stock: {stock}.", stock=lowest)]
    spread = say(
        "As the mixing time changes, model {model}'s estimate of the stock runs from {lowest} to "
        "{highest}.",
        model=model,
        lowest=lowest,
        highest=highest,
    )
    if in_use not in stocks:
        return [spread]
    time, now = units.periods(in_use), units.amount(stocks[in_use])
    return [spread, say("With the {time} now in use, it is {stock}.", time=time, stock=now)]


def unmixed_bias(
    sites: str, bias: float, small: float, enough: int | None, longest: int
) -> Message:
    """`enough` months of mixing leave a `small` bias; None if even the `longest` do not."""
    size, months = percent(abs(bias)), Units("", "month").periods
    facts = {
        "sites": {
            "all": say("at all sites"),
            "heavy": say("in heavy fishing only"),
            "light": say("in light fishing only"),
        }[sites],
        "error": say("{size} too high", size=size)
        if bias > 0
        else say("{size} too low", size=size),
    }
    if enough == 0:
        return say("Released {sites}, unmixed tags put the stock {error}.", **facts)
    return say(
        "Released {sites}, unmixed tags put the stock {error}; coming within {small} takes {time} "
        "of mixing.",
        small=percent(small),
        time=months(enough) if enough else say("over {time}", time=months(longest)),
        **facts,
    )


def collapses(units: Units, factor: float, catch: float) -> Message:
    return say(
        "At {catch}, the stock collapses, since recruitment cannot replace it.",
        catch=_catch(units, factor, catch),
    )


def settles(
    units: Units, factor: float, catch: float, stock: float, last: int, *declines: float
) -> Message:
    """`declines` are the estimate and the two ends of its interval, the worse first."""
    change, worst, best = (
        say("{change} more", change=percent(-decline))
        if decline < 0
        else say("{change} less", change=percent(abs(decline)))
        for decline in declines
    )
    return say(
        "At {catch}, the stock settles at {stock}: {change} than in {period} {last} (95%: {worst} "
        "to {best}).",
        catch=_catch(units, factor, catch),
        stock=units.amount(stock),
        change=change,
        period=units.period,
        last=last,
        worst=worst,
        best=best,
    )


def _catch(units: Units, factor: float, catch: float) -> Message:
    facts = {"catch": units.amount(catch), "period": units.period}
    if factor == 1:
        return say("the mean catch, {catch} a {period}", **facts)
    return say("{factor:g} times the mean catch, {catch} a {period}", factor=factor, **facts)
