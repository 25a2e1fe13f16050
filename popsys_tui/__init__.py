"""Population analysis and harvest advice from yearly catch rates.

`Analysis`, `Result`, `PopsysError` and `PopsysWarning` are the Python API; see docs/python.md.
Every submodule is private.
"""

from typing import TYPE_CHECKING, Any

from popsys_tui.messages import PopsysError, PopsysWarning
from popsys_tui.version import __version__

if TYPE_CHECKING:
    from popsys_tui.api.analysis import Analysis
    from popsys_tui.api.result import Result

__all__ = ["Analysis", "PopsysError", "PopsysWarning", "Result", "__version__"]


def __getattr__(name: str) -> Any:
    """Import pandas only for those who use the API, not for every run of the program."""
    if name in ("Analysis", "Result"):  # verbatim
        from popsys_tui.api import analysis

        return getattr(analysis, name)
    raise AttributeError(f"module {__name__!r} has no attribute {name!r}")
