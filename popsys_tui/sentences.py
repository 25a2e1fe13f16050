"""English text that remembers its pattern, so that it can be put into another language later."""

import json
import re
from collections.abc import Iterable, Mapping
from typing import Any

_PLAIN_PATTERN = re.compile(r"(?:[^{}]|\{[a-z_]\w*\})*")
_LONGEST_SAVED = 20_000


class Numeral(str):
    """A number written the English way, 3,900.5; a language may write it otherwise."""

    __slots__ = ()


class Sentence(str):
    """A str in every use. `pattern` is its entry in the catalogues, unless it has no letters."""

    pattern: str
    parts: Mapping[str, object]

    def __str__(self) -> str:
        """So that `str(error)` keeps the pattern of the error's message."""
        return self


def say(pattern: str, /, **parts: object) -> Sentence:
    """Fill in a whole sentence or label, as `str.format` does.

    A part that is a Sentence or a Numeral is translated with it. Any other part, such as a year or
    the user's own text, stays as it is.
    """
    sentence = Sentence(pattern.format(**parts))
    sentence.pattern, sentence.parts = pattern, parts
    return sentence


def joined(pieces: Iterable[str], separator: str = " ") -> Sentence:
    """Like `separator.join`, but each piece can still be translated. Empty ones are left out."""
    parts = {f"_{number}": piece for number, piece in enumerate(filter(None, pieces))}
    return say(separator.join(f"{{{name}}}" for name in parts), **parts)


def saved_form(text: str) -> str:
    """The text with its patterns, as JSON, from which `recalled` makes it again."""
    return json.dumps(_as_data(text), ensure_ascii=False)


def recalled(saved: str) -> str:
    """What `saved_form` was given, or nothing if that is damaged."""
    try:
        return _from_data(json.loads(saved))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return ""


def _as_data(part: object) -> Any:
    if isinstance(part, Sentence):
        return [part.pattern, {name: _as_data(value) for name, value in part.parts.items()}]
    return [part] if isinstance(part, Numeral) else f"{part}"


def _from_data(data: Any) -> str:
    if isinstance(data, str):
        return data
    if len(data) == 1:
        return Numeral(data[0])
    pattern, parts = data[0], {name: _from_data(value) for name, value in data[1].items()}
    # A file may come from anyone, so its pattern may do nothing but name parts.
    longest = pattern.count("{") * max(map(len, parts.values()), default=0)
    if not _PLAIN_PATTERN.fullmatch(pattern) or longest > _LONGEST_SAVED:
        raise ValueError(pattern)
    return say(pattern, **parts)
