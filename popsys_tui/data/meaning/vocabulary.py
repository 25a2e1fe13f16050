"""What headers mean in English, Indonesian, Spanish, Portuguese and French."""

# verbatim file

import re
from enum import Enum, auto
from functools import lru_cache
from typing import NamedTuple

from popsys_tui.data.table.names import YEAR, normalised, split_unit, word_set, words_of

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
    "produccion producao capture captures prise prises debarquement debarquements removals "
    "landed caught harvested didaratkan tertangkap"
)
_QUOTA = word_set("tac tacs tacc acl quota quotas kuota jtb cuota")
_LIMIT = _QUOTA | word_set("limit limits batas batasan allowable allowed diperbolehkan limite cap")
_WEIGHT = word_set("weight berat bobot peso poids volume tonnage tonase")
_EFFORT = word_set("effort efforts upaya usaha esfuerzo esforco")
_RATE = word_set("per por par rate laju tasa taxa taux")
_GEAR = word_set(
    "gear gears fleet alat api armada arte artes flota frota petrecho engin engins flottille metier"
)
_FLEET_SIZE = word_set("nelayan rtp perahu fishers fishermen pescadores pecheurs")
_HOW_MANY = word_set("n no nr num nb number numero nombre jumlah jml banyaknya total")
MASS_UNITS = word_set(
    "g kg kgs t mt kt ton tons tonne tonnes tonelada toneladas kuintal lb lbs "
    "kwintal kilogram kilograms tlw"
)
_MANY_EFFORT_UNITS = word_set(
    "trips days hours hooks sets hauls tows boats vessels traps viajes dias horas anzuelos lances "
    "barcos embarcaciones embarcacoes viagens anzois jours heures hamecons marees sorties navires"
)
_TRIP = word_set("trip viaje viagem maree sortie")
EFFORT_UNITS = _MANY_EFFORT_UNITS | word_set("trip hari jam pancing kapal setting tawur lifts")
UNITS = MASS_UNITS | EFFORT_UNITS | word_set("day hour fish ekor unit units individuals")
_UNIT = word_set("unit units measure satuan unidad unidades unidade unite uom")
CODE = word_set("id code kode codigo key no")
_IDENTIFIER = word_set(
    "no nr nomor num id code kode codigo key name nama nombre nome nom label row unnamed records"
)
_ERROR = word_set("se sd cv stderr stdev sem error")
_ABOUT_A_VALUE = word_set(
    "var variance lower upper lwr upr lcl ucl ci log ln fraction percent persen share "
    "pressure description squared"
)
_SAMPLE = word_set("sample samples sampel muestra muestras nobs stations")
_COVARIATES = word_set(
    "depth temp temperature sst salinity chlorophyll chl chla rainfall rain rainy wind windy wave "
    "storm stormy weather climate monsoon upwelling oxygen enso soi nino nina oni iod dmi pdo nao "
    "suhu spl kedalaman salinitas klorofil hujan angin gelombang cuaca iklim temperatura "
    "profundidad lat latitude lon longitude length panjang talla recruitment recruits rekrutmen "
    "discards discarded bycatch sampingan aquaculture farmed budidaya export exports ekspor import "
    "imports impor consumption konsumsi fuel bbm cost costs biaya revenue income profit pendapatan "
    "inflation inflasi subsidy subsidi gdp capita kapita msy potensi potential lestari advice "
    "advised recommended cumulative kumulatif change perubahan growth pertumbuhan anomaly ratio "
    "rasio utilisation utilization pemanfaatan exploitation mortality diversity keanekaragaman "
    "closure closed previous sebelumnya lagged"
)
_NOT_MEASURED = word_set(
    "predicted prediction prediksi dugaan pendugaan ramalan forecast projected proyeksi expected "
    "harapan fitted fit regression regresi schaefer trend tren target sasaran goal optimum "
    "optimal opt reference acuan threshold residual residuals sisaan inverse sqrt selisih "
    "difference rank lalu last next moving coverage respondents household"
)
_MAY_NAME_AN_INDEX = _COVARIATES | word_set("delta fox")  # "Delta CPUE" may be a change or a place
_MONEY = word_set(
    "price prices harga precio preco prix rp rupiah idr usd eur euro gbp dollar dollars"
)
_WORTH = word_set("value values worth nilai valor valeur")
_MEAN = word_set("mean average avg median rata rerata promedio moyenne")
_BIOMASS = word_set("biomass biomassa biomasa biomasse")
_DENSITY = word_set("density densitas kepadatan densidad densidade densite")
_CPUE = word_set("cpue lpue wpue npue cpua pue")
_SURVEY = word_set("survey surveys survei")
_AREA = word_set("ha hectare hektar km m nm sq square area swept")
_EFFORT_KINDS = {
    word: words.split()[0]
    for words in (
        "trip trips viaje viajes viagem viagens maree marees sortie sorties",
        "day days hari dia dias jour jours",
        "hour hours h hr hrs jam hora horas heure heures",
        "hook hooks pancing anzuelo anzuelos anzois hamecons",
        "set sets setting haul hauls tow tows tawur lance lances operasi operations",
        "trap traps lifts pot pots bubu net nets",
        "boat boats vessel vessels kapal perahu barco barcos embarcaciones embarcacoes navires",
        "fisher fishers fisherman fishermen nelayan orang person angler pescadores pecheurs",
    )
    for word in words.split()
}
_PLAIN_WORDS = word_set(
    "the for and per all total annual yearly tahunan nominal standard standardised standardized "
    "standar std baku relative relatif estimated estimate est observed obs reported official "
    "recorded commercial stock stok fish ikan fishery perikanan live wet whole round basah amount "
    "quantity size spawning adult mean average value glm gam raw scaled fitted series ssb stocksize"
)
_OF_FISHING = word_set(
    "fishing fished sea melaut laut penangkapan tangkap alat gear fleet armada lama duration "
    "durasi search searching soak absent"
)
_GEARS = word_set(
    "trawl trawler trawlers seine purse longline line pole handline troll gillnet net trap canoe "
    "acoustic bottom pelagic demersal pukat cincin payang bagan jaring insang rawai huhate tonda "
    "ulur north south east west spring summer autumn winter utara selatan timur barat early late"
)
_OF_A_LIMIT = word_set("agreed force set yang berlaku ditetapkan maximum max maksimum")
_NO_LIMIT = word_set(
    "used use uptake taken remaining left unused over under non above below sisa terpakai "
    "realisasi size ukuran bag mesh confidence reference proposed next bawah atas"
)
AVERAGE = _MEAN | word_set("estimate est value media")
SURVEY = _INDEX | _SURVEY
TOTAL = word_set("total totals jumlah jml all semua")

KINDS = (
    word_set("stock stocks stok stockid fishstock stocklong"),
    word_set(
        "species spesies sp spp taxon binomial scientific ilmiah latin asfis ikan komoditas "
        "especie especies espece"
    ),
    word_set(
        "area region subarea division zone country flag wpp wilayah perairan negara provinsi "
        "province pais pays zona regiao"
    ),
    word_set(
        "port site location station district kabupaten kab kota kecamatan pelabuhan lokasi tpi "
        "ppi puerto porto survey survei series"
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


_REWRITES = [
    (re.compile(pattern), replacement)
    for pattern, replacement in (
        (r"\b(?:w/o|w/|and/or|dan/atau)", " with "),
        (r"\b(log|by)[ _-](book|catch)", r"\1\2"),
        (r"\b(boat|vessel|sea|man|kw|fishing|fisher|net|trap|hook)(day|hour|trip)s?\b", r"\1 \2s"),
        (r"\bdaysatsea\b|^das$", "days at sea"),
        (r"\bfishing time\b|\bsoak time\b", "fishing hours"),
        (r"\b(?:no|nr)\b\.?(?= (?:caught|landed|fish))|(?<=catch )no\b", "number"),
        (r"[ .\u00b7]([a-z]+)\^?(?:-1|\u207b\u00b9)", r" per \1"),
        (r"\b(?:with|without|incl|including|excl|excluding|net of|plus|termasuk|tanpa)\b.*", ""),
        (r"(?:\band|\bdan|[+&]) ?(?:discards|bycatch)", ""),
        (r"(/|\bper) ?(?:fishing|calendar|quota|financial) (?=year|season)", r"\1 "),
        (r"/", " slash "),
        (r"[$\u20ac\u00a3]", " usd "),
        (r"%", " pct "),
    )
]
_TERM = "(?:cpue|catch|effort|upaya|trips?)"
_FORMULA = re.compile(  # the working columns of a regression, such as 1/CPUE and CPUE(t+1)
    rf"\b{_TERM} ?(?:\^ ?2|\u00b2|kuadrat|[x*\u00d7] ?{_TERM}|[(_]?t ?[+-] ?1\b)"
    r"|^1 ?/ ?cpue|^cpue ?/ ?(?:effort|upaya)$",
    re.IGNORECASE,
)
_OVER = ("slash", "per", "por", "par")
_NO_DIVISOR = (
    YEAR
    | _SEASON
    | _PART_OF_YEAR
    | word_set("annum a y alat jenis gear species kab kabupaten kec wilayah provinsi port region")
)


class Claim(Enum):
    """How far a header that speaks of an index can be trusted."""

    SURE = auto()  # "CPUE", "Survey biomass", "Abundance index"
    PLAIN = auto()  # "Biomass", "Catch per boat"
    STRANGE = auto()  # "Tourism index", "Predicted CPUE"


@lru_cache(maxsize=4096)
def _words(text: str) -> tuple[str, ...]:
    """Without "per year", "per gear" and "with discards", which leave a catch a catch."""
    text = re.sub(r"(?<=[a-z]{2})(?=[A-Z])|_", " ", text[:300]).casefold()
    for pattern, replacement in _REWRITES:
        text = pattern.sub(replacement, text) or text
    kept: list[str] = []
    for word in words_of(text):
        if len(kept) > 1 and kept[-1] in _OVER and word in _NO_DIVISOR:
            kept.pop()
        else:
            kept.append(word)
    return tuple(kept)


def _sides(words: tuple[str, ...]) -> tuple[set[str], set[str]]:
    """The words before and after a slash or a "per"."""
    at = next((at for at, word in enumerate(words) if word in _OVER and at), len(words))
    return set(words[:at]), set(words[at + 1 :]) - set(_OVER)


def _is_effort(words: set[str]) -> bool:
    """Whether a catch that is divided by it is a catch rate."""
    return bool(words & {*_EFFORT, *_EFFORT_KINDS, *_AREA, *_UNIT, "gt", "kw", "min", "minute"})


def is_mass(unit: str) -> bool:
    """Also a mass per year or season, but not one per trip or hectare."""
    above, below = _sides(_words(unit))
    return bool(above & MASS_UNITS) and not above & _MONEY and not _is_effort(below)


@lru_cache(maxsize=4096)
def meaning(header: str) -> Meaning:
    """A measure (index, catch, effort), limit, count, error, time, month, gear, trip, kind, unit,
    status, aside or unknown."""
    if _FORMULA.search(header[:300]):
        return Meaning("aside")
    name, unit = split_unit(header)
    if whole := _whole_meaning(name):
        return whole
    words = _words(name)
    above, below = _sides(words)
    if not below:
        return _of_words(above, unit, words[0] if words else "")
    sides = [_of_words(own, unit) for own in (above, below)]
    if "slash" in words and not set(words) & set(_OVER[1:]):
        return _in_two_languages(above, below, sides, unit) or _of_ratio(above, below, sides[0])
    return _of_ratio(above, below, sides[0])


def _whole_meaning(name: str) -> Meaning | None:
    return _WHOLE_HEADERS.get(re.sub(r"(?<=^obsi)_?\d+$|(?<=^timei)_?\d+$", "", normalised(name)))


def _in_two_languages(
    above: set[str], below: set[str], sides: list[Meaning], unit: str
) -> Meaning | None:
    """As in "Produksi/Catch (ton)", where the slash is no ratio."""
    first, second = sides
    if first.role == second.role == "effort":
        kinds = [{_EFFORT_KINDS.get(word) for word in own} - {None} for own in (above, below)]
        if kinds[0] == kinds[1]:
            return min(sides)
        return max(sides) if (above | below) & _EFFORT and not all(kinds) else None
    if first.role == second.role:
        return max(sides) if COVARIATE in sides else min(sides)
    if (
        Meaning("unknown") in sides
        and not _is_effort(below)
        and (is_mass(unit) or _is_effort(set(_words(unit))))
    ):
        return second if first == Meaning("unknown") else first
    return None


def _of_ratio(above: set[str], below: set[str], top: Meaning) -> Meaning:
    if top.role in ("error", "aside", "index") or top == COVARIATE:
        return top
    if top.role == "catch":
        divisor = _of_words(below, "")
        if _is_effort(below) or divisor == Meaning("unknown"):
            return Meaning("index", 0 if above & _CATCH and _is_effort(below) else 1)
        return COVARIATE
    if top.role in ("effort", "limit") or above & _WORTH or below & (_CATCH | _LIMIT):
        return COVARIATE
    return Meaning("index", 1) if below & MASS_UNITS else Meaning("unknown")


def _of_words(words: set[str], unit: str, first: str = "") -> Meaning:
    unit_words = set(_words(unit))
    return (
        _about_other_columns(words)
        or _something_else(words, unit_words, is_mass(unit))
        or _limit(words, unit_words)
        or _measure(words, unit, first)
        or _time(words, unit_words)
        or _weaker_meaning(words, unit)
    )


def _about_other_columns(words: set[str]) -> Meaning | None:
    if words & _ERROR or {"std", "err"} <= words or {"std", "dev"} <= words:
        return Meaning("error")
    is_bound = words & {"low", "high"} and words & (_INDEX | {"size", "tbiomass", "recruitment"})
    is_sample = words & _SAMPLE and not words & (_INDEX | _CATCH | _EFFORT | _WEIGHT)
    if words & _ABOUT_A_VALUE or is_bound or is_sample:
        return Meaning("aside")
    if words & _UNIT and not words & (_RATE | _HOW_MANY | _GEAR | {"penangkapan"}):
        return Meaning("unit")
    if words & _TRIP and words & (_IDENTIFIER | {"ke", "number", "serial"}) and "of" not in words:
        return Meaning("trip")
    if words & _HOW_MANY and words & _MANY_EFFORT_UNITS:
        return None
    if words & _IDENTIFIER and not words & {"of", "de"}:
        return Meaning("gear", 1) if words & _GEAR else _kind(words) or Meaning("aside")
    return None


def _something_else(words: set[str], unit_words: set[str], is_weighed: bool) -> Meaning | None:
    """Money, weather, a share or one fish's weight, whatever else the header mentions."""
    every = words | unit_words
    if words & _CPUE and not every & _MONEY:
        return None
    is_amount = words & (_CATCH | _EFFORT | _WEIGHT | _LIMIT | EFFORT_UNITS)
    is_worth = words & (_WORTH - {"value"}) and words & _CATCH and not is_weighed
    is_share = is_amount and every & {"pct", "percent", "persen"}
    is_of_one = words & _MEAN and words & _WEIGHT and not words & _CATCH
    is_of_fishing = "fishing" in words and words & (_DENSITY | {"power"})
    is_of_survey = words & (_SURVEY | {"sampling", "observer"}) and words & (_EFFORT | {"days"})
    if every & _MONEY or words & _COVARIATES or is_worth or is_share or is_of_one:
        return COVARIATE
    return COVARIATE if is_of_fishing or is_of_survey or {"harvest", "rate"} <= words else None


def _limit(words: set[str], unit_words: set[str]) -> Meaning | None:
    """A limit on the catch, and not one on effort, size or biomass, nor what is left of one."""
    if not words & _LIMIT:
        return None
    others = _strange(words) - _OF_A_LIMIT
    if (words | unit_words) & (_EFFORT | EFFORT_UNITS | _RATE | _INDEX | _NO_LIMIT | {"cm", "mm"}):
        return COVARIATE
    return Meaning("limit") if not others or words & (_QUOTA | _CATCH) else COVARIATE


def _measure(words: set[str], unit: str, first: str) -> Meaning | None:
    above, below = _sides(_words(unit))
    is_catch, is_effort = words & _CATCH, words & _EFFORT
    is_rate = words & _RATE or _is_effort(below)
    if words & _CPUE or (words & _SURVEY and (is_catch or words & (MASS_UNITS | _INDEX))):
        return Meaning("index")
    if is_effort and not (is_catch and is_rate):
        is_said_first = first in _EFFORT - {"effort"} or above & EFFORT_UNITS
        if is_catch and not is_said_first:
            return Meaning("catch" if is_mass(unit) else "unknown")
        return Meaning("effort", 2 if words & (_INDEX | _MEAN) or _is_effort(below) else 0)
    if words & (_INDEX - _BIOMASS) or (words & _BIOMASS and not is_catch):
        return Meaning("index")
    if is_rate and is_mass(unit) and (YEAR | _SEASON | {"annum"}).intersection(words_of(unit)):
        return Meaning("unknown")  # "Catch rate (t/yr)", for the other columns to decide
    if is_rate and words & (_CATCH | MASS_UNITS | {"tangkap"}):
        return Meaning("index", 0 if words & (_CATCH | {"tangkap"}) else 1)
    if is_catch and not words & _DATE:
        is_weighed = (words | above) & MASS_UNITS
        if not is_weighed and (above & EFFORT_UNITS or words & {"trips", "days"}):
            return Meaning("effort", 1)
        return Meaning("catch", 2 if words & _MEAN or ("value" in words and not is_weighed) else 0)
    return Meaning("unknown") if is_rate else None


def _time(words: set[str], unit_words: set[str]) -> Meaning | None:
    if words == {"t"} and not unit_words:
        return Meaning("time", 6)
    if words & _MANY_EFFORT_UNITS or unit_words & (MASS_UNITS | _MANY_EFFORT_UNITS):
        return None
    for rank, kind in enumerate((YEAR, _SEASON, _DATE)):
        if words & kind:
            return Meaning("time", 2 * rank + (len(words) > 1))
    if words & _PART_OF_YEAR:
        return Meaning("month")
    is_period = words and words <= _PERIOD and not unit_words & EFFORT_UNITS
    return Meaning("time", 6) if is_period else None


def _weaker_meaning(words: set[str], unit: str) -> Meaning:
    unit_words = set(_words(unit))
    if words & (_WEIGHT | MASS_UNITS):
        return (
            COVARIATE
            if unit_words & {"gt", "grt"} or words & {"gross", "vessel"}
            else Meaning("catch", 1)
        )
    if units := (words | unit_words) & EFFORT_UNITS:
        if units == {"pancing"}:  # a gear as well as a hook
            return Meaning("effort", 3)
        is_fleet = {_EFFORT_KINDS.get(word) for word in units} == {"boat"}
        return Meaning("effort", 2 if is_fleet or words & _MEAN else 1)
    is_counted = words & _HOW_MANY or unit_words & _UNIT
    if (
        words & _FLEET_SIZE
        or (is_counted and words & (_GEAR | _UNIT))
        or {"unit", "penangkapan"} <= words
    ):
        return Meaning("effort", 2)
    if words & _GEAR:
        return Meaning("gear")
    return _kind(words) or Meaning("count" if words and words <= _COUNT else "unknown")


def _strange(words: set[str]) -> set[str]:
    known = _MEASURE_WORDS | _FILLER_WORDS | _PLAIN_WORDS | _OF_FISHING | _GEARS | SPECIES
    known |= _LIMIT | _SURVEY | _HOW_MANY | _RATE | _FLEET_SIZE | YEAR | {*_EFFORT_KINDS, *_OVER}
    return {word for word in words - known if len(word) > 2}


def strange_words(header: str) -> set[str]:
    """The words of a header that have nothing known to do with measuring a stock."""
    return _strange(set(_words(split_unit(header)[0])))


def claim(header: str) -> Claim:
    """For a header whose meaning is an index."""
    name = split_unit(header)[0]
    above, below = _sides(_words(name))
    words = above | below
    is_catch_rate = below & _EFFORT or (words & {"rate", "laju", "tasa", "taxa", "taux"})
    if words & _NOT_MEASURED:
        return Claim.STRANGE
    if words & (_CPUE | _SURVEY) or _whole_meaning(name) == Meaning("index"):
        return Claim.PLAIN if words & _MAY_NAME_AN_INDEX else Claim.SURE
    is_of_fleet = (
        not below
        and above & {*_EFFORT_KINDS, "fishing", "fleet", *_CATCH}
        and not is_catch_rate
        and above & _INDEX
    )
    if _strange(above) or (_strange(below) and not _is_effort(below)) or is_of_fleet:
        return Claim.STRANGE
    is_named = words & (_INDEX - _BIOMASS - _DENSITY)
    return Claim.SURE if is_named or is_catch_rate else Claim.PLAIN


def _kind(words: set[str]) -> Meaning | None:
    return next((Meaning("kind", rank) for rank, kind in enumerate(KINDS) if words & kind), None)


def subject(header: str) -> str:
    """What a measure is of: "payang" in "Produksi Payang (ton)", and nothing in "Catch (t)"."""
    name = split_unit(header)[0]
    if "/" in name and meaning(header).role in ("catch", "effort"):  # no ratio, but two languages
        name = name.partition("/")[0]
    words = re.sub(
        r"at_sea|fishing|fished|melaut|(?:boat|vessel)(?=_days)", "", normalised(name)
    ).split("_")
    return " ".join(w for w in words if w and w not in _MEASURE_WORDS and w not in _FILLER_WORDS)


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
