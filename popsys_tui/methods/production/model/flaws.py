"""What can be wrong with a production model, as codes. The result puts them into words."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from enum import StrEnum, auto


class Fault(StrEnum):
    # The model cannot be fitted.
    NO_YEARS = auto()
    NO_CATCH = auto()
    ZERO_CATCH = auto()
    MISSING_CATCH = auto()
    TOO_MANY_YEARS = auto()
    FEW_YEARS = auto()
    FEW_PAIRS = auto()
    FEW_AVERAGES = auto()
    FEW_CATCH_RATES = auto()
    CONSTANT_EFFORT = auto()
    COLLINEAR = auto()

    # An equilibrium fit makes no biological sense.
    NO_MAXIMUM = auto()
    NO_GROWTH = auto()
    NO_CROWDING = auto()
    HARMLESS_FISHING = auto()
    NO_RECOVERY = auto()
    TOO_FAST = auto()
    BOUNDLESS_STOCK = auto()
    NO_BEST_CURVE = auto()

    # The data do not determine a dynamic fit.
    ANY_SIZE = auto()
    CONFOUNDED = auto()
    ON_BOUND = auto()
    UNCONVERGED = auto()
    OUT_OF_FISH = auto()


@dataclass(frozen=True)
class Flaw:
    """A fault, with the figures that tell the user where or by how much."""

    fault: Fault
    facts: Mapping[str, object] = field(default_factory=dict)
