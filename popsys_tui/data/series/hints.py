"""SHIM"""

from popsys_tui.data.series.command_lines import command

__all__ = ["command"]
