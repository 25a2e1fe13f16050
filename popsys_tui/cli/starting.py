"""What the app and the console do with the words that they are started with."""

import os
import shlex
from contextlib import suppress

from popsys_tui.cli.subcommands import RESUME, SAVE
from popsys_tui.errors import UsageError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.language import Given, make_call
from popsys_tui.session.output import FORCE
from popsys_tui.session.record import is_session_name
from popsys_tui.session.session import Session


def journalled_session(names: list[str], given: Given) -> Session:
    """Saving to the session that is being opened carries it on, so that needs no --force."""
    save, force = SAVE.parse(given.get(SAVE.name, ())), FORCE.name in given
    if save is not None and names and is_session_name(names[0]):
        with suppress(OSError):
            force = force or os.path.samefile(save, names[0])  # noqa: PTH121 - both are as typed
    return Session.journalled(save, force)


def first_line(names: list[str], given: Given) -> str | None:
    """The console line that opens the data, session or journal asked for."""
    if RESUME.name in given:
        if names:
            raise UsageError("Give either DATA or --resume.")
        return "resume"
    if not names:
        return None
    if is_session_name(names[0]):
        return shlex.join(["open", "--", names[0]])
    return make_call(COMMANDS["data"], names, given).line
