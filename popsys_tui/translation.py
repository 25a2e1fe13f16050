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
_NUMBER = re.compile(r"[-+<>]?\d+(?:,\d{3})*(?:\.\d+)?%?")
_LEAST_WORDING = 12  # letters that a pattern needs before plain text is taken for it


def languages() -> tuple[str, ...]:
    return (ENGLISH, *sorted(path.stem for path in CATALOGUES.glob("*.po")))


def translate(text: str, language: str) -> str:
    """What has no entry stays as it is, its numbers too, so that no sentence mixes two formats."""
    if language == ENGLISH:
        return text
    known = text if isinstance(text, Sentence | Numeral) else _recognised(text, language)
    changed = _part(known, language)
    return text if changed is known else str(changed)


def is_translated(text: str, language: str) -> bool:
    """Whether the text was written to be translated, and can be."""
    return isinstance(text, Sentence) and _entry(text, language) is not None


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
    if not any(letter.isalpha() for letter in _wording(sentence.pattern)):
        return sentence.pattern
    return _catalogue(language).get(sentence.pattern)


def _wording(pattern: str) -> str:
    return "".join(words for words, *_ in Formatter().parse(pattern))


def _recognised(text: str, language: str) -> str:
    """A saved session stores its notes as plain text; find the pattern that gave this one."""
    for pattern, expression in _expressions(language):
        if match := expression.fullmatch(text):
            parts = {
                name: Numeral(part)
                if _NUMBER.fullmatch(part) and f"'{{{name}}}'" not in pattern
                else _recognised(part, language)
                for name, part in match.groupdict().items()
            }
            return say(pattern, **parts)
    return text


@cache
def _expressions(language: str) -> list[tuple[str, re.Pattern[str]]]:
    """The wordiest first, since it is the surest match."""
    found = []
    for pattern in sorted(_catalogue(language), key=lambda pattern: -len(_wording(pattern))):
        pieces = list(Formatter().parse(pattern))
        if len(_wording(pattern)) < _LEAST_WORDING or any(spec for _, _, spec, _ in pieces):
            continue
        expression = ""
        for words, name, *_ in pieces:
            group = f"(?P={name})" if f"(?P<{name}>" in expression else f"(?P<{name}>.*?)"
            expression += re.escape(words) + (group if name else "")
        found.append((pattern, re.compile(expression, re.DOTALL)))
    return found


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
