"""What headers mean in English, Indonesian, Spanish, Portuguese and French."""

import re
from functools import lru_cache
from typing import NamedTuple

from popsys_tui.data.table.names import normalised, split_unit, word_set, words_of

YEAR = word_set("year years yr yyyy tahun thn th ano anos anio annee annees an")
_SEASON = word_set("season musim temporada campana saison campagne safra")
_DATE = word_set("date datetime tanggal tgl fecha")
_PERIOD = word_set("time period waktu periode tiempo periodo temps generation")
_PART_OF_YEAR = word_set(
    "month bulan bln mes mois quarter qtr triwulan kuartal kwartal trimestre semester semestre"
)
_INDEX = word_set(
    "cpue lpue wpue npue cpua pue index indices indeks indice density densitas kepadatan densidad "
    "densidade densite abundance kelimpahan abundancia abondance biomass biomassa biomasa "
    "biomasse"
)
_COUNT = word_set("n u count counts number numbers population populasi poblacion conteo effectif")
_CATCH = word_set(
    "catch catches landing landings yield harvest production produksi tangkapan hasil "
    "pendaratan captura capturas desembarque desembarques desembarco descarga descargas "
    "produccion producao capture captures prise prises debarquement debarquements removals"
)
_LIMIT = word_set(
    "tac tacs quota quotas kuota jtb limit limits batas allowable diperbolehkan cuota"
)
_WEIGHT = word_set("weight berat bobot peso poids volume")
_EFFORT = word_set("effort efforts upaya usaha esfuerzo esforco")
_RATE = word_set("per por par rate laju tasa taxa taux")
_GEAR = word_set(
    "gear gears fleet alat api armada arte artes flota frota petrecho engin engins flottille metier"
)
_FLEET_SIZE = word_set("nelayan rtp perahu fishers fishermen pescadores pecheurs")
_HOW_MANY = word_set("n no nr num nb number numero nombre jumlah jml banyaknya total")
MASS_UNITS = word_set("g kg kgs t mt kt ton tons tonne tonnes tonelada toneladas kuintal lb lbs")
_MANY_EFFORT_UNITS = word_set(
    "trips days hours hooks sets hauls tows boats vessels traps viajes dias horas anzuelos lances "
    "barcos embarcaciones embarcacoes viagens anzois jours heures hamecons marees sorties navires"
)
_TRIP = word_set("trip viaje viagem maree sortie")
EFFORT_UNITS = _MANY_EFFORT_UNITS | word_set("trip hari jam pancing kapal")
UNITS = MASS_UNITS | EFFORT_UNITS | word_set("day hour fish ekor unit units individuals")
_UNIT = word_set("unit units measure satuan unidad unidades unidade unite uom")
CODE = word_set("id code kode codigo key no")
_IDENTIFIER = word_set(
    "no nr nomor num id code kode codigo key name nama nombre nome nom label row unnamed records"
)
_ERROR = word_set("se sd cv stderr stdev sem error")
_ABOUT_A_VALUE = word_set(
    "var variance lower upper lwr upr lcl ucl ci log ln fraction percent persen share "
    "price harga precio preco prix rp rupiah idr usd eur pressure description"
)
_SAMPLE = word_set("sample samples sampel muestra muestras nobs stations")
_COVARIATES = word_set(
    "depth temp temperature sst salinity chlorophyll rainfall length lat latitude lon longitude "
    "discards recruitment suhu kedalaman salinitas panjang temperatura profundidad talla"
)
AVERAGE = word_set("mean average avg median estimate est value rata rerata promedio media moyenne")
SURVEY = _INDEX | word_set("survey survei")
TOTAL = word_set("total totals jumlah jml all semua")

KINDS = (
    word_set("stock stocks stok stockid fishstock stocklong"),
    word_set(
        "species spesies sp spp taxon binomial scientific ikan komoditas especie especies espece"
    ),
    word_set(
        "area region subarea division zone country flag wpp wilayah perairan negara provinsi "
        "province pais pays zona regiao"
    ),
    word_set(
        "port site location station district kabupaten kab kota kecamatan pelabuhan lokasi tpi "
        "ppi puerto porto survey series"
    ),
)
"""Words for what rows may be sorted by, ranked: stocks, species, waters, then places."""

SPECIES = word_set(
    "skipjack yellowfin bigeye albacore bluefin bonito swordfish marlin mackerel scad sardine "
    "sardinella anchovy herring sprat cod haddock hake plaice sole snapper grouper shrimp prawn "
    "lobster crab squid octopus cakalang madidihang tongkol tenggiri layang selar kembung lemuru "
    "tembang teri kakap kerapu udang rajungan kepiting cumi gurita merluza sardina anchoveta "
    "jurel caballa camaron skj yft bet alb bft swo"
)


class Meaning(NamedTuple):
    """What a header says that its column holds. Of rival columns the lowest rank is taken."""

    role: str
    rank: int = 0


COVARIATE = Meaning("unknown", 1)
"""Something measured beside the stock, which is its series only if nothing else is."""

MEASURES = ("index", "catch", "effort")

# The names that CMSY, SPiCT, ICES and FAO give their columns.
_WHOLE_HEADERS = {
    **dict.fromkeys(("ct", "obsc"), Meaning("catch")),
    **dict.fromkeys(("bt", "obsi", "y_per_f", "c_per_f", "c_per_e"), Meaning("index")),
    **dict.fromkeys(("stock_size", "stocksize", "ssb"), Meaning("index", 1)),
    **dict.fromkeys(("timec", "timei", "timee"), Meaning("time", 1)),
    **dict.fromkeys(("s", "status", "symbol", "obs_status"), Meaning("status")),
    "obse": Meaning("effort"),
}
_MEASURE_WORDS = _INDEX | _CATCH | _WEIGHT | _EFFORT | _ERROR | (UNITS - {"pancing"})
_FILLER_WORDS = word_set("of de log ln std standard err jumlah jml number")


@lru_cache(maxsize=4096)
def meaning(header: str) -> Meaning:
    """A measure (index, catch, effort), count, error, time, month, gear, trip, kind, unit, status,
    aside or unknown."""
    name, unit = split_unit(header)
    if whole := _WHOLE_HEADERS.get(
        re.sub(r"(?<=^obsi)_?\d+$|(?<=^timei)_?\d+$", "", normalised(name))
    ):
        return whole
    by_kind = re.sub(r"(?i)\bper (?=alat|jenis|kab|kec|wilayah|provinsi)", "", name)
    words, unit_words = set(words_of(by_kind)), set(words_of(unit))
    return (
        _about_other_columns(words)
        or _limit(words, unit_words)
        or _measure(words, unit_words)
        or _time(words, unit_words)
        or _weaker_meaning(words, unit_words)
    )


def _about_other_columns(words: set[str]) -> Meaning | None:
    if words & _ERROR or {"std", "err"} <= words or {"std", "dev"} <= words:
        return Meaning("error")
    is_bound = words & {"low", "high"} and words & (_INDEX | {"size", "tbiomass", "recruitment"})
    is_sample = words & _SAMPLE and not words & (_INDEX | _CATCH | _EFFORT | _WEIGHT)
    is_worth = words & {"nilai", "valor", "valeur"} and words & _CATCH
    if words & _ABOUT_A_VALUE or is_bound or is_sample or is_worth:
        return Meaning("aside")
    if words & _UNIT and not words & (_RATE | _HOW_MANY | _GEAR):
        return Meaning("unit")
    if words & _TRIP and words & (_IDENTIFIER | {"ke", "number", "serial"}) and "of" not in words:
        return Meaning("trip")
    if words & _HOW_MANY and words & _MANY_EFFORT_UNITS:
        return None
    if words & _IDENTIFIER and not words & {"of", "de"}:
        return Meaning("gear", 1) if words & _GEAR else _kind(words) or Meaning("aside")
    return None


def _limit(words: set[str], unit_words: set[str]) -> Meaning | None:
    if not words & _LIMIT:
        return None
    return Meaning(
        "aside" if (words | unit_words) & (_EFFORT | EFFORT_UNITS | _RATE | _INDEX) else "limit"
    )


def _measure(words: set[str], unit_words: set[str]) -> Meaning | None:
    every = words | unit_words
    is_rate = every & _RATE and not every & (YEAR | _PART_OF_YEAR)
    if words & _INDEX or (is_rate and words & (_CATCH | MASS_UNITS)):
        return Meaning("index", 0 if words & (_INDEX | _CATCH) else 1)
    if words & _CATCH and not words & (_DATE | _EFFORT):
        return Meaning("catch")
    if words & _EFFORT:
        return Meaning("unknown" if words & _CATCH else "effort")
    return Meaning("unknown") if is_rate else None


def _time(words: set[str], unit_words: set[str]) -> Meaning | None:
    if words == {"t"} and not unit_words:
        return Meaning("time", 6)
    if words & _RATE:
        return None
    for rank, kind in enumerate((YEAR, _SEASON, _DATE)):
        if words & kind:
            return Meaning("time", 2 * rank + (len(words) > 1))
    if words & _PART_OF_YEAR:
        return Meaning("month")
    is_period = words and words <= _PERIOD and not unit_words & EFFORT_UNITS
    return Meaning("time", 6) if is_period else None


def _weaker_meaning(words: set[str], unit_words: set[str]) -> Meaning:
    if words & (_WEIGHT | MASS_UNITS):
        return Meaning("catch", 1)
    if (words | unit_words) & EFFORT_UNITS:
        # Pancing is a gear as well as a hook.
        return Meaning("effort", 3 if (words | unit_words) & EFFORT_UNITS == {"pancing"} else 1)
    is_counted = words & _HOW_MANY or unit_words & _UNIT
    if words & _FLEET_SIZE or (is_counted and words & (_GEAR | _UNIT)):
        return Meaning("effort", 2)
    if words & _GEAR:
        return Meaning("gear")
    if words & _COVARIATES:
        return COVARIATE
    return _kind(words) or Meaning("count" if words and words <= _COUNT else "unknown")


def _kind(words: set[str]) -> Meaning | None:
    return next((Meaning("kind", rank) for rank, kind in enumerate(KINDS) if words & kind), None)


def subject(header: str) -> str:
    """What a measure is of: "payang" in "Produksi Payang (ton)", and nothing in "Catch (t)"."""
    words = normalised(split_unit(header)[0]).split("_")
    return " ".join(w for w in words if w not in _MEASURE_WORDS and w not in _FILLER_WORDS)


def measure_named(text: str) -> tuple[str, str]:
    """The one role that a title or the name of a sheet or file speaks of, and its word for it."""
    words = [word for word in words_of(text[:200]) if word not in MASS_UNITS | {"hasil", "pancing"}]
    whole = meaning(" ".join(words)).role
    said = {meaning(word).role: word for word in reversed(words)}
    if whole == "error" or (whole == "index" and ("catch" not in said or "index" not in said)):
        return whole, said.get(whole, whole)
    roles = [role for role in MEASURES if role in said]
    return (whole, said[whole]) if roles == [whole] else ("", "")


def sheet_year(name: str) -> int:
    """The year that a sheet or file is named after, as in "2019" or "Tahun 2019"; else 0."""
    years = re.findall(r"(?<!\d)(?:19|20)\d\d(?!\d)", name)
    return int(years[0]) if len(years) == 1 else 0


def are_species(subjects: list[str]) -> bool:
    """Whether these subjects name more than one species."""
    return (
        len({frozenset(SPECIES.intersection(own.split())) for own in subjects} - {frozenset()}) > 1
    )


_SUMMARY = re.compile(
    r"(grand_|sub_?)?(totals?|totale?s|totaux|sum|suma|somme|jumlah|jml|mean|average|avg|"
    r"rata_?rata|rata2|rerata|promedio|media|moyenne|median|min|max|minimum|maximum|maksimum|"
    r"sd|stdev|std_dev)(_[^_]+){0,3}"
)


def is_summary(text: str) -> bool:
    """Whether a cell labels a total, a mean or the like."""
    return (
        len(text) < 60 and not text.isdecimal() and _SUMMARY.fullmatch(normalised(text)) is not None
    )
