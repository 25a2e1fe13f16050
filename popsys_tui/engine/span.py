"""TRANSITION: use `settings.span`."""

from popsys_tui.engine.settings import span

__all__ = ["span"]
