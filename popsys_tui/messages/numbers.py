"""Numbers and units as facts of a message."""

import math
import re

from popsys_tui.messages.message import Message, Numeral, joined, say

UNDEFINED = "undefined"

_MULTIPLES = {"thousand": 1e3, "ribu": 1e3, "million": 1e6, "juta": 1e6}
_MULTIPLE = re.compile(
    r"(?:x ?)?(?:(?P<word>thousand|ribu|million|juta)s?(?: of)?"
    r"|(?P<digits>1?'?0{2,}|1(?:[,.]000)+)) ?(?P<unit>[^\W\d].*)",
    re.IGNORECASE,
)
_MILLION = say("million")
_UNIT_WORDS = {
    str(word): word
    for word in (
        *(say("standard boat days"), say("standard boat day"), say("boat days"), say("boat day")),
        *(say("unit of effort"), say("standard trips"), say("standard trip")),
        *(
            say("tonnes"),
            say("tons"),
            say("tonne"),
            say("trips"),
            say("trip"),
            say("days"),
            say("day"),
            say("hours"),
        ),
        *(say("hour"), say("boats"), say("boat"), say("vessels"), say("vessel"), say("hooks")),
        *(say("hook"), say("sets"), say("hauls"), say("fish"), say("catch"), say("per")),
        *(say("thousand"), _MILLION, say("t")),
    )
}
_UNIT_WORD = re.compile(rf"\b({'|'.join(_UNIT_WORDS)})\b")
_OF_A_GEAR = re.compile(r"(?P<rate>.* per )?(?P<gear>\D+) (?P<effort>trips?|days?)")


def rounded(value: float, digits: int = 3) -> Numeral:
    """A number for a reader, to `digits` significant ones: 13,100 or 0.73."""
    if not 1e-5 <= abs(value) < 1e13:
        return Numeral(decimal(value, digits))
    kept = float(f"{value:.{digits}g}")
    places = max(0, digits - 1 - math.floor(math.log10(abs(kept))))
    text = f"{kept:,.{places}f}"
    return Numeral(text.rstrip("0").rstrip(".") if places else text)


def plain_unit(unit: str) -> tuple[float, str]:
    """From "1000 t", 1000 and "t". The unit of a rate is left as it is."""
    match = None if " per " in unit or "/" in unit else _MULTIPLE.fullmatch(unit.strip())
    if match is None:
        return 1.0, unit
    if match["word"]:
        return _MULTIPLES[match["word"].lower()], match["unit"]
    return 10.0 ** match["digits"].count("0"), match["unit"]


def quantity(value: float, unit: str, digits: int = 3) -> Message:
    """A figure with its unit: 70.04 of "1000 t" is "70,000 t"."""
    multiple, name = plain_unit(unit)
    if multiple == 1e6 and 1 <= abs(value) < 1e4:
        return joined([rounded(value, digits), _MILLION, unit_words(name)])
    times = "x" if name[:1].isdigit() else ""  # or "0.3 1000 t per trip" would read as one number
    return joined([rounded(value * multiple, digits), times, unit_words(name)])


def unit_words(unit: str) -> Message:
    """The unit as it is, but with its common English words ready to be translated."""
    if (own := _OF_A_GEAR.fullmatch(unit)) and not _UNIT_WORD.search(own["gear"]):
        gear = own["gear"]  # a language may put it after the unit
        effort = {
            "trip": say("{gear} trip", gear=gear),
            "trips": say("{gear} trips", gear=gear),
            "day": say("{gear} day", gear=gear),
            "days": say("{gear} days", gear=gear),
        }[own["effort"]]
        return joined([unit_words(own["rate"] or ""), effort], "")
    pieces = _UNIT_WORD.split(unit)
    return joined((_UNIT_WORDS.get(piece, piece) for piece in pieces), "")


def percent(share: float) -> Numeral:
    """A chance or share in whole percent. What is not certain never reads as 0% or 100%."""
    if 0 < share < 0.005:
        return Numeral("<1%")
    return Numeral(">99%" if 0.995 <= share < 1 else f"{share:.0%}")


def decimal(value: float, digits: int = 4) -> Numeral:
    """A number for a sentence: about `digits` significant ones, with an exponent only if vast."""
    return Numeral(_decimal(value, digits))


def _decimal(value: float, digits: int) -> str:
    if not math.isfinite(value):
        return UNDEFINED if math.isnan(value) else "unbounded"
    if value == 0:
        return "0"
    if not 1e-5 <= abs(value) < 1e13:
        return f"{value:.{digits - 1}e}"
    if abs(value) >= 1e6:  # with two separators, no reader takes one for a decimal comma
        return f"{value:,.0f}"
    return f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"


def p_phrase(p: float) -> Numeral:
    return Numeral("p < 0.0001" if p < 0.0001 else f"p = {p:.4f}")
