"""Numbers and users' text as they appear in a printout."""

import math
import re
import unicodedata

from popsys_tui.render.blocks import CLASSIC, Value

UNDEFINED = "undefined"

# Control codes, lone surrogates, line separators, and the marks that reorder text.
_UNSAFE = re.compile(
    "[\x00-\x08\x0b-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]"
)
_ASCII_LOOKALIKES = str.maketrans(
    "\u2018\u2019\u201c\u201d\u2013\u2014\u2212\u00d7\u00b7\u00b5", "''\"\"---x.u"
)


def decimal(value: float, digits: int = 4) -> str:
    """A number for a sentence: about `digits` significant ones, with an exponent only if vast."""
    if not math.isfinite(value):
        return UNDEFINED if math.isnan(value) else "unbounded"
    if value == 0:
        return "0"
    if not 1e-5 <= abs(value) < 1e13:
        return f"{value:.{digits - 1}e}"
    if abs(value) >= 1e6:  # with two separators, no reader takes one for a decimal comma
        return f"{value:,.0f}"
    return f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"


def p_phrase(p: float) -> str:
    return "p < 0.0001" if p < 0.0001 else f"p = {p:.4f}"


def formatted(value: Value, format: str, plain: bool = False) -> str:
    """A cell or figure. `plain` gives decimals in place of POPSYS's 7.6425E+02."""
    if value is None or isinstance(value, str):
        return harmless(value or "")
    if not math.isfinite(value) or (plain and format == CLASSIC):
        return decimal(value, 5)
    if format == "s":
        return str(value)
    return f"{round(value):{format}}" if format.endswith("d") else f"{value + 0.0:{format}}"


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
