"""A stock's abundance indices, each with the standard errors that belong to it."""

from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data.names import words_of
from popsys_tui.data.table import Table

_ERROR_WORDS = frozenset({"se", "cv", "sd", "stderr"})
_GENERAL_WORDS = frozenset({"index", "cpue", "log", "ln"})


@dataclass(frozen=True, eq=False)
class Index:
    """One value a year as recorded, zeros too; `errors` are on the log scale. NaN is no record."""

    name: str
    unit: str
    values: Floats
    errors: Floats


def error_column(table: Table, name: str, indices: Sequence[str]) -> str | None:
    """The SE or CV column of an index: `se_north` for `index_north`, or `se` for the only one."""
    errors = [c for c in table.names if _ERROR_WORDS & set(words_of(c)) and table.is_numeric(c)]
    own = _own_words(name)
    return next(
        (c for c in errors if _own_words(c) == own or len(indices) == len(errors) == 1), None
    )


def log_errors(name: str, errors: Floats) -> Floats:
    """Standard errors of the logarithm, from a column of them or of CVs."""
    errors = np.where(errors > 0, errors, np.nan)
    return np.sqrt(np.log1p(errors**2)) if "cv" in words_of(name) else errors


def _own_words(name: str) -> set[str]:
    return set(name.split("_")) - _ERROR_WORDS - _GENERAL_WORDS
