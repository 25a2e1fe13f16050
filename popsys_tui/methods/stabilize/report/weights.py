"""The unit of weights in sentences and plots. Tables keep that of the data, as the JSON does."""

from dataclasses import dataclass

from popsys_tui.messages import quantity
from popsys_tui.methods.stabilize.result.steady_catch import SteadyCatch
from popsys_tui.render.blocks import Column

_KG_IN_A_TONNE = 1000


@dataclass(frozen=True)
class Weights:
    """A weight of the data times `scale` is in `unit`."""

    scale: float
    unit: str

    @classmethod
    def of(cls, found: SteadyCatch) -> "Weights":
        """Fish are weighed in kg, but catches are spoken of in tonnes."""
        return cls(1 / _KG_IN_A_TONNE, "t") if found.plan.unit == "kg" else cls(1, found.plan.unit)

    def words(self, weight: float) -> str:
        return quantity(weight * self.scale, self.unit)

    def axis(self, name: str, per: str = "") -> str:
        return f"{name} ({self.unit or 'unit of the weights'}{per})"


def weight_column(found: SteadyCatch, name: str) -> Column:
    return Column(f"{name} ({found.plan.unit})" if found.plan.unit else name, key=name)
