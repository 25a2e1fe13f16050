"""What a batch finds, doubts and refuses."""

from collections.abc import Mapping, Sequence

from popsys_tui.messages import Flag, Message, Text, joined, listed, say

_MOST_NAMED = 5

EVERY_COLUMN = say("{--each-column} takes every column, so leave out {--column}.")
COLUMNS_OR_GEARS = say(
    "{--standardise} finds the stocks of a file by itself, so leave out {--each-column}."
)
ALL_FAILED = say("No series could be analysed.").as_stop("all-failed")

_ON_ADVICE = say(
    "The change is on the mean of the last three years. It is a change in catch where the basis "
    "is an assessment, and in effort where it is the catch rate. A raise by the catch rate holds "
    "only if the stock was not overfished before the record began."
)
ON_REMOVALS = say(
    "The removals are a share of the stock each period, on top of what is taken now. The cautious "
    "one allows for the uncertainty of the fit, and the safe one takes the fit as exact. A blank "
    "means that no removal is safe, or that there is no fit. K is blank where the data show no "
    "equilibrium."
)
_ADVICE_FIRST = say(
    "The removals hold only if the stock is not overfished: follow the advice where they differ."
)
HOW_TO_READ = {
    "rfunction": joined([_ON_ADVICE, joined([ON_REMOVALS, _ADVICE_FIRST])], "\n"),
    "advise": _ON_ADVICE,
    "assess": say(
        "The figures are medians for the last year, and the range of MSY holds 95%. For the checks "
        "of the model, run {`assess`} on the one series."
    ),
    "production": say(
        "MSY holds only in the long run. The advised catch is that of {`advise`} for next year: "
        "follow it where the allowable catch is higher."
    ),
}
ON_SHARED_GEARS = say(
    "Each stock is judged by itself. Where one gear takes several stocks on the same trips, the "
    "stock that allows it fewest trips sets its limit."
)


def no_files(example: str) -> Message:
    return say("Name the files or samples, as in: {example}", example=example)


def of_another_method(flag: str, own: str, chosen: str) -> Message:
    return say(
        "{flag} belongs to {method}, not to {chosen}.",
        flag=Flag(flag),
        method=Flag("method", own),
        chosen=chosen,
    )


def needs_standardise(flag: str) -> Message:
    return say("{flag} needs {--standardise}.", flag=Flag(flag))


def no_numbers(source: str) -> Message:
    return say("{source} has no column of numbers beside its years.", source=source)


def totals_left_out(names: Sequence[str]) -> Message:
    return say(
        "The rows of {names} are taken for totals, not for a stock.", names=listed(names)
    ).as_note("subtotals")


def failures(reasons: Mapping[str, Message]) -> list[Message]:
    named = [reason.about(name) for name, reason in reasons.items()][:_MOST_NAMED]
    if more := len(reasons) - len(named):
        named.append(say("{count:,} more series failed; their rows say why.", count=more))
    return [said.as_caution("series-failed") for said in named]


def unfitted(names: Sequence[str]) -> Message:
    return say(
        "The R-function does not fit {names}, so there are no removals. The advice does not need "
        "it.",
        names=listed(names, _MOST_NAMED),
    ).as_note("no-rfunction")


def doubted(names: Sequence[str]) -> Message:
    return say(
        "Read the warnings of {names} before using the figures.", names=listed(names, _MOST_NAMED)
    ).as_caution("series-cautions")


def not_fisheries(names: Sequence[str]) -> Message:
    return say(
        "Fishing advice is only for a fishery, and these are not taken for one: {names}. If they "
        "are fisheries, add {--kind fishery}.",
        names=listed(names, _MOST_NAMED),
    ).as_note("not-a-fishery")


def analysed(done: int, count: int) -> Message:
    return say(
        "{done:,} of {count:,} series was analysed.",
        "{done:,} of {count:,} series were analysed.",
        done=done,
        count=count,
    )


def overfished(count: int) -> Message:
    if not count:
        return say("The best estimate is overfished (under B_MSY) for none.")
    return say("The best estimate is overfished (under B_MSY) for {count:,}.", count=count)


def directions(counts: Mapping[str | None, int]) -> Text:
    parts = {
        "close": say("to close for {count:,}", count=counts["close"]),
        "cut": say("to cut for {count:,}", count=counts["cut"]),
        "hold": say("to hold for {count:,}", count=counts["hold"]),
        "raise": say("to raise for {count:,}", count=counts["raise"]),
    }
    given = [part for direction, part in parts.items() if counts[direction]]
    advised = say("The advice is {directions}.", directions=listed(given))
    none = say("The data allow no advice for {count:,}.", count=counts[None])
    return joined([advised if given else "", none if counts[None] else ""])
