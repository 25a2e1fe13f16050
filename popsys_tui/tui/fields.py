"""Settings as one-line fields, in a row above the result or in a list of them all."""

import shlex
from collections.abc import Mapping, Sequence
from typing import Any, ClassVar

from rich.text import Text
from textual import events
from textual.app import ComposeResult
from textual.binding import Binding, BindingType
from textual.containers import Horizontal
from textual.widgets import Input, Static

from popsys_tui.engine.settings import Setting
from popsys_tui.session.language import Given, split_words

_WIDEST = 40  # an empty field is drawn as a blank to fill in


class LineInput(Input):
    """One line, with a cursor that shows without colour and does not blink."""

    DEFAULT_CSS = """
    LineInput { width: 1fr; text-style: underline; }
    LineInput:focus { text-style: bold underline; }
    LineInput:ansi > .input--cursor, LineInput:ansi > .input--selection {
        color: ansi_default; background: ansi_default; text-style: reverse;
    }
    """

    def __init__(self, value: str = "", placeholder: str = "") -> None:
        super().__init__(value, placeholder, compact=True)
        self.cursor_blink = False


class Field(Horizontal):
    """A label and an entry. Space flips a switch, or moves on to the next choice."""

    DEFAULT_CSS = """
    Field { height: 1; width: auto; }
    Field > Static { width: auto; color: ansi_cyan; }
    """

    def __init__(self, label_width: int = 0) -> None:
        super().__init__()
        self.setting: Setting[Any] | None = None
        self._label_width = label_width
        self._label, self.entry = Static(), _Entry()
        self._loaded = ""

    def compose(self) -> ComposeResult:
        yield self._label
        yield self.entry

    def load(self, setting: Setting[Any], texts: Sequence[str]) -> None:
        self.setting = setting
        if setting.is_switch:
            self.entry.cycle, value = ("no", "yes"), "yes" if texts else "no"
        else:
            self.entry.cycle = () if setting.repeatable else setting.choices
            value = shlex.join(texts) if setting.repeatable else "".join(texts[-1:])
        self.entry.default = setting.shown_default
        self.entry.placeholder = setting.shown_default.ljust(_WIDEST, "_")
        self.entry.value = self._loaded = value
        self.entry.cursor_position = len(value)
        self._mark()

    @property
    def is_edited(self) -> bool:
        return self.entry.value != self._loaded

    @property
    def texts(self) -> tuple[str, ...]:
        assert self.setting is not None
        value = self.entry.value.strip()
        if self.setting.is_switch:
            return ("",) if value == "yes" else ()
        if self.setting.repeatable:
            return tuple(word.removesuffix(",") for word in split_words(value))
        return (value,) if value else ()

    @property
    def help(self) -> str:
        assert self.setting is not None
        how = "Space changes it. " if self.entry.cycle else ""
        several = "Put spaces between several values. " if self.setting.repeatable else ""
        return f"{self.setting.help} {several}{how}Enter applies."

    def on_descendant_focus(self) -> None:
        self._mark()

    def on_descendant_blur(self) -> None:
        self._mark()

    def _mark(self) -> None:
        if self.setting is not None:
            mark = ">" if self.entry.has_focus else " "
            self._label.update(Text(f"{mark}{self.setting.name:<{self._label_width}} "))


class _Entry(LineInput):
    cycle: Sequence[str] = ()
    default = ""
    BINDINGS: ClassVar[list[BindingType]] = [
        Binding("up", "app.focus_previous"),
        Binding("down", "app.focus_next"),
    ]

    def on_key(self, event: events.Key) -> None:
        is_switch = tuple(self.cycle) == ("no", "yes")
        if self.cycle and event.key == "space":
            now = self.value or self.default
            following = self.cycle.index(now) + 1 if now in self.cycle else 0
            self.value = self.cycle[following % len(self.cycle)]
        elif is_switch and (event.is_printable or event.key in ("backspace", "delete")):
            self.value = {"y": "yes", "n": "no"}.get(event.key, self.value)
        else:
            return
        event.prevent_default()
        event.stop()


def entered(fields: Sequence[Field]) -> Given:
    return {f.setting.name: f.texts for f in fields if f.display and f.setting is not None}


class FieldRow(Horizontal):
    """A page's few settings. Its fields are reused, since mounting new ones takes time."""

    DEFAULT_CSS = "FieldRow { height: 1; } FieldRow > Field { margin-right: 1; }"
    SLOTS = 4

    def __init__(self) -> None:
        super().__init__()
        self.fields = [Field() for _ in range(self.SLOTS)]

    def compose(self) -> ComposeResult:
        yield from self.fields

    def load(self, settings: Sequence[Setting[Any]], texts: Mapping[str, Sequence[str]]) -> None:
        for index, field in enumerate(self.fields):
            field.display = index < len(settings)
            if field.display:
                field.load(settings[index], texts.get(settings[index].name, ()))

    def fit(self, room: int) -> None:
        """Share out the width, taking from the widest entries first."""
        shown = [(f.entry, f.setting) for f in self.fields if f.display and f.setting is not None]
        widths = [_width_for(setting) for _, setting in shown]
        spare = room - sum(len(setting.name) + 3 for _, setting in shown)
        while sum(widths) > max(spare, 4 * len(widths)):
            widths[widths.index(max(widths))] -= 1
        for (entry, _), width in zip(shown, widths, strict=True):
            entry.styles.width = width


def _width_for(setting: Setting[Any]) -> int:
    if setting.is_switch:
        return 4
    if setting.repeatable or setting.metavar not in ("N", "NUMBER", "YEAR"):
        return 28 if setting.metavar == "NAME=VALUE" else 18
    return 10 if setting.metavar == "NUMBER" else 7
