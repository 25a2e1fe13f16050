"""Groups of species with their rates of growth, found by English, Indonesian or scientific name."""

import csv
import re
from dataclasses import dataclass
from functools import cache
from pathlib import Path

_TABLE = Path(__file__).with_name("species-growth.csv")
_NEAREST = 4
# Words beside a name that do not make it another animal's.
_ASIDES = {"ikan", "sp", "spp", "atlantic", "pacific", "european", "northern", "southern", "red"}


@dataclass(frozen=True)
class Group:
    """`r` is that of a Schaefer curve: its median, with `log_sd` about it."""

    name: str
    indonesian: tuple[str, ...]
    taxa: tuple[str, ...]
    r: float
    log_sd: float

    @property
    def names(self) -> tuple[str, ...]:
        return self.name, *self.indonesian, *self.taxa


@cache
def groups() -> tuple[Group, ...]:
    with _TABLE.open(encoding="utf-8") as file:
        rows = list(csv.DictReader(line for line in file if not line.startswith("#")))
    return tuple(
        Group(
            row["group"],
            _listed(row["indonesian"]),
            _listed(row["taxa"]),
            float(row["r"]),
            float(row["log_sd"]),
        )
        for row in rows
    )


def group_named(text: str) -> Group | None:
    """The group that the text surely names, as "ikan layang" or "Decapterus russelli" does.

    A known name among other words is not sure: a coral cod is a grouper, not a cod.
    """
    found = {_named_by(part) for part in re.split(r"[()/,;]", text) if part.strip()} - {None}
    return found.pop() if len(found) == 1 else None


def _named_by(text: str) -> Group | None:
    words, known = _plain(text).split(), _by_name()
    genera = {_plain(taxon) for group in groups() for taxon in group.taxa}
    bare = [word for word in words if word not in _ASIDES]
    is_binomial = len(words) == 2 and words[0] in genera and text.split()[0].istitle()
    tried = (words, bare, words[:1] * is_binomial)
    return next((known[name] for own in tried if (name := " ".join(own)) in known), None)


def group_in(text: str) -> Group | None:
    """The one group whose name stands somewhere in the text: a guess, to be offered.

    A name within a longer one does not count: "tongkol krai" is no tongkol.
    """
    words = f" {_plain(text)} "
    held = [name for name in _by_name() if f" {name} " in words]
    longest = [
        n for n in held if not any(n != other and f" {n} " in f" {other} " for other in held)
    ]
    found = {_by_name()[name] for name in longest}
    return found.pop() if len(found) == 1 else None


def nearest(text: str) -> list[str]:
    """Known names that share a word with the text or look like it, the nearest first."""
    from difflib import SequenceMatcher

    wanted, best = _plain(text), dict[Group, tuple[float, str]]()
    for group in groups():
        for name in group.names:
            own = _plain(name)
            likeness = max(SequenceMatcher(None, wanted, w).ratio() for w in (own, *own.split()))
            likeness += bool({*wanted.split()} & {*own.split()})
            best[group] = max(best.get(group, (0.0, "")), (likeness, name))
    return [name for _, name in sorted(best.values(), reverse=True)[:_NEAREST]]


def _listed(cell: str) -> tuple[str, ...]:
    return tuple(name.strip() for name in cell.split(";") if name.strip())


def _plain(text: str) -> str:
    """In lower case and the singular, roughly; both sides of a comparison go through it."""
    words = re.findall(r"[a-z]+", text.lower())
    return " ".join(
        re.sub(r"(?<=sh)es$|(?<=us)es$|(?<![us])s$", "", re.sub("ies$", "y", w)) for w in words
    )


@cache
def _by_name() -> dict[str, Group]:
    found = {}
    for group in groups():
        for name in (*group.names, *_kinds_in(group.name)):
            found[_plain(name)] = group
    return found


def _kinds_in(name: str) -> list[str]:
    """From "frigate and bullet tunas", the frigate tunas and the bullet tunas; "skipjack tuna"."""
    if name in ("skipjack", "yellowfin", "albacore"):
        return [f"{name} tuna"]  # verbatim
    first, _, second = name.partition(" and ")
    noun = second.split()[-1:] if second.endswith(("scads", "tunas")) else []
    return [" ".join([first, *noun]), second] if second else []
