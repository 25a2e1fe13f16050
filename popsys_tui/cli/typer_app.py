"""The subcommands as a Typer app, which gives help, completion and usage errors."""

import inspect
import os
from collections.abc import Callable, Sequence
from typing import Annotated, Any

import typer

from popsys_tui.cli.subcommands import GUIDE, SUBCOMMANDS, Argument, Subcommand
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.settings import Setting
from popsys_tui.methods.catalog import GROUPS
from popsys_tui.render.media.look import needs_ascii
from popsys_tui.session.completion import complete_file, complete_value
from popsys_tui.session.output import OUTPUT
from popsys_tui.version import __version__

PANELS = {
    "Model": shared.MODEL,
    "Data": shared.SELECTION + shared.READING,
    "Output": OUTPUT,
}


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
            groups[group] = typer.Typer(no_args_is_help=True, help=GROUPS[group])
            app.add_typer(groups[group], name=group, rich_help_panel=subcommand.panel)
        groups.get(group, app).command(
            name,
            help=f"{subcommand.summary}\n\n{subcommand.details}",
            short_help=subcommand.summary,
            rich_help_panel=subcommand.panel,
        )(_function(subcommand))
    return app


def _function(subcommand: Subcommand) -> Callable[..., None]:
    """A function with the signature that Typer reads. Values stay text for Setting to check."""

    def function(**values: Any) -> None:
        words = [w for n in range(len(subcommand.arguments)) for w in _texts(values[f"word{n}"])]
        given = {s.name: _texts(values[f"flag{n}"]) for n, s in enumerate(subcommand.settings)}
        subcommand.run(words, {name: texts for name, texts in given.items() if texts})

    kinds = [
        *((f"word{n}", *_argument(a)) for n, a in enumerate(subcommand.arguments)),
        *((f"flag{n}", *_option(s)) for n, s in enumerate(subcommand.settings)),
    ]
    keyword = inspect.Parameter.KEYWORD_ONLY
    parameters = [inspect.Parameter(n, keyword, annotation=a, default=d) for n, a, d in kinds]
    function.__signature__ = inspect.Signature(parameters)  # type: ignore[attr-defined]
    function.__annotations__ = {name: annotation for name, annotation, _ in kinds}
    return function


def _texts(value: str | bool | list[str] | None) -> tuple[str, ...]:
    if isinstance(value, str):
        return (value,)
    return ("",) if value is True else tuple(value or ())


def _argument(argument: Argument) -> tuple[Any, Any]:
    def complete(incomplete: str) -> list[str]:
        return complete_file(incomplete, argument.bundled())

    info = typer.Argument(
        metavar=argument.name, help=argument.help, show_default=False, autocompletion=complete
    )
    kind = list[str] if argument.many else str
    if argument.required:
        return Annotated[kind, info], inspect.Parameter.empty
    return Annotated[kind | None, info], None


def _option(setting: Setting[Any]) -> tuple[Any, Any]:
    def complete(incomplete: str) -> list[str]:
        return complete_value(setting, incomplete, ())

    panel = next((name for name, members in PANELS.items() if setting in members), "Settings")
    info = typer.Option(
        setting.flag,
        metavar=setting.metavar or None,
        help=setting.described,
        show_default=False,
        rich_help_panel=panel,
        autocompletion=None if setting.is_switch else complete,
    )
    if setting.is_switch:
        return Annotated[bool, info], False
    return Annotated[(list[str] if setting.repeatable else str) | None, info], None
