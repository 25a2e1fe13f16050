"""The room under the tabs. It draws one tab of a page's content, and only when that is opened."""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from dataclasses import replace
from functools import cached_property, partial
from typing import TYPE_CHECKING

from rich.text import Text as RichText
from textual.app import ComposeResult
from textual.widget import Widget

from popsys_tui.messages import Rank, say, worded
from popsys_tui.render.blocks import Block, Grid, part_title
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import paragraph
from popsys_tui.render.media.text import result_lines
from popsys_tui.tui.language import naming_as_typed
from popsys_tui.tui.page import summary
from popsys_tui.tui.page.content import Content, Tab
from popsys_tui.tui.widgets.boxes import Holder, Row
from popsys_tui.tui.widgets.item_list import ItemList
from popsys_tui.tui.widgets.lines_view import LinesView
from popsys_tui.tui.widgets.links import flowed, hint

if TYPE_CHECKING:
    from popsys_tui.data.series.dataset import Dataset
    from popsys_tui.tui.page.data_grid import DataGrid
    from popsys_tui.tui.widgets.long_table import LongTable

Draw = Callable[[Look, int], Iterable[RichText]]

_MOST_ROWS = 400
_PLOT_BESIDE_GRID = 36
_RANK_HEADINGS = {
    Rank.STOP: say("Do not use the result"),
    Rank.CAUTION: say("These could change the decision"),
    Rank.NOTE: say("Notes"),
}


class Pane(Holder):
    """`main` is the part that takes the keys."""

    def __init__(self, look: Look) -> None:
        super().__init__()
        self._look = look
        self._head, self._offers = LinesView("head"), ItemList(look)
        self.lines = LinesView("lines", can_focus=True)
        self._row = Row(self.lines)
        self.main: Widget = self.lines
        self._shown: list[Widget] = []

    def compose(self) -> ComposeResult:
        yield from (self._head, self._offers, self._row)

    @cached_property
    def table(self) -> LongTable:
        from popsys_tui.tui.widgets.long_table import LongTable

        self._row.mount(table := LongTable())
        return table

    @cached_property
    def grid(self) -> DataGrid:
        from popsys_tui.tui.page.data_grid import DataGrid

        self._row.mount(grid := DataGrid())
        return grid

    def show(self, content: Content, tab: Tab, part: int, look: Look) -> None:
        self._look = look = replace(
            look, plain=look.plain or tab is Tab.SUMMARY, width=self.app.size.width
        )
        self._shown = []
        if tab is Tab.SUMMARY:
            self._summary(content)
        elif tab is Tab.DATA:
            self._data(content)
        elif tab is Tab.FIGURES:
            self._draw(self.lines, partial(summary.fitted, content.figures[part]))
        elif tab is Tab.TABLES:
            from popsys_tui.tui.page.rows import table_rows

            table = content.tables[part]
            caption = paragraph(worded(part_title(table)), look, "bold")
            if isinstance(table, Grid):
                over_the_figures = worded(table.over_header).rpartition("|")[2].strip()
                for line in filter(None, (table.subtitle, over_the_figures)):
                    caption += paragraph(line, summary.prose(look))
            self._draw(self._head, lambda look, height: caption)
            self.table.show(table_rows(table, look), look.width)
            self._shown.append(self.table)
        else:
            self._draw(
                self.lines, partial(_cautions if tab is Tab.CAUTIONS else _printout, content)
            )
        for widget in (self._head, self._offers, *self._row.children):
            widget.display = widget in self._shown
        self.main = next(widget for widget in (*self._shown, self.lines) if widget.can_focus)
        self.main.display = True

    def _draw(self, view: LinesView, draw: Draw) -> None:
        look = self._look
        view.show(lambda width, height: draw(replace(look, width=width), height))
        self._shown.append(view)

    def _summary(self, content: Content) -> None:
        if content.result is not None and content.dataset is None:
            self._draw(self.lines, partial(summary.summary_lines, content))
            return
        self._draw(self._head, partial(_above_the_grid, content, self.app.size.height))
        if content.offers:
            self._offers.offer(content.offers)
            self._shown.append(self._offers)
        if content.dataset is None:
            self._draw(self.lines, lambda look, height: ())
            return
        self._preview(content, content.dataset)

    def _preview(self, content: Content, dataset: Dataset) -> None:
        """The columns in use beside the plot, or without a plot all of them."""
        from popsys_tui.tui.page.rows import roles_shown

        grid, look, names = self.grid, self._look, dataset.table.names
        roles = roles_shown(dataset, content.workspace)
        if content.figures:
            names = tuple(n for n in names if roles.get(n, "picked") != "picked") or names
            look = replace(look, width=look.width - _PLOT_BESIDE_GRID)
        grid.make_preview(True)
        grid.show_data(dataset, names, roles, look)
        grid.styles.width = grid.shown_width if content.figures else look.width
        plots = [replace(plot, title="") for plot in content.figures]
        self._draw(self.lines, partial(summary.plots_within, plots))
        self._shown.append(grid)

    def _data(self, content: Content) -> None:
        from popsys_tui.tui.page.rows import roles_shown

        assert content.dataset is not None
        grid, roles = self.grid, roles_shown(content.dataset, content.workspace)
        grid.make_preview(False)
        grid.show_data(content.dataset, content.dataset.table.names, roles, self._look)
        grid.styles.width = "1fr"
        hints = [hint(self.app, binding) for binding in grid.ACTIONS]
        self._draw(self._head, lambda look, height: flowed(hints, look.width))
        self._shown.append(grid)


def _above_the_grid(content: Content, height: int, look: Look, own_height: int) -> list[RichText]:
    """`height` is the screen's."""
    gap = [RichText()] * (height > summary.ROOMY_FROM or content.result is None)
    lines = gap + summary.finding_lines(content, look, height // 6)
    room = height // 5 + 1
    for more in (summary.note_lines(content, look), summary.reading_lines(content, look)):
        if content.result is not None and len(lines + more) <= room:
            lines += more
    return lines + gap


def _cautions(content: Content, look: Look, height: int) -> Iterator[RichText]:
    for rank, heading in _RANK_HEADINGS.items():
        if cautions := [caution for caution in content.cautions if caution.rank is rank]:
            yield from (RichText(), RichText(worded(heading), "bold"))
        for caution in cautions:
            yield from summary.caution_lines(caution, look)


def _printout(content: Content, look: Look, height: int) -> Iterator[RichText]:
    assert content.result is not None
    look = replace(summary.prose(look), plot_height=min(max(height, 12), 22))
    with naming_as_typed():
        yield from result_lines(_shortened(content.result.blocks), content.findings, look)


def _shortened(blocks: Iterable[Block]) -> list[Block]:
    """Long tables cut short, since laying them out as text would hold up the keys."""
    return [
        replace(block, rows=[*block.rows[:_MOST_ROWS], say("... every row is under Tables")])
        if isinstance(block, Grid) and len(block.rows) > _MOST_ROWS
        else block
        for block in blocks
    ]
