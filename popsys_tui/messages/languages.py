"""The languages that POPSYS speaks: their compiled gettext catalogues and their numbers."""

from functools import cache
from pathlib import Path
from typing import TYPE_CHECKING

if TYPE_CHECKING:
    from gettext import NullTranslations

ENGLISH = "en"
LANGUAGES = {ENGLISH: "English", "id": "Bahasa Indonesia"}  # verbatim
CATALOGUES = Path(__file__).with_name("locales")

_SEPARATORS = {"id": str.maketrans(",.", ".,")}


def pattern_in(language: str, pattern: str, plural: str | None, count: float | None) -> str:
    """What has no entry stays English."""
    if language == ENGLISH or not pattern:
        return pattern if plural is None or count == 1 else plural
    if plural is None:
        return _catalogue(language).gettext(pattern)
    return _catalogue(language).ngettext(pattern, plural, 1 if count == 1 else 2)


def number_in(number: str, language: str) -> str:
    """From the English 3,900.5 to, say, the Indonesian 3.900,5."""
    return number if language == ENGLISH else number.translate(_SEPARATORS[language])


@cache
def _catalogue(language: str) -> "NullTranslations":
    from gettext import GNUTranslations

    with (CATALOGUES / f"{language}.mo").open("rb") as file:
        return GNUTranslations(file)
