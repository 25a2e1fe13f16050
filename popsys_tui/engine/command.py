"""What a command is, and one call of it. Imports nothing heavy, so help and completion are fast."""

import shlex
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from enum import Enum, auto
from importlib import import_module
from typing import Any, TypeVar

from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.settings import PYTHON, Setting
from popsys_tui.messages import Text, say

T = TypeVar("T")


class Needs(Enum):
    """What a command works on, which decides the shared flags that it takes."""

    TABLE = auto()  # any table: DATA and the reading flags
    YEARS = auto()  # yearly columns such as catch and effort: also --column, --from, --to...
    SERIES = auto()  # the density series: the same flags
    MODEL = auto()  # the R-function, fitted or typed in: also the model flags
    FILES = auto()  # any number of DATA, each to be fitted: the same flags


class Menu(Enum):
    """Where a command is listed, in the help and in the app."""

    STEPS = say("The eight steps")
    ADVICE = say("Advice for a fishery")
    METHODS = say("Other methods, to compare")
    PREPARE = say("Prepare the data")
    MORE = say("More")


class Have(Enum):
    """What the user must have for a command, by which the app groups its menus."""

    CATCH_RATES = say("Yearly catch rates")
    CATCHES = say("Yearly catches, with effort or catch rates")
    TABLE = say("Any table")
    TAGS = say("Tag returns")
    AGES = say("Mortality and weight by age")
    SEARCHES = say("Search times or sightings")
    NOTHING = say("No data")


def load(name: str) -> Callable[..., Any]:
    """The function that "module:function" names, imported only now."""
    module, _, function = name.partition(":")
    found: Callable[..., Any] = getattr(import_module(f"popsys_tui.{module}"), function)
    return found


@dataclass(frozen=True, eq=False)
class Command:
    """The one definition behind a subcommand, a console line, an app screen and its reference."""

    name: str  # one word, or two for a group: "tags fit"
    title: Text  # in the app's menus; at most 22 characters
    summary: Text  # one line of help
    reading: Text  # how to read the result; at most 156 characters, two lines of the app
    action: str  # "module:function" under popsys_tui, taking a Request, giving a Result
    needs: Needs
    menu: Menu
    own_settings: Sequence[Setting[Any]] = ()
    form: Sequence[Setting[Any]] = ()  # the few settings that the app keeps in view
    example: str = ""  # a line that runs on a sample; shown in the help and run by the tests
    restates_model: bool = False  # its model flags replace the current ones, not add to them
    advises: bool = False  # its findings are the advice, so they open a printout
    have: Have = Have.CATCH_RATES
    check: str = ""  # like `action`; takes a Dataset, and quickly raises PopsysError if it won't do

    def load_action(self) -> Callable[..., Any]:
        return load(self.action)

    @property
    def settings(self) -> tuple[Setting[Any], ...]:
        """Its own settings, then the shared ones that its needs bring."""
        model = shared.MODEL if self.needs in (Needs.MODEL, Needs.FILES) else ()
        selection = () if self.needs is Needs.TABLE else shared.SELECTION
        return (*self.own_settings, *model, *selection, *shared.READING)


@dataclass(frozen=True)
class Call:
    """A command with its DATA and the text given for each setting."""

    command: Command
    data: str | None = None
    given: Mapping[str, tuple[str, ...]] = field(default_factory=dict)
    files: tuple[str, ...] = ()  # in place of `data`, for a command that takes many
    language: str | None = None  # asked for on its line; only a way of showing, so not in `line`
    functions: Mapping[str, Callable[..., Any]] = field(default_factory=dict)  # from Python

    def __post_init__(self) -> None:
        for setting in self.command.settings:
            self[setting]  # a wrong value is refused before any work is done

    def __getitem__(self, setting: Setting[T]) -> T:
        if setting not in self.command.settings:
            return setting.default
        return setting.parse(self.given.get(setting.name, ()), self.functions)

    def gives(self, *settings: Setting[Any]) -> bool:
        """Whether the caller gave any of these."""
        mine = self.command.settings
        return any(self.given.get(setting.name) for setting in settings if setting in mine)

    @property
    def lost_functions(self) -> list[str]:
        """The Python functions that its line names, but that it does not hold."""
        texts = (
            t
            for s in self.command.settings
            if s.takes_functions
            for t in self.given.get(s.name, ())
        )
        names = (text.removeprefix(PYTHON) for text in texts if text.startswith(PYTHON))
        return [name for name in names if name not in self.functions]

    def with_setting(self, name: str, *texts: str) -> "Call":
        return replace(self, given={**self.given, name: texts})

    @property
    def line(self) -> str:
        """The call as a line of a script, with its flags in a fixed order."""
        names = [*([] if self.data is None else [self.data]), *self.files]
        flags = []
        for setting in self.command.settings:
            for text in self.given.get(setting.name, ()):
                flags += [setting.flag] if setting.is_switch else [setting.flag, text]
        like_a_flag = any(name.startswith("-") and name != "-" for name in names)
        words = [*flags, "--", *names] if like_a_flag else [*names, *flags]
        return shlex.join([*self.command.name.split(), *words])
