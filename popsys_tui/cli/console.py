"""`popsys console`: read lines from the keyboard or a pipe, and recover from any error."""

import os
import sys
from collections.abc import Callable, Iterator
from functools import partial

from popsys_tui.cli.starting import first_line, journalled_session
from popsys_tui.cli.terminal import Terminal
from popsys_tui.errors import PopsysError, unexpected
from popsys_tui.progress import Progress
from popsys_tui.session import journal
from popsys_tui.session.interpreter import Interpreter, decode_lines
from popsys_tui.session.language import Given
from popsys_tui.session.output import Output
from popsys_tui.session.session import Session
from popsys_tui.version import __version__

PROMPT = "popsys> "
_HUNG_UP = 129


def console(names: list[str], given: Given) -> None:
    output = Output.from_given(given)
    output.check()
    terminal, session = Terminal(output), journalled_session(names, given)
    interpreter = Interpreter(session, terminal.show_event, stdin_is_free=False)
    typed = sys.stdin.isatty()
    if typed:
        terminal.tell(f"POPSYS {__version__}. Try `data bitung`; `help` lists the commands.")
    status = 0
    if opening := first_line(names, given):
        status = _attempt(partial(interpreter.do, opening), terminal)
    elif unfinished := journal.unfinished_journals():
        offer = f"An analysis was cut off ({journal.describe_journal(unfinished[0])})."
        terminal.tell(f"{offer} `resume` carries on from it.")
    for line in _typed_lines(session, terminal) if typed else _piped_lines():
        if line.strip():
            status = _attempt(partial(interpreter.do, line), terminal)
        if interpreter.wants_to_quit:
            break
    if typed and not os.isatty(0):
        sys.exit(_HUNG_UP)  # the link dropped, so leave the journal on offer
    session.finish()
    interpreter.write(session.steps, output)
    if status and not typed:
        sys.exit(status)


def _attempt(work: Callable[[Progress], None], terminal: Terminal) -> int:
    """Do the work, and give the exit status that it would have in the shell."""
    try:
        with terminal.progress() as progress:
            work(progress)
    except KeyboardInterrupt:
        if not sys.stdin.isatty():
            raise
        terminal.tell("Cancelled.")
        return 1
    except OSError:
        raise  # the output is gone, and the journal has the work
    except Exception as problem:
        known = problem if isinstance(problem, PopsysError) else unexpected(problem)
        terminal.error(str(known))
        return known.exit_status
    return 0


def _piped_lines() -> Iterator[str]:
    for content in sys.stdin.buffer:
        yield from decode_lines(content)


def _typed_lines(session: Session, terminal: Terminal) -> Iterator[str]:
    read: Callable[[], str]
    if os.environ.get("TERM", "dumb") == "dumb" or not sys.stdout.isatty():
        read = _read_plainly
    else:
        from popsys_tui.cli.line_editor import line_editor

        read = line_editor(PROMPT, session)
    while True:
        try:
            yield from read().splitlines()  # a pasted block comes whole
        except KeyboardInterrupt:
            terminal.tell("`quit` or Ctrl+D leaves the console.")
        except EOFError:
            return


def _read_plainly() -> str:
    print(PROMPT, end="", file=sys.stderr, flush=True)
    if not (content := sys.stdin.buffer.readline()):
        raise EOFError
    return decode_lines(content)[0]
