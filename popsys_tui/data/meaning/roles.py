"""Which columns of a table hold its years, indices, catch, effort, gears and stocks."""

from dataclasses import dataclass, field
from functools import cached_property
from weakref import WeakKeyDictionary

import numpy as np

from popsys_tui.data.meaning import messages
from popsys_tui.data.meaning.evidence import Reason, Verdict, Verdicts, holds_dates, judged
from popsys_tui.data.meaning.vocabulary import (
    AVERAGE,
    COVARIATE,
    MEASURES,
    TOTAL,
    Meaning,
    are_species,
    subject,
)
from popsys_tui.data.table.names import words_of
from popsys_tui.data.table.options import NAMED_ROLES
from popsys_tui.data.table.table import Table
from popsys_tui.messages import ChoiceNeededError, Message

SERIES_KEY = "series_column"
"""The metadata key that stands for --column."""

UNUSED_KEY = "unused_columns"
"""The metadata key that lists, with commas, the columns that have no role."""

_JUDGED = WeakKeyDictionary[Table, Verdicts]()  # each stage of reading asks again
_MOST_RIVALS = 30
_PLAIN_CATCH = ("catch", "catches", "ct")


def role_key(role: str) -> str:
    """The metadata key that names a role's column."""
    return f"{role}_column"


NAMING_KEYS = tuple(map(role_key, NAMED_ROLES))


@dataclass(frozen=True, eq=False)
class Roles:
    """As judged, or as named in the table's metadata."""

    table: Table
    _every: dict[tuple[str, ...], tuple[str, ...]] = field(default_factory=dict, init=False)

    def of(self, name: str) -> Meaning:
        return self._meanings[name]

    def reason(self, name: str) -> Reason:
        return self._verdicts[name].reason

    def why(self, name: str) -> Message:
        """What decided a column's role, or left it without one."""
        own, reason = self.of(name), self.reason(name)
        if name in self._unnamed_time and name in self.candidates("time"):
            return messages.why("numbers")
        if self.series_choices == (name,) and own.role == "unknown":
            return messages.why("alone")
        if own.role in MEASURES and name not in self.candidates(own.role):
            return messages.why("displaced")
        if own.role == "unknown" and reason in (Reason.HEADER, Reason.NUMBERS, Reason.UNIT):
            return messages.why("other" if own == COVARIATE else "unknown")
        return messages.why(reason)

    def named(self, role: str) -> str | None:
        """The column that --role, or a line of the file, gives this role."""
        return next((n for n in self.candidates(role) if self.reason(n) is Reason.NAMED), None)

    @cached_property
    def measured(self) -> tuple[str, ...]:
        """The columns of numbers that measure something, but for those that the user set aside."""
        names = self.every(*MEASURES, "count", "unknown")
        return tuple(name for name in names if name not in self.candidates("time"))

    def every(self, *roles: str) -> tuple[str, ...]:
        """All the columns that have one of these roles."""
        if roles not in self._every:  # kept, since a table can have thousands of columns
            self._every[roles] = tuple(n for n, own in self._meanings.items() if own.role in roles)
        return self._every[roles]

    def candidates(self, role: str) -> tuple[str, ...]:
        """The columns with the best claim to a role."""
        return self._best.get(role) or (self._unnamed_time if role == "time" else ())

    @cached_property
    def _best(self) -> dict[str, tuple[str, ...]]:
        claims: dict[Meaning, list[str]] = {}
        for name, own in self._meanings.items():
            claims.setdefault(own, []).append(name)
        return {own.role: tuple(claims[own]) for own in sorted(claims, reverse=True)}

    def single(self, role: str) -> str | None:
        """The one column of a role, or None; asks if there are several."""
        found = self.candidates(role)
        if len(found) < 2:
            return found[0] if found else None
        if role == "catch" and self.whole_catch:
            return self.whole_catch
        choices, source = [f"{role}={name}" for name in found], self.table.source
        subjects = [self.subject(name) for name in found]
        if role != "catch" or not all(subjects) or are_species(subjects):
            message = messages.several_columns(source, role, found)
            raise ChoiceNeededError(message, "role", choices, example=choices[:1])
        added = f"catch={'+'.join(name for name in found if self.subject(name) not in TOTAL)}"
        message = messages.several_columns(source, role, found, added)
        raise ChoiceNeededError(message, "role", [*choices, added])

    def going_with(self, name: str, role: str) -> str | None:
        """Of several catch or effort columns, the one that a chosen column or its species means."""
        rivals = self.candidates(role)
        if name in rivals:
            return name
        subjects, own = [self.subject(rival) for rival in rivals], self.subject(name)
        return rivals[subjects.index(own)] if own in subjects and are_species(subjects) else None

    def columns_named(self, wanted: str) -> tuple[str, ...]:
        """The column that a flag names, or the two of "catch/effort"."""
        table, pair = self.table, wanted.split("/")
        if not table.has(wanted) and len(pair) == 2 and any(map(table.has, pair)):
            return tuple(map(table.name_of, pair))
        # A joined file's columns gain a word for what they hold: JP_LL becomes index_jp_ll.
        return (table.find(wanted, f"index {wanted}") or table.name_of(wanted),)  # verbatim

    def subject(self, name: str) -> str:
        """The gear, survey or species that a column's header names."""
        words = subject(self.table.label(name).header).split()
        return " ".join(
            word for word in words if word not in self._shared.get(self.of(name).role, ())
        )

    @cached_property
    def _shared(self) -> dict[str, set[str]]:
        """What all the gears' catches, or efforts, say alike, such as the name of the species."""
        subjects = {
            role: [subject(header).split() for header in self.table.headers(*self.every(role))]
            for role in ("catch", "effort")
        }
        if min(map(len, subjects.values())) < 2:
            return {}
        anywhere = [{word for words in own for word in words} for own in subjects.values()]
        parts = {r: [set(w) for w in own if not TOTAL.issuperset(w)] for r, own in subjects.items()}
        return {
            role: set.intersection(*own) - (anywhere[0] & anywhere[1])
            for role, own in parts.items()
            if len(own) > 1
        }

    @cached_property
    def whole_catch(self) -> str | None:
        """Of several catch columns, the total; or the catch beside its landings."""
        catches = self.candidates("catch")
        subjects = [self.subject(name) for name in catches]
        if len(catches) < 2 or are_species(subjects):
            return None
        wholes = [n for n, own in zip(catches, subjects, strict=True) if own in TOTAL]
        wholes = wholes or [name for name in catches if name in _PLAIN_CATCH]
        filled = {n: np.isfinite(self.table.legible_numbers(n)).sum() for n in catches}
        return wholes[0] if len(wholes) == 1 and filled[wholes[0]] == max(filled.values()) else None

    @cached_property
    def gear_pairs(self) -> dict[str, tuple[str, str]]:
        """Each gear's own catch and effort columns, if several gears have them."""
        gears = {own: pair for own, pair in self._pairs.items() if own and own not in TOTAL}
        return gears if len(gears) > 1 and not are_species(list(gears)) else {}

    @cached_property
    def kinds(self) -> dict[str, tuple[str, ...]]:
        """The columns that sort the rows into stocks, species, places or gears, with their values.

        Those likeliest to tell stocks apart come first.
        """
        found = {}
        names = sorted(self.every("kind"), key=lambda name: self.of(name).rank)
        for name in (*names, *self.every("gear")):
            values = self.table.distinct_texts(name)
            if len(values) > 1 and name not in self.candidates("time"):
                found[name] = values
        return found

    @cached_property
    def series_choices(self) -> tuple[str, ...]:
        """What could be the density: columns, or "catch/effort" pairs of them."""
        if found := self.candidates("index") or self._rates or self._counts:
            return found
        catches, unknown = self._catches, self.unknown
        sums = tuple(name for name in unknown if AVERAGE.isdisjoint(words_of(name)))
        as_effort = _ratios(catches, sums if len(catches) == 1 else ())
        as_catch = _ratios(sums, self.candidates("effort"))
        return (*unknown, *as_effort, *catches, *as_catch)

    @cached_property
    def unknown(self) -> tuple[str, ...]:
        """The columns of numbers whose headers are not understood, and which could be data."""
        names = [n for n in self.candidates("unknown") if n not in self.candidates("time")]
        has_data = bool(self.every(*MEASURES, "count"))
        if has_data:
            names = [name for name in names if self.of(name) != COVARIATE]
        if len(self.table) < 4 or (len(names) < 2 and not has_data):
            return tuple(names)
        varying = tuple(name for name in names if len(set(self.table.cells(name)) - {""}) > 1)
        return varying if varying or has_data else tuple(names)

    @cached_property
    def _counts(self) -> tuple[str, ...]:
        """Beside a mean, or beside a value and its error, a count is the size of the sample."""
        counts = self.candidates("count")
        if counts and self.unknown:
            is_mean = any(AVERAGE.intersection(words_of(name)) for name in self.unknown)
            if is_mean or self.every("error"):
                return tuple(name for name in counts if name.startswith(("pop", "pob", "u")))
        return counts

    @cached_property
    def _pairs(self) -> dict[str, tuple[str, str]]:
        efforts = {self.subject(name): name for name in reversed(self.every("effort"))}
        catches = {self.subject(name): name for name in self.candidates("catch")}
        return {own: (name, efforts[own]) for own, name in catches.items() if own in efforts}

    @cached_property
    def _rates(self) -> tuple[str, ...]:
        """Catch over effort, but never one gear's or stock's catch over another's effort."""
        if len(self._pairs) > 1:
            return tuple(map("/".join, self._pairs.values()))
        catches = (self.fleet_catch,) if self.fleet_catch else self._catches
        return _ratios(catches, self.candidates("effort"))

    @cached_property
    def fleet_catch(self) -> str | None:
        """If the only effort is that of one fleet, the catch of that fleet."""
        efforts = self.candidates("effort")
        if len(efforts) != 1 or not self.subject(efforts[0]) or self.table.is_early:
            return None
        own = [n for n in self.every("catch") if self.subject(n) == self.subject(efforts[0])]
        return own[0] if len(own) == 1 else None

    @cached_property
    def _catches(self) -> tuple[str, ...]:
        """The catch columns, without the landings that are a part of the catch."""
        return (self.whole_catch,) if self.whole_catch in _PLAIN_CATCH else self.candidates("catch")

    @cached_property
    def _verdicts(self) -> Verdicts:
        if self.table not in _JUDGED:
            _JUDGED[self.table] = judged(self.table, self._settled())
        return _JUDGED[self.table]

    @cached_property
    def _meanings(self) -> dict[str, Meaning]:
        return {name: verdict.meaning for name, verdict in self._verdicts.items()}

    def _settled(self) -> Verdicts:
        """The roles that a session recorded, or that the user named."""
        table, settled = self.table, Verdicts()
        recorded = table.recorded.roles if table.recorded else {}
        for name in table.names if recorded else ():
            if (role := recorded.get(table.label(name).header)) is not None:
                settled[name] = Verdict(Meaning(role) if role else COVARIATE, Reason.RECORDED)
        for name in filter(table.has, table.metadata.get(UNUSED_KEY, "").split(", ")):
            settled[table.name_of(name)] = Verdict(Meaning("aside"), Reason.NAMED)
        for role in NAMED_ROLES:
            if named := table.metadata.get(role_key(role)):
                settled[table.name_of(named)] = Verdict(Meaning(role, -1), Reason.NAMED)
        return settled

    @cached_property
    def _unnamed_time(self) -> tuple[str, ...]:
        """The first column of years or dates under a header that is not understood."""
        if len(self.table.names) < 2:
            return ()
        free = self.every("unknown", "aside", "month")
        return next(((name,) for name in free if holds_dates(self.table, name)), ())


def _ratios(catches: tuple[str, ...], efforts: tuple[str, ...]) -> tuple[str, ...]:
    return tuple(f"{c}/{e}" for c in catches[:_MOST_RIVALS] for e in efforts[:_MOST_RIVALS])
