"""Text that can be clicked. A click does what a key does, so the mouse needs no code of its own."""

from collections.abc import Iterable
from functools import cache

from rich.style import Style
from rich.text import Text
from textual.app import App
from textual.binding import Binding

KEY_STYLE = "bold cyan"


def clickable(text: Text, action: str) -> Text:
    """The text, running an action of the app when it is clicked."""
    text.stylize(_running(action))
    return text


@cache
def _running(action: str) -> Style:
    return Style(meta={"@click": f"app.{action}"})


def pressing(text: Text, key: str) -> Text:
    return clickable(text, f"press({key!r})")


def button(label: str, key: str) -> Text:
    return pressing(Text(f" {label} ", "bold reverse"), key)


def hint(app: App[None], binding: Binding) -> Text:
    """A key and what it does."""
    words = Text.assemble(
        (app.get_key_display(binding), KEY_STYLE), f" {binding.description.lower()}"
    )
    return pressing(words, binding.key.split(",")[0])


def flowed(parts: Iterable[Text], width: int) -> list[Text]:
    """The parts side by side, in as many lines as they need."""
    lines: list[Text] = []
    for part in parts:
        if lines and lines[-1].cell_len + 2 + part.cell_len <= width:
            lines[-1] = Text.assemble(lines[-1], "  ", part)
        else:
            lines.append(part)
    return lines


def cut(text: Text, width: int) -> Text:
    """The text within a width, ending in dots if it was longer."""
    if text.cell_len <= width:
        return text
    short = text.copy()
    short.truncate(max(0, width - 3), overflow="crop")
    return short + "..."
