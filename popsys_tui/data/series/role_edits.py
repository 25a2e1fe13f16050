"""Give columns the roles that the user names."""

from collections.abc import Mapping
from dataclasses import replace

from popsys_tui.data.meaning.evidence import INDICES_KEY, VALUES_KEY
from popsys_tui.data.meaning.messages import role_word
from popsys_tui.data.meaning.roles import NAMING_KEYS, SERIES_KEY, UNUSED_KEY, role_key
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.messages import picking as messages
from popsys_tui.data.table.options import NAMED_ROLES, Naming
from popsys_tui.data.table.reshaping import EACH_COLUMN_KEY
from popsys_tui.data.table.table import Table
from popsys_tui.messages import Message, Text

ROLE_KEYS = (SERIES_KEY, UNUSED_KEY, VALUES_KEY, INDICES_KEY, EACH_COLUMN_KEY, *NAMING_KEYS)
"""The metadata that describe a table's columns, and are stale once it has others."""


def unused_columns(table: Table) -> list[str]:
    names = (table.find(name) for name in table.metadata.get(UNUSED_KEY, "").split(", "))
    return list(filter(None, names))


def remembering(dataset: Dataset, roles: Mapping[str, str]) -> Dataset:
    """The data with these roles in their origin, so that hints and a new --where keep them."""
    origin, table = dataset.origin, dataset.table
    namings = {own.role: own for own in origin.roles if table.find(own.column) not in roles}
    for name, role in roles.items():
        if role in NAMED_ROLES and any(read.has(name) for read in origin.tables):
            namings[role] = Naming(role, name)
    return replace(dataset, origin=replace(origin, roles=tuple(namings.values())))


def with_roles(dataset: Dataset, roles: Mapping[str, str]) -> Dataset:
    """The data with a role for each of these columns, in place of any that it had."""
    table, selection = dataset.table, dataset.selection
    metadata, notes = dict(table.metadata), list(table.notes)
    for name, role in roles.items():
        chosen = selection.column or metadata.get(SERIES_KEY)
        is_catch_itself = role == "catch" and table.find(selection.column or "") == name
        if chosen and not is_catch_itself and _ends_choice(table, chosen, name, role):
            metadata.pop(SERIES_KEY, None)
            selection = replace(selection, column=None)
        for key in NAMING_KEYS:
            if key in metadata and table.find(metadata[key]) == name:
                del metadata[key]
        unused = [own for own in metadata.pop(UNUSED_KEY, "").split(", ") if own and own != name]
        if role == "none":
            unused.append(name)
        else:
            metadata[SERIES_KEY if role == "index" else role_key(role)] = name
        metadata |= {UNUSED_KEY: ", ".join(unused)} if unused else {}
        notes = [note for note in notes if not _names_again(note, name, role)]
        notes.append(messages.named_as(role, name))
    table = replace(table, metadata=metadata, notes=tuple(notes))
    return replace(dataset, table=table, selection=selection) if roles else dataset


def _ends_choice(table: Table, chosen: str, name: str, role: str) -> bool:
    """Whether a new role overrules what was chosen as the density: a column, or a pair."""
    if role == "index" or table.has(chosen):
        return role == "index" or table.find(chosen) == name
    pair = dict(zip(("catch", "effort"), chosen.split("/"), strict=False))
    if role in pair:
        return table.find(pair[role]) != name
    return name in map(table.find, pair.values())


def _names_again(note: Text, name: str, role: str) -> bool:
    if not isinstance(note, Message) or note.code != "named-column":
        return False
    return note.facts["name"] == name or note.facts.get("role") is role_word(role)
