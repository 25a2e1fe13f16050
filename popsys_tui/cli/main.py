"""The `popsys` program: build the command line from the definitions, and map errors to statuses."""

import io
import os
import signal
import sys
from collections.abc import Sequence
from typing import Annotated

import typer

from popsys_tui.cli.programs import GUIDE, SUBCOMMANDS
from popsys_tui.cli.subcommands import typer_function
from popsys_tui.errors import PopsysError, unexpected
from popsys_tui.printout.media.look import needs_ascii
from popsys_tui.version import __version__

_INTERRUPTED = 130


def build_app(arguments: Sequence[str]) -> typer.Typer:
    """Typer is slow to build flags, so it gets only the subcommand in use, if that is known."""
    app = typer.Typer(
        pretty_exceptions_enable=False, rich_markup_mode=None if needs_ascii() else "rich"
    )

    @app.callback(invoke_without_command=True)
    def popsys(
        context: typer.Context,
        version: Annotated[bool, typer.Option("--version", help="Print the version.")] = False,
        ascii: Annotated[bool, typer.Option("--ascii", help="Open the app in ASCII.")] = False,
    ) -> None:
        """Population analysis and harvest advice from yearly catch rates.

        With no command, the guided app opens.

        DATA is a file, - for standard input, or a sample such as bitung.
        """
        if version:
            print(f"popsys {__version__}")
            raise typer.Exit
        if context.invoked_subcommand is None:
            GUIDE.run([], {"ascii": ("",)} if ascii else {})
        elif ascii:
            os.environ["POPSYS_ASCII"] = "1"

    in_use = [s for s in SUBCOMMANDS if list(arguments[:1]) == s.name.split()[:1]]
    groups: dict[str, typer.Typer] = {}
    for subcommand in in_use or SUBCOMMANDS:
        group, _, name = subcommand.name.rpartition(" ")
        if group and group not in groups:
            members = [s.name.split()[1] for s in SUBCOMMANDS if s.name.startswith(f"{group} ")]
            groups[group] = typer.Typer(no_args_is_help=True, help=" | ".join(members))
            app.add_typer(groups[group], name=group, rich_help_panel=subcommand.panel)
        groups.get(group, app).command(
            name,
            help=f"{subcommand.summary}\n\n{subcommand.details}",
            short_help=subcommand.summary,
            rich_help_panel=subcommand.panel,
        )(typer_function(subcommand))
    return app


def main(arguments: Sequence[str] | None = None) -> int:
    """Run the program and give its exit status."""
    arguments = sys.argv[1:] if arguments is None else list(arguments)
    # Small matrices gain nothing from threads, which cost time to start and fight batch workers.
    os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="replace")
    _unwind_on_signals()
    try:
        build_app(arguments)(args=arguments, prog_name="popsys")
    except SystemExit as end:
        return int(end.code or 0)
    except KeyboardInterrupt:
        return _INTERRUPTED
    except PopsysError as problem:
        return _fail(problem)
    except MemoryError as problem:
        return _fail(unexpected(problem))
    except OSError as problem:
        return _fail(PopsysError(f"Cannot write the output: {problem.strerror or problem}."))
    return 0


def _unwind_on_signals() -> None:
    """Leave through `finally` blocks, which restore the terminal and remove half-written files."""
    for name in ("SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        if number is not None and signal.getsignal(number) is signal.SIG_DFL:
            signal.signal(number, lambda number, _: sys.exit(128 + number))


def _fail(problem: PopsysError) -> int:
    from popsys_tui.cli.terminal import Terminal
    from popsys_tui.session.output import Output

    try:
        sys.stdout.flush()
    except OSError:
        # Python would try again on exit and print a traceback.
        os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
    Terminal(Output()).error(str(problem))
    return problem.exit_status
