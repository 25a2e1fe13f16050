"""TRANSITION: import these from naming."""

from popsys_tui.render.naming import by_model, with_unit

__all__ = ["by_model", "with_unit"]
