"""Headings, columns and labels that the production printouts share."""

from popsys_tui.methods.production.inputs import Inputs
from popsys_tui.render.blocks import Column

MODEL = Column("Model", "s")
YEAR = Column("Year", "d")


def heading(inputs: Inputs, text: str) -> str:
    return f"{inputs.title.upper()} {text}"


def units_key(*measured: tuple[str, str]) -> str:
    """From ("MSY is", "t"), "MSY is in t."; nothing for a unit that the data do not state."""
    return " ".join(f"{subject} in {unit}." for subject, unit in measured if unit)


def allowable_share(inputs: Inputs) -> str:
    return f"{100 * inputs.spec.allowable_share:.4g}% of MSY"
