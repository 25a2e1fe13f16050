"""Numbers as they appear in sentences and tables."""

import math
import re
from collections.abc import Sequence

from popsys_tui.render.blocks import CHANCE, CLASSIC, OWN_DIGITS, P_VALUE, Value
from popsys_tui.render.wording import harmless
from popsys_tui.sentences import Numeral, Sentence, joined, say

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


def quantity(value: float, unit: str, digits: int = 3) -> Sentence:
    """A figure with its unit: 70.04 of "1000 t" is "70,000 t"."""
    multiple, name = plain_unit(unit)
    if multiple == 1e6 and 1 <= abs(value) < 1e4:
        return joined([rounded(value, digits), _MILLION, unit_words(name)])
    return joined([rounded(value * multiple, digits), unit_words(name)])


def unit_words(unit: str) -> Sentence:
    """The unit as it is, but with its common English words ready to be translated."""
    pieces = _UNIT_WORD.split(unit)
    return joined((_UNIT_WORDS.get(piece, piece) for piece in pieces), "")


def percent(share: float) -> Numeral:
    """A chance or share in whole percent. What is not certain never reads as 0% or 100%."""
    if 0 < share < 0.005:
        return Numeral("<1%")
    return Numeral(">99%" if 0.995 <= share < 1 else f"{share:.0%}")


def decimal(value: float, digits: int = 4) -> str:
    """A number for a sentence: about `digits` significant ones, with an exponent only if vast."""
    if not math.isfinite(value):
        return UNDEFINED if math.isnan(value) else "unbounded"
    if value == 0:
        return "0"
    if not 1e-5 <= abs(value) < 1e13:
        return f"{value:.{digits - 1}e}"
    if abs(value) >= 1e6:  # with two separators, no reader takes one for a decimal comma
        return f"{value:,.0f}"
    return f"{value:.{max(0, digits - 1 - math.floor(math.log10(abs(value))))}f}"


def p_phrase(p: float) -> str:
    text = formatted(p, P_VALUE)
    return f"p < {text[1:]}" if text.startswith("<") else f"p = {text}"


def column_of(values: Sequence[Value]) -> list[str]:
    """Plain numbers, with their decimal points under one another if they are of like size."""
    sizes = [abs(v) for v in values if not isinstance(v, str | None) and v and math.isfinite(v)]
    shared = _shared_places(sizes)
    texts = []
    for value in values:
        if isinstance(value, str | None) or not math.isfinite(value):
            texts.append(formatted(value, CLASSIC))
        elif (places := _shared_places([abs(value)]) if shared is None else shared) is None:
            texts.append(decimal(value))
        else:
            texts.append(f"{value:z,.{places}f}")
    return texts


def _shared_places(sizes: Sequence[float]) -> int | None:
    """Four digits of the largest and three of the smallest; all of them if they were typed."""
    least, most = min(sizes, default=1), max(sizes, default=1)
    if least < 1e-5 or most >= 1e13:
        return None
    before_point = math.floor(math.log10(most)) + 1
    typed_digits = 6 if len(sizes) > 2 else 5
    for places in range(max(1, typed_digits - before_point + 1)):
        if all(math.isclose(size, round(size, places), rel_tol=1e-12) for size in sizes):
            return places
    if most > 1e3 * least:
        return None
    return max(0, 4 - before_point, 2 - math.floor(math.log10(least)))


def tick_labels(ticks: Sequence[float], grouped: bool, even: bool = True) -> list[Numeral]:
    """Round values along an axis; if `even`, all with the same decimals. Years are not grouped."""
    ticks = [float(f"{tick:.12g}") + 0.0 for tick in ticks]  # without the dust of arithmetic
    if any(tick and not 1e-4 <= abs(tick) < 1e10 for tick in ticks):
        return [Numeral(_short_exponent(tick)) for tick in ticks]
    places = [len(f"{tick:.10f}".rstrip("0").partition(".")[2]) for tick in ticks]
    return [
        Numeral(f"{tick:{',' * grouped}.{max(places) if even and tick else own}f}")
        for tick, own in zip(ticks, places, strict=True)
    ]


def _short_exponent(value: float) -> str:
    mantissa, exponent = f"{value:.9e}".split("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}" if value else "0"


def formatted(value: Value, format: str, plain: bool = False) -> str:
    """A cell or figure. `plain` gives decimals in place of POPSYS's 7.6425E+02."""
    if value is None or isinstance(value, str):
        return harmless(value or "")
    if not math.isfinite(value) or (plain and format == CLASSIC):
        return decimal(value, 5)
    if format == OWN_DIGITS:
        return rounded(value, 5)
    if format == CHANCE:
        return percent(value)
    if format == P_VALUE:
        return "<0.0001" if value < 0.0001 else f"{value:.4f}"
    if format == "s":
        return str(value)
    return f"{round(value):{format}}" if format.endswith("d") else f"{value + 0.0:{format}}"
