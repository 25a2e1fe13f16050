"""What several methods advise for one stock, side by side."""

from collections.abc import Iterable
from dataclasses import dataclass

from popsys_tui.messages import Text, say
from popsys_tui.render.blocks import Column, Grid


@dataclass(frozen=True)
class Stance:
    """One method's answer in its own words. The table that shows it judges nothing."""

    method: Text  # "Production model (Fox)"
    advice: Text  # "At most 53,600 t a year, 80% of an MSY of 67,000 t"
    basis: Text  # what it assumes or cannot see, which is why it may differ from the others


def comparison_table(stances: Iterable[Stance]) -> Grid:
    headers = (say("Method"), say("What it advises"), say("Why it may differ"))
    return Grid(
        say("What each method advises"),
        [Column(header, "s") for header in headers],
        [(stance.method, stance.advice, stance.basis) for stance in stances],
    )
