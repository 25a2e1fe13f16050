"""A command's settings: one definition gives the flag, the form field and the check."""

import math
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Any, Generic, Literal, TypeVar, cast

from popsys_tui.messages import Flag, Text, UsageError, joined, quoted, say

T = TypeVar("T")
T_co = TypeVar("T_co", covariant=True)
Default = TypeVar("Default")

ALL = "all"
PYTHON = "python:"  # before the name of a function, where a line stands for one


@dataclass(frozen=True)
class PythonFunction:
    """A value from the Python API. A line of text can name it, but never holds or finds it."""

    name: str
    function: Callable[..., Any] | None

    def __call__(self, *arguments: Any) -> Any:
        if self.function is None:
            raise UsageError(say("Only Python can give the function {name}.", name=self.name))
        return self.function(*arguments)


@dataclass(frozen=True, eq=False)
class Setting(Generic[T_co]):
    """The flag `--name`. `convert` turns one text into a value.

    It refuses with a sentence on what is wanted: `ValueError(say("It needs a number."))`.
    """

    name: str
    help: Text
    default: T_co
    convert: Callable[[str], Any] = str
    metavar: str = "TEXT"
    choices: tuple[str, ...] = ()
    is_switch: bool = False
    repeatable: bool = False
    names_a: Literal["column", "file"] | None = None
    label: Text = ""  # in the app, a few plain words: "Years to predict"
    unit: Text = ""  # shown after the value; "density", "catch" and "effort" mean the data's own
    unset: Text = ""  # what holds when there is no value and no default: "not known"
    stays: bool = False  # once given, it holds for later commands on the same data
    choice_labels: Mapping[str, Text] = field(default_factory=dict)  # in the app, for each choice
    python_type: str = "str | float"  # of one value, as Python's editors are told
    takes_functions: bool = False  # from Python; such a value is a PythonFunction

    def labelled(self, label: Text, unit: Text = "", unset: Text = "") -> "Setting[T_co]":
        return replace(self, label=label, unit=unit, unset=unset)

    @property
    def flag(self) -> str:
        return f"--{self.name}"

    @property
    def shown_default(self) -> str:
        unstated = self.default is None or self.default == () or self.is_switch
        return "" if unstated else str(self.default)

    @property
    def described(self) -> Text:
        """The help with its choices and default."""
        parts = [self.help]
        if self.choices and self.names_a is None:
            parts.append(say("One of: {choices}", choices=" ".join(self.choices)))
        if self.shown_default:
            parts.append(say("(default {value})", value=self.shown_default))
        if self.repeatable:
            parts.append(say("(repeatable)"))
        return joined(parts)

    def among(self, given: Mapping[str, Sequence[str]]) -> T_co:
        """Its value, from the texts that were given for all the flags of a call."""
        return self.parse(given.get(self.name, ()))

    def parse(
        self, texts: Sequence[str], functions: Mapping[str, Callable[..., Any]] | None = None
    ) -> T_co:
        """The value of the texts given for this setting; the last one wins unless it repeats."""
        values: list[Any] = []
        for text in texts:
            if self.takes_functions and text.startswith(PYTHON):
                name = text.removeprefix(PYTHON)
                values.append(PythonFunction(name, (functions or {}).get(name)))
                continue
            try:
                values.append(self.convert(text))
            except ValueError as problem:
                wrong = say("{flag} cannot be {text}.", flag=Flag(self.name), text=quoted(text))
                raise UsageError(joined([wrong, problem.args[0]])) from None
        if not values:
            return self.default
        return cast("T_co", tuple(values) if self.repeatable else values[-1])


def finite_number(text: str) -> float:
    """A number as typed in a flag, for use in a setting's `convert`."""
    try:
        value = float(text)
    except ValueError:
        if "," in text:
            raise ValueError(say("It needs a number written with a decimal point.")) from None
        raise ValueError(say("It needs a number.")) from None
    if not math.isfinite(value):
        raise ValueError(say("It needs a finite number."))
    return value


def number(
    name: str,
    help: Text,
    default: Default,
    *,
    minimum: float | None = None,
    maximum: float | None = None,
    above: float | None = None,
    below: float | None = None,
) -> Setting[float | Default]:
    """A real number; `minimum` and `maximum` are allowed, `above` and `below` are not."""

    def convert(text: str) -> float:
        value = finite_number(text)
        _check_range(value, minimum, maximum)
        if above is not None and value <= above:
            raise ValueError(say("It must be above {limit:g}.", limit=above))
        if below is not None and value >= below:
            raise ValueError(say("It must be below {limit:g}.", limit=below))
        return value

    return Setting(name, help, default, convert, "NUMBER", python_type="float")


def whole(
    name: str,
    help: Text,
    default: Default,
    *,
    minimum: int | None = None,
    maximum: int | None = None,
    metavar: str = "N",
) -> Setting[int | Default]:
    """A whole number."""

    def convert(text: str) -> int:
        try:
            value = int(text)
        except ValueError:
            raise ValueError(say("It needs a whole number.")) from None
        _check_range(value, minimum, maximum)
        _check_range(value, -(2**62), 2**62)  # so that arrays can hold it
        return value

    return Setting(name, help, default, convert, metavar, python_type="int")


def _check_range(value: float, minimum: float | None, maximum: float | None) -> None:
    if minimum is not None and value < minimum:
        raise ValueError(say("It must be at least {limit:,}.", limit=minimum))
    if maximum is not None and value > maximum:
        raise ValueError(say("It must be at most {limit:,}.", limit=maximum))


def text(name: str, help: Text, default: Default, metavar: str = "TEXT") -> Setting[str | Default]:
    """Free text."""
    return Setting(name, help, default, metavar=metavar, python_type="str")


def column(name: str, help: Text) -> Setting[str | None]:
    """The name of a column of the data."""
    return Setting(name, help, None, metavar="COLUMN", names_a="column")


def file(name: str, help: Text) -> Setting[str | None]:
    """A path. An action reads it with `Request.read`, so that a saved session holds it."""
    return Setting(name, help, None, metavar="FILE", names_a="file")


def choice(
    name: str, help: Text, choices: Sequence[str] | Mapping[str, Text], default: Default
) -> Setting[str | Default]:
    """One of a few words, in any letter case. A mapping gives each a label for the app."""

    def convert(text: str) -> str:
        for word in choices:
            if word.lower() == text.lower():
                return word
        raise ValueError(say("It must be one of {choices}.", choices=", ".join(map(repr, choices))))

    labels = choices if isinstance(choices, Mapping) else {}
    return Setting(name, help, default, convert, "NAME", tuple(choices), choice_labels=labels)


def span(name: str, help: Text, example: str) -> Setting[tuple[float, float] | None]:
    """A range such as 2-6: two numbers, neither negative, the smaller first."""

    def convert(text: str) -> tuple[float, float]:
        ends = text.split("-")
        if len(ends) != 2 or not all(ends):
            raise ValueError(say("It needs a range such as {example}.", example=example))
        low, high = map(finite_number, ends)
        if low > high:
            raise ValueError(
                say("It needs the smaller end first, as in {example}.", example=example)
            )
        return low, high

    pair = "tuple[float, float] | str"  # verbatim
    return Setting(name, help, None, convert, "LOW-HIGH", python_type=pair)


def switch(name: str, help: Text) -> Setting[bool]:
    """A flag without a value."""
    return Setting(name, help, False, lambda _: True, "", is_switch=True)


def repeated(setting: Setting[T | None]) -> Setting[tuple[T, ...]]:
    """The same setting, given any number of times."""
    many = cast("Setting[tuple[T, ...]]", setting)
    return replace(many, default=(), repeatable=True)


def chosen(models: Setting[tuple[str, ...]], given: tuple[str, ...]) -> tuple[str, ...]:
    """The models that a --model flag names, once each and in their usual order."""
    everything = not given or ALL in given
    return tuple(name for name in models.choices if name != ALL and (everything or name in given))
