"""SHIM"""

from popsys_tui.data.series.choices import mixed_units

__all__ = ["mixed_units"]
