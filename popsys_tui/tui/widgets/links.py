"""Text that can be clicked. A click does what a key does, so the mouse needs no code of its own."""

from collections.abc import Iterable
from functools import cache
from typing import cast

from rich.style import Style
from rich.text import Text as RichText
from textual.app import App
from textual.binding import Binding

from popsys_tui.messages import Text

KEY_STYLE, CHOSEN = "bold cyan", "bold reverse"  # verbatim
GOOD, DOUBTFUL, BAD = "bold green", "bold yellow", "bold red"  # verbatim


def key(
    keys: str,
    action: str,
    hint: Text = "",
    meaning: Text = "",
    shown: str = "",
    first: bool = False,
) -> Binding:
    """`hint` is for the bottom line, and `meaning` for the help and the palette. Textual only
    carries the two, so they can stay messages. A key that comes `first` acts in a field too."""
    return Binding(
        keys,
        action,
        cast("str", hint),
        show=bool(hint),
        key_display=shown or None,
        priority=first,
        tooltip=cast("str", meaning),
    )


def clickable(text: RichText, action: str) -> RichText:
    """The text, running an action of the app when it is clicked."""
    text.stylize(_running(action))
    return text


@cache
def _running(action: str) -> Style:
    return Style(meta={"@click": f"app.{action}"})


def pressing(text: RichText, name: str) -> RichText:
    return clickable(text, f"press({name!r})")


def button(label: Text, name: str) -> RichText:
    return pressing(RichText(f" {label} ", CHOSEN), name)


def hint(app: App[None], binding: Binding) -> RichText:
    """A key and what it does."""
    words = RichText.assemble((app.get_key_display(binding), KEY_STYLE), f" {binding.description}")
    return pressing(words, binding.key.split(",")[0])


def flowed(parts: Iterable[RichText], width: int) -> list[RichText]:
    """The parts side by side, in as many lines as they need."""
    lines: list[RichText] = []
    for part in parts:
        if lines and lines[-1].cell_len + 2 + part.cell_len <= width:
            lines[-1] = RichText.assemble(lines[-1], "  ", part)
        else:
            lines.append(part)
    return lines


def cut(text: RichText, width: int) -> RichText:
    """The text within a width, ending in dots if it was longer."""
    if text.cell_len <= width:
        return text
    short = text.copy()
    short.truncate(max(0, width - 3), overflow="crop")
    return short + "..."
