"""English text that remembers its pattern, so that it can be put into another language later."""

from collections.abc import Iterable, Mapping


class Numeral(str):
    """A number written the English way, 3,900.5; a language may write it otherwise."""

    __slots__ = ()


class Sentence(str):
    """A str in every use. `pattern` is its entry in the catalogues, unless it has no letters."""

    pattern: str
    parts: Mapping[str, object]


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
