"""The subcommands as a Typer app, which reads every call from the shell and completes one."""

import inspect
import os
import sys
from collections.abc import Callable, Sequence
from functools import partial
from typing import Annotated, Any, TypeAlias

import typer
from typer.main import get_command

from popsys_tui.cli.subcommands import (
    OF_POPSYS,
    VERSION,
    Argument,
    Subcommand,
    all_subcommands,
    later,
    subcommand_in,
    with_command_named,
)
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import UsageError, say
from popsys_tui.methods.catalog import GROUPS
from popsys_tui.session.language import HELP_FLAGS, Given, name_among, parse_flags
from popsys_tui.session.output import ASCII, LANGUAGE
from popsys_tui.version import __version__

Work: TypeAlias = Callable[[], None]

_HELP = Annotated[bool, typer.Option(*HELP_FLAGS)]
_show_help = later("help_pages:show_help")


def work_asked_for(arguments: Sequence[str]) -> Work:
    """Typer only reads the call, so that errors and exit statuses remain the program's own."""
    completing = "_POPSYS_COMPLETE" in os.environ
    leading, words = ([], []) if completing else with_command_named(arguments)
    named = list(filter(None, [subcommand_in(words)]))
    chosen: list[Work] = []
    # Typer is slow to build flags, so it gets only the subcommand and the flags in use.
    typed = {word.partition("=")[0] for word in (*leading, *words)}
    in_use = [s._replace(settings=[f for f in s.settings if f.flag in typed]) for s in named]
    own = [f for f in (*OF_POPSYS, VERSION) if completing or f.flag in typed]
    app = _app(all_subcommands() if completing else in_use, own, chosen.append, completing)
    try:
        status = _keeping_text(get_command(app)).main([*leading, *words], "popsys", None, False)
    except typer.TyperException as refusal:
        return _mistake(leading, words, named, refusal)
    return chosen[0] if chosen else partial(sys.exit, status)


def _keeping_text(command: Any) -> Any:
    """Settings check their own values. Typer's check would import Pydantic, which takes as long
    as a whole light command."""
    for parameter in command.params:
        if parameter.name.startswith(("word", "flag")):
            parameter.process_value = lambda _, value: value
    for member in getattr(command, "commands", {}).values():
        _keeping_text(member)
    return command


def _mistake(
    leading: list[str], words: list[str], named: list[Subcommand], refusal: Exception
) -> Work:
    """What Typer refuses is told as the console would tell it, and in the reader's language."""
    first = words[0] if words else ""
    if set(words) & set(HELP_FLAGS) and (named or first in GROUPS):
        return partial(_show_help, named[0].name if named else first)
    if first.startswith("-") or not words:
        parse_flags("", [*leading, *words], (*OF_POPSYS, VERSION))
    else:
        name = name_among(words, [subcommand.name for subcommand in all_subcommands()])
        parse_flags(name, words[len(name.split()) :], named[0].settings)
    raise UsageError(say("The call cannot be read: {reason}", reason=str(refusal)))


def _app(
    subcommands: Sequence[Subcommand],
    own: Sequence[Setting[Any]],
    choose: Callable[[Work], None],
    completing: bool,
) -> typer.Typer:
    app = typer.Typer(
        add_completion=completing or not subcommands,
        context_settings={"help_option_names": []},
        rich_markup_mode=None,
    )
    of_popsys: Given = {}

    def popsys(_: list[str], given: Given, helps: bool) -> None:
        LANGUAGE.among(given)
        of_popsys.update(given)
        if ASCII.name in given:
            os.environ["POPSYS_ASCII"] = "1"
        if helps:
            choose(partial(_show_help, ""))
        elif VERSION.name in given:
            choose(partial(print, "popsys", __version__))

    def subcommand(one: Subcommand, names: list[str], given: Given, helps: bool) -> None:
        choose(
            partial(_show_help, one.name) if helps else partial(one.start, names, of_popsys | given)
        )

    app.callback(invoke_without_command=True)(_function(popsys, (), own, completing))
    groups: dict[str, typer.Typer] = {}
    for one in subcommands:
        group, _, name = one.name.rpartition(" ")
        if group and group not in groups:
            groups[group] = typer.Typer(help=str(GROUPS[group]))
            app.add_typer(groups[group], name=group)
        groups.get(group, app).command(
            name, help=str(one.summary), context_settings={"allow_extra_args": True}
        )(_function(partial(subcommand, one), one.arguments, one.settings, completing))
    return app


def _function(
    act: Callable[[list[str], Given, bool], None],
    arguments: Sequence[Argument],
    settings: Sequence[Setting[Any]],
    completing: bool,
) -> Callable[..., None]:
    """A function with the signature that Typer reads. Values stay text for Setting to check."""

    def function(context: typer.Context, helps: bool, **values: Any) -> None:
        names = [word for n in range(len(arguments)) for word in _texts(values[f"word{n}"])]
        given = {s.name: _texts(values[f"flag{n}"]) for n, s in enumerate(settings)}
        act([*names, *context.args], {k: v for k, v in given.items() if v}, helps)

    kinds = [
        ("context", typer.Context, None),
        ("helps", _HELP, False),
        *((f"word{n}", _argument(a), None) for n, a in enumerate(arguments)),
        *((f"flag{n}", *_option(s, completing)) for n, s in enumerate(settings)),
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


def _argument(argument: Argument) -> Any:
    def complete(incomplete: str) -> list[str]:
        from popsys_tui.session.completion import complete_file

        return complete_file(incomplete, argument.bundled())

    info = typer.Argument(metavar=argument.name, autocompletion=complete)
    return Annotated[(list[str] if argument.many else str) | None, info]


def _option(setting: Setting[Any], completing: bool) -> tuple[Any, Any]:
    def complete(incomplete: str) -> list[str]:
        from popsys_tui.session.completion import complete_value

        return complete_value(setting, incomplete, ())

    info = typer.Option(
        setting.flag,
        help=str(setting.described) if completing else None,
        autocompletion=complete if completing and not setting.is_switch else None,
    )
    if setting.is_switch:
        return Annotated[bool, info], False
    return Annotated[list[str] | None, info], None
