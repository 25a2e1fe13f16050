"""What headers and marks mean in English, Indonesian, Spanish and French."""

import re
from functools import lru_cache
from typing import NamedTuple

from popsys_tui.data.names import normalised, split_unit, words_of


def _words(text: str) -> frozenset[str]:
    return frozenset(text.split())


YEAR = _words("year years yr yyyy tahun thn th ano anos anio annee annees an")
_SEASON = _words("season musim temporada campana saison campagne")
_DATE = _words("date datetime tanggal tgl fecha")
_PERIOD = _words("time period waktu periode tiempo periodo temps generation")
_PART_OF_YEAR = _words(
    "month bulan bln mes mois quarter triwulan kuartal trimestre semester semestre"
)
_INDEX = _words(
    "cpue lpue wpue npue cpua pue index indeks indice density densitas kepadatan densidad densite "
    "abundance kelimpahan abundancia abondance biomass biomassa biomasa biomasse"
)
_COUNT = _words("n u count counts number numbers population populasi poblacion conteo effectif")
_CATCH = _words(
    "catch catches landing landings yield harvest production produksi tangkapan hasil "
    "pendaratan captura capturas desembarque desembarques produccion capture captures prise "
    "prises debarquement debarquements"
)
_WEIGHT = _words("weight berat bobot peso poids volume")
_EFFORT = _words("effort efforts upaya usaha esfuerzo")
_RATE = _words("per por par rate laju tasa taux")
_GEAR = _words("gear gears fleet alat armada arte artes flota engin engins flottille metier")
_MASS_UNITS = _words("g kg kgs t mt kt ton tons tonne tonnes tonelada toneladas kuintal lb lbs")
EFFORT_UNITS = _words(
    "trip trips days hours hooks sets hauls tows boats vessels hari jam pancing kapal viajes dias "
    "horas anzuelos lances barcos jours heures hamecons marees sorties navires"
)
UNITS = _MASS_UNITS | EFFORT_UNITS | _words("day hour fish ekor unit units individuals")
_IDENTIFIER = _words("no nr nomor num id code kode name nama row unnamed records")
_ABOUT_A_VALUE = _words(
    "se sd cv var variance error lower upper lcl ucl ci log ln fraction percent persen share "
    "price harga precio prix rp usd"
)

_SUMMARY = re.compile(
    r"(grand_|sub_?)?(totals?|totale?s|totaux|sum|suma|somme|jumlah|jml|mean|average|avg|"
    r"rata_?rata|rata2|rerata|promedio|media|moyenne|median|min|max|minimum|maximum|maksimum|"
    r"sd|stdev|std_dev)(_[^_]+){0,3}"
)
_MISSING = _words(
    "na n_a n_per_a nan null none missing no_data no_record nd n_d n_per_d nr x td tad "
    "tidak_ada tidak_ada_data kosong s_per_d s_d sin_dato sin_datos manquant"
)
_NO_RECORD_SIGNS = "-\u2013\u2014\u2212.\u2026?*_ "
SPREADSHEET_ERROR = re.compile(r"#(N/[AD]|DIV/0!|VALUE!|REF!|NAME\?|NUM!|NULL!)", re.IGNORECASE)

_MONTHS = (
    "jan ene", "feb fev peb", "mar", "apr abr avr", "may mei mai", "jun juin", "jul juil",
    "aug agu ags agt ago aou", "sep set", "oct okt", "nov nop", "dec des dic",
)  # fmt: skip


class Meaning(NamedTuple):
    """What a header says that its column holds. Of rival columns the lowest rank is taken."""

    role: str
    rank: int = 0


@lru_cache(maxsize=4096)
def meaning(header: str) -> Meaning:
    """The role is time, month, index, count, catch, effort, gear, aside or unknown."""
    name, unit = split_unit(header)
    words, unit_words = set(words_of(name)), set(words_of(unit))
    if words & _ABOUT_A_VALUE or (words & _IDENTIFIER and not words & {"of", "de"}):
        return Meaning("gear", 1) if words & _GEAR else Meaning("aside")
    if "nilai" in words and words & _CATCH:  # the worth of the catch, not its weight
        return Meaning("aside")
    is_rate = (words | unit_words) & _RATE and not (words | unit_words) & (YEAR | _PART_OF_YEAR)
    if words & _INDEX or (is_rate and words & (_CATCH | _MASS_UNITS)):
        return Meaning("index", 0 if words & (_INDEX | _CATCH) else 1)
    if words & _CATCH and not words & (_DATE | _EFFORT):
        return Meaning("catch")
    if words & _EFFORT:
        return Meaning("unknown" if words & _CATCH else "effort")
    return _weaker_meaning(words, unit_words, bool(is_rate))


def _weaker_meaning(words: set[str], unit_words: set[str], is_rate: bool) -> Meaning:
    if words == {"t"} and not unit_words:
        return Meaning("time", 6)
    if not words & _RATE:
        for rank, kind in enumerate((YEAR, _SEASON, _DATE)):
            if words & kind:
                return Meaning("time", 2 * rank + (len(words) > 1))
    if words & _PART_OF_YEAR and not words & _RATE:
        return Meaning("month")
    if words and words <= _PERIOD and not unit_words & EFFORT_UNITS:
        return Meaning("time", 6)
    if is_rate:
        return Meaning("unknown")
    if words & (_WEIGHT | _MASS_UNITS):
        return Meaning("catch", 1)
    if (words | unit_words) & EFFORT_UNITS:
        return Meaning("effort", 1)
    if words & _GEAR:
        return Meaning("gear")
    return Meaning("count" if words and words <= _COUNT else "unknown")


def is_summary(text: str) -> bool:
    """Whether a cell labels a total, a mean or the like."""
    return len(text) < 60 and _SUMMARY.fullmatch(normalised(text)) is not None


def is_missing(text: str) -> bool:
    """Whether a cell among numbers says that there is no record."""
    if not text.strip(_NO_RECORD_SIGNS) or SPREADSHEET_ERROR.fullmatch(text):
        return True
    return len(text) < 16 and not text[0].isdigit() and normalised(text) in _MISSING


def month_number(word: str) -> int:
    """1 to 12 for a month's name, else 0."""
    name = normalised(word)
    starts = (name.startswith(tuple(stems.split())) for stems in _MONTHS)
    return next((number for number, found in enumerate(starts, 1) if found and len(name) < 11), 0)
