"""The production models by name, and what the user asks of them. Imports nothing heavy."""

from dataclasses import dataclass

from popsys_tui.messages import Text, say

TITLES: dict[str, Text] = {
    "schaefer": "Schaefer",  # verbatim
    "fox": "Fox",  # verbatim
    "schnute": "Schnute",  # verbatim
    "walters-hilborn": "Walters-Hilborn",  # verbatim
    "cyp": "CYP",
    "prodfit": "PRODFIT",
    "dynamic-schaefer": say("Dynamic Schaefer"),
    "dynamic-fox": say("Dynamic Fox"),
}

MAX_SHAPE = 4.0
DEFAULT_YEAR_CLASSES = 4


@dataclass(frozen=True)
class Prices:
    """Of one unit of catch, and of one unit of effort, in the same money."""

    price: float
    cost: float


@dataclass(frozen=True)
class ProductionSpec:
    """`shape` is PRODFIT's m, or None to fit it. Without `catches`, usual ones are projected."""

    models: tuple[str, ...]
    allowable_share: float
    shape: float | None
    year_classes: int | None
    free_first_biomass: bool
    replicates: int
    seed: int
    catches: tuple[float, ...]
    periods: int
    prices: Prices | None = None
