"""The production models by name, and what the user asks of them. Imports nothing heavy."""

from dataclasses import dataclass

TITLES = {
    "schaefer": "Schaefer",
    "fox": "Fox",
    "schnute": "Schnute",
    "walters-hilborn": "Walters-Hilborn",
    "cyp": "CYP",
    "prodfit": "PRODFIT",
    "dynamic-schaefer": "Dynamic Schaefer",
    "dynamic-fox": "Dynamic Fox",
}

MAX_SHAPE = 4.0
DEFAULT_YEAR_CLASSES = 4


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
