"""Names and units that the tagging printouts share."""

from dataclasses import dataclass

from popsys_tui.render.numbers import decimal

MODEL_NAMES = {1: "steady stock", 2: "recruited stock"}
MEANINGS = {
    1: {
        "Y": "Natural loss",
        "P": "Stock",
        "F": "Fishing rate",
        "R": "Throughput",
        "harvest_ratio": "Harvest ratio",
        "R_pulse": "R as a pulse",
    },
    2: {
        "Y": "Natural loss",
        "P0": "First stock",
        "R": "Recruitment",
        "F": "Recent fishing",
        "P": "Last stock",
    },
}


@dataclass(frozen=True)
class Naming:
    """The data's title, the unit of the catch, and the word for a period."""

    title: str
    unit: str
    period: str

    def amount(self, value: float) -> str:
        """Four significant digits, which is more than any estimate has."""
        return f"{decimal(float(f'{value:.4g}'))} {self.unit}".strip()

    @property
    def stock_axis(self) -> str:
        return f"Stock P ({self.unit})" if self.unit else "Stock P"

    @property
    def units(self) -> str:
        return f"Rates are per {self.period}; stocks are in {self.unit or 'the unit of the catch'}."


def figure_label(model: int, name: str) -> str:
    """The meaning of a figure, with its symbol if it has one."""
    meaning = MEANINGS[model][name]
    return meaning if "_" in name else f"{meaning} {name}"


def model_title(model: int) -> str:
    return f"Model {model}: {MODEL_NAMES[model]}"
