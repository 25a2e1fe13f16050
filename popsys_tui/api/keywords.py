"""A command's flags as Python keywords: their names, types and help, and their values as text."""

# verbatim file: bar its refusals, what is written here is Python or documents it

import os
from collections.abc import Callable, Iterable, Mapping, Sequence
from inspect import Parameter, Signature
from keyword import iskeyword
from textwrap import TextWrapper, fill
from typing import Any, NamedTuple

from popsys_tui.engine.command import Command, Needs
from popsys_tui.engine.settings import PYTHON, Setting
from popsys_tui.messages import UsageError, english, say
from popsys_tui.session.language import Given
from popsys_tui.session.output import LANGUAGE

_RENAMED = {"data": "read"}  # `Analysis.data` is the table
_WIDTH = 92
_HANGING = TextWrapper(_WIDTH - 4, subsequent_indent="    ", break_on_hyphens=False)


class Arguments(NamedTuple):
    given: Given
    functions: dict[str, Callable[..., Any]]


def method_name(command: Command) -> str:
    return _RENAMED.get(command.name, command.name).replace("-", "_").replace(" ", "_")


def keyword_of(setting: Setting[Any]) -> str:
    name = setting.name.replace("-", "_")
    return f"{name}_" if iskeyword(name) or name in ("data", "self") else name


def settings_of(command: Command) -> tuple[Setting[Any], ...]:
    return tuple({s.name: s for s in (*command.settings, LANGUAGE)}.values())


def type_of(setting: Setting[Any]) -> str:
    """The annotation. None stands for a flag that is not given."""
    if setting.is_switch:
        return "bool"
    one = setting.python_type
    if setting.names_a is not None:
        one = "FileName" if setting.names_a == "file" else "str"
    elif setting.choices:
        one = f"Literal[{', '.join(map(repr, setting.choices))}]"
    elif "=" in setting.metavar:
        one = one if setting.metavar.startswith("[") else "str"  # the name may be left out
    elif "," in setting.metavar:
        one += " | Iterable[float]"
    if setting.takes_functions:
        one += " | Callable[..., float]"
    many = [f"Iterable[{one}]"] if setting.repeatable else []
    pairs = ["Mapping[Any, Any]"] if _takes_pairs(setting) else []
    return " | ".join([*pairs, one, *many, "None"])


def signature_of(command: Command) -> Signature:
    data = "Data | Iterable[FileName] | None" if command.needs is Needs.FILES else "Data | None"
    flags = (
        Parameter(
            keyword_of(setting),
            Parameter.KEYWORD_ONLY,
            default=False if setting.is_switch else None,
            annotation=type_of(setting),
        )
        for setting in settings_of(command)
    )
    first = Parameter("data", Parameter.POSITIONAL_OR_KEYWORD, default=None, annotation=data)
    own = Parameter("self", Parameter.POSITIONAL_OR_KEYWORD)
    return Signature([own, first, *flags], return_annotation="Result")


def docstring_of(command: Command, settings: Sequence[Setting[Any]]) -> str:
    flags = (_HANGING.fill(f"{keyword_of(s)}: {english(s.described)}") for s in settings)
    arguments = "\n".join(["data: New data to read first; by default, the current data.", *flags])
    return "\n\n".join(
        [
            english(command.summary),
            fill(english(command.reading), _WIDTH),
            "Args:\n    " + arguments.replace("\n", "\n    "),
        ]
    )


def arguments_of(command: Command, keywords: Mapping[str, Any]) -> Arguments:
    """The values as they would be typed, which is how they are checked and saved."""
    known = {setting.name: setting for setting in settings_of(command)}
    found = Arguments({}, {})
    for keyword, value in keywords.items():
        setting = known.get(keyword.rstrip("_").replace("_", "-"))
        if setting is None:
            raise UsageError(
                say(
                    "`{command}` has no setting '{keyword}'. It has: {keywords}.",
                    command=command.name,
                    keyword=keyword,
                    keywords=", ".join(map(keyword_of, known.values())),
                )
            )
        texts = _texts(setting, value, found.functions)
        if len(texts) > 1 and not setting.repeatable:
            raise UsageError(say("'{keyword}' takes one value.", keyword=keyword))
        found.given[setting.name] = tuple(texts)
    return found


def _takes_pairs(setting: Setting[Any]) -> bool:
    return "=" in setting.metavar or setting.takes_functions


def _is_many(value: object) -> bool:
    return isinstance(value, Iterable) and not isinstance(value, str)


def _texts(setting: Setting[Any], value: Any, functions: dict[str, Any]) -> list[str]:
    if setting.is_switch or value is None:
        return [""] if value else []
    if callable(value):
        return [_function(setting, getattr(value, "__name__", "function"), value, functions)]
    if isinstance(value, Mapping) or (_takes_pairs(setting) and hasattr(value, "items")):
        return [text for k, item in value.items() for text in _pair(setting, k, item, functions)]
    if not _is_many(value):
        return [os.fspath(value) if isinstance(value, os.PathLike) else str(value)]
    texts = [text for item in value for text in _texts(setting, item, functions)]
    mark = next((mark for mark in ",-" if mark in setting.metavar), None)  # as in LOW-HIGH
    return [mark.join(texts)] if mark and texts and not setting.repeatable else texts


def _pair(setting: Setting[Any], key: object, item: Any, functions: dict[str, Any]) -> list[str]:
    """r=0.3,0.3 from a tuple; threshold:rate=0.6 from a dict; and a function by the key's name."""
    if callable(item):
        return [_function(setting, str(key), item, functions)]
    if isinstance(item, Mapping):
        constants = ",".join(f"{name}={value}" for name, value in item.items())
        return [f"{key}:{constants}" if constants else str(key)]
    if not _is_many(item):
        return [f"{key}={'NA' if item is None or item != item else item}"]
    parts = list(map(str, item))
    return [f"{key}={text}" for text in ([",".join(parts)] if "," in setting.metavar else parts)]


def _function(setting: Setting[Any], name: str, function: Any, functions: dict[str, Any]) -> str:
    if not setting.takes_functions:
        raise UsageError(say("'{keyword}' takes no function.", keyword=keyword_of(setting)))
    name = name.strip("<>")
    if name in functions:
        name = f"{name}-{len(functions) + 1}"
    functions[name] = function
    return PYTHON + name
