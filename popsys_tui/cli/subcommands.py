"""Turn definitions into Typer commands."""

import inspect
from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Annotated, Any

import typer

from popsys_tui.session.completion import complete_file, complete_value
from popsys_tui.session.language import Given
from popsys_tui.session.output import OUTPUT
from popsys_tui.steps import shared_settings as shared
from popsys_tui.steps.settings import Setting

PANELS = {
    "Model": shared.MODEL,
    "Data": shared.SELECTION + shared.READING,
    "Output": OUTPUT,
}


@dataclass(frozen=True)
class Argument:
    """A word that is not a flag. `bundled` gives the names that it takes besides paths."""

    name: str
    help: str
    bundled: Callable[[], list[str]]
    required: bool = False
    many: bool = False


@dataclass(frozen=True)
class Subcommand:
    """What the shell needs to know. `run` takes the arguments and the text of each flag."""

    name: str
    summary: str
    panel: str
    run: Callable[[list[str], Given], None]
    arguments: Sequence[Argument] = ()
    settings: Sequence[Setting[Any]] = field(default=())
    details: str = ""


def typer_function(subcommand: Subcommand) -> Callable[..., None]:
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
