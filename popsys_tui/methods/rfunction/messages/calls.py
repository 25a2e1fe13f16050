"""Why a step cannot be run as it was asked for."""

from collections.abc import Sequence

from popsys_tui.messages import Message, joined, listed, quoted, say
from popsys_tui.methods.rfunction.model.pairs import MIN_PAIRS

TOO_SHORT = say("It needs at least {needed} changes from one year to the next.", needed=MIN_PAIRS)
NEEDS_DATA = say("{--with} and {--predator} name columns of the data: name a file too.")
NOISE_ALONE = say("{--noise} sets each period's variation: drop {--deterministic} and {--periods}.")
NEGATIVE_NOISE = say("S cannot be negative. Raise {--low}.")
ROOT_THROUGH_ZERO = say("L cannot pass through 0. Give {--low} and {--high} the same sign.")


def too_short_to_portray(lag: int) -> Message:
    return say(
        "Too few values: a phase portrait at lag {lag} needs at least {needed} periods in a row. "
        "Add years or shorten the lag.",
        lag=lag,
        needed=lag + 2,
    )


def own_column(name: str) -> Message:
    return say(
        "{name} is the population itself. Name another column, or choose the population with "
        "{--column}.",
        name=quoted(name),
    )


def empty_column(name: str) -> Message:
    return say("The column {name} has no values in the years of the series.", name=quoted(name))


def not_in_model(name: str, names: Sequence[str]) -> Message:
    others = say("Its other columns are: {names}.", names=listed(names))
    remedy = others if names else say("Bring a column in with {--with} first.")
    return joined([say("{name} is not in the model.", name=quoted(name)), remedy])


def wrong_starts(given: int, lag: int) -> Message:
    problem = say("{--start} was given {given} times, but the lag is {lag}.", given=given, lag=lag)
    each = say("Give it once, or {lag} times with the oldest density first.", lag=lag)
    return joined([problem, each if lag > 1 else say("Give it once.")])


def no_start(lag: int) -> Message:
    return say(
        "A lag of {lag} starts from {lag} densities in a row, but those at that end of the data "
        "have a gap or are too few. Give them with {--start}, oldest first.",
        lag=lag,
    )


def no_second_function(name: str) -> Message:
    return say("{name} belongs to R-function 2, but the model has one. Add {--escape}.", name=name)


def needs_equilibrium(name: str) -> Message:
    return say(
        "This model has no equilibrium, so {name} plays no part in it. Vary A or S.", name=name
    )


def reversed_range(low: float, high: float) -> Message:
    return say("{--low} ({low:.5g}) is above {--high} ({high:.5g}). Give both.", low=low, high=high)


def whole_lags(longest: int) -> Message:
    return say(
        "T takes whole values: keep {--low} and {--high} within 1 to {longest}.", longest=longest
    )


def above_zero(name: str) -> Message:
    return say("{name} must stay above 0. Raise {--low}.", name=name)
