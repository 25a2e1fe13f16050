"""A stock's abundance indices, each with the standard errors that belong to it."""

from dataclasses import dataclass

import numpy as np

from popsys_tui.data.meaning import messages
from popsys_tui.data.meaning.roles import Roles
from popsys_tui.data.meaning.vocabulary import TOTAL, are_species, meaning
from popsys_tui.data.table.names import word_set, words_of
from popsys_tui.messages import ChoiceNeededError
from popsys_tui.stats.arrays import Floats

_DERIVED = word_set("nominal raw scaled relative fitted predicted pred prediksi smoothed")
LARGEST_LOG_ERROR = 2.0
_FOLLOWING = 0.7  # how much steadier SE / index must be than the SE
_SMALLEST_CV = 0.02


@dataclass(frozen=True, eq=False)
class Index:
    """One value a year as recorded, zeros too; `errors` are on the log scale. NaN is no record."""

    name: str
    unit: str
    values: Floats
    errors: Floats
    headers: tuple[str, ...] = ()  # the user's own: of its column, or of its catch and effort


def observed_indices(roles: Roles) -> tuple[str, ...]:
    """Without the nominal, scaled or fitted versions that stand beside them."""
    names = roles.candidates("index")
    return tuple(name for name in names if _DERIVED.isdisjoint(words_of(name))) or names


def index_columns(roles: Roles) -> tuple[str, ...]:
    """The indices of the one stock, each once; asks if they are of several stocks."""
    names, used = observed_indices(roles), roles.candidates("catch")
    if len(used) == 1 and roles.subject(used[0]) in set(map(roles.subject, names)) - {"", *TOTAL}:
        # With catch_north named as the catch, the index that goes with catch_south is not its own.
        others = {roles.subject(name) for name in roles.every("catch") if name not in used}
        names = tuple(name for name in names if roles.subject(name) not in others - {""})
    if are_species([roles.subject(name) for name in names]):
        raise ChoiceNeededError(
            messages.indices_of_species(roles.table.source, names),
            "column",
            names,
            example=names[:1],
        )
    distinct: dict[bytes, str] = {}
    for name in names:  # one index in two units would count twice
        values = roles.table.legible_numbers(name)
        largest = np.abs(np.nan_to_num(values)).max() or 1.0
        distinct.setdefault(np.nan_to_num(values / largest).round(6).tobytes(), name)
    return tuple(distinct.values())


def error_column(roles: Roles, name: str) -> str | None:
    """An index's SE or CV column: the one of its subject, or else a plain one just after it."""
    names, errors = roles.table.names, roles.every("error")
    if not errors:
        return None
    errors = tuple(e for e in errors if _measure_of(e) not in ("catch", "effort"))
    own = [error for error in errors if roles.subject(error) == roles.subject(name)]
    rivals = [n for n in roles.every("index") if n != name]
    if own and all(roles.subject(rival) != roles.subject(name) for rival in rivals):
        return own[0]
    named = (e for e in own if set(name.split("_")) <= set(e.split("_")))
    # A second column headed "SE" is named by its position too, as in se_5.
    plain = [e for e in errors if not roles.subject(e)]
    beside = (e for e in plain if not rivals or names.index(e) == names.index(name) + 1)
    return next(named, None) or next(beside, None)


def _measure_of(error: str) -> str:
    return next((r for word in error.split("_") if (r := meaning(word).role) != "error"), "")


def error_scale(roles: Roles, name: str, column: str) -> str:
    """Whether an index's errors are a "cv", a "percent" CV, of the "log", or in its own "unit".

    A plain SE is of the log, as JABBA has it, unless it is too large for that, or belongs to the
    only index and rises and falls with it.
    """
    header = roles.table.label(column).header
    values, errors = map(roles.table.legible_numbers, (name, column))
    words, both = set(words_of(header)), (values > 0) & (errors > 0)
    if not both.any() or words & {"log", "ln"}:
        return "log"
    values, errors = values[both], errors[both]
    is_large = np.median(errors) > LARGEST_LOG_ERROR
    if "cv" in words:
        return "percent" if is_large or "%" in header else "cv"
    shares = errors / values
    follows = len(shares) > 3 and np.log(shares).std() < _FOLLOWING * np.log(errors).std()
    is_own = follows and len(roles.every("index")) < 2 and _SMALLEST_CV < np.median(shares) < 1
    return "unit" if is_large or is_own else "log"


def log_errors(scale: str, values: Floats, errors: Floats) -> Floats:
    """Standard errors of the logarithm of a lognormal index: sqrt(ln(1 + CV^2))."""
    errors = np.where(errors > 0, errors, np.nan)
    if scale == "log":
        return errors
    whole = np.where(values > 0, values, np.nan) if scale == "unit" else 1.0
    with np.errstate(over="ignore"):
        cv = errors / (100.0 if scale == "percent" else whole)
        return np.asarray(np.sqrt(np.log1p(cv**2)))
