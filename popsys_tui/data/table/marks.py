"""What a cell that is no number may stand for: no record, or a month or quarter."""

import re

from popsys_tui.data.table.names import normalised, word_set

_MISSING = word_set(
    "na n_a n_per_a nan null none missing no_data no_record nd n_d n_per_d nr x td tad "
    "tidak_ada tidak_ada_data kosong s_per_d s_d sin_dato sin_datos manquant"
)
_NO_RECORD_SIGNS = "-\u2013\u2014\u2212.\u2026?*_: "
SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)", re.IGNORECASE)

_MONTHS = (
    "january januari enero janeiro janvier",
    "february februari pebruari febrero fevereiro fevrier",
    "march maret marzo marco mars mrt",
    "april abril avril",
    "may mei mayo maio",
    "june juni junio junho juin",
    "july juli julio julho juillet",
    "august agustus agosto aout agst agts",
    "september septiembre setiembre setembro septembre",
    "october oktober octubre outubro octobre",
    "november nopember noviembre novembro novembre",
    "december desember diciembre dezembro decembre",
)
_MONTH_OF = {
    name[:length]: number
    for number, names in enumerate(_MONTHS, 1)
    for name in names.split()
    for length in range(3, len(name) + 1)
}
QUARTER = re.compile(
    r"(?i)\b(?:q|qtr|quarter|tw|triwulan|k[uw]artal|trimestre)[ ._]?([1-4]|iv|i{1,3})\b"
)


def is_missing(text: str) -> bool:
    """Whether a cell among numbers says that there is no record."""
    if not text.strip(_NO_RECORD_SIGNS) or SPREADSHEET_ERROR.fullmatch(text):
        return True
    return len(text) < 16 and not text[0].isdigit() and normalised(text) in _MISSING


def month_number(word: str) -> int:
    """1 to 12 for a month's name, whole or cut short, else 0."""
    return _MONTH_OF.get(normalised(word), 0)
