"""Doubts about a result: each has a code, a rank and a whole sentence."""

from collections.abc import Iterable
from dataclasses import dataclass
from enum import StrEnum

SHOWN_BESIDE_A_RESULT = 3


class Rank(StrEnum):
    """How much a caution weighs, the weightiest first."""

    STOP = "stop"  # do not use the figure
    CAUTION = "caution"  # it could change the decision
    NOTE = "note"


@dataclass(frozen=True)
class Caution:
    """`code` names what is wrong, as in "trend" or "few-years". Programs may depend on it."""

    code: str
    rank: Rank
    text: str

    @property
    def warns(self) -> bool:
        return self.rank is not Rank.NOTE

    def json(self) -> dict[str, str]:
        return {"code": self.code, "rank": self.rank.value, "text": str(self.text)}


def ranked(cautions: Iterable[Caution]) -> tuple[Caution, ...]:
    """The weightiest first, each sentence once, and otherwise in the order given."""
    order = list(Rank)
    distinct: dict[str, Caution] = {}
    for caution in sorted(cautions, key=lambda caution: order.index(caution.rank)):
        distinct.setdefault(caution.text, caution)
    return tuple(distinct.values())


def foremost(cautions: Iterable[Caution]) -> tuple[Caution, ...]:
    """The few that stand beside a result. The rest are listed under it."""
    return tuple(caution for caution in ranked(cautions) if caution.warns)[:SHOWN_BESIDE_A_RESULT]
