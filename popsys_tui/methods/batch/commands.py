"""Name, settings and help of `batch`."""

from popsys_tui.engine import settings
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.methods.rfunction.commands import (
    ADVICE,
)

BY = settings.column("by", "Split each file into one series for each value of this column.")
JOBS = settings.whole(
    "jobs", "Processor cores to use (default: all). Results do not depend on it.", None, minimum=1
)

PLACE = 30
COMMANDS = (
    Command(
        name="batch",
        title="Batch summary",
        summary="Fit and advise on many series, one row each.",
        reading="A series that fails has its reason in its row.",
        action="methods.batch.actions:batch",
        needs=Needs.FILES,
        menu=Menu.MORE,
        own_settings=(BY, *ADVICE, JOBS),
        example="batch bitung sorong ambon auxis",
    ),
)
