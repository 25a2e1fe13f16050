"""From the files and flags to one task for each series."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace

from popsys_tui.data.meaning.indices import error_column
from popsys_tui.data.meaning.roles import UNUSED_KEY, Roles, role_key
from popsys_tui.data.meaning.vocabulary import TOTAL
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.picking import column_for
from popsys_tui.data.series.role_edits import unused_columns
from popsys_tui.data.table.options import Condition, Selection
from popsys_tui.data.table.reshaping import with_rows_for
from popsys_tui.data.table.split import split_by
from popsys_tui.data.table.table import Table
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.model_spec import ModelSpec
from popsys_tui.engine.runner import opened, selection_of, spec_of
from popsys_tui.engine.workspace import Request
from popsys_tui.messages import Message, PopsysError, UsageError, old_caution
from popsys_tui.methods.batch.commands import BY, EACH_COLUMN, FLAGS_OF, METHOD

_LABELS = ("kind", "gear")


@dataclass(frozen=True)
class Task:
    """One series, or why it could not be read. The flags are text, so that they pickle."""

    name: str
    data: Dataset | str
    given: Mapping[str, tuple[str, ...]]


def tasks_of(request: Request) -> tuple[list[Task], list[Message]]:
    """The tasks, and what holds for a whole file that was split and so for no row of its own."""
    _check_flags(request)
    call, tasks, cautions = request.call, [], []
    selection, given = selection_of(call, Selection()), dict(call.given)
    is_split = call.gives(BY, EACH_COLUMN)
    for name in call.files:
        request.progress(0)
        prefix = f"{name}: " if len(call.files) > 1 else ""
        try:
            whole = opened(call, lambda own: _with_rows(request.read(own), request[BY]), name)
            # Each task travels to a worker, so it must not carry the whole file.
            data = Dataset(whole.table, selection, replace(whole.origin, tables=()))
            if not is_split:
                tasks.append(Task(name, data, given))
                continue
            data = replace(data, table=replace(data.table, cautions=()))
            for title, part in _parts(data, request[BY], request[EACH_COLUMN]):
                tasks.append(Task(prefix + title, part, given))
            cautions += [
                old_caution(own.code, own.rank, prefix + own.text) for own in whole.table.cautions
            ]
        except PopsysError as problem:
            if is_split and not prefix:
                raise
            tasks.append(Task(name, str(problem), given))
    return tasks, cautions


def _check_flags(request: Request) -> None:
    """A wrong flag is no series' fault."""
    call, method = request.call, request[METHOD]
    if not call.files:
        raise UsageError(f"Name the files or samples, as in: {call.command.example}")
    spec_of(call, ModelSpec())
    for other, flags in FLAGS_OF.items():
        for flag in flags:
            if call.gives(flag) and flag not in FLAGS_OF[method]:
                raise UsageError(f"{flag.flag} belongs to --method {other}, not to {method}.")
    if call.gives(EACH_COLUMN) and call.gives(shared.COLUMN):
        raise UsageError("--each-column takes every column, so leave out --column.")


def _with_rows(table: Table, columns: tuple[str, ...]) -> Table:
    for column in columns:
        table = with_rows_for(table, column)
    return table


def _parts(data: Dataset, by: tuple[str, ...], each_column: bool) -> Iterator[tuple[str, Dataset]]:
    if not by:
        yield from _columns_of(data) if each_column else [("", data)]
        return
    column = column_for(data.table, by[0]) or data.table.name_of(by[0])
    for value, table in split_by(data.table, column).items():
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
        raise PopsysError(f"{table.source} has no column of numbers beside its years.")
    metadata = {key: text for key, text in table.metadata.items() if not key.endswith("_column")}
    metadata |= dict(zip([role_key("time")], time, strict=False))
    for column, names in series.items():
        title = table.label(names[0]).header
        own = replace(table.keeping([*time, *names]), metadata=metadata | {"title": title})
        if roles.of(names[0]).role in _LABELS:
            own = own.with_metadata(**{UNUSED_KEY: names[0]})  # its numbers are no codes
        yield title, Dataset(own, replace(data.selection, column=column), data.origin)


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
