"""The opening screen: the user's own files first, then the samples by their kind."""

import os
from collections.abc import Callable, Iterator, Sequence
from functools import partial
from pathlib import Path
from typing import ClassVar

from textual.binding import BindingType

from popsys_tui.engine.command import Have
from popsys_tui.messages import Text, joined, say
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.render.media.look import Look
from popsys_tui.session.completion import complete_file, shared_start
from popsys_tui.session.recent import describe_journal
from popsys_tui.system.files import typed_path
from popsys_tui.system.library import SAMPLES, SESSIONS, describe
from popsys_tui.tui import pages
from popsys_tui.tui.panels.base import MOST_LISTED, TypedMenuPanel
from popsys_tui.tui.widgets.item_list import Item
from popsys_tui.tui.widgets.links import key

_QUESTION = say("Open yearly counts or catches to walk through the steps, or a saved session.")
_TABLES = (".xlsx", ".xlsm", ".xls", ".ods", ".csv", ".tsv", ".inp")
_OPENABLE = ("/", *_TABLES, ".txt", ".dat", ".session")
_FILES_SHOWN, _RECENT_SHOWN = 6, 3
_OWN_DATA = say(
    "A spreadsheet or CSV file with a row for each year or trip. Once it is open, n leads through "
    "the eight steps, and for a fishery 9 gives next year's advice."
)
_WANTS = {
    Have.CATCH_RATES: (say("Samples of counts or catch rates:"), say("is the population steady?")),
    Have.CATCHES: (say("Samples of catches with effort:"), say("what to allow next year?")),
    Have.TAGS: (
        say("Samples of tag returns:"),
        say("how large is the stock, how hard is it fished?"),
    ),
    Have.AGES: (say("Samples by age:"), say("which catch keeps the stock as it is?")),
    Have.SEARCHES: (say("Samples of searches:"), say("how many schools are there?")),
}


class FilePanel(TypedMenuPanel):
    """The list has the keyboard at first; Tab moves to a path, and the list then follows it."""

    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "list('select')", say("open"), first=True),
        key("tab,slash", "type_path", say("type a file's name")),
    ]
    about_files: Text = ""

    def __init__(self, look: Look, question: Text, open: Callable[[str], None]) -> None:
        self._open = open
        placeholder = say("press Tab or click here to type its name")
        super().__init__(look, question, say("File"), placeholder)

    def first_items(self) -> Iterator[Item]:
        """Until something is typed: the tables of this folder, the newest first."""
        tables = [name for name in self._files("") if name.lower().endswith(_TABLES)]
        yield from map(self._file_item, sorted(tables, key=_age)[:MOST_LISTED])
        yield self._browsing()

    def action_type_path(self) -> None:
        """Move to the path, or complete it."""
        if not self.entry.has_focus:
            self.screen.set_focus(self.entry)
        elif not self.entry.value:
            self.screen.set_focus(self.list)
        elif matches := complete_file(self.entry.value, SAMPLES.names()):
            self._type(shared_start(matches))

    def items_for(self, typed: str) -> Sequence[Item]:
        if not (typed := typed_path(typed)):
            return list(self.first_items())
        # What was typed comes first, so that Enter never opens a file that only begins like it.
        others = [name for name in self._files(typed) if name != typed][:MOST_LISTED]
        samples = [name for name in SAMPLES.names() if name.startswith(typed) and name != typed]
        names = [*others, f"{typed}../"] if typed.endswith("/") else [typed, *others, *samples]
        return [self._file_item(name) for name in names]

    def _type(self, path: str) -> None:
        self.entry.fill(path)
        self.screen.set_focus(self.entry)

    def _files(self, start: str) -> list[str]:
        """Spreadsheets first, and folders last."""
        names = [name for name in complete_file(start) if name.lower().endswith(_OPENABLE)]
        return sorted(names, key=lambda n: (n.endswith("/"), not n.lower().endswith(_TABLES)))

    def _file_item(self, name: str) -> Item:
        return Item(name, "", partial(self._open_path, name), self.about_files)

    def _open_path(self, name: str) -> None:
        if os.path.isdir(os.path.expanduser(name)):  # noqa: PTH111, PTH112 - these never raise
            self._type(name.removesuffix("/") + "/")
        else:
            self._open(name)

    def _browsing(self) -> Item:
        return Item(say("Browse the folders"), "", partial(self._type, "./"), self.about_files)


def _age(name: str) -> float:
    try:
        return -Path(name).stat().st_mtime
    except OSError:
        return 0


class OpenPanel(FilePanel):
    about_files = _OWN_DATA

    def __init__(
        self,
        look: Look,
        first_sample: str | None,
        recent: Sequence[Path],
        open: Callable[[str], None],
        type_in: Callable[[], None],
    ) -> None:
        self._recent, self._type_in = recent, type_in
        super().__init__(look, _QUESTION, open)
        own = next((name for name in self._files("") if name.lower().endswith(_TABLES)), None)
        wanted = first_sample or own or pages.SERIES_SAMPLES[0]
        labels = [item.label for item in self.list.items]
        self.list.highlighted = labels.index(wanted) if wanted in labels else 1

    def first_items(self) -> Iterator[Item]:
        yield from (*self._own_data(), *self._samples(), *self._sessions())

    def _own_data(self) -> Iterator[Item]:
        yield Item(say("Your data"))
        files = [name for name in self._files("") if not name.endswith("/")]
        sessions = [name for name in files[_FILES_SHOWN:] if name.endswith(".session")]
        yield from map(
            self._file_item, files[:_FILES_SHOWN] + sorted(sessions, key=_age)[:_RECENT_SHOWN]
        )
        yield self._browsing()
        yield Item(say("Type in or paste a table"), "", self._type_in, _OWN_DATA)
        if self._recent:
            yield Item(say("Recent analyses"))
        for path in self._recent[:_RECENT_SHOWN]:
            line = describe_journal(path)
            yield Item(line, "", partial(self._open, str(path)), line)

    def _samples(self) -> Iterator[Item]:
        kinds = {path: pages.kind_of_sample(path) for path in SAMPLES.paths()}
        leading = {name: place for place, name in enumerate(pages.SERIES_SAMPLES)}
        for have in (*_WANTS, Have.TABLE):
            paths = [
                path
                for path, kind in kinds.items()
                if (kind if kind in _WANTS else Have.TABLE) is have
            ]
            if not paths:
                continue
            methods = [
                c.title for c in COMMANDS.values() if pages.is_another_method(c) and c.have is have
            ]
            steps = [say("the eight steps")] * (have in (Have.CATCH_RATES, Have.CATCHES))
            about = say(
                "Methods for such data: {methods}.", methods=joined([*steps, *methods], ", ")
            )
            yield Item(*_WANTS[have]) if have in _WANTS else Item(say("Other samples"))
            for path in sorted(paths, key=lambda path: leading.get(path.stem, len(leading))):
                yield Item(path.stem, describe(path), partial(self._open, path.stem), about)

    def _sessions(self) -> Iterator[Item]:
        yield Item(say("Worked sessions"))
        about = say("A saved analysis with comments. Left and Right step through it.")
        for path in SESSIONS.paths():
            yield Item(path.stem, describe(path), partial(self._open, path.name), about)
