"""Each step's figures, verdict and cautions. Other methods use only the names given here."""

from importlib import import_module
from typing import TYPE_CHECKING

from popsys_tui.methods.rfunction.messages import walk as walk_messages
from popsys_tui.methods.rfunction.messages.population import collapse_cautions, collapse_findings

if TYPE_CHECKING:
    from popsys_tui.methods.rfunction.result.summary import (
        SummaryRow,
        cautious_removal,
        expected_path,
        summary_row,
    )

__all__ = [
    "SummaryRow",
    "cautious_removal",
    "collapse_cautions",
    "collapse_findings",
    "expected_path",
    "summary_row",
    "walk_messages",
]


def __getattr__(name: str) -> object:
    """Imported only when asked for, since the first steps need none of the machinery."""
    if name not in __all__:
        raise AttributeError(name)
    return getattr(import_module(f"{__name__}.summary"), name)
