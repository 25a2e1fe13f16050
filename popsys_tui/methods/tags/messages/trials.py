"""What double tags say of shedding, and planted tags of reporting."""

from collections.abc import Sequence

from popsys_tui.messages import Flag, Message, decimal, percent, rounded, say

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


def mean_retention(mean: float, ends: Sequence[float]) -> Message:
    return say(
        "On average {mean} of tags were still attached (95%: {low} to {high}).",
        mean=percent(mean),
        low=percent(ends[0]),
        high=percent(ends[1]),
    )


def shedding(alpha: float, rate: float) -> list[Message]:
    return [
        say(
            "{alpha:.1%} of tags are shed at once, and the rest at a rate of {rate} a period.",
            alpha=alpha,
            rate=rounded(rate),
        ),
        say(
            "If the returns are counted in the same periods, give {`tags fit`} the flags {first} "
            "{second}.",
            first=Flag("immediate-shedding", decimal(alpha)),
            second=Flag("shedding-rate", decimal(rate)),
        ),
    ]


def reporting(share: float, cv: float, ends: Sequence[float]) -> list[Message]:
    return [
        say(
            "{share} of planted tags were reported (95%: {low} to {high}).",
            share=percent(share),
            low=percent(ends[0]),
            high=percent(ends[1]),
        ),
        say(
            "Give {`tags intervals`} the flags {rate} {doubt}.",
            rate=Flag("reporting", decimal(share)),
            # A cv of zero would pass off a few tags that all came back as certainty.
            doubt=Flag("reporting-cv", decimal(cv, 3))
            if cv
            else Flag("reporting-range", f"{decimal(ends[0], 3)}-1"),
        ),
    ]
