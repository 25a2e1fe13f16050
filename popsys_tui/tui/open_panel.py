"""Choose data or a session: a sample, a file, or a series typed in."""

import os
from collections.abc import Callable, Sequence
from functools import partial
from pathlib import Path
from typing import ClassVar

from rich.text import Text
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widgets import Static

from popsys_tui.library import SAMPLES, SESSIONS, describe
from popsys_tui.render.media.look import Look
from popsys_tui.session import journal
from popsys_tui.session.completion import complete_file, shared_start
from popsys_tui.session.record import is_session_name
from popsys_tui.tui.fields import LineInput
from popsys_tui.tui.panel import Item, ItemList, Panel

SERIES_SAMPLES = ("bitung", "sorong", "ambon", "auxis", "bigeye", "lynx")
_OPENABLE = ("/", ".csv", ".tsv", ".txt", ".dat", ".xlsx", ".xlsm", ".xls", ".ods", ".session")
_FILES_SHOWN, _RECENT_SHOWN = 6, 5


class OpenPanel(Panel):
    """The list has the keyboard at first; Tab moves to a path, and the list then follows it."""

    DEFAULT_CSS = """
    OpenPanel > Horizontal { height: 1; margin-bottom: 1; }
    OpenPanel > Horizontal > Static { width: 6; }
    """
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("down", "move(1)"),
        Binding("up", "move(-1)"),
        Binding("tab,slash", "type_path"),
    ]
    keys = "Up Down choose|Enter open|Tab type a path|Esc back"

    def __init__(
        self,
        look: Look,
        first_sample: str | None,
        recent: Sequence[Path],
        open_data: Callable[[str], None],
        open_session: Callable[[str], None],
        type_in: Callable[[], None],
    ) -> None:
        super().__init__()
        self._first_sample, self._recent, self._type_in = first_sample, recent, type_in
        self._open_data, self._open_session = open_data, open_session
        self._path = LineInput(placeholder="press Tab to type the path of a CSV or Excel file")
        self.first_focus = self._list = ItemList(look, self._everything())

    def compose(self) -> ComposeResult:
        yield self.heading("Open a sample or your own file of yearly catch rates.")
        yield Horizontal(Static(Text("File", "cyan")), self._path)
        yield self._list

    def action_move(self, by: int) -> None:
        self._list.action_move(by)

    def action_type_path(self) -> None:
        """Move to the path, or complete it."""
        if not self._path.has_focus:
            self.screen.set_focus(self._path)
        elif not self._path.value:
            self.screen.set_focus(self._list)
        elif matches := complete_file(self._path.value, SAMPLES.names()):
            self._type(shared_start(matches))

    def on_input_changed(self, event: LineInput.Changed) -> None:
        event.stop()
        typed = event.value.strip()
        if not typed:
            self._list.offer(self._everything())
            return
        # What was typed comes first, so that Enter never opens a file that only begins like it.
        others = [name for name in self._files(typed) if name != typed]
        samples = [name for name in SAMPLES.names() if name.startswith(typed) and name != typed]
        names = [*others, f"{typed}../"] if typed.endswith("/") else [typed, *others, *samples]
        self._list.offer([self._file_item(name) for name in names])

    def on_input_submitted(self, event: LineInput.Submitted) -> None:
        event.stop()
        self._list.action_choose()

    def _type(self, path: str) -> None:
        self._path.select_on_focus = False
        self._path.value = path
        self._path.cursor_position = len(path)
        self.screen.set_focus(self._path)

    def _files(self, start: str) -> list[str]:
        names = [name for name in complete_file(start) if name.lower().endswith(_OPENABLE)]
        return sorted(names, key=lambda name: name.endswith("/"))

    def _file_item(self, name: str) -> Item:
        return Item(name, "", partial(self._open_path, name))

    def _open_path(self, name: str) -> None:
        if os.path.isdir(os.path.expanduser(name)):  # noqa: PTH111, PTH112 - these never raise
            self._type(name.removesuffix("/") + "/")
        else:
            (self._open_session if is_session_name(name) else self._open_data)(name)

    def _everything(self) -> list[Item]:
        def sample(path: Path) -> Item:
            return Item(path.stem, describe(path), partial(self._open_data, path.stem))

        leading = dict.fromkeys(filter(None, (self._first_sample, *SERIES_SAMPLES)))
        items = [Item("Samples"), *(sample(path) for n in leading if (path := SAMPLES.find(n)))]
        items += [Item("Your data"), Item("Type in or paste a series", "", self._type_in)]
        files = [name for name in self._files("") if not name.endswith("/")]
        items += map(self._file_item, files[:_FILES_SHOWN])
        items.append(Item("Browse the folders", "", partial(self._type, "./")))
        if recent := self._recent[:_RECENT_SHOWN]:
            items.append(Item("Recent analyses"))
            for path in recent:
                items.append(
                    Item(journal.describe_journal(path), "", partial(self._open_session, str(path)))
                )
        items.append(Item("Worked sessions, to step through"))
        items += (
            Item(p.stem, describe(p), partial(self._open_session, p.name)) for p in SESSIONS.paths()
        )
        items.append(Item("Samples for the other methods"))
        return items + [sample(path) for path in SAMPLES.paths() if path.stem not in leading]
