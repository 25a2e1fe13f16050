"""Every setting of a command, one a line."""

from collections.abc import Callable, Mapping, Sequence
from typing import Any

from rich.text import Text
from textual.app import ComposeResult
from textual.containers import VerticalScroll
from textual.widgets import Static

from popsys_tui.engine.settings import Setting
from popsys_tui.errors import PopsysError
from popsys_tui.render.wording import harmless
from popsys_tui.session.language import Given
from popsys_tui.tui.fields import Field, LineInput, entered
from popsys_tui.tui.panel import Panel


class SettingsPanel(Panel):
    DEFAULT_CSS = """
    SettingsPanel > VerticalScroll { scrollbar-size: 0 0; }
    SettingsPanel LineInput { width: 40; }
    SettingsPanel > .help { height: 3; }
    """
    keys = "Up Down move|Enter apply|Esc back"

    def __init__(
        self,
        title: str,
        settings: Sequence[Setting[Any]],
        texts: Mapping[str, Sequence[str]],
        apply: Callable[[Given], None],
    ) -> None:
        super().__init__()
        self._title, self._apply = title, apply
        self._settings, self._texts = settings, texts
        self._fields = [Field(max(len(s.name) for s in settings)) for _ in settings]
        self._help = Static(classes="help")
        self.first_focus = self._fields[0].entry

    def compose(self) -> ComposeResult:
        yield self.heading(f"{self._title}: all settings ({len(self._fields)})")
        yield VerticalScroll(*self._fields, can_focus=False)
        yield self._help

    def on_mount(self) -> None:
        for field, setting in zip(self._fields, self._settings, strict=True):
            field.load(setting, self._texts.get(setting.name, ()))

    def on_descendant_focus(self) -> None:
        for field in self._fields:
            if field.entry.has_focus:
                self._help.update(Text(field.help, "dim"))

    def on_input_submitted(self, event: LineInput.Submitted) -> None:
        event.stop()
        try:
            self._apply(entered(self._fields))
        except PopsysError as problem:
            self._help.update(Text(harmless(str(problem)), "red"))
