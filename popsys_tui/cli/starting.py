"""What the app and the console do with the words that they are started with."""

import os
import shlex

from popsys_tui.cli.subcommands import DATA_FLAGS, RESUME
from popsys_tui.messages import Flag, UsageError, say
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.language import Given, make_call
from popsys_tui.session.output import SAVE, Output
from popsys_tui.session.overwriting import check_outputs, inputs_named
from popsys_tui.session.recent import Kind
from popsys_tui.session.record import is_session
from popsys_tui.session.session import Session
from popsys_tui.system.files import same_file, user_path


def journalled_session(names: list[str], given: Given, kind: Kind = Kind.BY_HAND) -> Session:
    """Saving to the session that is being opened carries it on, so that needs no --force."""
    save, output = SAVE.among(given), Output.from_given(given)
    carries_on = (
        save is not None
        and os.path.exists(user_path(save))  # noqa: PTH110 - it never raises
        and any(is_session(name) and same_file(user_path(name), user_path(save)) for name in names)
    )
    check_outputs(
        (None if carries_on else save, output.out, output.save_data),
        inputs_named(make_call(COMMANDS["data"], names, given)),
    )
    return Session.journalled(save, output.force, kind, carries_on)


def refuse_data_flags(given: Given) -> None:
    """With no data file to apply them to, they would be ignored."""
    for setting in DATA_FLAGS:
        if setting.name in given:
            raise UsageError(
                say("{flag} applies to a data file: name one.", flag=Flag(setting.name))
            )


def first_line(names: list[str], given: Given) -> str | None:
    """The console line that opens the data, session or journal asked for."""
    if not names or is_session(names[0]):
        refuse_data_flags(given)
    if RESUME.name in given:
        if names:
            raise UsageError(say("Give either DATA or {--resume}."))
        return "resume"
    if not names:
        return None
    if is_session(names[0]):
        return shlex.join(["open", "--", names[0]])
    return make_call(COMMANDS["data"], names, given).line
