"""What several methods advise for one stock, side by side."""

from collections.abc import Iterable
from dataclasses import dataclass

from popsys_tui.render.blocks import Column, Grid


@dataclass(frozen=True)
class Stance:
    """One method's answer in its own words. The table that shows it judges nothing."""

    method: str  # "Production model (Fox)"
    advice: str  # "At most 53,600 t a year, 80% of an MSY of 67,000 t"
    basis: str  # what it assumes or cannot see, which is why it may differ from the others


def comparison_table(stances: Iterable[Stance]) -> Grid:
    headers = ("Method", "What it advises", "Why it may differ")
    return Grid(
        "What each method advises",
        [Column(header, "s") for header in headers],
        [(stance.method, stance.advice, stance.basis) for stance in stances],
    )
