"""The one place that decides what each column holds.

A header is weak evidence. It is weighed against the column's unit, its numbers, the table's
heading and the other columns, and each verdict keeps its reason.
"""

from enum import StrEnum, auto
from typing import NamedTuple

import numpy as np

from popsys_tui.data.meaning.vocabulary import (
    CODE,
    COVARIATE,
    KINDS,
    MEASURES,
    SURVEY,
    Claim,
    Meaning,
    claim,
    is_mass,
    meaning,
    strange_words,
    subject,
)
from popsys_tui.data.table.amounts import ratio_of
from popsys_tui.data.table.dates import CALENDAR, count_up, date_of, look_like_years
from popsys_tui.data.table.factors import distinct_of
from popsys_tui.data.table.names import YEAR, word_set, words_of
from popsys_tui.data.table.table import Table
from popsys_tui.stats.arrays import Floats

VALUES_KEY = "values"
"""The metadata key that says what the columns of numbers hold, where their headers do not."""

INDICES_KEY = "index_columns"
"""The metadata key that lists, with commas, columns that are indices beyond doubt."""

_SAMPLE_ROWS = 200
_SYMBOLS = {"y": "catch", "c": "catch", "f": "effort", "e": "effort"}
_LABELS = ("kind", "gear", "unit", "status")
_ASIDE, _UNKNOWN = Meaning("aside"), Meaning("unknown")
_AGE = word_set("age umur edad")
_FEWEST_RATES = 3  # years with both a catch and an effort, for them to make an index
_SAME_RATE = 0.05  # the scatter, in logarithms, that rounding may leave


class Reason(StrEnum):
    """What decided a column's role."""

    HEADER = auto()
    UNIT = auto()
    NUMBERS = auto()
    HEADING = auto()  # of the table or sheet
    TEXT = auto()
    FILLER = auto()  # empty, or numbering the rows
    DISPLACED = auto()  # it may be an index, but other columns have a better claim
    AGES = auto()
    NAMED = auto()
    RECORDED = auto()


class Verdict(NamedTuple):
    meaning: Meaning
    reason: Reason


Verdicts = dict[str, Verdict]


def judged(table: Table, settled: Verdicts) -> Verdicts:
    """`settled` are the columns whose roles are given, and which the rest are weighed against."""
    sample = _sample(table)
    verdicts = {name: _by_itself(table, sample, name) for name in table.names}
    verdicts |= _by_symbols(verdicts)
    verdicts |= _by_heading(sample, verdicts, meaning(table.metadata.get(VALUES_KEY, "")).role)
    steps = (_of_ages, _by_unit, _undated, _of_each_gear, _with_rivals, _displaced)
    for step in steps[:2] if table.is_early else steps:
        verdicts |= settled
        verdicts |= step(sample, verdicts)
    return verdicts | settled


def _having(verdicts: Verdicts, role: str) -> list[str]:
    return [name for name, own in verdicts.items() if own.meaning.role == role]


def _best(verdicts: Verdicts, role: str) -> list[str]:
    names = _having(verdicts, role)
    rank = min((verdicts[name].meaning.rank for name in names), default=0)
    return [name for name in names if verdicts[name].meaning.rank == rank]


def _by_symbols(verdicts: Verdicts) -> Verdicts:
    """Y with f, or C with E."""
    found = {n: r for n, r in _SYMBOLS.items() if n in verdicts and verdicts[n].meaning != _ASIDE}
    if sorted(found.values()) != ["catch", "effort"]:
        return {}
    return {name: Verdict(Meaning(role, 1), Reason.HEADER) for name, role in found.items()}


def _by_heading(sample: Table, verdicts: Verdicts, held: str) -> Verdicts:
    if held not in (*MEASURES, "error"):
        return {}
    vague = [name for name, own in verdicts.items() if is_vague(own.meaning)]
    if vague and not _having(verdicts, "time") and holds_dates(sample, vague[0]):
        vague = vague[1:]
    return dict.fromkeys(vague, Verdict(Meaning(held), Reason.HEADING))


def _of_ages(sample: Table, verdicts: Verdicts) -> Verdicts:
    """In a table of age classes, a weight is that of one fish."""
    if sample.names[0] not in _AGE or _having(verdicts, "time"):
        return {}
    weights = (name for name in _having(verdicts, "catch") if "weight" in words_of(name))
    return dict.fromkeys(weights, Verdict(COVARIATE, Reason.AGES))


def _by_unit(sample: Table, verdicts: Verdicts) -> Verdicts:
    """A mass is a catch, unless another column is one by both its header and its unit or sense."""
    unknown = [name for name, own in verdicts.items() if own.meaning == _UNKNOWN]
    weighed = [name for name in unknown if is_mass(sample.label(name).unit)]
    general = sample.metadata.get("unit", "")
    if is_mass(general) and len(words_of(general)) < 4 and not _having(verdicts, "index"):
        alone = [name for name in _not_understood(sample, verdicts) if not sample.label(name).unit]
        weighed += alone if len(alone) == 1 and not _having(verdicts, "count") else []
    catches = _best(verdicts, "catch")
    if not catches or verdicts[catches[0]].meaning.rank > 1:
        if catches and not weighed and _having(verdicts, "effort"):  # "Catch value" may be money
            return dict.fromkeys(_not_understood(sample, verdicts), verdicts[catches[0]])
        return dict.fromkeys(weighed, Verdict(Meaning("catch", 1), Reason.UNIT))
    labels = map(sample.label, catches)
    is_firm = any(
        is_mass(own.unit or own.header) or not strange_words(own.header) for own in labels
    )
    if is_firm or verdicts[catches[0]].reason is not Reason.HEADER or sample.is_early:
        return {}
    weaker = {name: sample.label(name) for name in _having(verdicts, "catch")}
    rivals = [*weighed, *(n for n, own in weaker.items() if is_mass(own.unit or own.header))]
    return dict.fromkeys(rivals, Verdict(verdicts[catches[0]].meaning, Reason.UNIT))


def _undated(sample: Table, verdicts: Verdicts) -> Verdicts:
    """Further years and serial numbers are no data, so that no hint offers them."""
    unknown = _having(verdicts, "unknown")
    found = [name for name in unknown if _is_serial(_known(sample, name))]
    has_data = len(found) < len(unknown) or any(_having(verdicts, role) for role in MEASURES)
    return dict.fromkeys(found if has_data else (), Verdict(_ASIDE, Reason.FILLER))


def _is_serial(values: Floats) -> bool:
    return len(values) > 3 and (count_up(values) or count_up(values[::-1]) or _are_times(values))


def _are_times(values: Floats) -> bool:
    """Whether numbers are calendar years that, for the most part, follow each other."""
    years = np.floor(values[~np.isnan(values)])
    if (
        len(distinct_of(years)) < 4
        or not CALENDAR.start <= years.min() <= years.max() < CALENDAR.stop
    ):
        return False
    steps = np.diff(years)
    return bool(max(np.isin(way * steps, (0, 1, 2)).mean() for way in (1, -1)) > 0.8)


def _of_each_gear(sample: Table, verdicts: Verdicts) -> Verdicts:
    """One gear's "Days" rank with another's "Effort"."""
    best, subjects = _best(verdicts, "effort"), dict[str, str]()
    for role in ("catch", "effort"):
        subjects |= {name: subject(sample.label(name).header) for name in _having(verdicts, role)}
    lacking = {subjects[n] for n in _best(verdicts, "catch")} - {"", *map(subjects.get, best)}
    if not all(map(subjects.get, best)):
        return {}
    return {n: verdicts[best[0]] for n in _having(verdicts, "effort") if subjects[n] in lacking}


def _with_rivals(sample: Table, verdicts: Verdicts) -> Verdicts:
    """ "Patrol effort" does not outrank "Trips" unasked: they become rivals."""
    best = _best(verdicts, "effort")
    if not best or not all(
        verdicts[name].reason is Reason.HEADER and strange_words(sample.label(name).header)
        for name in best
    ):
        return {}
    headers = {name: sample.label(name).header for name in _having(verdicts, "effort")}
    plain = [name for name, header in headers.items() if not strange_words(header)]
    are_records = any(_having(verdicts, role) for role in ("gear", "month", "trip"))
    is_lone = len(headers) == 1 and verdicts[best[0]].meaning.rank == 1
    if is_lone and _having(verdicts, "catch") and not are_records:
        plain = _not_understood(sample, verdicts)
    return dict.fromkeys(plain, Verdict(verdicts[best[0]].meaning, Reason.HEADER))


def _not_understood(sample: Table, verdicts: Verdicts) -> list[str]:
    names = (name for name, own in verdicts.items() if own.meaning == _UNKNOWN)
    return [
        n for n in names if len(distinct_of(_known(sample, n))) > 1 and not holds_dates(sample, n)
    ]


def _displaced(sample: Table, verdicts: Verdicts) -> Verdicts:
    """An index that is open to doubt gives way to catch over effort, and to a surer index."""
    claims = _claims(sample, verdicts)
    catches, efforts = _best(verdicts, "catch"), _best(verdicts, "effort")
    doubtful = [name for name, own in claims.items() if own is not Claim.SURE]
    if not doubtful:
        return {}
    if efforts and not catches:
        # "Biomass (t)" beside trips may be what they landed, so the user is asked.
        landed = [n for n in doubtful if is_mass(sample.label(n).unit) and len(claims) == 1]
        if landed:
            return {landed[0]: Verdict(_UNKNOWN, Reason.UNIT)}
    pairs = ((catch, effort) for catch in catches[:5] for effort in efforts[:5])
    rates = [ratio_of([*map(sample.legible_numbers, pair)]) for pair in pairs]
    if rates := [rate for rate in rates if (rate > 0).sum() >= _FEWEST_RATES]:
        values = {name: sample.legible_numbers(name) for name in doubtful}
        losers = [n for n in doubtful if not any(_is_multiple(values[n], rate) for rate in rates)]
    elif set(claims.values()) != {Claim.STRANGE} or _having(verdicts, "count"):
        losers = [name for name in doubtful if claims[name] is Claim.STRANGE]
    else:
        # A column that is not understood may be the missing catch or effort, so the user is asked.
        is_open = (catches or efforts) and len(claims) < 3 and _not_understood(sample, verdicts)
        return dict.fromkeys(claims if is_open else (), Verdict(_UNKNOWN, Reason.HEADER))
    return dict.fromkeys(losers, Verdict(COVARIATE, Reason.DISPLACED))


def _claims(sample: Table, verdicts: Verdicts) -> dict[str, Claim]:
    """An index is beyond doubt too if the file says so, or gives it a standard error."""
    listed = {sample.find(own.strip()) for own in sample.metadata.get(INDICES_KEY, "").split(",")}
    errors = set(map(subject, sample.headers(*_having(verdicts, "error")))) - {""}
    claims = {}
    for name in _having(verdicts, "index"):
        header = sample.label(name).header
        is_given = verdicts[name].reason not in (Reason.HEADER, Reason.NUMBERS)
        is_sure = is_given or name in listed or subject(header) in errors
        claims[name] = Claim.SURE if is_sure else claim(header)
    return claims


def _is_multiple(values: Floats, rate: Floats) -> bool:
    both = (values > 0) & (rate > 0) & np.isfinite(rate)
    logs = np.log(values[both]) - np.log(rate[both])
    return len(logs) >= _FEWEST_RATES and bool(np.abs(logs - np.median(logs)).max() < _SAME_RATE)


def is_vague(claimed: Meaning) -> bool:
    """Whether a header leaves open what is measured, as the name of a gear or a port does."""
    return claimed in (_UNKNOWN, Meaning("effort", 3))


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


def _by_itself(table: Table, sample: Table, name: str) -> Verdict:
    """From a column's own header, unit and cells."""
    label = table.label(name)
    claimed, reason = meaning(label.header), Reason.HEADER
    if label.unit and label.unit not in label.header and claimed.role in ("catch", "index"):
        claimed = meaning(f"{label.header} ({label.unit})")  # from a row or a column of units
    if claimed.role in ("time", "month", "trip"):
        return Verdict(claimed, reason)
    if not sample.is_numeric(name):
        found = _meaning_of_text(sample, name, claimed)
        return Verdict(found, reason if found == claimed else Reason.TEXT)
    if YEAR.intersection(words_of(label.header)) and _run_of_years(_known(sample, name)):
        return Verdict(Meaning("time", 1), Reason.NUMBERS)
    if claimed.role in _LABELS:
        claimed, reason = _label_or_amount(_known(table, name), name, claimed), Reason.NUMBERS
    if claimed.role not in (*MEASURES, "count", "unknown"):
        return Verdict(claimed, reason)
    is_certain = claimed.role in MEASURES and claimed.rank == 0 and name not in ("index", "survey")
    if (name == "hari" and table.has("bulan")) or _is_filler(table, name, is_certain):
        return Verdict(_ASIDE, Reason.FILLER)
    if claimed.role == "index" and claim(label.header) is not Claim.SURE:
        values = _known(sample, name)
        if len(set(values[values < 0].tolist())) > 2:  # more than codes for no record
            return Verdict(COVARIATE, Reason.NUMBERS)
    return Verdict(claimed, reason)


def _run_of_years(values: Floats) -> bool:
    return len(values) > 2 and look_like_years(np.floor(values))


def _meaning_of_text(sample: Table, name: str, claimed: Meaning) -> Meaning:
    if name == "flag" and all(len(text) < 2 for text in sample.texts(name)):
        return Meaning("status")  # a mark on the value, and no vessel's flag
    if claimed.role in _LABELS:
        return claimed
    is_certain = claimed.role in (*MEASURES, "limit") and claimed.rank == 0
    has_digits = any(text[:1].isdigit() for text in sample.texts(name))
    if is_certain and has_digits and not holds_dates(sample, name):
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
    if SURVEY.intersection(words):
        return Meaning("index")
    return Meaning("effort", 2) if claimed.role == "gear" and is_general else _UNKNOWN


def _is_filler(table: Table, name: str, is_certain: bool) -> bool:
    """Row numbers and empty columns hold no data, unless nothing else does."""
    values = table.legible_numbers(name)
    numbered = not is_certain and len(values) > 2 and values[0] in (0, 1) and count_up(values)
    is_spare = len(table.names) > 2 or name != table.names[-1]
    return is_spare and (numbered or bool(np.isnan(values).all()))
