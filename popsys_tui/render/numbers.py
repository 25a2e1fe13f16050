"""Numbers as they appear in tables and along axes."""

import math
from collections.abc import Sequence

from popsys_tui.messages import Numeral, Text, decimal, percent, rounded, say, worded
from popsys_tui.render.blocks import CHANCE, CLASSIC, OWN_DIGITS, P_VALUE, Value


def column_of(values: Sequence[Value]) -> list[Text]:
    """Plain numbers, with their decimal points under one another if they are of like size."""
    sizes = [abs(v) for v in values if not isinstance(v, Text | None) and v and math.isfinite(v)]
    shared = _shared_places(sizes)
    texts: list[Text] = []
    for value in values:
        if isinstance(value, Text | None) or not math.isfinite(value):
            texts.append(formatted(value, CLASSIC))
        elif (places := _shared_places([abs(value)]) if shared is None else shared) is None:
            texts.append(decimal(value))
        else:
            texts.append(Numeral(f"{value:z,.{places}f}"))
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


def tick_labels(ticks: Sequence[float], grouped: bool, even: bool = True) -> list[str]:
    """Round values along an axis, for the reader; if `even`, all with the same decimals."""
    ticks = [float(f"{tick:.12g}") + 0.0 for tick in ticks]  # without the dust of arithmetic
    if any(tick and not 1e-4 <= abs(tick) < 1e10 for tick in ticks):
        return [worded(Numeral(_short_exponent(tick))) for tick in ticks]
    places = [len(f"{tick:.10f}".rstrip("0").partition(".")[2]) for tick in ticks]
    return [
        worded(Numeral(f"{tick:{',' * grouped}.{max(places) if even and tick else own}f}"))
        for tick, own in zip(ticks, places, strict=True)
    ]


def _short_exponent(value: float) -> str:
    mantissa, exponent = f"{value:.9e}".split("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}" if value else "0"


def formatted(value: Value, format: str, plain: bool = False) -> Text:
    """A cell or figure. `plain` gives decimals in place of POPSYS's 7.6425E+02."""
    if isinstance(value, Text | None):
        return value or ""
    if not math.isfinite(value):
        return say("undefined") if math.isnan(value) else say("unbounded")
    if plain and format == CLASSIC:
        return decimal(value, 5)
    if format == OWN_DIGITS:
        return rounded(value, 5)
    if format == CHANCE:
        return percent(value)
    if format == P_VALUE:
        return Numeral("<0.0001" if value < 0.0001 else f"{value:.4f}")
    if format == "s":
        return Numeral(value)
    return Numeral(f"{round(value) if format.endswith('d') else value + 0.0:{format}}")
