"""How text output is to look."""

import codecs
import os
import sys
from dataclasses import dataclass

from popsys_tui.messages import Text
from popsys_tui.render.wording import in_ascii, shown


@dataclass(frozen=True)
class Look:
    """`plain` gives decimals in place of 7.6425E+02; `plot_height` includes title and axes."""

    width: int = 80
    ascii: bool = False
    plain: bool = False
    plot_height: int = 18
    ascii_plots: bool = False  # even where the user's own text may keep its accents

    def text(self, text: Text) -> str:
        return in_ascii(shown(text)) if self.ascii else shown(text)


def needs_ascii() -> bool:
    """Whether the terminal is not known to take UTF-8. Python itself assumes it under LANG=C."""
    if os.environ.get("POPSYS_ASCII") or os.environ.get("TERM") == "dumb":
        return True
    if codecs.lookup(getattr(sys.__stdout__, "encoding", None) or "ascii").name != "utf-8":
        return True
    if sys.platform == "win32":
        return False
    names = ["LC_ALL", "LC_CTYPE", "LANG"]
    if sys.flags.utf8_mode and os.environ.get("LC_CTYPE") == "C.UTF-8":
        names.remove("LC_CTYPE")  # Python set it, in place of a C locale
    locale = next((os.environ[name] for name in names if os.environ.get(name)), "C")
    return "utf8" not in locale.lower().replace("-", "")
