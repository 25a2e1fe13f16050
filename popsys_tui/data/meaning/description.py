"""SHIM"""

from popsys_tui.data.series.description import roles_by_column, unit_of

__all__ = ["roles_by_column", "unit_of"]
