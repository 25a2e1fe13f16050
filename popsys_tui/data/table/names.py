"""Turn headers and keys, however they were typed, into the names that columns are known by."""

import re
import unicodedata
from functools import lru_cache

_BRACKETED_UNIT = re.compile(r"([^(\[]+)[(\[](.*)[)\]][\s*]*")
_INITIALS = re.compile(r"\b(?:[a-z]\.){2,}[a-z]?\b")
_WORD_BREAK = re.compile(r"(?<=[a-z]{2})(?=[A-Z])")
_WIDE_BRACKETS = str.maketrans("\uff08\uff09\uff3b\uff3d", "()[]")


@lru_cache(maxsize=4096)
def normalised(text: str) -> str:
    """Lower case, without accents, words joined by underscores: "C.P.U.E." is "cpue"."""
    if not text.isascii():
        letters = unicodedata.normalize("NFKD", text)
        text = "".join(letter for letter in letters if not unicodedata.combining(letter))
    bare = _INITIALS.sub(lambda initials: initials[0].replace(".", ""), text.casefold())
    return "_".join(re.findall(r"[^\W_]+", bare.replace("/", " per ")))


def folded(text: str) -> str:
    """As labels are compared: letter case and spacing do not count."""
    return " ".join(text.casefold().split())


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


YEAR = word_set("year years yr yyyy tahun thn th ano anos anio annee annees an")


def words_of(header: str) -> list[str]:
    """The words of a header, also where capitals or digits alone divide them."""
    return re.findall(r"[^\W\d_]+", normalised(_WORD_BREAK.sub(" ", header)))


@lru_cache(maxsize=4096)
def split_unit(header: str) -> tuple[str, str]:
    """Divide "Catch (t)" into "Catch" and "t"."""
    match = _BRACKETED_UNIT.fullmatch(header.translate(_WIDE_BRACKETS))
    if match is None:
        return header, ""
    # Of "Catch (t) / Tangkapan (ton)", the first bracket.
    return match[1].strip(), re.sub(r"^([^()\[\]]*)[)\]].*", r"\1", match[2]).strip()


_SUMMARY = re.compile(
    r"(grand_|sub_?)?(totals?|totale?s|totaux|sum|suma|somme|jumlah|jml|mean|average|avg|"
    r"rata_?rata|rata2|rerata|promedio|media|moyenne|median|min|max|minimum|maximum|maksimum|"
    r"sd|stdev|std_dev)(_[^_]+){0,3}"
)


def is_summary(text: str) -> bool:
    """Whether a cell labels a total, a mean or the like."""
    return (
        len(text) < 60 and not text.isdecimal() and _SUMMARY.fullmatch(normalised(text)) is not None
    )
