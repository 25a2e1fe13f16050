"""The findings, cautions and refusals of `forecast`."""

from popsys_tui.messages import Message, Text, percent, say

NO_SLOPE = say("A slope needs a {--window} of at least 2.")
NEGATIVE_TREND = say("The trend runs below zero, where seasonal factors have no meaning.")
NOTHING_TO_SCORE = say("No period has enough years before it to be forecast.")
AFTER_A_COLLAPSE = say("Nothing can be forecast from the years before that.")


def few_values(needed: int, count: int) -> Message:
    return say(
        "Too few values: a forecast needs at least {needed}, not {count}.",
        needed=needed,
        count=count,
    )


def too_long(most: int) -> Message:
    return say("The limit is {most:,} periods; choose fewer with {--from}.", most=most)


def short_run(length: int) -> Message:
    return say("The window needs {length} values in a row. Lower {--window}.", length=length)


def broken_start(count: int) -> Message:
    return say(
        "The start needs the first {count} values, without a gap. Start later with {--from}.",
        count=count,
    )


def broken_seasons(count: int) -> Message:
    return say(
        "The start needs the first {count} values, without a gap. Lower {--season}, or start "
        "later with {--from}.",
        count=count,
    )


def not_run(models: Text, reason: Message) -> Message:
    return say("{models} could not run. {reason}", models=models, reason=reason).as_caution(
        "model-not-run"
    )


def few_errors(model: Text, periods: Text) -> Message:
    return say(
        "{model} is scored on only {periods}, so its rank may well be luck.",
        model=model,
        periods=periods,
    ).as_caution("few-years")


def no_forecast(model: Text) -> Message:
    return say(
        "{model} gives no forecast ahead: the last values have a gap, or give no fit. See the "
        "other models in the table.",
        model=model,
    ).as_caution("no-forecast")


def below_zero(model: Text) -> Message:
    return say(
        "{model} forecasts a density below zero: its trend cannot go on that far.", model=model
    ).as_caution("below-zero")


def record(model: Text, miss: float, has_rivals: bool) -> Message:
    facts = {"model": model, "miss": percent(miss)}
    if has_rivals:
        return say("{model} forecast the past best, missing by {miss} on average.", **facts)
    return say("{model} missed the past values by {miss} on average.", **facts)


def upcoming(time: Text, density: Text) -> Message:
    return say("For {time} it gives {density}.", time=time, density=density)


def best_shared(other_model: Text | None, periods: Text) -> Message:
    if other_model is None:
        return say("It is also best on the {periods} that the models share.", periods=periods)
    return say(
        "{model} is best on the {periods} that the models share.",
        model=other_model,
        periods=periods,
    )


def rfunction_rank(rank: int, count: int) -> Message:
    return say("There the R-function ranks {rank} of {count}.", rank=rank, count=count)
