"""Wrap text to a width."""

import re
import textwrap

from rich.cells import cell_len, chop_cells
from rich.text import Text

from popsys_tui.messages import Text as Wording
from popsys_tui.render.media.look import Look

_BELONGING = re.compile(r"\d (?:t|kg)\b|\b[A-Za-z] [=<] (?=-?\d)")
_TIE = "\N{NO-BREAK SPACE}"


def wrapped(text: str, width: int) -> list[str]:
    """Lines of at most `width` cells, not broken inside --close-gaps, "3,030 t" or "p = 0.04"."""
    if cell_len(text) <= width and "\n" not in text:
        return [text]
    tied = _BELONGING.sub(lambda words: words[0].replace(" ", _TIE), text)
    lines = textwrap.wrap(tied, max(1, width), break_on_hyphens=False)
    lines = [line.replace(_TIE, " ") for line in lines]
    return [piece for line in lines for piece in chop_cells(line, max(2, width))] or [""]


def paragraph(text: Wording, look: Look, style: str = "", prefix: str = "") -> list[Text]:
    """Wrapped text; lines after the first hang under the prefix."""
    room = look.width - len(prefix)
    lines = [line for part in look.text(text).split("\n") for line in wrapped(part, room)]
    return [
        Text((" " * len(prefix) if n else prefix) + line, style) for n, line in enumerate(lines)
    ]
