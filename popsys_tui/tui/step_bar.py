"""The eight steps, always in view: two rows on a narrow terminal, a column on a wide one."""

from rich.text import Text

from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.methods.catalog import in_menu
from popsys_tui.session.session import Session
from popsys_tui.tui.pages import STEPS, state_of

SIDEBAR_WIDTH = 27
_CELL_WIDTHS = (17, 19, 13, 19)


def step_rows(session: Session, current: Command, ascii: bool) -> Text:
    rows = []
    for first, menu, key in ((0, Menu.PREPARE, "d Prepare"), (4, Menu.METHODS, "m Methods")):
        cells = [
            _cell(session, command, current, ascii, f"{first + n + 1} ", _CELL_WIDTHS[n])
            for n, command in enumerate(STEPS[first : first + 4])
        ]
        inside = current not in STEPS and (current.menu is Menu.PREPARE) == (menu is Menu.PREPARE)
        more = Text(f"{_pointer(ascii) if inside else ' '}{key} ", "reverse" if inside else "cyan")
        rows.append(Text.assemble(*cells, " ", more))
    return Text("\n", no_wrap=True).join(rows)


def step_column(session: Session, current: Command, ascii: bool) -> Text:
    def cell(command: Command, key: str) -> Text:
        return _cell(session, command, current, ascii, key, SIDEBAR_WIDTH - 1)

    lines = [Text(), *(cell(command, f"{n} ") for n, command in enumerate(STEPS, 1))]
    lines += [Text(), Text(" d Prepare the data", "cyan")]
    lines += [cell(current, "  ")] if current.menu is Menu.PREPARE else []
    lines += [Text(), Text(" m Other methods", "cyan")]
    lines += [cell(command, "  ") for command in other_methods()]
    return Text("\n", no_wrap=True).join(lines)


def other_methods() -> list[Command]:
    """Those that work on the current data; a batch belongs to the shell and the console."""
    return [c for c in (*in_menu(Menu.METHODS), *in_menu(Menu.MORE)) if c.needs is not Needs.FILES]


def _pointer(ascii: bool) -> str:
    return ">" if ascii else "▸"


def _cell(
    session: Session, command: Command, current: Command, ascii: bool, key: str, width: int
) -> Text:
    mark, style = {
        "not run": (" ", ""),
        "current": ("+" if ascii else "✓", "green"),
        "out of date": ("!", "yellow"),
    }[state_of(session, command)]
    label = f"{key}{command.title}"
    if command is current:
        cell = Text(f"{_pointer(ascii)}{label} {mark}", "bold reverse")
    else:
        cell = Text.assemble(f" {label} ", (mark, style))
    return Text.assemble(cell, " " * (width - cell.cell_len))
