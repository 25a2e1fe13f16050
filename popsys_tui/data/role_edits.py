"""Give columns the roles that the user names."""

from collections.abc import Mapping
from dataclasses import replace

from popsys_tui.data.dataset import Dataset
from popsys_tui.data.roles import SERIES_KEY, role_key
from popsys_tui.data.table import Table

_OWN_KEY_ROLES = ("time", "month", "catch", "effort", "gear", "trip")
_UNUSED_KEY = "unused_columns"
ROLE_KEYS = (SERIES_KEY, _UNUSED_KEY, *map(role_key, _OWN_KEY_ROLES))


def unused_columns(table: Table) -> list[str]:
    return table.metadata.get(_UNUSED_KEY, "").split(", ")


def with_roles(dataset: Dataset, roles: Mapping[str, str]) -> Dataset:
    """The data with a role for each of these columns, in place of any that it had."""
    table, selection = dataset.table, dataset.selection
    metadata, notes = dict(table.metadata), list(table.notes)
    for name, role in roles.items():
        chosen = selection.column or metadata.get(SERIES_KEY)
        if chosen and (role == "index" or _ends_choice(table, chosen, name, role)):
            metadata.pop(SERIES_KEY, None)
            selection = replace(selection, column=None)
        for key in map(role_key, _OWN_KEY_ROLES):
            if key in metadata and _is_named(table, metadata[key], name):
                del metadata[key]
        unused = [own for own in metadata.pop(_UNUSED_KEY, "").split(", ") if own and own != name]
        if role == "none":
            unused.append(name)
        else:
            metadata[SERIES_KEY if role == "index" else role_key(role)] = name
        metadata |= {_UNUSED_KEY: ", ".join(unused)} if unused else {}
        notes = [note for note in notes if not _names_again(note, name, role)]
        notes.append(
            f"Not used: {name}." if role == "none" else f"Named as the {role} column: {name}."
        )
    table = replace(table, metadata=metadata, notes=tuple(notes))
    return replace(dataset, table=table, selection=selection) if roles else dataset


def _is_named(table: Table, typed: str, name: str) -> bool:
    return table.has(typed) and table.name_of(typed) == name


def _ends_choice(table: Table, chosen: str, name: str, role: str) -> bool:
    """Whether a new role overrules what was chosen as the density: a column, or a pair."""
    if table.has(chosen):
        return _is_named(table, chosen, name) and role not in ("catch", "effort")
    pair = dict(zip(("catch", "effort"), chosen.split("/"), strict=False))
    if role in pair:
        return not _is_named(table, pair[role], name)
    return any(_is_named(table, part, name) for part in pair.values())


def _names_again(note: str, name: str, role: str) -> bool:
    is_of_column = note.startswith(("Named as the ", "Not used")) and note.endswith(f": {name}.")
    return is_of_column or note.startswith(f"Named as the {role} column")
