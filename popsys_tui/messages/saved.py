"""TRANSITION: patterns in saved sessions. The data layer replaces this."""

import json
import re
from typing import Any

from popsys_tui.messages.message import Message, Numeral, say

_PLAIN_PATTERN = re.compile(r"(?:[^{}]|\{[a-z_]\w*\}|\{[-`][-` \w]*\})*")
_LONGEST_SAVED = 20_000


def saved_form(text: str) -> str:
    """The text with its patterns, as JSON, from which `recalled` makes it again."""
    return json.dumps(_as_data(text), ensure_ascii=False)


def recalled(saved: str) -> str:
    """What `saved_form` was given, or nothing if that is damaged."""
    try:
        return _from_data(json.loads(saved))
    except (ValueError, LookupError, TypeError, AttributeError, RecursionError):
        return ""


def _as_data(part: object) -> Any:
    if isinstance(part, Message):
        return [part.pattern, {name: _as_data(value) for name, value in part.facts.items()}]
    return [part] if isinstance(part, Numeral) else f"{part}"


def _from_data(data: Any) -> str:
    if isinstance(data, str):
        return data
    if len(data) == 1:
        return Numeral(data[0])
    pattern, parts = data[0], {name: _from_data(value) for name, value in data[1].items()}
    # A file may come from anyone, so its pattern may do nothing but name parts.
    longest = pattern.count("{") * max(map(len, parts.values()), default=0)
    if not _PLAIN_PATTERN.fullmatch(pattern) or longest > _LONGEST_SAVED:
        raise ValueError(pattern)
    return say(pattern, **parts)
