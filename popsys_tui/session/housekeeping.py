"""The words of the console that act on the session rather than on the data."""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

from popsys_tui.engine.settings import Setting
from popsys_tui.session.output import ASCII, FORCE, PART, PLAIN
from popsys_tui.system.library import SCRIPTS, SESSIONS, Shelf


@dataclass(frozen=True)
class Chore:
    """`arguments` names what follows it; one in brackets may be left out."""

    name: str
    summary: str
    arguments: Sequence[str] = ()
    settings: Sequence[Setting[Any]] = ()
    shelf: Shelf | None = None

    @property
    def usage(self) -> str:
        return " ".join([self.name, *self.arguments])


CHORES = {
    chore.name: chore
    for chore in (
        Chore("help", "List the commands, or explain one.", ("[COMMAND]", "[SUBCOMMAND]")),
        Chore("history", "List the commands of this analysis."),
        Chore("undo", "Take back the last command."),
        Chore(
            "printout",
            "Write the analysis (.txt, .html, .pdf), or a table or figure (.csv, .png, .svg).",
            ("FILE",),
            (PART, FORCE, ASCII, PLAIN),
        ),
        Chore("save", "Save the analysis as a session that replays.", ("FILE",), (FORCE,)),
        Chore("open", "Open a saved session and carry on from it.", ("SESSION",), shelf=SESSIONS),
        Chore("resume", "Carry on from your latest analysis."),
        Chore("run", "Run a script here.", ("SCRIPT", "[DATA]"), shelf=SCRIPTS),
        Chore("samples", "List the bundled samples, scripts and sessions."),
        Chore("quit", "Leave the console."),
    )
}
CHORES["exit"] = CHORES["quit"]
