"""TRANSITION: import these from blocks."""

from popsys_tui.render.blocks import DENSITY, TIME, blank_if_nan

__all__ = ["DENSITY", "TIME", "blank_if_nan"]
