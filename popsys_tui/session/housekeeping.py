"""The words of the console that act on the session rather than on the data."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from popsys_tui.engine.settings import Setting
from popsys_tui.messages import Text, say
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.output import ASCII, FORCE, LANGUAGE, PART, PLAIN, SAVE, TITLE, with_output
from popsys_tui.system.library import SCRIPTS, SESSIONS, Shelf


class Chore(NamedTuple):
    """`arguments` names what follows it; one in brackets may be left out."""

    name: str
    summary: Text
    arguments: Sequence[str] = ()
    own_settings: Sequence[Setting[Any]] = ()
    shelf: Shelf | None = None
    runs: str = ""  # a command, whose flags it takes too

    @property
    def settings(self) -> tuple[Setting[Any], ...]:
        return (
            *self.own_settings,
            *(with_output(COMMANDS[self.runs].settings) if self.runs else ()),
        )

    @property
    def usage(self) -> str:
        return " ".join([self.name, *self.arguments])


RENEW = Chore(
    "renew",
    say("Renew a saved session's advice with a new year of data."),
    ("SESSION", "[DATA]"),
    (SAVE,),
    SESSIONS,
    runs="advise",
)

CHORES = {
    chore.name: chore
    for chore in (
        Chore("help", say("List the commands, or explain one."), ("[COMMAND]", "[SUBCOMMAND]")),
        Chore("history", say("List the commands of this analysis.")),
        Chore("undo", say("Take back the last command.")),
        Chore(
            "printout",
            say(
                "Write the analysis (.txt, .html, .pdf, .docx), its tables (.xlsx), or one "
                "table or figure (.csv, .png, .svg)."
            ),
            ("FILE",),
            (PART, TITLE, FORCE, LANGUAGE, ASCII, PLAIN),
        ),
        Chore("save", say("Save the analysis as a session that replays."), ("FILE",), (FORCE,)),
        Chore(
            "open", say("Open a saved session and carry on from it."), ("SESSION",), shelf=SESSIONS
        ),
        RENEW,
        Chore("resume", say("Carry on from your latest analysis.")),
        Chore("run", say("Run a script here."), ("SCRIPT", "[DATA]"), shelf=SCRIPTS),
        Chore("samples", say("List the bundled samples, scripts and sessions.")),
        Chore("quit", say("Leave the console.")),
    )
}
CHORES["exit"] = CHORES["quit"]
