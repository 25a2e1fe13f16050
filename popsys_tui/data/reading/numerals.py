"""Read numbers as they are written in different countries, and tell what kind a cell is."""

import math
import re
from enum import Enum, auto
from functools import lru_cache

import numpy as np

from popsys_tui.data.meaning.vocabulary import UNITS
from popsys_tui.data.reading.decoding import THOUSANDS_SPACE
from popsys_tui.data.table.dates import date_of
from popsys_tui.data.table.names import normalised, word_set
from popsys_tui.stats.arrays import Floats

OTHER_MARK = {".": ",", ",": "."}
NEXT_TO_NOTHING = "0 0"  # as FAO once wrote it

_SIGN = "[-+]?"
_GROUPED = {
    mark: re.compile(
        rf"{_SIGN}(?:(?:\d+|[1-9]\d{{0,2}}([{other} {THOUSANDS_SPACE}'])\d{{3}}(?:\1\d{{3}})*)"
        rf"(?:[{mark}]\d*)?|[{mark}]\d+)"
    )
    for mark, other in OTHER_MARK.items()
}
_TO_PLAIN = {
    mark: str.maketrans(mark, ".", f"{other} {THOUSANDS_SPACE}'")
    for mark, other in OTHER_MARK.items()
}
# Nobody groups thousands before an exponent, so there either mark is the decimal one.
_SCIENTIFIC = re.compile(rf"{_SIGN}(?:\d+(?:[.,]\d*)?|[.,]\d+)(?:[eE]{_SIGN}|[dD][-+])\d{{1,3}}")
_SCIENTIFIC_TO_PLAIN = str.maketrans(",dD", ".ee")
_LOOKALIKES = str.maketrans("\u2212\u2013\uff0d\uff0e\uff0c\u2019", "---.,'")
_SUFFIXED = re.compile(
    r"(?P<number>.*\d) ?(?:(?P<mark>\*+\)?|[\u00b9\u00b2\u00b3\u2020]\)?|[a-z]\)|(?<= )[EF])"
    r"|(?P<unit>[A-Za-z]+(?:/[A-Za-z]+)?))"
)
_CLOCK = re.compile(r"\d{1,3}:\d\d(?::\d\d)?(?: ?[AP]M)?")
_LONGEST_NUMBER = 60
_FIRST_CELLS = 100  # enough to turn most columns of text away


_MISSING = word_set(
    "na n_a n_per_a nan null none missing no_data no_record nd n_d n_per_d nr x td tad "
    "tidak_ada tidak_ada_data kosong s_per_d s_d sin_dato sin_datos manquant"
)
_NO_RECORD_SIGNS = "-\u2013\u2014\u2212.\u2026?*_: "
SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)", re.IGNORECASE)


class Kind(Enum):
    EMPTY = auto()  # or a mark for no record
    DATUM = auto()  # a number, a date or a clock time
    WORD = auto()
    GARBLED = auto()  # mostly digits, yet no number


def is_missing(text: str) -> bool:
    """Whether a cell among numbers says that there is no record."""
    if not text.strip(_NO_RECORD_SIGNS) or SPREADSHEET_ERROR.fullmatch(text):
        return True
    return len(text) < 16 and not text[0].isdigit() and normalised(text) in _MISSING


def number(text: str, mark: str) -> float | None:
    """The value of a cell whose decimal mark is `mark`, if it is a finite number."""
    if len(text) > _LONGEST_NUMBER or text[:1].isalpha():
        return None
    if text.replace(mark, "", 1).isdecimal():
        return float(text.replace(mark, "."))
    if not text.isascii():
        text = text.translate(_LOOKALIKES)
    if _GROUPED[mark].fullmatch(text):
        return float(text.translate(_TO_PLAIN[mark]))
    if _SCIENTIFIC.fullmatch(text):
        value = float(text.translate(_SCIENTIFIC_TO_PLAIN))
        return value if math.isfinite(value) else None
    return None


def plain_numbers(cells: list[str], mark: str) -> Floats | None:
    """The quick way through a column whose every cell is empty or an ordinary number."""
    if len(cells) > _FIRST_CELLS and plain_numbers(cells[:_FIRST_CELLS], mark) is None:
        return None
    text, other = "\n".join(cells) + "\n", OTHER_MARK[mark]
    grouped = rf"(?:-?(?:[1-9]\d{{0,2}}(?:[{other}]\d{{3}})+|\d*)(?:[{mark}]\d+)?\n)*+"
    if not re.fullmatch(grouped if other in text else rf"[-0-9{mark}\n]*", text):
        return None
    if other in text or "," in text or "\n\n" in f"\n{text}":
        cells = [cell or "nan" for cell in text.replace(other, "").replace(",", ".").splitlines()]
    try:
        values = np.fromiter(map(float, cells), float, len(cells))
    except ValueError:
        return None
    return None if np.isinf(values).any() else values


def any_number(text: str) -> float | None:
    """The value of a cell under either mark, for judging a layout before the mark is known."""
    value = number(text, ".")
    return number(text, ",") if value is None else value


def exact_text(value: float) -> str:
    """A workbook's number, written so that it reads the same under either mark."""
    text = repr(float(value)).removesuffix(".0")
    return f"{text}e0" if "." in text and "e" not in text else text


def without_suffix(text: str) -> tuple[str, str]:
    """Divide "731*" or "400 kg" into the number and its footnote mark ("*") or known unit."""
    if len(text) > _LONGEST_NUMBER or text[-1:].isdecimal():
        return text, ""
    match = _SUFFIXED.fullmatch(text)
    if match is None or (match["unit"] and not UNITS.issuperset(match["unit"].lower().split("/"))):
        return text, ""
    return match["number"], match["unit"].lower() if match["unit"] else "*"


@lru_cache(maxsize=4096)
def kind_of(text: str) -> Kind:
    is_number = text == NEXT_TO_NOTHING or any_number(without_suffix(text)[0]) is not None
    if is_number or _CLOCK.fullmatch(text) or date_of(text):
        return Kind.DATUM
    if is_missing(text):
        return Kind.EMPTY
    letters, digits = sum(map(str.isalpha, text)), sum(map(str.isdigit, text))
    return Kind.WORD if letters >= min(digits, 3) else Kind.GARBLED
