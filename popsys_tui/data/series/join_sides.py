"""Make two tables fit to be joined: each with its years, and headers that say what they hold."""

from collections.abc import Iterable
from dataclasses import replace
from pathlib import PurePath

import numpy as np

from popsys_tui.data.meaning import units
from popsys_tui.data.meaning.evidence import VALUES_KEY, names_no_measure
from popsys_tui.data.meaning.indices import LARGEST_LOG_ERROR
from popsys_tui.data.meaning.roles import NAMING_KEYS, SERIES_KEY, Roles
from popsys_tui.data.meaning.vocabulary import KINDS, MEASURES, measure_named, sheet_year
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.messages import picking as messages
from popsys_tui.data.table.names import split_unit
from popsys_tui.data.table.reshaping import EACH_COLUMN_KEY, spread, with_new_column
from popsys_tui.data.table.table import Label, Table
from popsys_tui.messages import PopsysError, Text, quoted, say


def name_of(table: Table) -> Text:
    return say("Sheet {name}", name=quoted(table.sheet)) if table.sheet else table.source


def ready(first: Dataset, second: Dataset) -> tuple[Dataset, Dataset]:
    """JABBA's three files have the same headers, and only their names say what they hold."""
    first, second = _spelt_out(_dated(first)), _dated(second)
    pairs = _errors_of(second, first)
    if not pairs:
        return first, _spelt_out(second)
    indices = {
        own: _prefixed("index", first.table.label(own))
        for own in pairs.values()
        if first.roles.of(own).role != "index"
    }
    role, word = _held(second.table)
    if word != "cv":
        word = "log se" if _are_small(second.table, pairs) else "se"  # verbatim
    labels = {
        name: Label(f"{word} {first.roles.subject(own) or own}") for name, own in pairs.items()
    }
    table = _relabelled(second.table, labels)
    if role != "error":
        table = table.with_cautions(messages.joined_errors(name_of(table)))
    return replace(first, table=_relabelled(first.table, indices)), replace(second, table=table)


def _dated(side: Dataset) -> Dataset:
    if side.has("time"):
        return side
    table = side.table
    if year := sheet_year(table.sheet) or sheet_year(PurePath(table.source).stem):
        dated = with_new_column(table, Label("year"), np.full(len(table), float(year)))
        return replace(side, table=dated)
    raise PopsysError(messages.undated_join(name_of(table)))


def _held(table: Table) -> tuple[str, str]:
    """The role and word for what a table holds, by its sheet, its title or its file's name."""
    names = (table.metadata.get(VALUES_KEY, ""), table.sheet, PurePath(table.source).stem)
    return next((found for found in map(measure_named, names) if found[0]), ("", ""))


def _errors_of(second: Dataset, first: Dataset) -> dict[str, str]:
    """If the second table holds only errors of the first's columns, each with its column."""
    table, held = second.table, _held(second.table)[0]
    values = set(second.roles.every("index", "error", "count", "unknown")) - {second.column("time")}
    pairs = {n: first.table.find(n, f"index_{n}") or "" for n in table.names if n in values}
    indices = first.roles.every("index", "count", "unknown")
    if not set(pairs.values()).issubset(indices) or second.roles.every("catch"):
        return {}
    if held:
        return pairs if held == "error" else {}
    # If its name does not tell, it is known as the third of three, with small values.
    is_another_survey = len(pairs) == 1 and bool(second.roles.every("index"))
    is_third = _is_joined(first.table) and not is_another_survey
    return pairs if is_third and _are_small(table, pairs) else {}


def _are_small(table: Table, names: Iterable[str]) -> bool:
    return not any((table.legible_numbers(name) > LARGEST_LOG_ERROR).any() for name in names)


def _prefixed(word: str, label: Label) -> Label:
    return replace(label, header=f"{word} {split_unit(label.header)[0]}")


def _spelt_out(side: Dataset) -> Dataset:
    """Write into each header the role and unit that it had from the table as a whole."""
    if _is_joined(side.table):
        return side
    table, (role, word) = side.table, _held(side.table)
    if role and (role == "index" or not side.roles.every(role)):
        table = table.with_metadata(**{VALUES_KEY: table.metadata.get(VALUES_KEY, word)})
    roles, labels = Roles(table), {}
    for name in roles.every(*MEASURES):
        own, label = roles.of(name).role, table.label(name)
        is_general = own == "index" or roles.every(*MEASURES) == roles.every(own)
        unit = units.stated_unit(table, name, own) or (
            units.general_unit(table) if is_general else ""
        )
        labels[name] = replace(label, unit=unit)
        if names_no_measure(label.header):
            labels[name] = _prefixed(word if own == role != "index" else own, labels[name])
    spent = {VALUES_KEY, EACH_COLUMN_KEY}
    if all(label.unit for label in labels.values()):
        spent.add("unit")
    return replace(side, table=_relabelled(table.without_metadata(*spent), labels))


def _is_joined(table: Table) -> bool:
    return any(caution.code == "joined" for caution in table.cautions)


def _relabelled(table: Table, labels: dict[str, Label]) -> Table:
    """A column whose header changes is named anew."""
    new = table.keeping([])
    for name in table.names:
        label = labels.get(name, table.label(name))
        if label.header == table.label(name).header:
            new = new.with_labelled(name, table.columns[name], label)
        else:
            new = with_new_column(new, label, table.columns[name])
    renamed = dict(zip(table.names, new.names, strict=False))
    named = {key: table.find(table.metadata.get(key, "")) for key in (SERIES_KEY, *NAMING_KEYS)}
    return new.with_metadata(**{key: renamed[name] for key, name in named.items() if name})


def one_row_a_year(side: Dataset, other: Dataset) -> Dataset:
    """Indices listed one under another, by survey or fleet, each get a column."""
    roles, table = side.roles, side.table
    if len(roles.every(*MEASURES)) != 1 or not roles.every("index"):
        return side
    surveys = [n for n in roles.every("kind") if roles.of(n).rank == len(KINDS) - 1]
    for name in (*surveys, *roles.every("gear", "aside")):
        if (
            name not in other.roles.kinds
            and not table.is_numeric(name)
            and 1 < len(table.distinct_texts(name)) <= len(table) / 2
        ):
            headers = {
                n: "index" if n in roles.every("index") else n
                for n in roles.every("index", "error")
            }
            kept = [side.column("time"), *(n for n in roles.kinds if n in other.roles.kinds)]
            if wide := spread(table, kept, name, headers):
                return replace(side, table=wide)
    return side
