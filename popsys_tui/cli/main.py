"""The `popsys` program: run what the arguments ask for, and turn errors into exit statuses."""

import gc
import io
import os
import signal
import sys
from collections.abc import Sequence

from popsys_tui.cli.subcommands import well_formed_call
from popsys_tui.errors import PopsysError, unexpected

_INTERRUPTED, _PIPE_CLOSED = 130, 141


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the program and give its exit status."""
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    # Small matrices gain nothing from threads, which cost time to start and fight batch workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    # Starting up makes many objects and no garbage; frequent collections would take a tenth of it.
    gc.set_threshold(50_000)
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    _unwind_on_signals()
    try:
        _run(arguments)
    except SystemExit as end:
        return int(end.code or 0)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except PopsysError as problem:
        return _fail(problem)
    except MemoryError as problem:
        return _fail(unexpected(problem))
    except BrokenPipeError:
        _abandon_stdout()
        return _PIPE_CLOSED
    except OSError as problem:
        return _fail(PopsysError(f"Cannot write the output: {problem.strerror or problem}."))
    return 0


def _run(arguments: list[str]) -> None:
    """Typer takes longer to start than most commands take to run, so a well-formed call goes
    through the console's parser, and Typer gets the rest."""
    call = None if "_POPSYS_COMPLETE" in os.environ else well_formed_call(arguments)
    if call is not None:
        call()
    else:
        from popsys_tui.cli.typer_app import build_app

        build_app(arguments)(args=arguments, prog_name="popsys")


def _unwind_on_signals() -> None:
    """Leave through `finally` blocks, which restore the terminal and remove half-written files."""
    for name in ("SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        if number is not None and signal.getsignal(number) is signal.SIG_DFL:
            signal.signal(number, lambda number, _: sys.exit(128 + number))


def _abandon_stdout() -> None:
    """Python would try to flush it again on exit, and print a traceback."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())


def _fail(problem: PopsysError) -> int:
    from popsys_tui.cli.terminal import Terminal
    from popsys_tui.session.output import Output

    try:
        sys.stdout.flush()
    except OSError:
        _abandon_stdout()
    Terminal(Output()).error(str(problem))
    return problem.exit_status
