"""One control for each kind of setting: a text field, a list of choices, a tick box."""

import shlex
from dataclasses import dataclass, field
from typing import Any, ClassVar

from rich.cells import cell_len
from rich.text import Text as RichText
from textual import events
from textual.binding import Binding, BindingType
from textual.content import Content
from textual.message import Message
from textual.widgets import Checkbox, Select

from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Text, audience, joined, say, worded
from popsys_tui.session.language import split_words
from popsys_tui.tui.language import number_for_field, number_from_field
from popsys_tui.tui.widgets.boxes import LineInput
from popsys_tui.tui.widgets.links import key

Texts = tuple[str, ...]

_WIDEST_CHOICE = 24
_TEXT_WIDTHS = {"N": 4, "YEAR": 5, "NUMBER": 6}
_NUMERIC = ("N", "NUMBER", "PERCENT", "SD")
_MOVING: list[BindingType] = [
    key("tab", "app.focus_next", say("next")),
    Binding("down", "app.focus_next", show=False),
    Binding("up", "app.focus_previous", show=False),
]


@dataclass(frozen=True)
class Field:
    """A setting as it is to be shown for the present data, and worded for the present reader."""

    setting: Setting[Any]
    unit: str = ""
    choices: Texts = ()
    found: str = ""  # in the data, which holds in place of the default
    language: str = field(default_factory=lambda: audience().language)  # so that a switch shows

    @property
    def label(self) -> str:
        return worded(self.setting.label or self.setting.flag)

    @property
    def takes_numbers(self) -> bool:
        return self.setting.metavar in _NUMERIC

    @property
    def default(self) -> str:
        """What holds while nothing is entered."""
        setting = self.setting
        return self.found or worded(setting.unset) or number_for_field(setting.shown_default)

    @property
    def help(self) -> Text:
        unit = say("In {unit}.", unit=self.unit) if len(self.unit) > 1 else ""
        takes_several = self.setting.repeatable and not self.choices
        several = say("Put spaces between several.") if takes_several else ""
        return joined([self.setting.help, unit, several])


class TextControl(LineInput):
    BINDINGS: ClassVar[list[BindingType]] = [key("enter", "submit", say("apply")), *_MOVING]

    def load(self, field: Field, texts: Texts) -> None:
        self.field, setting = field, field.setting
        texts = tuple(map(number_for_field, texts)) if field.takes_numbers else texts
        value = shlex.join(texts) if setting.repeatable else "".join(texts[-1:])
        self.value, self.placeholder, self.cursor_position = value, field.default, len(value)
        usual = 4 if field.default == "0" else _TEXT_WIDTHS.get(setting.metavar, 12)
        usual += 3 * setting.repeatable
        self.least_width = max(usual, cell_len(field.default), min(cell_len(value) + 1, 24))

    @property
    def texts(self) -> Texts:
        value = self.value.strip()
        words = split_words(value) if self.field.setting.repeatable else [value] * bool(value)
        if self.field.setting.repeatable:
            words = [word.removesuffix(",") for word in words]
        return tuple(map(number_from_field, words) if self.field.takes_numbers else words)


class ChoiceControl(Select[Texts]):
    BINDINGS: ClassVar[list[BindingType]] = [
        key("enter", "show_overlay", say("choose")),
        _MOVING[0],
    ]

    def __init__(self, field: Field, texts: Texts) -> None:
        options = self._take(field, texts)
        super().__init__(options, allow_blank=False, value=self._at_first)

    def load(self, field: Field, texts: Texts) -> None:
        """Only once it is mounted."""
        with self.prevent(Select.Changed):
            self.expanded = False
            self.set_options(self._take(field, texts))
            self.value = self._at_first
            # The same value may have other words now.
            self.mutate_reactive(Select.value)  # type: ignore[misc]

    def _take(self, field: Field, texts: Texts) -> list[tuple[RichText, Texts]]:
        self.field, setting = field, field.setting
        default = field.found or setting.shown_default
        default = default if default in field.choices else ""
        words: dict[Texts, str] = {} if default else {(): field.default or str(say("not set"))}
        words |= {
            () if word == default else (word,): worded(setting.choice_labels.get(word, word))
            for word in field.choices
            if not field.found or word != setting.shown_default
        }
        self._words, self._at_first = words, () if texts == (default,) else texts
        words.setdefault(self._at_first, " ".join(texts))
        return [(RichText(label), value) for value, label in words.items()]

    def on_mount(self, event: events.Mount) -> None:
        """Textual's Select fails if its page was left before it could make its parts."""
        if not (self.query("SelectCurrent > Static") and self.query("SelectOverlay")):
            event.prevent_default()

    @property
    def least_width(self) -> int:
        return min(cell_len(self._words[self.texts]), _WIDEST_CHOICE) + 2

    @property
    def texts(self) -> Texts:
        return self._at_first if self.selection is None else self.selection


class SwitchControl(Checkbox):
    BINDINGS: ClassVar[list[BindingType]] = [
        key("space", "toggle_button", say("tick")),
        key("enter", "submit", say("apply")),
        *_MOVING,
    ]
    least_width = 1

    def load(self, field: Field, texts: Texts) -> None:
        self.field, self.value = field, bool(texts)

    @property
    def texts(self) -> Texts:
        return ("",) if self.value else ()

    class Submitted(Message):
        """Enter was pressed, as in a text field."""

    def action_submit(self) -> None:
        self.post_message(self.Submitted())

    def render(self) -> Content:
        """Textual's own box differs only in colour when it is ticked."""
        return Content("x" if self.value else " ")


Control = TextControl | ChoiceControl | SwitchControl


def kind_of(field: Field) -> type[Control]:
    if field.choices:
        return ChoiceControl
    return SwitchControl if field.setting.is_switch else TextControl


def control_for(field: Field, texts: Texts, spare: list[Control]) -> Control:
    """One of the spare controls is taken if it will do, since a new one takes time to mount."""
    kind = kind_of(field)
    control = next((each for each in spare if isinstance(each, kind) and each.is_mounted), None)
    if control is not None:
        spare.remove(control)
    elif kind is ChoiceControl:
        return ChoiceControl(field, texts)
    else:
        control = SwitchControl() if kind is SwitchControl else TextControl()
    control.load(field, texts)
    return control
