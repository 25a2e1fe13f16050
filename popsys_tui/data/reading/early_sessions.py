"""What the sessions of releases 1.0 and 1.1 hold only in words, which can no longer change."""

# verbatim file

import json
import re
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import replace
from itertools import pairwise
from typing import Any

from popsys_tui.data.meaning.evidence import Reason
from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.vocabulary import MEASURES, strange_words
from popsys_tui.data.reading.assembly import with_unit_of_totals
from popsys_tui.data.reading.messages import files as messages
from popsys_tui.data.table.table import Recorded, Table
from popsys_tui.messages import Message, Numeral, Text, english

DESCRIPTION = "Columns: "
"""How the note on a table's columns opens, in every release."""

_PLAIN_PATTERN = re.compile(r"(?:[^{}]|\{[a-z_]\w*\})*")
_LONGEST = 20_000


def early_roles(table: Table, notes: list[str]) -> dict[str, str]:
    """From "Columns: year, berat (catch, kg) and effort (trips)", which lists twelve at most."""
    note, roles = "".join(notes[:1]), {}
    for name in table.names[:12] if note.startswith(DESCRIPTION) else ():
        said = re.search(rf"(?:: |, | and ){re.escape(name)} \((index|catch|effort)[,)]", note)
        if said or name not in MEASURES:  # "catch (catch)" was not written
            roles[name] = said[1] if said else ""
        elif table.distinct_texts(name) and Roles(table).reason(name) is not Reason.FILLER:
            roles[name] = name
    return roles


def early_reading(table: Table, notes: list[str]) -> Table:
    """The table with what reading its file again would add, as far as the session shows that."""
    totals = re.findall(r"\('([^']+)', a total or mean\)", " ".join(notes))
    table = replace(table, recorded=Recorded({}, is_early=True))
    table = replace(with_unit_of_totals(table, totals), notes=table.notes)
    codes, roles = {caution.code for caution in table.cautions}, Roles(table)
    if "own-years" not in codes or "roles-corrected" in codes:
        return table
    # A year column that was left over at the right of an index should have placed it.
    left_over = [
        time
        for index, time in pairwise(table.names)
        if index in roles.every("index", "error")
        and time in roles.every("time")[1:]
        and not strange_words(time)
    ]
    return table.with_cautions(messages.misplaced_years(left_over)) if left_over else table


def worded_again(saved: Iterable[str]) -> dict[str, Text]:
    """Each sentence whose patterns 1.1 saved, under its English. A damaged one is left out."""
    found = {}
    for text in saved:
        with suppress(ValueError, LookupError, TypeError, AttributeError, RecursionError):
            said = _from_patterns(json.loads(text))
            found[english(said)] = said
    return found


def _from_patterns(data: Any) -> Text:
    if isinstance(data, str):
        return data
    if len(data) == 1:
        return Numeral(data[0])
    pattern, parts = data[0], {name: _from_patterns(value) for name, value in data[1].items()}
    # A file may come from anyone, so its pattern may do nothing but name parts.
    longest = pattern.count("{") * max((len(english(part)) for part in parts.values()), default=0)
    if not _PLAIN_PATTERN.fullmatch(pattern) or longest > _LONGEST:
        raise ValueError(pattern)
    return Message(re.sub(r"--[a-z][a-z-]*", r"{\g<0>}", pattern), None, parts)
