"""Words as they appear in a printout, and users' text made safe for it."""

import re
import unicodedata

from popsys_tui.messages import Message, Rank, Text, joined, say, worded

RANK_WORDS = {Rank.STOP: say("Stop"), Rank.CAUTION: say("Warning"), Rank.NOTE: say("Note")}

# Control codes, lone surrogates, line separators, and the marks that reorder text.
_UNSAFE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_ASCII_LOOKALIKES = str.maketrans(
    "\u2018\u2019\u201c\u201d\u2013\u2014\u2212\u00d7\u00b7\u00b5", "''\"\"---x.u"
)

_SIGNS = {"+-": "±", "<=": "≤", ">=": "≥", "R2": "R²"}
_SPELT_SIGN = re.compile(r"(?:\+-|<=|>=)(?= ?\d)|\bR2(?= =)")

SUBSCRIPTED = re.compile(r"\b([A-Zf])_(MSY|MEY|OA|opt|lim)\b")
"""A symbol such as B_MSY, which a typeset page shows with a true subscript."""


def harmless(text: str) -> str:
    """The text without anything that a terminal would obey."""
    return _UNSAFE.sub("", text.replace("\t", " "))


def shown(text: Text) -> str:
    """In the reader's words and numbers, and harmless."""
    return harmless(text if type(text) is str else worded(text))


def typeset(text: Text, is_label: bool = False) -> str:
    """With the signs that a terminal spells in ASCII. Outside a label, R2 may be a name."""
    words = _SPELT_SIGN.sub(lambda sign: _SIGNS[sign[0]], shown(text))
    return re.sub(r"\bR2\b", _SIGNS["R2"], words) if is_label else words


def lines_of(text: Text) -> list[Text]:
    """What `joined` made into lines, taken apart again."""
    if isinstance(text, Message) and text.pattern == joined(text.facts.values(), "\n").pattern:
        return [line for piece in text.facts.values() for line in lines_of(piece)]
    return [text] if isinstance(text, Message) else [*text.split("\n")]


def rank_word(caution: Message) -> Message:
    return RANK_WORDS[caution.rank or Rank.NOTE]


def in_ascii(text: str) -> str:
    """Accents are dropped, and what has no ASCII form becomes a question mark."""
    if text.isascii():
        return text
    letters = unicodedata.normalize("NFKD", text.translate(_ASCII_LOOKALIKES))
    bare = "".join(letter for letter in letters if not unicodedata.combining(letter))
    return bare.encode("ascii", "replace").decode()
