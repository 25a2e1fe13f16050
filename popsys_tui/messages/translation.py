"""TRANSITION: the old way to translate. Use `speaking_to` and `worded`, and delete this."""

from popsys_tui.messages.languages import ENGLISH, LANGUAGES, number_in, pattern_in
from popsys_tui.messages.message import Audience, Message, Text, pieces_of, worded

__all__ = ["ENGLISH", "is_translated", "languages", "number_in", "translate"]


def languages() -> tuple[str, ...]:
    return tuple(LANGUAGES)


def translate(text: Text, language: str) -> str:
    return worded(text, Audience(language))


def is_translated(text: Text, language: str) -> bool:
    return isinstance(text, Message) and (
        not any(letter.isalpha() for words, *_ in pieces_of(text.pattern) for letter in words)
        or pattern_in(language, text.pattern, None, 1) != text.pattern
    )
