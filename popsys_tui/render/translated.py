"""TRANSITION: goes with session/translated.py."""

from dataclasses import fields, is_dataclass, replace
from typing import Any, TypeVar

from popsys_tui.messages import Message, old_caution
from popsys_tui.messages.translation import ENGLISH, is_translated, translate
from popsys_tui.render.blocks import Grid, Listing, Plot

T = TypeVar("T")


def in_language(shown: T, language: str) -> T:
    """Translate all the text in blocks, cautions or a sheet, or in a list of them.

    A table or plot changes as a whole, numbers included, or not at all; its title decides.
    """
    return shown if language == ENGLISH else _converted(shown, language)


def _converted(shown: Any, language: str) -> Any:
    if isinstance(shown, Message) and shown.rank:
        return old_caution(shown.code, shown.rank, translate(shown, language))
    if isinstance(shown, str):
        return translate(shown, language)
    if isinstance(shown, list | tuple):
        return [_converted(item, language) for item in shown]
    if not is_dataclass(shown) or isinstance(shown, type):
        return shown
    changes = {
        field.name: _converted(getattr(shown, field.name), language) for field in fields(shown)
    }
    if isinstance(shown, Grid | Listing | Plot):
        if not is_translated(shown.title, language):
            return shown
    return replace(shown, **changes)
