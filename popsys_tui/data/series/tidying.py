"""SHIM"""

from popsys_tui.data.series.measure_columns import tidied

__all__ = ["tidied"]
