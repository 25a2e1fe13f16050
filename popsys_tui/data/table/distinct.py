"""SHIM"""

from popsys_tui.data.table.factors import distinct_of

__all__ = ["distinct_of"]
