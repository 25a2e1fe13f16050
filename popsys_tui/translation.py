"""Put sentences and numbers into another language, from the gettext catalogues in `locales`."""

import re
from collections.abc import Mapping
from functools import cache
from pathlib import Path
from string import Formatter

from popsys_tui.sentences import Numeral, Sentence, say

ENGLISH = "en"
CATALOGUES = Path(__file__).with_name("locales")

_SAMPLE_NUMBER = say("1,234.5")  # its translation gives a language's two separators


def languages() -> tuple[str, ...]:
    return (ENGLISH, *sorted(path.stem for path in CATALOGUES.glob("*.po")))


def translate(text: str, language: str) -> str:
    """What has no entry stays as it is, its numbers too, so that no sentence mixes two formats."""
    is_said = isinstance(text, Sentence | Numeral)
    return str(_part(text, language)) if is_said and language != ENGLISH else text


def is_translated(text: str, language: str) -> bool:
    """Whether the text was written to be translated, and can be."""
    return isinstance(text, Sentence) and _entry(text, language) is not None


def has_words(pattern: str) -> bool:
    """A pattern that only joins its parts needs no entry."""
    return any(letter.isalpha() for words, *_ in Formatter().parse(pattern) for letter in words)


def number_in(number: str, language: str) -> str:
    """From the English 3,900.5 to, say, the Indonesian 3.900,5."""
    return number if language == ENGLISH else number.translate(_separators(language))


def _part(part: object, language: str) -> object:
    if isinstance(part, Numeral):
        return number_in(part, language)
    if not isinstance(part, Sentence) or (entry := _entry(part, language)) is None:
        return part
    return entry.format(**{name: _part(value, language) for name, value in part.parts.items()})


def _entry(sentence: Sentence, language: str) -> str | None:
    if not has_words(sentence.pattern):
        return sentence.pattern
    return _catalogue(language).get(sentence.pattern)


@cache
def _separators(language: str) -> dict[int, str]:
    grouping, point = re.findall(r"\D", _catalogue(language)[_SAMPLE_NUMBER])
    return {ord(","): grouping, ord("."): point}


@cache
def _catalogue(language: str) -> Mapping[str, str]:
    from babel.messages.pofile import read_po

    with (CATALOGUES / f"{language}.po").open("rb") as file:
        entries = read_po(file)
    return {str(e.id): str(e.string) for e in entries if e.id and e.string and not e.fuzzy}
