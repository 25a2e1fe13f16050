"""Names, settings and help of the commands that advise."""

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.methods.rfunction.commands import ABOVE, DANGER, DOWN_TO, REMOVALS, REMOVE, RISK

PLACE = 20
COMMANDS = (
    REMOVALS,
    Command(
        name="report",
        title="Full report",
        summary="Run all eight steps with their defaults.",
        reading="The findings come first; each step follows with the command that repeats it.",
        action="methods.advice.actions.report:report",
        needs=Needs.MODEL,
        menu=Menu.MORE,
        own_settings=(REMOVE, DOWN_TO, DANGER, ABOVE, RISK, shared.SEED),
        example="report bitung",
        advises=True,
    ),
)
