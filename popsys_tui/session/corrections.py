"""What each release corrected, so that a session of an earlier one can say why it now differs."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from popsys_tui.messages import Message, say
from popsys_tui.session.record import SavedStep


@dataclass(frozen=True)
class Correction:
    """`figures` finds, in "COMMAND KEY=VALUE", the recorded figures that `version` changed."""

    version: tuple[int, int]
    figures: str
    why: Message


CORRECTIONS = (
    Correction(
        (1, 2),
        r"^advise |\badvi(ce\.|sed_catch)|^batch rows[^.]*\.(direction|change|catch)\b",  # verbatim
        say(
            "The advice has since been corrected. Before version 1.2 it read a collapsed catch as "
            "light fishing, forgot the limit in force, and moved in jumps."
        ),
    ),
    Correction(
        (1, 2),
        r"^assess |^batch rows[^.]*\.(status|msy\.)",  # verbatim
        say(
            "The assessment has since been corrected. Before version 1.2 it read a collapsed "
            "catch as light fishing, and made no allowance for gains in fishing power."
        ),
    ),
    Correction(
        (1, 2),
        r"cautious_[^=]*=(?!None)",
        say(
            "The cautious figures have since been corrected. Before version 1.2 they took for "
            "granted that the population returns to K; they now allow that it may not be regulated."
        ),
    ),
    Correction(
        (1, 2),
        r"^(manage|report|batch) (.*\.)?(risk_limit|A|fit)=None$",  # verbatim
        say(
            "Before version 1.2, data without an equilibrium gave no figures of the R-function. "
            "The steps now go on with a model without regulation."
        ),
    ),
)


def corrections_of(record: SavedStep, command: str, changed: Sequence[str]) -> list[Message]:
    """The corrections, made since the record was, that bear on its changed figures."""
    release = re.match(r"(\d{1,9})\.(\d{1,9})", str(record.versions.get("popsys")))
    if release is None:
        return []
    figures = [f"{command} {key}={record.results[key]}" for key in changed]
    return [
        correction.why
        for correction in CORRECTIONS
        if (int(release[1]), int(release[2])) < correction.version
        and any(re.search(correction.figures, figure) for figure in figures)
    ]
