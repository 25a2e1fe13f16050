"""Words as they appear in a printout, and users' text made safe for it."""

import re
import unicodedata

from popsys_tui.messages import Rank, say

RANK_WORDS = {Rank.STOP: say("Stop"), Rank.CAUTION: say("Warning"), Rank.NOTE: say("Note")}

# Control codes, lone surrogates, line separators, and the marks that reorder text.
_UNSAFE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_ASCII_LOOKALIKES = str.maketrans(
    "\u2018\u2019\u201c\u201d\u2013\u2014\u2212\u00d7\u00b7\u00b5", "''\"\"---x.u"
)

SUBSCRIPTED = re.compile(r"\b([A-Zf])_(MSY|opt|lim)\b")
"""A symbol such as B_MSY, which a typeset page shows with a true subscript."""


def harmless(text: str) -> str:
    """The text without anything that a terminal would obey."""
    return _UNSAFE.sub("", text.replace("\t", " "))


def in_ascii(text: str) -> str:
    """Accents are dropped, and what has no ASCII form becomes a question mark."""
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", text.translate(_ASCII_LOOKALIKES))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return bare.encode("ascii", "replace").decode()
