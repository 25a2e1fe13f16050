"""Find the unit of a column in its header or in the file's `# unit:` line."""

import re

from popsys_tui.data.names import normalised, words_of
from popsys_tui.data.table import Table
from popsys_tui.data.vocabulary import EFFORT_UNITS, UNITS

_CLAUSE = re.compile(r"\s*(?P<names>\S.{0,80}?) (?:in|dalam|en) (?P<unit>\S.*?)\s*")


def stated_unit(table: Table, name: str, role: str) -> str:
    """The unit that the header gives, or a clause such as "catch in t; effort in days"."""
    if unit := table.label(name).unit:
        return unit
    for key in ("unit", "note"):
        for names, unit in _clauses(table.metadata.get(key, "")):
            # A note is free text, so there only a known unit counts.
            if {name, role} & names and (key == "unit" or unit.split()[-1] in UNITS):
                return unit
    words = words_of(table.label(name).header)
    if role in ("catch", "effort") and (role == "catch" or not EFFORT_UNITS.isdisjoint(words)):
        return next((word for word in reversed(words) if word in UNITS), "")
    return ""


def general_unit(table: Table) -> str:
    """The `# unit:` line, unless it goes column by column."""
    unit = table.metadata.get("unit", "")
    known = {*table.names, "catch", "effort"}
    return "" if any(names & known for names, _ in _clauses(unit)) else unit


def is_rate(unit: str) -> bool:
    return "per" in words_of(unit)


def ratio_unit(catch: str, effort: str) -> str:
    """From "tonnes" and "trips", "tonnes per trip"."""
    if not catch and not effort:
        return ""
    one = effort if re.match(r"\d|million|thousand", effort) else effort.removesuffix("s")
    return f"{catch or 'catch'} per {one or 'unit of effort'}"


def _clauses(text: str) -> list[tuple[set[str], str]]:
    matches = filter(None, map(_CLAUSE.fullmatch, re.split("[;,]", text[:2000])))
    return [({*map(normalised, match["names"].split(" and "))}, match["unit"]) for match in matches]
