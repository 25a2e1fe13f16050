"""SHIM"""

from popsys_tui.data.reading.saved import dump_table, load_table

__all__ = ["dump_table", "load_table"]
