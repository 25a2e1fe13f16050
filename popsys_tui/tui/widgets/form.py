"""Labelled controls, side by side above a result or one under another in a panel."""

from collections.abc import Callable, Mapping, Sequence

from rich.cells import cell_len
from rich.style import Style
from rich.text import Text as RichText
from textual import events
from textual.message import Message

from popsys_tui.messages import PopsysError, Text
from popsys_tui.session.language import Given
from popsys_tui.tui.widgets.boxes import Box
from popsys_tui.tui.widgets.controls import Control, Field, TextControl, Texts, control_for, kind_of
from popsys_tui.tui.widgets.item_list import POINTER
from popsys_tui.tui.widgets.links import KEY_STYLE

_LISTED_WIDTH = 22
_SHORT_UNIT = 8


class Form(Box):
    """It draws the labels, brackets and units itself, and lays each control over its gap: a
    widget for each of those would make a step slow to open.

    `apply` is given the entries on Enter, and raises PopsysError if it will not have them.
    """

    def __init__(
        self, apply: Callable[[Given], None], complain: Callable[[Text], None], listed: bool = False
    ) -> None:
        super().__init__()
        self.auto_links = False
        self.applies_choices = False  # at once, without Enter
        self.controls: list[Control] = []
        self._apply, self._complain, self._listed = apply, complain, listed
        self._spare: list[Control] = []
        self._given: list[Texts] = []
        self._applied: list[Texts] = []  # the same, or newer, as the controls give them
        self._rows: list[list[Control]] = []
        self._longest_unit = 0

    class Changed(Message):
        """An entry or the focus has changed."""

    @property
    def focused(self) -> Control | None:
        return next((c for c in self.controls if c.has_focus_within or c.has_focus), None)

    @property
    def is_on_a_switch(self) -> bool:
        return self.focused is not None and self.focused.field.setting.is_switch

    @property
    def has_edits(self) -> bool:
        try:
            return [control.texts for control in self.controls] != self._applied
        except PopsysError:
            return True

    def show(self, fields: Sequence[Field], given: Mapping[str, Texts], keep_edits: bool) -> None:
        """Hold these fields with these texts. The controls stay if they are right already."""
        texts = [tuple(given.get(field.setting.name, ())) for field in fields]
        is_same = list(fields) == [control.field for control in self.controls]
        if is_same and (keep_edits if self.has_edits else texts == self._given):
            return
        focused = self.focused and self.focused.field
        self._spare[:0] = self.controls
        self.controls = [
            control_for(*pair, self._spare) for pair in zip(fields, texts, strict=True)
        ]
        self._given, self._applied = texts, [control.texts for control in self.controls]
        self.fit()
        for control in self._spare:
            control.display = False
        for control in self.controls:
            control.display = True
            if control.parent is None:
                self.mount(control)
            if control.field == focused:
                self.screen.set_focus(control)

    def add_spare_for(self, fields: Sequence[Field]) -> bool:
        """Mount one control out of sight that these fields would need. False if none is lacking."""
        at_hand = [type(control) for control in (*self.controls, *self._spare)]
        for field in fields:
            if kind_of(field) not in at_hand:
                self._spare.append(control := control_for(field, (), []))
                control.display = False
                self.mount(control)
                return True
            at_hand.remove(kind_of(field))
        return False

    def forget_edits(self) -> None:
        """The next `show` loads every control anew."""
        self._given, self._applied = [], [control.texts for control in self.controls]

    def submit(self) -> None:
        try:
            entries = {control.field.setting.name: control.texts for control in self.controls}
            self._apply(entries)
        except PopsysError as problem:
            self._complain(self._first_fault() or problem.message)
        else:
            self._given = self._applied = list(entries.values())
        self.post_message(self.Changed())

    def fit(self) -> None:
        """Use as few rows as can be. Long units go to the help if that saves a third."""

        def rows_with(longest_unit: int) -> int:
            self._longest_unit = longest_unit
            return max(2, len(self._flow()))

        self._longest_unit = min(self.app.size.width, _SHORT_UNIT, key=rows_with)
        self._rows = self._flow()
        self.styles.height = len(self._rows)
        for y, row in enumerate(self._rows):
            x = 0
            for control in row:
                before, width, after = self._parts(control)
                control.styles.offset, control.styles.width = (x + cell_len(before), y), width
                x += cell_len(before) + width + cell_len(after)
        self.refresh()

    def render(self) -> RichText:
        rows = (RichText().join(map(self._label, row)) for row in self._rows)
        return RichText("\n").join(row[: self.size.width] for row in rows)

    def action_enter(self, index: int) -> None:
        self.screen.set_focus(self.controls[index])

    def on_input_changed(self, event: Message) -> None:
        event.stop()
        self.post_message(self.Changed())

    def on_select_changed(self) -> None:
        self.fit()
        self.on_checkbox_changed()

    def on_checkbox_changed(self) -> None:
        if self.applies_choices and self.has_edits:
            self.submit()
        self.post_message(self.Changed())

    def on_input_submitted(self, event: Message) -> None:
        event.stop()
        self.submit()

    def on_switch_control_submitted(self) -> None:
        if self.has_edits or not self.applies_choices:
            self.submit()
        else:
            self.call_next(self.app.run_action, "leave")

    def on_paste(self, event: events.Paste) -> None:
        event.stop()

    def on_descendant_focus(self) -> None:
        self.refresh()
        self.post_message(self.Changed())

    on_descendant_blur = on_descendant_focus

    def _flow(self) -> list[list[Control]]:
        rows: list[list[Control]] = []
        room = 0
        for control in self.controls:
            before, width, after = self._parts(control)
            needed = cell_len(before) + width + cell_len(after.rstrip())
            if needed > room or self._listed:
                rows.append([])
                room = self.app.size.width
            rows[-1].append(control)
            room -= needed + 1
        return rows

    def _parts(self, control: Control) -> tuple[str, int, str]:
        """What stands before a control, its width, and what stands after it."""
        label, unit, width = control.field.label, control.field.unit, control.least_width
        if self._listed:
            label += " " * (max(cell_len(c.field.label) for c in self.controls) - cell_len(label))
            width = max(width, _LISTED_WIDTH) if isinstance(control, TextControl) else width
        unit = f" {unit}" if 0 < len(unit) <= self._longest_unit else ""
        return f" {label} [", width, f"]{unit} "

    def _label(self, control: Control) -> RichText:
        before, width, after = self._parts(control)
        is_focused = control is self.focused
        label = (
            RichText(POINTER + before[1:-1], KEY_STYLE)
            if is_focused
            else RichText(before[:-1], "cyan")
        )
        label.stylize(Style(meta={"@click": f"enter({self.controls.index(control)})"}))
        return RichText.assemble(label, "[", " " * width, after)

    def _first_fault(self) -> Text:
        """The keyboard goes to the control whose entry will not do."""
        for control in self.controls:
            try:
                control.field.setting.parse(control.texts)
            except PopsysError as problem:
                self.screen.set_focus(control)
                return problem.message
        return ""
