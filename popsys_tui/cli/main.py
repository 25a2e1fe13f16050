"""The `popsys` program: run what the arguments ask for, and turn errors into exit statuses."""

import atexit
import errno
import gc
import io
import os
import signal
import sys
from collections.abc import Sequence
from contextlib import ExitStack, suppress
from typing import NoReturn

from popsys_tui.messages import PopsysError, say, unexpected

_INTERRUPTED, _PIPE_CLOSED = 130, 141


def program() -> NoReturn:
    """The installed command. Freeing each object on the way out would only delay the prompt."""
    status = main()
    atexit._run_exitfuncs()
    for stream in (sys.stdout, sys.stderr):
        with suppress(OSError):
            stream.flush()
    os._exit(status)


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the program and give its exit status."""
    words = sys.argv[1:] if arguments is None else list(arguments)
    # Small matrices gain nothing from threads, which cost time to start and fight batch workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Starting up makes many objects and no garbage; frequent collections would take a tenth of it.
    gc.set_threshold(200_000)
    _prepare_streams()
    _unwind_on_signals()
    try:
        return _run(words)
    except SystemExit as end:
        return int(end.code or 0)
    except KeyboardInterrupt:
        return _INTERRUPTED


def _run(words: list[str]) -> int:
    from popsys_tui.session.output import language_by_default, language_in, speaking

    with ExitStack() as reader:
        try:
            reader.enter_context(speaking(language_in(words) or language_by_default()))
            _start(words)
            sys.stdout.flush()
        except PopsysError as problem:
            return _fail(problem)
        except MemoryError as problem:
            return _fail(unexpected(problem))
        except OSError as problem:
            if _is_closed_pipe(problem):
                return _PIPE_CLOSED
            if problem.errno == errno.EBADF:
                return _fail(PopsysError(say("Cannot write the output: it is closed.")))
            reason = problem.strerror or str(problem)
            return _fail(PopsysError(say("Cannot write the output: {reason}.", reason=reason)))
    return 0


def _start(words: list[str]) -> None:
    """With no words there is nothing for Typer to read, and the app's first frame comes sooner."""
    if words or "_POPSYS_COMPLETE" in os.environ:
        from popsys_tui.cli.typer_app import work_asked_for

        work_asked_for(words)()
    else:
        from popsys_tui.cli.guide import guide

        guide([], {})


def _prepare_streams() -> None:
    """Python gives None for a stream that the caller closed. Such input is taken as empty, and
    such warnings as unwanted; a result that cannot be written stays an error."""
    for name, mode in (("stdin", "r"), ("stdout", "w"), ("stderr", "w")):
        if getattr(sys, name) is None:
            rights = os.O_RDONLY if name == "stdout" else os.O_RDWR
            setattr(sys, name, os.fdopen(os.open(os.devnull, rights), mode))
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")


def _unwind_on_signals() -> None:
    """Leave through `finally` blocks, which restore the terminal and remove half-written files."""
    for name in ("SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        if number is not None and signal.getsignal(number) is signal.SIG_DFL:
            signal.signal(number, lambda number, _: sys.exit(128 + number))


def _is_closed_pipe(problem: OSError) -> bool:
    on_windows = sys.platform == "win32" and problem.errno == errno.EINVAL
    return on_windows or isinstance(problem, BrokenPipeError)


def _fail(problem: PopsysError) -> int:
    from popsys_tui.cli.terminal import Terminal
    from popsys_tui.session.output import Output

    with suppress(OSError):
        sys.stdout.flush()
    with suppress(OSError):
        Terminal(Output()).error(problem)
    return problem.exit_status
