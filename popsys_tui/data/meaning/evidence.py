"""Judge what each column holds from its header, and from its cells where that is not enough."""

import numpy as np

from popsys_tui.data.meaning.vocabulary import (
    CODE,
    KINDS,
    MASS_UNITS,
    MEASURES,
    YEAR,
    Meaning,
    meaning,
)
from popsys_tui.data.table.dates import count_up, date_of, look_like_years
from popsys_tui.data.table.distinct import distinct_of
from popsys_tui.data.table.names import words_of
from popsys_tui.data.table.table import Table
from popsys_tui.stats.arrays import Floats

_SAMPLE_ROWS = 200
_SYMBOLS = {"y": "catch", "c": "catch", "f": "effort", "e": "effort"}
_LABELS = ("kind", "gear", "unit", "status")
_ASIDE = Meaning("aside")


def judged(table: Table, held: str) -> dict[str, Meaning]:
    """`held` is the role of the columns of numbers whose headers name no measure, if known."""
    sample = _sample(table)
    meanings = {name: _meaning(table, sample, name) for name in table.names}
    symbols = {n: role for n, role in _SYMBOLS.items() if meanings.get(n, _ASIDE) != _ASIDE}
    if sorted(symbols.values()) == ["catch", "effort"]:
        meanings |= {name: Meaning(role, 1) for name, role in symbols.items()}
    if held in (*MEASURES, "error"):
        vague = [n for n, own in meanings.items() if is_vague(own)]
        if all(own.role != "time" for own in meanings.values()):
            vague = vague[1:] if vague and holds_dates(sample, vague[0]) else vague
        meanings |= dict.fromkeys(vague, Meaning(held))
    if all(own.role not in ("catch", "index") for own in meanings.values()):
        unknown = (name for name, own in meanings.items() if own.role == "unknown")
        weighed = [name for name in unknown if _is_mass(table.label(name).unit)]
        meanings |= dict.fromkeys(weighed, Meaning("catch", 1))
    return meanings


def _is_mass(unit: str) -> bool:
    words = words_of(unit)
    return not MASS_UNITS.isdisjoint(words) and "per" not in words


def is_vague(claimed: Meaning) -> bool:
    """Whether a header leaves open what is measured, as the name of a gear or a port does."""
    return claimed in (Meaning("unknown"), Meaning("effort", 3))


def names_no_measure(header: str) -> bool:
    """The same of a header that is known to stand over amounts, such as "Port Numbay"."""
    return is_vague(meaning(header)) or meaning(header).role in ("kind", "gear")


def holds_dates(table: Table, name: str) -> bool:
    """Whether most of a column's cells are calendar years, dates or seasons."""
    table = _sample(table.keeping([name]))
    if table.is_numeric(name):
        return look_like_years(_known(table, name))
    texts = table.texts(name)[:_SAMPLE_ROWS]
    return 2 * sum(date_of(text) is not None for text in texts) > len(texts)


def _sample(table: Table) -> Table:
    step = len(table) // _SAMPLE_ROWS
    if step < 2:
        return table
    # An uneven step, since an even one can meet the same year of every series.
    return table.take(np.arange(_SAMPLE_ROWS) * step + np.arange(_SAMPLE_ROWS) % step)


def _known(table: Table, name: str) -> Floats:
    values = table.legible_numbers(name)
    return values[~np.isnan(values)]


def _meaning(table: Table, sample: Table, name: str) -> Meaning:
    header = table.label(name).header
    claimed = meaning(header)
    if claimed.role in ("time", "month", "trip"):
        return claimed
    if not sample.is_numeric(name):
        return _meaning_of_text(sample, name, claimed)
    if YEAR.intersection(words_of(header)) and _run_of_years(_known(sample, name)):
        return Meaning("time", 1)
    if claimed.role in _LABELS:
        claimed = _label_or_amount(_known(table, name), name, claimed)
    if claimed.role not in (*MEASURES, "count", "unknown"):
        return claimed
    is_certain = claimed.role in MEASURES and claimed.rank == 0 and name != "index"
    is_day_of_month = name == "hari" and table.has("bulan")
    return _ASIDE if is_day_of_month or _is_filler(table, name, is_certain) else claimed


def _run_of_years(values: Floats) -> bool:
    return len(values) > 2 and look_like_years(np.floor(values))


def _meaning_of_text(sample: Table, name: str, claimed: Meaning) -> Meaning:
    if name == "flag" and all(len(text) < 2 for text in sample.texts(name)):
        return Meaning("status")  # a mark on the value, and no vessel's flag
    if claimed.role in _LABELS:
        return claimed
    is_certain = claimed.role in MEASURES and claimed.rank == 0
    if is_certain and any(text[:1].isdigit() for text in sample.texts(name)):
        return claimed  # numbers that were typed wrongly, and will be refused
    if name == "trip":
        return Meaning("trip")
    return Meaning("kind", len(KINDS) - 1) if claimed.role == "index" else _ASIDE


def _label_or_amount(values: Floats, name: str, claimed: Meaning) -> Meaning:
    """Numbers under "Area" or "Gear" are codes if they recur; those under "Area 2" are amounts."""
    words = name.split("_")
    if claimed.role == "unit" and "unit" in name and len(values):
        measure = meaning(name.replace("unit", ""))  # as in "Effort units"
        return measure if measure.role in MEASURES else Meaning("effort", 2)
    recur = (values % 1 == 0).all() and 2 * len(distinct_of(values)) <= len(values)
    is_general = meaning(words[-1]).role == claimed.role or words[-1] in ("type", "name", "group")
    if (recur and is_general) or not len(values) or not CODE.isdisjoint(words_of(name)):
        return claimed
    return Meaning("effort", 2) if claimed.role == "gear" and is_general else Meaning("unknown")


def _is_filler(table: Table, name: str, is_certain: bool) -> bool:
    """Row numbers and empty columns hold no data, unless nothing else does."""
    values = table.legible_numbers(name)
    numbered = not is_certain and len(values) > 2 and values[0] in (0, 1) and count_up(values)
    is_spare = len(table.names) > 2 or name != table.names[-1]
    return is_spare and (numbered or bool(np.isnan(values).all()))
