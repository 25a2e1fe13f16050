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


def word_set(text: str) -> frozenset[str]:
    return frozenset(text.split())


def words_of(header: str) -> list[str]:
    """The words of a header, also where capitals or digits alone divide them."""
    return re.findall(r"[^\W\d_]+", normalised(_WORD_BREAK.sub(" ", header)))


@lru_cache(maxsize=4096)
def split_unit(header: str) -> tuple[str, str]:
    """Divide "Catch (t)" into "Catch" and "t"."""
    match = _BRACKETED_UNIT.fullmatch(header.translate(_WIDE_BRACKETS))
    return (match[1].strip(), match[2].strip()) if match else (header, "")
