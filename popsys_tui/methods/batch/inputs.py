"""From the files and flags to one task for each series."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, replace

import numpy as np

from popsys_tui.data.meaning.indices import error_column
from popsys_tui.data.meaning.roles import UNUSED_KEY, Roles, role_key
from popsys_tui.data.meaning.vocabulary import TOTAL
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.picking import column_for
from popsys_tui.data.series.role_edits import unused_columns, with_roles
from popsys_tui.data.table.names import is_summary, normalised, split_unit
from popsys_tui.data.table.options import Condition, Naming, Selection
from popsys_tui.data.table.reshaping import with_rows_for
from popsys_tui.data.table.split import split_by
from popsys_tui.data.table.table import Table
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.runner import opened, selection_of, spec_of
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import Message, PopsysError, UsageError
from popsys_tui.methods.batch import messages
from popsys_tui.methods.batch.commands import (
    BY,
    EACH_COLUMN,
    FLAGS_OF,
    METHOD,
    STANDARDISE,
    WITH_STANDARDISE,
)
from popsys_tui.methods.prepare.result.gears import stock_columns

_LABELS = ("kind", "gear")
_COVER_SHEETS = 3
_SHORTEST_NAME = 3  # letters


@dataclass(frozen=True)
class Task:
    """One series, or why it could not be read. The flags are text, so that they pickle."""

    name: str
    data: Dataset | Message
    given: Mapping[str, tuple[str, ...]]


def tasks_of(request: Request) -> tuple[list[Task], list[Message]]:
    """The tasks, and what holds for a whole file that was split and so for no row of its own."""
    _check_flags(request)
    call, tasks, cautions = request.call, list[Task](), list[Message]()
    selection, given = selection_of(call, Selection()), dict(call.given)
    is_split, by_gear = call.gives(BY, EACH_COLUMN), request[STANDARDISE]
    names = [own for name in call.files for own in _sources(request, name)]
    for name in names:
        request.progress(0)
        label = name if name in call.files or len(call.files) > 1 else name.rpartition(":")[2]
        prefix = label if len(names) > 1 else ""
        try:
            whole = opened(call, lambda own: _with_rows(request.read(own), request[BY]), name)
            # Each task travels to a worker, so it must not carry the whole file.
            data = Dataset(whole.table, selection, replace(whole.origin, tables=()))
            if by_gear:
                stocks = dict(_stocks(data, request[BY]))
                totals = [own for own in stocks if len(stocks) > 1 and is_summary(own)]
                cautions += [messages.totals_left_out(totals).about(prefix)] * bool(totals)
                parts = [(title, part) for title, part in stocks.items() if title not in totals]
            elif is_split:
                data = replace(data, table=replace(data.table, cautions=()))
                parts = [*_parts(data, request[BY], request[EACH_COLUMN])]
                cautions += [own.about(prefix) for own in whole.table.cautions]
            else:
                parts = [("", data)]
            for title, part in parts:
                tasks.append(Task(": ".join(filter(None, [prefix, title])) or label, part, given))
        except PopsysError as problem:
            if is_split and not prefix:
                raise
            tasks.append(Task(label, problem.message, given))
    return tasks, cautions


def _sources(request: Request, name: str) -> list[str]:
    """With --standardise, a workbook whose sheets do not make one table has a stock on each."""
    if request[STANDARDISE] and not request[shared.SHEET]:
        for tried in (name, *(f"{name}:{n}" for n in range(1, _COVER_SHEETS + 2))):
            with suppress(PopsysError):
                first = request.read(tried)
                sheets = first.sheet, *first.other_sheets
                return [name] if tried == name else [f"{name}:{sheet}" for sheet in sheets]
    return [name]


def _stocks(data: Dataset, by: tuple[str, ...]) -> Iterator[tuple[str, Dataset]]:
    """By the given columns, or else by those of stock and species; then by columns of catch."""
    if columns := by or stock_columns(data)[:1]:
        for title, part in _parts(data, tuple(columns), each_column=False):
            name = ": ".join(filter(None, [data.table.metadata.get("title"), title]))
            part = replace(part, table=part.table.with_metadata(title=name))
            for rest, own in [("", part)] if by else _stocks(part, ()):
                yield ", ".join(filter(None, [title, rest])), own
        return
    catches = data.roles.candidates("catch")
    if len(catches) < 2 or data.roles.gear_pairs or not data.has("gear"):
        yield "", data
        return
    for catch, title in _series_names(data, catches).items():
        name = ": ".join(filter(None, [data.table.metadata.get("title"), title]))
        part = with_roles(data, {catch: "catch"})
        origin = replace(data.origin, roles=(*data.origin.roles, Naming("catch", catch)))
        yield title, replace(part, table=part.table.with_metadata(title=name), origin=origin)


def _check_flags(request: Request) -> None:
    """A wrong flag is no series' fault."""
    call, method = request.call, request[METHOD]
    if not call.files:
        raise UsageError(messages.no_files(call.command.example))
    spec_of(call, ModelSpec())
    for other, flags in FLAGS_OF.items():
        for flag in flags:
            if call.gives(flag) and flag not in FLAGS_OF[method]:
                raise UsageError(messages.of_another_method(flag.name, other, method))
    if call.gives(EACH_COLUMN) and call.gives(shared.COLUMN):
        raise UsageError(messages.EVERY_COLUMN)
    if call.gives(EACH_COLUMN) and call.gives(STANDARDISE):
        raise UsageError(messages.COLUMNS_OR_GEARS)
    for own in WITH_STANDARDISE:
        if call.gives(own) and not call.gives(STANDARDISE):
            raise UsageError(messages.needs_standardise(own.name))


def _with_rows(table: Table, columns: tuple[str, ...]) -> Table:
    for column in columns:
        table = with_rows_for(table, column)
    return table


def _parts(data: Dataset, by: tuple[str, ...], each_column: bool) -> Iterator[tuple[str, Dataset]]:
    if not by:
        yield from _columns_of(data) if each_column else [("", data)]
        return
    column = column_for(data.table, by[0]) or data.table.name_of(by[0])
    names_species = Dataset(data.table.keeping([column]).take(np.arange(1))).species is not None
    for value, rows in split_by(data.table, column).items():
        table = rows.with_metadata(species=value) if names_species else rows
        origin = replace(data.origin, where=(*data.origin.where, Condition(column, value)))
        for rest, part in _parts(Dataset(table, data.selection, origin), by[1:], each_column):
            yield f"{value}, {rest}" if rest else value, part


def _columns_of(data: Dataset) -> Iterator[tuple[str, Dataset]]:
    table, roles = data.table, data.roles
    time = [data.column("time")] if data.has("time") else []
    series = _series_columns(roles, time)
    if rows := _names_of_rows(data):  # the file has a series in each row, or some for each label
        rest = [name for name in series if roles.of(series[name][0]).role not in _LABELS]
        yield from _parts(data, (rows,), each_column=len(rest) > 1)
        return
    if not series:
        raise PopsysError(messages.no_numbers(table.source))
    metadata = {key: text for key, text in table.metadata.items() if not key.endswith("_column")}
    metadata |= dict(zip([role_key("time")], time, strict=False))
    titles = _series_names(data, [names[0] for names in series.values()])
    for column, names in series.items():
        title = titles[names[0]]
        own = replace(table.keeping([*time, *names]), metadata=metadata | {"title": title})
        if roles.of(names[0]).role in _LABELS:
            own = own.with_metadata(**{UNUSED_KEY: names[0]})  # its numbers are no codes
        yield title, Dataset(own, replace(data.selection, column=column), data.origin)


def _series_names(data: Dataset, columns: Sequence[str]) -> dict[str, str]:
    """What each header says beside its measure and unit: "Layang" of "Produksi Layang (ton)".

    The headers stay whole if that would not tell them apart.
    """
    headers, found = dict(zip(columns, data.table.headers(*columns), strict=True)), {}
    for name, header in headers.items():
        words, subject = split_unit(header)[0].split(), {*data.roles.subject(name).split()}
        kept = [n for n, word in enumerate(words) if subject & {*normalised(word).split("_")}]
        own = " ".join(words[kept[0] : kept[-1] + 1]) if kept else ""
        found[name] = own if sum(map(str.isalpha, own)) >= _SHORTEST_NAME else header
    return found if len({*found.values()}) == len(found) else headers


def _series_columns(roles: Roles, time: list[str]) -> dict[str, list[str]]:
    """For each series, what --column would name, and all the columns that belong to it.

    A catch, effort or error belongs to the series of the same subject. One that has no subject
    serves them all.
    """
    names, has_errors = _columns_of_numbers(roles, time), roles.every("error")
    amounts = {
        role: {roles.subject(name): name for name in names if roles.of(name).role == role}
        for role in ("catch", "effort")
    }
    catches, efforts = amounts.values()
    found = {}
    for name in (name for name in names if roles.of(name).role not in amounts):
        subject = roles.subject(name)
        own = [name, catches.get(subject) or catches.get(""), efforts.get(subject)]
        own.append(error_column(roles, name) if has_errors else None)
        found[name] = list(filter(None, own))
    taken = {name for own in found.values() for name in own}
    for catch in (name for name in names if roles.of(name).role == "catch" and name not in taken):
        subject = roles.subject(catch)
        pair = list(filter(None, [catch, efforts.get(subject) or efforts.get("")]))
        if subject not in TOTAL or len(catches) == 1:
            found["/".join(pair)] = pair
    return found


def _columns_of_numbers(roles: Roles, time: list[str]) -> list[str]:
    table = roles.table
    passed_over = {*time, *unused_columns(table), *roles.every("month", "error", "trip", "unit")}
    names = [name for name in table.names if name not in passed_over and table.is_numeric(name)]
    # "Site 3" may head a series, but a code that is the same in every row does not.
    least = dict.fromkeys(roles.every(*_LABELS), 2)
    names = [name for name in names if len(set(table.cells(name)) - {""}) >= least.get(name, 1)]
    return [name for name in names if roles.of(name).role != "aside"] or names


def _names_of_rows(data: Dataset) -> str | None:
    """The first column that parts a table's repeated years into whole series."""
    years = data.row_years.tolist()
    if len(set(years)) == len(years):
        return None
    labels = data.roles.every(*_LABELS, "aside")
    pairs = ((name, set(zip(years, data.table.cells(name), strict=True))) for name in labels)
    return next((name for name, different in pairs if len(different) == len(years)), None)
