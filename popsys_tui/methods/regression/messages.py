"""The findings, cautions and refusals of `trend` and `regress`."""

from collections.abc import Sequence

from popsys_tui.messages import (
    Message,
    Text,
    joined,
    listed,
    p_phrase,
    percent,
    rounded,
    say,
    spans,
)
from popsys_tui.stats.significance import CONFIDENCE

CONSTANT_SERIES = say("The series is constant, so it has no trend.")
EXACT = say("every point lies on the line")
SHARED_EFFORT = say(
    "The catch rate is catch divided by effort, so errors in the effort alone would make it seem "
    "to fall as effort rises."
).as_note("shared-effort")


def evidence(low: float, high: float, p: float) -> Message:
    return say(
        "{level:.0%} limits {low} to {high}; {p}",
        level=CONFIDENCE,
        low=rounded(low),
        high=rounded(high),
        p=p_phrase(p),
    )


def clear_trend(share: float, **facts: Text) -> Message:
    """`share` is the slope over the mean."""
    moved = say(
        "Density fell from {first} to {last} by {slope} each {period} ({evidence}).", **facts
    )
    if share > 0:
        moved = say(
            "Density rose from {first} to {last} by {slope} each {period} ({evidence}).", **facts
        )
    return joined([moved, say("That is {size}% of its mean.", size=rounded(100 * abs(share), 2))])


def no_clear_trend(**facts: Text) -> Message:
    return say(
        "No clear trend from {first} to {last}: the slope is {slope} each {period} ({evidence}).",
        **facts,
    )


def constant_response(y: Text, x: Text) -> Message:
    return say("{y} is constant, so it does not depend on {x}.", y=y, x=x)


def slope(y: Text, x: Text, value: float, evidence: Message) -> Message:
    return say(
        "The slope of {y} on {x} is {slope} ({evidence}).",
        y=y,
        x=x,
        slope=rounded(value, 4),
        evidence=evidence,
    )


def explains(r2: float, y: Text, by_chance: bool) -> Message:
    facts = {"share": percent(r2), "y": y}
    if by_chance:
        return say(
            "The line explains {share} of the variation in {y}, which may be chance.", **facts
        )
    return say("The line explains {share} of the variation in {y}.", **facts)


def polynomial(equation: Text) -> Message:
    return say("The polynomial is {equation}.", equation=equation)


def highest_term(p: float, significant: bool | None) -> Message:
    if significant is None:
        return say("Its highest term adds nothing.")
    if significant:
        return say("Its highest term is significant ({p}).", p=p_phrase(p))
    return say("Its highest term is not significant ({p}).", p=p_phrase(p))


def collapse(years: Sequence[int]) -> Message:
    return say(
        "The line leaves out the zeros of {years}. If they are true counts, the stock may have "
        "collapsed, whatever the trend before them.",
        years=spans(years),
    ).as_stop("collapse")


def streaks(autocorrelation: float) -> Message:
    return say(
        "The residuals run in streaks (autocorrelation {value:.2f}), so the limits are too narrow "
        "and p is too small. A stock's slow swing can pass for a trend.",
        value=autocorrelation,
    ).as_caution("streaks")


def rows_left_out(count: int, first: Text) -> Message:
    return say(
        "Left out for want of one of the values: {count:,} row, at {place}.",
        "Left out for want of one of the values: {count:,} rows, the first at {place}.",
        count=count,
        place=first,
    ).as_caution("rows-left-out")


def constant_x(source: Text, name: str) -> Message:
    return say(
        "{source}: '{name}' is constant. Choose another column with {--x}.",
        source=source,
        name=name,
    )


def one_column(source: Text) -> Message:
    return say(
        "{source} needs two columns of numbers to regress. For one, use {`trend`}.", source=source
    )


def few_points(source: Text, needed: int, count: int) -> Message:
    return say(
        "{source}: a line needs at least {needed} points, not {count}.",
        source=source,
        needed=needed,
        count=count,
    )


def extreme(place: Text) -> Message:
    return say("{place} is too far from 1 to compute with. Use another unit.", place=place)


def negative_amount(place: Text) -> Message:
    return say(
        "{place} has a negative catch or effort. Correct it, or leave the cell empty.", place=place
    )


def same_column(name: str) -> Message:
    return say("{--x} and {--y} both name '{name}'; choose two different columns.", name=name)


def several_columns(source: Text, names: Sequence[str]) -> Message:
    return say(
        "{source} has several columns of numbers: {names}. Name the one to explain with {--y}, "
        "and the one to regress it on with {--x}.",
        source=source,
        names=listed(names, 30),
    )


def no_catch_rate(source: Text, names: Sequence[str]) -> Message:
    return say(
        "{source} gives no catch rate: that needs one catch column and one effort column. It has: "
        "{names}. Name a column, or combine several gears with {`standardise`} first.",
        source=source,
        names=listed(names, 30),
    )


def too_high_a_degree(degree: int, terms: int, count: int, distinct: int) -> Message:
    return say(
        "Degree {degree} needs at least {needed} points at {terms} different values of x; there "
        "are {count} at {distinct}. Lower {--degree}, or add data.",
        degree=degree,
        needed=terms + 1,
        terms=terms,
        count=count,
        distinct=distinct,
    )
