"""The advice of an earlier year, as the flag by which `renew` hands it on."""

import math
from dataclasses import asdict, dataclass
from typing import Any

from popsys_tui.engine.settings import Setting, finite_number
from popsys_tui.messages import say

_DIRECTIONS = ("close", "cut", "hold", "raise")
_NONE = "none"
_AMOUNTS, _CHANCES = ("catch", "limit", "watch"), ("overfished", "overfishing")


@dataclass(frozen=True)
class Earlier:
    """What was advised for `year`, and the chances of the status that it rested on.

    `limit` is the one that was in force, if it was not the advised `catch`; NaN if none was set.
    `watch` is the rate to watch for in `index`, which is named if there are several, and in
    `watch_year`, if that is not `year`. `rule` is "old" for a rule that has since been corrected.
    """

    year: int
    advice: str | None = None
    catch: float | None = None
    limit: float | None = None
    watch: float | None = None
    watch_year: int | None = None
    index: str | None = None
    overfished: float | None = None
    overfishing: float | None = None
    rule: str | None = None

    @property
    def text(self) -> str:
        known = ((key, value) for key, value in asdict(self).items() if value is not None)
        return ",".join(f"{key}={_text(value)}" for key, value in known)


def _text(value: object) -> str:
    if not isinstance(value, float):
        return str(value)
    return _NONE if math.isnan(value) else f"{value:.7g}"


def _earlier(text: str) -> Earlier:
    found: dict[str, Any] = {}
    for key, _, value in (part.strip().partition("=") for part in text.split(",")):
        found[key] = _value(key, value)
    if "year" not in found or None in found.values():
        raise ValueError(
            say(
                "It needs a year, and any of {keys}, as in year=2025,advice=cut,catch=7000.",
                keys=", ".join(("advice", *_AMOUNTS, *_CHANCES)),
            )
        )
    return Earlier(**found)


def _value(key: str, text: str) -> object:
    """None if the text is wrong for the key."""
    if (key, text) == ("limit", _NONE):
        return math.nan
    if key in (*_AMOUNTS, *_CHANCES):
        number = finite_number(text)
        return number if number >= 0 and (key in _AMOUNTS or number <= 1) else None
    if key in ("year", "watch_year"):
        return int(text) if text.isdecimal() and len(text) < 10 else None
    allowed = {"advice": _DIRECTIONS, "rule": ("old",), "index": (text,)}
    return text if text in allowed.get(key, ()) else None


EARLIER: Setting[tuple[Earlier, ...]] = Setting(
    "earlier",
    say("An earlier advice, as in year=2025,advice=cut,catch=7000; {`renew`} fills these in."),
    (),
    _earlier,
    "ADVICE",
    repeatable=True,
    stays=True,
).labelled(say("Earlier advice"), unset=say("none"))
