"""Why the tag models gave no answer, in words with a remedy."""

from popsys_tui.messages.refusals import RefusalError

_NO_ESTIMATE = "Model {model} gives no estimate: "
_SHORTAGE = "release period {release} has too few tags left to give its returns in period {period}"
_ONE_TIME = (
    "came back at fewer than two times at liberty, which cannot separate Y from P (natural loss "
    "from stock size). "
)
_PATTERNS = {
    "long-mixing": "With a mixing time of {mixing}, the tags that count "
    + _ONE_TIME
    + "Use a smaller --mixing, or follow the tags for longer.",
    "short-follow-up": "The tags " + _ONE_TIME + "Follow them for longer.",
    "returns-without-catch": "Tags were returned in period {period}, whose catch is zero: the "
    "catch and tag records disagree. Correct one of them.",
    "low-reporting": "The reporting rate of {reporting:g} is too low for the returns: "
    + _SHORTAGE
    + " or later. Check those counts, the tag losses and --reporting.",
    "no-possible-stock": _NO_ESTIMATE + "no stock of any size fits both the catches and the "
    "returns. Check them, and --reporting.",
    "loss-capped": _NO_ESTIMATE
    + "the natural loss Y runs to its upper bound, beyond which "
    + _SHORTAGE
    + " or later. Check that release, or try a smaller --mixing.",
    "no-dwindling": _NO_ESTIMATE + "Y runs to its lower bound, as fishing and lost tags leave no "
    "room for natural loss. Check the later returns, or follow the tags for longer.",
    "at-bound": _NO_ESTIMATE + "{name} runs to its {edge} bound, so these returns do not "
    "determine it. Check the catches and --reporting.",
    "no-convergence": _NO_ESTIMATE + "the search does not settle on one best fit. More returns, "
    "or a smaller --mixing, may help.",
    "few-refits": "Only {kept} of {runs} refits of model {model} gave an estimate, too few for an "
    "interval. The returns are too sparse for errors of this size.",
    "impossible-cv": "A reporting rate of {reporting:g} cannot have a cv of {cv:g}, as it cannot "
    "pass 1. Give a smaller --reporting-cv, or a --reporting-range.",
    "no-double-tags": "No fish was recaptured with both tags, so the share of tags kept has no "
    "positive estimate. Check the counts.",
    "unbounded-shedding": "Hardly any fish kept both tags past the first time at liberty, so the "
    "shedding rate has no upper limit. Give the totals as --two-tags and --one-tag, for the mean "
    "share kept.",
    "none-returned": "No planted tag was returned, so the reporting rate has no positive "
    "estimate. Plant more tags.",
}


def worded(refusal: RefusalError) -> str:
    return _PATTERNS[refusal.code].format_map(refusal.facts)
