"""What the keys of the data grid do. Each ends in one command, which the journal keeps."""

import re
from collections.abc import Callable, Mapping, Sequence
from functools import partial
from typing import Any

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.series.description import roles_by_column
from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Call
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import PopsysError, Text, say
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.methods.prepare import commands as prepare
from popsys_tui.session.language import Given
from popsys_tui.session.renewal import can_renew
from popsys_tui.system.files import typed_path
from popsys_tui.tui.frame import Frame
from popsys_tui.tui.language import number_from_field
from popsys_tui.tui.navigator import Navigator
from popsys_tui.tui.page.rows import ROLES, cell_as_typed, role_word
from popsys_tui.tui.panels.base import PromptPanel, SearchPanel
from popsys_tui.tui.panels.settings import FormPanel
from popsys_tui.tui.widgets.controls import Field
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.widgets.links import DOUBTFUL

Flags = Mapping[Setting[Any], Sequence[str]]

_MOST_FIELDS, _MOST_PASTED = 14, 200
_HOW = say("Enter moves on, and adds the row from the last field. Leave empty what is not known.")


class GridActions:
    def __init__(self, app: Frame, navigator: Navigator, dataset: Dataset) -> None:
        self._app, self._navigator, self._dataset = app, navigator, dataset
        self._table, grid = dataset.table, app.page.pane.grid
        self._row, self._column = grid.row, dataset.table.names[grid.column]
        self._this_row: Flags = {prepare.ROW: [str(grid.row + 1)]}

    def edit_cell(self) -> None:
        def answer(text: str) -> None:
            if text == before:
                self._app.close_panel()
            else:
                cell = f"{self._column}={self._cell(self._column, text) or 'NA'}"
                self._run("edit", {**self._this_row, prepare.CELL: [cell]}, panel.complain)

        before = cell_as_typed(self._table.columns[self._column][self._row])
        row = say("row {number}", number=self._row + 1)
        place = self._dataset.row_years[self._row] if self._year_column else row
        panel = PromptPanel(f"{self._header(self._column)[:30]}, {place}", before, answer)
        self._app.open_panel(panel)

    def add_row(self) -> None:
        def answer(entries: Given) -> None:
            cells = {name: texts[0] for name, texts in entries.items() if texts}
            if not cells.keys() - known.keys():
                raise PopsysError(say("Fill in at least one value, or press Esc."))
            self._add(cells, panel.complain)

        if self._dataset.gears and can_renew(self._app.session.steps):  # so, gear by gear
            self._app.act("renew")
            return
        table, year, roles = self._table, self._year_column, roles_by_column(self._dataset)
        names = [name for name in table.names if name in roles or not self._numbers_rows(name)]
        names = sorted(names, key=lambda name: name not in roles)[:_MOST_FIELDS]
        fields = [Field(settings.text(n, _HOW, None).labelled(self._header(n)[:40])) for n in names]
        labels = {name: set(table.texts(name)) for name in names if not table.is_numeric(name)}
        known = {name: tuple(texts) for name, texts in labels.items() if len(texts) == 1}
        if year:
            known[year] = (str(self._dataset.row_years.max() + 1),)
        panel = FormPanel(
            say("Add a year.") if year else say("Add a record."), fields, known, answer, True
        )
        self._app.open_panel(panel)

    def add_pasted(self, text: str) -> bool:
        """Add lines that have the table's own columns, and say whether they were such."""
        mark = next((mark for mark in "\t;," if mark in text), None)
        rows = [line.split(mark) for line in text.splitlines() if line.strip()]
        names = self._table.names
        if not 0 < len(rows) <= _MOST_PASTED or any(
            len(row) != len(names) or not any(re.match(r"\s*\d", cell) for cell in row)
            for row in rows
        ):
            return False
        for row in rows:
            self._add({n: cell.strip() for n, cell in zip(names, row, strict=True) if cell.strip()})
        return True

    def remove_row(self) -> None:
        self._run("edit", {**self._this_row, prepare.DELETE: [""]})

    def set_role(self) -> None:
        name, workspace = self._column, self._app.session.workspace
        items = [
            Item(*ROLES[role_word(role, workspace)], partial(self._run, "columns", {flag: [name]}))
            for role, flag in prepare.ROLES.items()
        ]
        question = say("What does the column '{name}' hold?", name=self._header(name))
        self._app.ask(question, items)

    def pick_stock(self) -> None:
        def item(label: Text, column: str, value: str) -> Item:
            where = {shared.WHERE: [f"{column}={value}"]}
            return Item(label, column, partial(self._run, "columns", where))

        origin = self._dataset.origin
        items = [item(v, column, v) for column, values in origin.kinds.items() for v in values]
        items += (
            item(say("All of them"), c, "*") for c in dict.fromkeys(w.column for w in origin.where)
        )
        if items:
            self._app.open_panel(SearchPanel(self._app.look, say("Use only the rows of:"), items))
        else:
            self._app.tell(say("No column of this table names several stocks or areas."), DOUBTFUL)

    def join(self) -> None:
        def item(sheet: str) -> Item:
            flags = {shared.JOIN: [f"{origin.name}:{sheet}"]}
            return Item(say("Sheet {name}", name=sheet), "", partial(self._run, "columns", flags))

        origin = self._dataset.origin
        if origin.other_sheets:
            other = Item(say("Another file"), "", self._join_file)
            self._app.ask(say("Join, matched by year:"), [*map(item, origin.other_sheets), other])
        else:
            self._join_file()

    def combine_gears(self) -> None:
        self._run("standardise", {})

    def sum_years(self) -> None:
        self._run("sum-years", {})

    def _join_file(self) -> None:
        def answer(name: str) -> None:
            self._run("columns", {shared.JOIN: [typed_path(name)]}, panel.complain)

        panel = PromptPanel(say("File to join by year"), "", answer, say("Join"))
        self._app.open_panel(panel)

    @property
    def _year_column(self) -> str | None:
        """The column of years, if the table has one row a year."""
        try:
            years = self._dataset.row_years.tolist()
            name = self._dataset.column("time")
        except PopsysError:
            return None
        return name if len(set(years)) == len(years) and self._table.is_numeric(name) else None

    def _numbers_rows(self, name: str) -> bool:
        return [*self._table.legible_numbers(name)] == [*range(1, len(self._table) + 1)]

    def _cell(self, name: str, typed: str) -> str:
        return number_from_field(typed) if self._table.is_numeric(name) else typed

    def _header(self, name: str) -> str:
        return self._table.label(name).header

    def _add(self, cells: dict[str, str], failed: Callable[[Text], None] | None = None) -> None:
        year = cells.pop(self._year_column or "", None)
        place = {prepare.ADD_ROW: [""]} if year is None else {prepare.EDIT_YEAR: [year]}
        texts = [f"{name}={self._cell(name, text)}" for name, text in cells.items()]
        self._run("edit", {**place, prepare.CELL: texts}, failed)

    def _run(
        self, command: str, flags: Flags, failed: Callable[[Text], None] | None = None
    ) -> None:
        given = {setting.name: tuple(texts) for setting, texts in flags.items() if texts}
        try:
            self._navigator.prepare(Call(COMMANDS[command], given=given), failed)
        except PopsysError as problem:
            failed(problem.message) if failed else self._app.refuse(problem)
