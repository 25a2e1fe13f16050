"""Why the data or the held parameters give no model, each with a remedy."""

from popsys_tui.messages import Message, joined, quoted, say

NO_SECOND_FUNCTION = say("Parameters of R-function 2 need an escape threshold: add {--escape}.")
ESCAPE_ALONE = say("Two equilibria ({--escape}) cannot be fitted with {--with} or {--predator}.")
ZERO_ROOT = say("L cannot be 0. Leave it out for a model with no lower root.")
ZERO_GROWTH = say("A cannot be held at 0: such a population has no equilibrium.")
CONSTANT = say(
    "The series is constant, so it says nothing of how growth responds to density. Check that the "
    "right column was read."
)
HELD_OVERFLOW = say("The held parameters overflow on these data. Check K and Q.")
NO_THRESHOLD_CURVE = say(
    "No equilibrium: with this extinction threshold L the data give no curve that rises through L "
    "(A < 0) and falls through K. Try another L, or {--lower-root} to fit it."
)
NO_EQUILIBRIUM = say("No equilibrium: growth does not fall through zero as density rises.")
HOLD_NOTHING = say("Hold none of A, K and L, and the steps go on without one.")
OVERFLOW = say(
    "The density overflows: in some runs this model grows without bound. Check A, L, S and the "
    "lag, and the starting densities."
)


def not_positive(name: str, value: float) -> Message:
    return say("{name} must be above 0, not {value:g}.", name=name, value=value)


def wild_noise(value: float, largest: int) -> Message:
    return say(
        "S is the standard deviation of ln N's changes, so it must lie from 0 to {largest}; it "
        "cannot be {value:g}.",
        largest=largest,
        value=value,
    )


def no_data(names: list[str]) -> Message:
    return say(
        "Without data, {names} cannot be fitted. Name a data file, or give each a value, as in "
        "{--set} {first}=0.5.",
        names=", ".join(names),
        first=names[0],
    )


def few_pairs(needed: int, pairs: int) -> Message:
    return say(
        "Too few values: the fit needs at least {needed} pairs of rate and density, and has "
        "{pairs}. Add years, shorten the lag, or type a model in with {--set}.",
        needed=needed,
        pairs=pairs,
    )


def few_driven_pairs(name: str, needed: int, pairs: int) -> Message:
    return say(
        "With {name}, only {pairs} changes from one year to the next are left, and the fit needs "
        "{needed}. Fill in its gaps, or leave it out.",
        name=quoted(name),
        needed=needed,
        pairs=pairs,
    )


def few_changes(needed: int, pairs: int) -> Message:
    return say(
        "The time lag needs at least {needed} year-to-year changes, and these data have {pairs}. "
        "Add years, or widen {--from} and {--to}.",
        needed=needed,
        pairs=pairs,
    )


def redundant_column(name: str) -> Message:
    return say(
        "The effect of {name} cannot be measured: it is constant, or follows exactly from the "
        "density or another column of the model. Leave it out.",
        name=quoted(name),
    )


def negative_growth(A: float) -> Message:
    return say("A is {A:g}, but must be above 0 unless L is a positive extinction threshold.", A=A)


def impossible_threshold(A: float, L: float, K: float) -> Message:
    return say(
        "A positive L is an extinction threshold, which needs A < 0 and L < K; here A = {A:.4g}, "
        "L = {L:.5g} and K = {K:.5g}.",
        A=A,
        L=L,
        K=K,
    )


def of_function(number: int, escape: float, problem: Message) -> Message:
    name = (
        say("R-function 1 (above E = {escape:g})", escape=escape)
        if number == 1
        else say("R-function 2 (at or below E = {escape:g})", escape=escape)
    )
    return joined([problem.about(name), say("Another {--escape} may also help.")])


def no_predator_fit(name: str, needed: int) -> Message:
    return say(
        "The predator {name} gives no model of its own: that needs {needed} changes from one year "
        "to the next that are not all alike, between values above zero. {--with} {column} still "
        "measures its effect on the prey.",
        name=quoted(name),
        needed=needed,
        column=name,
    )
