"""`popsys console`: read lines from the keyboard or a pipe, and recover from any error."""

import os
import shlex
import sys
from collections.abc import Callable, Iterator
from contextlib import suppress

from popsys_tui.cli.starting import first_line, journalled_session
from popsys_tui.cli.terminal import Terminal
from popsys_tui.messages import CommandLine, PopsysError, UsageError, say, unexpected
from popsys_tui.session import recent
from popsys_tui.session.interpreter import Interpreter
from popsys_tui.session.language import Given, split_words
from popsys_tui.session.output import Output, language_in, speaking
from popsys_tui.session.script import decode_lines
from popsys_tui.session.session import Session
from popsys_tui.version import __version__

PROMPT = "popsys> "
_HUNG_UP = 129


def console(names: list[str], given: Given) -> None:
    output, typed, opening = Output.from_given(given), sys.stdin.isatty(), first_line(names, given)
    output.check()
    terminal = Terminal(output)
    session = journalled_session(names, given, recent.Kind.BY_HAND if typed else recent.Kind.PIPED)
    interpreter = Interpreter(session, terminal.show_event, stdin_is_free=False, piped=not typed)
    if typed:
        terminal.tell(
            say(
                "POPSYS {version}. Try `data bitung` or `advise talaud-bonito`; `help` "
                "lists the commands.",
                version=__version__,
            )
        )
    status = 0
    try:
        if opening:
            status = _attempt(opening, interpreter, terminal)
        else:
            _offer_to_resume(session, terminal)
        for line in _typed_lines(session, terminal) if typed else _piped_lines():
            if line.strip():
                status = _attempt(line, interpreter, terminal)
            if interpreter.wants_to_quit:
                break
    except OSError:
        if not typed:
            session.finish()  # its reader left, as `head` does; nothing was cut off by accident
        raise
    if typed and not os.isatty(0):
        sys.exit(_HUNG_UP)  # the link dropped, so leave the journal on offer
    try:
        session.finish()
    finally:
        # These files are the caller's choice, not that of the lines.
        Interpreter(session, terminal.show_event).write(session.steps, output)
    terminal.tell_how_to_fetch(session.saved_as)
    if status and not typed:
        sys.exit(status)


def _offer_to_resume(session: Session, terminal: Terminal) -> None:
    for path in recent.unfinished_journals()[:1]:
        is_latest = session.other_journals()[:1] == [path]
        line = "resume" if is_latest else shlex.join(["open", str(path)])
        terminal.tell(
            say(
                "An analysis was cut off ({outline}). To carry on from it, type:",
                outline=recent.describe_journal(path),
            )
        )
        terminal.show_event(CommandLine(line))


def _attempt(line: str, interpreter: Interpreter, terminal: Terminal) -> int:
    """Carry out the line, and give the exit status that it would have in the shell."""
    try:
        with terminal.progress() as progress:
            interpreter.do(line, progress)
    except KeyboardInterrupt:
        if not sys.stdin.isatty():
            raise
        terminal.tell(say("Cancelled."))
        return 1
    except OSError:
        raise  # the output is gone, and the journal has the work
    except Exception as problem:
        known = problem if isinstance(problem, PopsysError) else unexpected(problem)
        language = None
        with suppress(UsageError):
            language = language_in(split_words(line))
        with speaking(language):
            terminal.error(known)
        return known.exit_status
    return 0


def _piped_lines() -> Iterator[str]:
    for content in sys.stdin.buffer:
        yield from decode_lines(content)


def _typed_lines(session: Session, terminal: Terminal) -> Iterator[str]:
    read: Callable[[], str]
    # Windows sets no TERM.
    if os.environ.get("TERM") == "dumb" or not sys.stdout.isatty():
        read = _read_plainly
    else:
        from popsys_tui.cli.line_editor import line_editor

        read = line_editor(PROMPT, session)
    while True:
        try:
            yield from read().splitlines()  # a pasted block comes whole
        except KeyboardInterrupt:
            terminal.tell(say("`quit` or Ctrl+D leaves the console."))
        except EOFError:
            return


def _read_plainly() -> str:
    print(PROMPT, end="", file=sys.stderr, flush=True)
    if not (content := sys.stdin.buffer.readline()):
        raise EOFError
    return decode_lines(content)[0]
