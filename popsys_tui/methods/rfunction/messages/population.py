"""The words for each kind of population, and what every step may have to say of it."""

from popsys_tui.data.series.series import Series
from popsys_tui.engine.population import Kind
from popsys_tui.messages import Message, joined, say, spans

NOUNS = {Kind.FISHERY: say("stock"), Kind.WILDLIFE: say("population"), Kind.PEST: say("pest")}
SUBJECTS = {
    Kind.FISHERY: say("The stock"),
    Kind.WILDLIFE: say("The population"),
    Kind.PEST: say("The pest"),
}
"""For the start of a sentence."""


def collapse_findings(series: Series | None, kind: Kind = Kind.FISHERY) -> list[Message]:
    """One sentence for a population that was last seen at zero, and none for any other."""
    if series is None or not series.final_zeros:
        return []
    facts = {"subject": SUBJECTS[kind], "years": spans(series.final_zeros)}
    return [say("{subject} may have collapsed: it was last seen at zero ({years}).", **facts)]


def collapse_cautions(series: Series | None, kind: Kind = Kind.FISHERY) -> list[Message]:
    meaning = say(
        "The years before that say nothing of its size today. If a zero only means that there is "
        "no record, leave its cell empty."
    )
    return [joined([seen, meaning]).as_stop("collapse") for seen in collapse_findings(series, kind)]
