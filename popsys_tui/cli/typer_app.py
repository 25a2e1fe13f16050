"""The subcommands as a Typer app, which gives completion, usage errors and the way to help."""

import inspect
from collections.abc import Callable, Sequence
from functools import partial
from typing import Annotated, Any, TypeVar

import typer
from typer.core import TyperCommand, TyperGroup

from popsys_tui.cli import help_pages
from popsys_tui.cli.subcommands import SUBCOMMANDS, Argument, Subcommand
from popsys_tui.engine.settings import Setting
from popsys_tui.methods.catalog import GROUPS
from popsys_tui.render.blocks import Block
from popsys_tui.session.completion import complete_file, complete_value
from popsys_tui.session.language import HELP_FLAGS
from popsys_tui.session.output import Output
from popsys_tui.version import __version__

Kind = TypeVar("Kind", TyperCommand, TyperGroup)

_GROUP_USAGE = ("COMMAND", "[DATA]", "[FLAGS]")


def build_app(arguments: Sequence[str]) -> typer.Typer:
    """Typer is slow to build flags, so it gets only the subcommand in use, if that is known."""
    app = typer.Typer(
        cls=_helped(TyperGroup, help_pages.overview, _GROUP_USAGE),
        context_settings={"help_option_names": list(HELP_FLAGS)},
        pretty_exceptions_enable=False,
        rich_markup_mode=None,
    )

    @app.callback(invoke_without_command=True)
    def popsys(version: Annotated[bool, typer.Option("--version")] = False) -> None:
        if version:
            print(f"popsys {__version__}")
            raise typer.Exit

    in_use = [s for s in SUBCOMMANDS if list(arguments[:1]) == s.name.split()[:1]]
    asks_of_no_command = len(arguments) == 1 and arguments[0] in (*HELP_FLAGS, "--version")
    groups: dict[str, typer.Typer] = {}
    for subcommand in () if asks_of_no_command else in_use or SUBCOMMANDS:
        group, _, name = subcommand.name.rpartition(" ")
        if group and group not in groups:
            kind = _helped(TyperGroup, partial(help_pages.group_page, group), _GROUP_USAGE)
            groups[group] = typer.Typer(cls=kind, no_args_is_help=True, help=GROUPS[group])
            app.add_typer(groups[group], name=group)
        page = partial(help_pages.command_page, subcommand)
        groups.get(group, app).command(
            name,
            cls=_helped(TyperCommand, page, help_pages.usage_words(subcommand)),
            help=subcommand.summary,
        )(_function(subcommand))
    return app


def _helped(base: type[Kind], page: Callable[[], list[Block]], usage: Sequence[str]) -> type[Kind]:
    """With our own help page and usage line, since Typer's show Python's types, such as <bool>."""

    def format_help(*_: object) -> None:
        from popsys_tui.cli.terminal import Terminal

        Terminal(Output()).show_event(page())

    methods = {"format_help": format_help, "collect_usage_pieces": lambda *_: list(usage)}
    return type(base.__name__, (base,), methods)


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

    info = typer.Argument(metavar=argument.name, autocompletion=complete)
    kind = list[str] if argument.many else str
    if argument.required:
        return Annotated[kind, info], inspect.Parameter.empty
    return Annotated[kind | None, info], None


def _option(setting: Setting[Any]) -> tuple[Any, Any]:
    def complete(incomplete: str) -> list[str]:
        return complete_value(setting, incomplete, ())

    info = typer.Option(
        setting.flag,
        help=setting.described,
        autocompletion=None if setting.is_switch else complete,
    )
    if setting.is_switch:
        return Annotated[bool, info], False
    return Annotated[(list[str] if setting.repeatable else str) | None, info], None
