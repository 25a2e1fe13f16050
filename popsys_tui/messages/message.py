"""Everything that is said to a user: a pattern and its facts, put into words only when shown."""

from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from contextvars import ContextVar
from dataclasses import dataclass, field, replace
from enum import StrEnum
from functools import cache, cached_property
from numbers import Real
from string import Formatter
from typing import Any, TypeAlias

from popsys_tui.messages.languages import ENGLISH, number_in, pattern_in

SHOWN_BESIDE_A_RESULT = 3


class Rank(StrEnum):
    """How much a caution weighs, the weightiest first."""

    STOP = "stop"  # do not use the figure
    CAUTION = "caution"  # it could change the decision
    NOTE = "note"


class Numeral(str):
    """A number written the English way, 3,900.5; a language may write it otherwise."""

    __slots__ = ()


@dataclass(frozen=True)
class Flag:
    """A setting, with the value to give it. A pattern may write one as {--to} or {--shape fox}."""

    name: str
    value: object = None

    def __str__(self) -> str:
        return f"--{self.name}" if self.value is None else f"--{self.name} {self.value}"


@dataclass(frozen=True)
class CommandLine:
    """A command's name, or a whole line to type. A pattern may write one as {`advise`}."""

    line: str

    def __str__(self) -> str:
        return f"`{self.line}`"


Reference: TypeAlias = Flag | CommandLine


@dataclass(frozen=True)
class Audience:
    """Who reads. `naming` gives a front end's own words for a flag or a command, if it has any."""

    language: str = ENGLISH
    naming: "Callable[[Reference], Text | None] | None" = None


_SHELL = Audience()
_AUDIENCE: ContextVar[Audience | Callable[[], Audience]] = ContextVar("audience", default=_SHELL)


def audience() -> Audience:
    reader = _AUDIENCE.get()
    return reader if isinstance(reader, Audience) else reader()


@contextmanager
def speaking_to(reader: Audience | Callable[[], Audience]) -> Iterator[None]:
    """Within it, `str` and `format` word every message for this reader.

    Give a function if the reader may change, since a task keeps the context in which it began.
    """
    token = _AUDIENCE.set(reader)
    try:
        yield
    finally:
        _AUDIENCE.reset(token)


@dataclass(frozen=True, eq=False)
class Message:
    """A finding, caution, refusal, hint or label. Make one with `say`.

    A caution has a `rank`, and a `code` such as "few-years" on which programs may depend.
    """

    pattern: str
    plural: str | None = None
    facts: Mapping[str, Any] = field(default_factory=dict)
    code: str = ""
    rank: Rank | None = None

    def coded(self, code: str, rank: Rank) -> "Message":
        return replace(self, code=code, rank=rank)

    def as_stop(self, code: str) -> "Message":
        return self.coded(code, Rank.STOP)

    def as_caution(self, code: str) -> "Message":
        return self.coded(code, Rank.CAUTION)

    def as_note(self, code: str) -> "Message":
        return self.coded(code, Rank.NOTE)

    def about(self, subject: "Text") -> "Message":
        """The same caution, opening with what it is about: "Fox: The fit did not settle"."""
        return replace(joined([subject, self], ": "), code=self.code, rank=self.rank)

    @property
    def parts(self) -> "tuple[Text, ...]":
        """The sentences that were joined to make it, or else itself alone."""
        is_joined = self.pattern == " ".join(f"{{_{n}}}" for n in range(len(self.facts)))
        return tuple(self.facts.values()) if is_joined else (self,)

    @property
    def warns(self) -> bool:
        return self.rank in (Rank.STOP, Rank.CAUTION)

    @cached_property
    def english(self) -> str:
        """As JSON and saved sessions have it, whoever is reading."""
        return worded(self, _SHELL)

    def json(self) -> dict[str, str]:
        return {"code": self.code, "rank": str(self.rank), "text": self.english}

    def __str__(self) -> str:
        reader = audience()
        pattern = pattern_in(reader.language, self.pattern, self.plural, self.facts.get("count"))
        return _filled(pattern, self.facts, reader)

    def __format__(self, spec: str) -> str:
        return format(str(self), spec)

    def __eq__(self, other: object) -> bool:
        """Equal if they say the same, whatever their codes and ranks."""
        return isinstance(other, Message) and self.english == other.english

    def __hash__(self) -> int:
        return hash(self.english)

    def __bool__(self) -> bool:
        return bool(self.pattern)


Text: TypeAlias = Message | str
"""A plain str is never translated: it is the user's own text, a symbol, or "" for nothing."""


def say(pattern: str, plural: str | None = None, /, **facts: object) -> Message:
    """A whole sentence or label, with its facts named as for `str.format`.

    A number gets the reader's separators, so {count:,} and {share:.0%} work, and a year is plain
    {year}. With `plural`, the fact `count` chooses between the two.
    """
    return Message(pattern, plural, facts)


def joined(pieces: Iterable[Text], separator: str = " ") -> Message:
    """Like `separator.join`, but each piece can still be translated. Empty ones are left out."""
    facts = {f"_{number}": piece for number, piece in enumerate(filter(None, pieces))}
    return Message(separator.join(f"{{{name}}}" for name in facts), None, facts)


def worded(text: Text, reader: Audience | None = None) -> str:
    """For this reader, or else for the present one."""
    with speaking_to(reader := reader or audience()):
        return _fact(text, "", reader)


def english(text: Text) -> str:
    return worded(text, _SHELL)


def ranked(cautions: Iterable[Message]) -> tuple[Message, ...]:
    """The weightiest first, each sentence once, and otherwise in the order given."""
    order = list(Rank)
    distinct: dict[str, Message] = {}
    for caution in sorted(cautions, key=lambda caution: order.index(caution.rank or Rank.NOTE)):
        distinct.setdefault(caution.english, caution)
    return tuple(distinct.values())


def foremost(cautions: Iterable[Message]) -> tuple[Message, ...]:
    """The few that stand beside a result. The rest are listed under it."""
    return tuple(caution for caution in ranked(cautions) if caution.warns)[:SHOWN_BESIDE_A_RESULT]


@cache
def pieces_of(pattern: str) -> tuple[tuple[str, str | Reference | None, str], ...]:
    """Each stretch of words, with the fact or reference that follows it and that one's format."""
    return tuple(
        (words, _reference(name) or name if name else None, spec or "")
        for words, name, spec, _ in Formatter().parse(pattern)
    )


def _reference(name: str) -> Reference | None:
    if name.startswith("--"):
        flag, _, value = name[2:].partition(" ")
        return Flag(flag, value or None)
    return CommandLine(name.strip("`")) if name.startswith("`") else None


def _filled(pattern: str, facts: Mapping[str, Any], reader: Audience) -> str:
    text = ""
    for words, name, spec in pieces_of(pattern):
        text += words
        if name is None:
            continue
        fact = facts[name] if isinstance(name, str) else name
        shown = _fact(fact, spec, reader)
        opens = isinstance(fact, Flag | CommandLine) and text[-2:] in ("", ". ", "? ")
        text += shown[:1].upper() + shown[1:] if opens else shown
    return text


def _fact(fact: object, spec: str, reader: Audience) -> str:
    if isinstance(fact, Flag | CommandLine):
        return str((reader.naming and reader.naming(fact)) or fact)
    shown = format(fact, spec)
    return number_in(shown, reader.language) if isinstance(fact, Numeral | Real) else shown
