"""Names and units that the tagging reports share."""

from popsys_tui.messages import plain_unit, quantity, rounded
from popsys_tui.methods.tags.inputs.study import Study
from popsys_tui.render.blocks import Column

_MODELS = {1: "a steady stock", 2: "a changing stock"}
_FIGURES = {
    1: {
        "Y": "Natural loss Y",
        "P": "Stock P",
        "F": "Fishing rate F",
        "R": "Inflow R",
        "harvest_ratio": "Harvest ratio",
        "R_pulse": "R as a pulse",
    },
    2: {
        "Y": "Natural loss Y",
        "P0": "First stock P0",
        "R": "Recruitment R",
        "F": "Recent fishing F",
        "P": "Last stock P",
    },
}
FIGURE = Column("Figure", "s")
PLAIN_INTERVAL = (Column("95% from"), Column("95% to"))
WIDE_INTERVAL = (Column("Wide from"), Column("Wide to"))


def figure_label(model: int, name: str) -> str:
    return _FIGURES[model][name]


def model_title(model: int, selected: int) -> str:
    return f"Model {model}: {_MODELS[model]}{' (selected)' if model == selected else ''}"


def stock_in_words(study: Study, model: int, stock: float) -> str:
    """Opens a finding. A steady stock holds for every period, a changing one for the last."""
    periods = study.experiment.periods
    when = f"s {periods[0]}-{periods[-1]}" if model == 1 else f" {periods[-1]}"
    unit = "" if study.unit else " in the unit of the catch"
    return f"The stock in {study.period}{when} was about {quantity(stock, study.unit)}{unit}"


def range_of(low: float, high: float, unit: str = "") -> str:
    """Two ends and one unit: "5,100 to 8,200 t"."""
    return f"{rounded(low * plain_unit(unit)[0])} to {quantity(high, unit)}"


def stock_axis(study: Study) -> str:
    return f"Stock ({study.unit or 'unit of the catch'})"


def loss_axis(period: str) -> str:
    return f"Natural loss (per {period})"


def units_line(study: Study) -> str:
    unit = study.unit or "the unit of the catch"
    return f"Stocks are in {unit}; Y, F and R are per {study.period}"
