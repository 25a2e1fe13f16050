"""What the descriptive columns of records say: which trip, vessel, place or stock a row is of."""
# verbatim file: words that headers may have

from enum import Enum, auto

import numpy as np

from popsys_tui.data.table.names import split_unit, word_set, words_of
from popsys_tui.data.table.split import crossed, kinds_within
from popsys_tui.stats.arrays import Floats, Ints


class Sort(Enum):
    """What a column's labels tell apart."""

    MONTH = auto()
    DAY = auto()
    GEAR = auto()
    TRIP = auto()
    HAUL = auto()
    VESSEL = auto()
    STOCK = auto()  # a stock or species, or the waters, country or survey that define one
    PLACE = auto()  # where one stock is sampled or landed
    GRADE = auto()  # a part of one species' catch
    OTHER = auto()


WHEN = (Sort.MONTH, Sort.DAY)

_HEADER_WORDS = {  # the first that fits is taken
    Sort.HAUL: "haul set tow setting tarikan lance trait calee",
    Sort.TRIP: "trip tripid voyage cruise pelayaran viaje marea maree sortie viagem",
    Sort.VESSEL: "vessel vesselid boat ship skipper captain fisher fisherman kapal perahu nakhoda "
    "nelayan barco buque embarcacion embarcacao navire bateau",
    Sort.DAY: "day date tanggal tgl hari dia fecha jour",
    Sort.PLACE: "harbour harbor transect plot replicate village stasiun desa estacion",
    Sort.GRADE: "size grade category class sex age ukuran kategori kelas mutu talla taille",
    Sort.STOCK: "taxa sciname aphia aphiaid assessid wppnri ocean sea survey series index",
}
_WORDS = {sort: word_set(words) for sort, words in _HEADER_WORDS.items()}
_ONE_OF_A_KIND = (Sort.HAUL, Sort.TRIP, Sort.VESSEL)
_RECORD_OF_A_TRIP = word_set("landing logbook sample sampel pendaratan")
_CODE = word_set(
    "id code kode codigo key no nr nomor num numero number n ke urut serial ref name nama nombre "
    "nom registration"
)
_FILLERS = word_set("fishing penangkapan fao de del du")
_DENSE = 0.7
_LONG_RISE = 12


def sort_by_header(header: str) -> Sort:
    """A "vessel name" tells vessels apart, but a "vessel type" does not."""
    words = set(words_of(split_unit(header)[0]))
    own = words - _CODE - _FILLERS
    if own and own <= _RECORD_OF_A_TRIP and words & _CODE - {"n"}:
        return Sort.TRIP
    for sort, known in _WORDS.items():
        if own & known and (own <= known or sort not in _ONE_OF_A_KIND):
            return sort
    return Sort.OTHER


def is_code(header: str) -> bool:
    """Whether numbers under this header can be names: "haul no", but not "haul depth"."""
    name, unit = split_unit(header)
    words = set(words_of(name))
    rest = words.difference(_CODE, _FILLERS, *_WORDS.values())
    return bool(words) and not unit and (not rest or bool(words & {"id", "code", "kode"}))


def are_serials(values: Floats, years: Ints, within: list[Ints]) -> bool:
    """Whether numbers count off the trips, through the whole table or afresh within groups.

    A trip may have several rows, one under the other. `within` are the groupings to try.
    """
    known = ~np.isnan(values)
    if not known.any() or (values[known] % 1 != 0).any():
        return False
    numbers = values[known].clip(0, 2**40).astype(np.int64)
    steps = np.diff(numbers)
    if not steps.any() or np.bincount(years).max() < 2:
        return False
    if (steps >= 0).all() and ((steps > 0).sum() >= _LONG_RISE or (steps <= 1).all()):
        return bool((steps > 0).sum() > years.max() + 1)
    return any(_count_from_one(numbers, crossed(groups[known])) for groups in within)


def _count_from_one(numbers: Ints, groups: Ints) -> bool:
    order = np.argsort(groups, kind="stable")
    numbers, groups = numbers[order], groups[order]
    starts = np.flatnonzero(np.diff(groups, prepend=-1))
    lowest, highest = np.minimum.reduceat(numbers, starts), np.maximum.reduceat(numbers, starts)
    different = kinds_within(groups, numbers).sum()
    runs = np.count_nonzero(np.diff(numbers, prepend=-1) | np.diff(groups, prepend=-1))
    return bool(
        different >= max(0.95 * runs, 2 * len(starts), _DENSE * highest.sum(), 4)
        and (lowest == 1).mean() >= _DENSE
    )
