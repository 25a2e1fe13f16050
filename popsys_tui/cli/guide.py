"""`popsys` and `popsys guide`: open the app, or the console where the app cannot be drawn."""

import gc
import os
import sys

from popsys_tui.cli.starting import first_line, journalled_session
from popsys_tui.cli.subcommands import NO_MOUSE
from popsys_tui.messages import UsageError, say
from popsys_tui.render.media.look import Look, needs_ascii
from popsys_tui.session.language import Given
from popsys_tui.session.output import Output


def guide(names: list[str], given: Given) -> None:
    if names == ["-"]:
        raise UsageError(
            say("The app needs the keyboard, so it cannot read standard input. Name a file.")
        )
    on_terminal = sys.stdin.isatty() and sys.stdout.isatty() and sys.stderr.isatty()
    if not on_terminal or os.environ.get("TERM") == "dumb":
        from popsys_tui.cli.console import console

        print(say("No full-screen terminal here, so this is the console."), file=sys.stderr)
        console(names, given)
        return
    gc.disable()  # until the first frame is drawn: the imports make no garbage
    from popsys_tui.tui.launch import launch

    output = Output.from_given(given)
    look = Look(ascii=output.ascii or needs_ascii(), plain=output.plain)
    opening = first_line(names, given)
    session = journalled_session(names, given)
    if status := launch(session, look, opening, NO_MOUSE.name not in given, output.language):
        sys.exit(status)
    from popsys_tui.cli.terminal import Terminal

    Terminal(output).tell_how_to_fetch(session.saved_as)
