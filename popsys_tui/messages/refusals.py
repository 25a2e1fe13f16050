"""TRANSITION: raise PopsysError(messages.x(...)) instead, and delete this."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from typing import Any

from popsys_tui.messages.errors import PopsysError


class RefusalError(Exception):
    """The data allow no answer. `code` names the cause, as in "no-finds"."""

    def __init__(self, code: str, **facts: Any) -> None:
        super().__init__(code)
        self.code, self.facts = code, facts


@contextmanager
def explained(wording: Callable[[RefusalError], str]) -> Iterator[None]:
    """Turn a refusal into the user's message. It also serves as a decorator."""
    try:
        yield
    except RefusalError as refusal:
        raise PopsysError(wording(refusal)) from None
