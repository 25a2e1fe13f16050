"""The user's own table. Its keys only ask the app to act; `grid_actions` makes the commands."""

from dataclasses import replace
from typing import ClassVar

from textual import events
from textual.binding import Binding, BindingType
from textual.widgets import DataTable

from popsys_tui.data.series.dataset import Dataset
from popsys_tui.messages import Audience, audience, say
from popsys_tui.render.media.look import Look
from popsys_tui.tui.page.content import Tab
from popsys_tui.tui.page.rows import data_rows
from popsys_tui.tui.widgets.links import key
from popsys_tui.tui.widgets.long_table import LongTable


class DataGrid(LongTable):
    """Beside the summary it is a preview, and a click opens it in its own tab."""

    ACTIONS: ClassVar[list[Binding]] = [
        replace(key(keys, f"app.change_data({action!r})", words, words), show=False)
        for keys, action, words in (
            ("enter", "edit_cell", say("edit a cell")),
            ("plus", "add_row", say("add a year")),
            ("minus,delete", "remove_row", say("remove a row")),
            ("r", "set_role", say("set a column's role")),
            ("w", "pick_stock", say("pick a stock")),
            ("i", "join", say("join a sheet or file")),
            ("v", "combine_gears", say("combine gears")),
            ("t", "sum_years", say("total by year")),
        )
    ]
    BINDINGS: ClassVar[list[BindingType]] = [*ACTIONS]

    names: tuple[str, ...] = ()  # of the columns in view
    _drawn: tuple[Dataset, tuple[str, ...], dict[str, str], Look, Audience] | None = None

    def show_data(
        self, dataset: Dataset, names: tuple[str, ...], roles: dict[str, str], look: Look
    ) -> None:
        """The cursor stays put, so that corrections can follow each other, or goes to a new row."""
        if (dataset, names, roles, look, audience()) == self._drawn:
            return
        row = column = 0
        if self._drawn and self._drawn[0].table.source == dataset.table.source:
            row = self.source.count if len(dataset.table) == self.source.count + 1 else self.row
            name = self.names[self.column]
            column = names.index(name) if name in names else 0
        self.names, self._drawn = names, (dataset, names, roles, look, audience())
        self.show(data_rows(dataset, names, roles, look), look.width, row, column)

    def make_preview(self, is_preview: bool) -> None:
        self.can_focus = self.show_cursor = not is_preview

    async def on_click(self, event: events.Click) -> None:
        if not self.can_focus:
            event.prevent_default()
            meta = event.style.meta
            self.move_cursor(row=max(0, meta.get("row", 0)), column=meta.get("column"))
            await self.app.run_action(f"tab({Tab.DATA.value!r})")

    async def on_data_table_cell_selected(self) -> None:
        await self.app.run_action("change_data('edit_cell')")

    async def on_data_table_header_selected(self, event: DataTable.HeaderSelected) -> None:
        self.move_cursor(column=event.column_index)
        await self.app.run_action("change_data('set_role')")
