"""SHIM"""

from popsys_tui.data.table.dates import month_number

__all__ = ["month_number"]
