"""Messages that stay with their table, and are said again from a saved session."""

from collections.abc import Callable
from dataclasses import replace
from functools import wraps
from typing import ParamSpec

from popsys_tui.messages import Message

_Facts = ParamSpec("_Facts")

STORED: dict[str, Callable[..., Message]] = {}
"""By the names that saved sessions hold, which must therefore stay, as must their parameters."""

RECIPE = "recipe"
"""The fact in which a stored message has its name and what it was made from."""


def stored(make: Callable[_Facts, Message]) -> Callable[_Facts, Message]:
    """Its arguments must be texts, numbers, stored messages or lists of these."""

    @wraps(make)
    def remembering(*given: _Facts.args, **named: _Facts.kwargs) -> Message:
        message = make(*given, **named)
        facts = dict(zip(make.__code__.co_varnames, given, strict=False)) | named
        return replace(message, facts={**message.facts, RECIPE: (make.__name__, facts)})

    STORED[make.__name__] = remembering
    return remembering
