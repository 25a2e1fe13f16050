"""Names, formats and the stock's description, shared by the production printouts."""

from collections.abc import Iterable
from dataclasses import dataclass

from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.phrases import listed
from popsys_tui.render.blocks import Column
from popsys_tui.render.numbers import decimal

AMOUNT = ".6g"
MODEL = Column("Model", "s")
YEAR = Column("Year", "d")


@dataclass(frozen=True)
class Labels:
    """What the data call things, and the row of the year whose effort and catch are rated."""

    title: str
    catch_unit: str
    effort_unit: str
    rated_row: int | None

    def heading(self, text: str) -> str:
        return f"{self.title.upper()} {text}"

    def amount(self, catch: float) -> str:
        """A catch with its unit, which may itself begin with a number, as 1000 t does."""
        times = "x " if self.catch_unit[:1].isdigit() else ""
        return f"{decimal(catch)} {times}{self.catch_unit}".rstrip()

    @property
    def catch(self) -> str:
        return f"Catch ({self.catch_unit})" if self.catch_unit else "Catch"

    @property
    def effort(self) -> str:
        return f"Effort ({self.effort_unit})" if self.effort_unit else "Effort"


def titled(names: Iterable[str]) -> str:
    return listed([TITLES[name] for name in names])


def percent(share: float) -> str:
    return f"{100 * share:.4g}%"
