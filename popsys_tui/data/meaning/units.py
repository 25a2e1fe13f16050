"""Find the unit of a column, and relate units that differ only in size."""

# verbatim file

import re
from functools import lru_cache
from typing import NamedTuple

from popsys_tui.data.meaning.evidence import VALUES_KEY, names_no_measure
from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.vocabulary import EFFORT_UNITS, UNITS, Meaning, is_mass, meaning
from popsys_tui.data.table.names import normalised, split_unit, word_set, words_of
from popsys_tui.data.table.table import Table

_CLAUSE = re.compile(r"\s*(?P<names>\S.{0,80}?) (?:in|dalam|en) (?P<unit>\S.*?)\s*")
_KILOGRAMS = {
    word: size
    for words, size in {
        "g gram grams": 0.001,
        "lb lbs pound pounds": 0.45359237,
        "kg kgs kilogram kilograms kilo": 1.0,
        "kuintal kwintal": 100.0,
        "t mt tlw ton tons tonne tonnes tonelada toneladas": 1e3,
        "kt": 1e6,
    }.items()
    for word in words.split()
}
_MULTIPLES = {
    word: size
    for words, size in {
        "100 hundred hundreds": 1e2,
        "000 1000 thousand thousands ribu ribuan mil miles milliers": 1e3,
        "1000000 million millions juta millones": 1e6,
    }.items()
    for word in words.split()
}
_IDLE_WORDS = word_set("metric live weight of de in dalam x q")


class Size(NamedTuple):
    """Units of one `kind` convert by the ratio of their factors."""

    kind: str
    factor: float


MASS = "mass"


@lru_cache(maxsize=256)
def size_of(unit: str) -> Size:
    """From "Thousand metric tons", mass and a million; from "t/trip", mass per trip."""
    above, _, below = f"_{normalised(re.sub(r'1[,. ]000', '1000', unit))}".partition("_per_")
    factor, kind = 1.0, []
    for word in filter(None, above.split("_")):
        factor *= _KILOGRAMS.get(word, 1.0) * _MULTIPLES.get(word, 1.0)
        if word not in _MULTIPLES and word not in _IDLE_WORDS:
            kind.append(MASS if word in _KILOGRAMS else word.removesuffix("s"))
    if not below:
        return Size(" ".join(kind), factor)
    under = size_of(below)
    return Size(f"{' '.join(kind)} per {under.kind}", factor / under.factor)


def stated_unit(table: Table, name: str, role: str) -> str:
    """The unit that the header gives, or a clause such as "catch in t; effort in days"."""
    if unit := table.label(name).unit:
        return unit if role not in ("catch", "effort") else _of_one_year(unit)
    for key in ("unit", "note"):
        for names, unit in _clauses(table.metadata.get(key, "")):
            # A note is free text, so there only a known unit counts.
            if {name, role} & names and (key == "unit" or unit.split()[-1] in UNITS):
                return unit
    words = words_of(table.label(name).header)
    role = "catch" if role == "limit" else role
    held = table.metadata.get(VALUES_KEY, "")
    if meaning(held).role == role and names_no_measure(table.label(name).header):
        return split_unit(held)[1] or (held if is_unit(held) else "")
    if "pancing" in words and (role == "catch" or sum("pancing" in n for n in table.names) > 1):
        words = [word for word in words if word != "pancing"]  # the gear, and not its hooks
    if role == "catch" or (role == "effort" and not EFFORT_UNITS.isdisjoint(words)):
        return next((word for word in reversed(words) if word in UNITS), "")
    return ""


def _of_one_year(unit: str) -> str:
    """Of "t/season", "t per annum", "t, w/o discards" or "ton/tonnes", the first word."""
    first, *rest = re.split(r"\s*/\s*| per |[,;] | w/o ", unit, maxsplit=1)
    is_plain = is_mass(unit) or meaning(unit) in (Meaning("effort", 1), Meaning("effort", 2))
    return first if rest and is_plain and is_unit(first) else unit


def density_unit(roles: Roles, names: tuple[str, ...]) -> str:
    """The unit of a column taken as the density, or of a catch over an effort."""
    table = roles.table
    general = general_unit(table)
    if len(names) == 2:
        if is_rate(general) and not roles.candidates("index"):
            return general
        catch, effort = (
            stated_unit(table, names[0], "catch"),
            stated_unit(table, names[1], "effort"),
        )
        return ratio_unit(catch or ("" if is_rate(general) else general), effort)
    name = names[0]
    role = next((r for r in ("catch", "effort") if name in roles.candidates(r)), "index")
    return stated_unit(table, name, role) or (general if name in roles.series_choices else "")


def general_unit(table: Table) -> str:
    """The `# unit:` line, unless it goes column by column."""
    unit = table.metadata.get("unit", "")
    named = (name for names, _ in _clauses(unit) for name in names)
    return "" if any(n in table.columns or n in ("catch", "effort") for n in named) else unit


def mass_named(label: str) -> str:
    """The unit of mass in a label such as "Totals - Tonnes - live weight" or "Jumlah (kg)"."""
    words = [
        word for word in normalised(label).split("_") if word in _KILOGRAMS or word in _MULTIPLES
    ]
    unit = " ".join(words)
    return unit if is_mass(label) and size_of(unit).kind == MASS else ""


def is_unit(text: str) -> bool:
    return not UNITS.isdisjoint(words_of(text))


def is_rate(unit: str) -> bool:
    return "per" in words_of(unit)


def ratio_unit(catch: str, effort: str) -> str:
    """From "tonnes" and "trips", "tonnes per trip"."""
    if not catch and not effort:
        return ""
    one = (
        effort if re.match(r"\d|million|thousand", effort) else re.sub("(?<=ion)es$|s$", "", effort)
    )
    return f"{catch or 'catch'} per {one or 'unit of effort'}"


def _clauses(text: str) -> list[tuple[set[str], str]]:
    matches = filter(None, map(_CLAUSE.fullmatch, re.split("[;,]", text[:2000])))
    return [({*map(normalised, match["names"].split(" and "))}, match["unit"]) for match in matches]
