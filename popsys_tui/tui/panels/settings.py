"""Labelled controls one under another: all of a command's settings, or a new row of data."""

from collections.abc import Callable, Mapping, Sequence

from textual.app import ComposeResult
from textual.containers import VerticalScroll

from popsys_tui.messages import Text, joined, say
from popsys_tui.session.language import Given
from popsys_tui.tui.panels.base import Panel
from popsys_tui.tui.widgets.boxes import Label
from popsys_tui.tui.widgets.controls import Field, Texts
from popsys_tui.tui.widgets.form import Form


class FormPanel(Panel):
    """With `in_turn`, Enter moves to the next control, and applies them only from the last."""

    def __init__(
        self,
        title: Text,
        fields: Sequence[Field],
        texts: Mapping[str, Texts],
        apply: Callable[[Given], None],
        in_turn: bool = False,
    ) -> None:
        super().__init__()
        self._title, self._fields, self._texts = title, fields, texts
        self._apply, self._in_turn = apply, in_turn
        self._form = Form(self._submit, self.complain, listed=True)
        self._help = Label()
        self._explained: object = None

    def compose(self) -> ComposeResult:
        yield self.heading(self._title)
        yield VerticalScroll(self._form, can_focus=False)
        yield self._help

    def on_mount(self) -> None:
        self._form.show(self._fields, self._texts, keep_edits=False)
        controls = self._form.controls
        waiting = (control for control in controls if self._in_turn and not control.texts)
        self.first_focus = next(waiting, controls[0])

    def move_focus(self, by: int) -> None:
        controls = self._form.controls
        now = controls.index(self._form.focused or controls[0])
        self.screen.set_focus(controls[(now + by) % len(controls)])

    def complain(self, problem: Text) -> None:
        self._explained = self.screen.focused
        self._help.add_class("problem").show(problem)

    def on_form_changed(self) -> None:
        control = self._form.focused
        if control is not None and control is not self._explained:
            self._explained = control
            flag = (
                ""
                if self._in_turn
                else say("In a command: {flag}", flag=control.field.setting.flag)
            )
            self._help.remove_class("problem")
            self._help.show(joined([control.field.help, flag]))

    def _submit(self, entries: Given) -> None:
        if self._in_turn and self._form.focused is not self._form.controls[-1]:
            self.move_focus(1)
        else:
            self._apply(entries)
