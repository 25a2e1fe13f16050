"""What the app calls a flag or a command that a message names: its control, or its page."""

from typing import Any

from popsys_tui.engine.command import Command
from popsys_tui.engine.population import Kind
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Flag, PopsysError, Reference, Text, joined, listed, say
from popsys_tui.session.language import parse_words, split_words
from popsys_tui.tui import pages


def named_in_app(shown: Command, kind: Kind, reference: Reference) -> Text | None:
    """On the page of `shown`. None if the app has no words for it, so that it reads as typed."""
    if isinstance(reference, Flag):
        return _flag(shown, kind, reference)
    try:
        call = parse_words(split_words(reference.line))[0]
    except PopsysError:
        return None
    if call.data is not None or call.files:
        return None
    controls = [
        _control(setting, text)
        for setting in call.command.settings
        for text in call.given.get(setting.name, ())
    ]
    page = _page(call.command)
    return say("{page} with {controls}", page=page, controls=listed(controls)) if controls else page


def _page(command: Command) -> Text:
    if command in pages.STEPS:
        number = pages.STEPS.index(command) + 1
        return say("step {number} ({title})", number=number, title=command.title)
    return say('"{title}"', title=command.title)


def _flag(shown: Command, kind: Kind, flag: Flag) -> Text | None:
    """With the way to it, unless it is in view."""
    in_view = (
        step
        for step in pages.STEPS
        if any(s.name == flag.name for s in pages.settings_in_view(step, kind))
    )
    for command in (shown, *in_view, pages.ADVICE, *pages.STEPS):
        for setting in pages.editable_settings(command):
            if setting.name != flag.name:
                continue
            control = _control(setting, flag.value)
            if command is not shown:
                number = pages.STEPS.index(command) + 1
                return say("{control} (step {number})", control=control, number=number)
            is_in_view = setting in pages.settings_in_view(shown, kind)
            return control if is_in_view else say("{control} (key a)", control=control)
    return None


def _control(setting: Setting[Any], value: object) -> Text:
    label = say('"{label}"', label=setting.label or setting.flag)
    if value is None or setting.is_switch:
        return label
    return joined([label, "=", setting.choice_labels.get(str(value), str(value))])
