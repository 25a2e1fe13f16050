"""`tags shedding`, `tags reporting` and `tags spatial`: what the attrition fit has to assume."""

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data import required_columns as columns
from popsys_tui.data.required_columns import Layout
from popsys_tui.engine.settings import Setting
from popsys_tui.engine.workspace import Request, Result
from popsys_tui.errors import PopsysError, UsageError
from popsys_tui.methods.tags import commands as flags
from popsys_tui.methods.tags.actions.attrition import mixing_values
from popsys_tui.methods.tags.model.proportion import reporting_rate
from popsys_tui.methods.tags.model.shedding import DoubleTags, Shedding, fit_shedding, retention
from popsys_tui.methods.tags.model.spatial import TRUE_LOSS, TRUE_STOCK, spatial_trial
from popsys_tui.methods.tags.report import reporting as reporting_printout
from popsys_tui.methods.tags.report import shedding as shedding_printout
from popsys_tui.methods.tags.report import spatial as spatial_printout

_DOUBLE_TAGS = Layout("recaptures of double-tagged fish", "double-tags")
_SEEDED_TAGS = Layout("counts of planted tags", "seeded-tags")
_TYPED_IN = "Typed-in counts"


def shedding(request: Request) -> Result:
    title, tags = _double_tags(request)
    if not tags.two_tags.any():
        raise PopsysError(
            "No fish was recaptured with both tags, so retention has no positive estimate. "
            "Check the counts."
        )
    pooled, fitted = tags.pooled, fit_shedding(tags) if tags.spans_time else None
    return Result(
        values={
            **(vars(fitted) if fitted else dict.fromkeys(Shedding.__annotations__)),
            "Q": retention(pooled.share),
            "Q_interval": retention(np.array(pooled.interval)),
        },
        blocks=shedding_printout.shedding_blocks(title, tags, fitted),
        findings=shedding_printout.shedding_findings(tags, fitted),
        warnings=shedding_printout.shedding_warnings(fitted),
    )


def reporting(request: Request) -> Result:
    title, planted, returned = _seeded_tags(request)
    rate, scatter = reporting_rate(planted, returned)
    return Result(
        values={
            "reporting": rate.share,
            "cv": rate.cv,
            "interval": rate.interval,
            "planted": planted.sum(),
            "returned": returned.sum(),
            "dispersion": scatter.ratio,
        },
        blocks=reporting_printout.reporting_blocks(title, planted.sum(), returned.sum(), rate),
        findings=reporting_printout.reporting_findings(rate),
        warnings=reporting_printout.reporting_warnings(scatter),
    )


def spatial(request: Request) -> Result:
    diffusion = request[flags.DIFFUSION]
    trial = spatial_trial(diffusion, request[flags.LONGEST], request.progress)
    light, heavy = trial.light_catch, trial.heavy_catch
    return Result(
        values={
            "diffusion": diffusion,
            "Y": TRUE_LOSS,
            "P": TRUE_STOCK,
            "catch": {"light": light, "heavy": heavy, "total": light + heavy},
            "releases": {
                name: {"returns": trial.returns[name], "rows": mixing_values(fits)}
                for name, fits in trial.fits.items()
            },
        },
        blocks=spatial_printout.spatial_blocks(trial, diffusion),
        findings=spatial_printout.spatial_findings(trial),
    )


def _typed_in(request: Request, *pair: Setting[int | None]) -> Floats | None:
    """Both counts, as one row each; None if the data are to be used instead."""
    both = " and ".join(setting.flag for setting in pair)
    given = [request[setting] for setting in pair]
    if not request.call.gives(*pair):
        return None
    if None in given:
        raise UsageError(f"Give both {both}, or neither and a file.")
    return np.array(given, dtype=float)[:, np.newaxis]


def _double_tags(request: Request) -> tuple[str, DoubleTags]:
    if (typed := _typed_in(request, flags.TWO_TAGS, flags.ONE_TAG)) is not None:
        return _TYPED_IN, DoubleTags(np.zeros(1), typed[0], typed[1])
    table = request.dataset.table
    two = columns.amounts(table, _DOUBLE_TAGS.column(table, "two_tags", "both_tags", "n2"))
    one = columns.amounts(table, _DOUBLE_TAGS.column(table, "one_tag", "n1"))
    timed = next((name for name in table.names if "liberty" in name), None)
    timed = timed or columns.find(table, "time", "t")
    time = columns.amounts(table, timed) if timed else np.zeros(len(table))
    times, group = np.unique(time, return_inverse=True)
    two, one = (np.bincount(group, fish).astype(float) for fish in (two, one))
    seen = two + one > 0
    return table.title, DoubleTags(times[seen], two[seen], one[seen])


def _seeded_tags(request: Request) -> tuple[str, Floats, Floats]:
    if (typed := _typed_in(request, flags.PLANTED, flags.RETURNED)) is not None:
        if typed[1, 0] > typed[0, 0]:
            raise UsageError("--returned cannot be more than --planted.")
        return _TYPED_IN, typed[0], typed[1]
    table = request.dataset.table
    planted = columns.amounts(table, _SEEDED_TAGS.column(table, "planted", "seeded"))
    name = _SEEDED_TAGS.column(table, "returned", "reported", "recovered")
    returned = columns.amounts(table, name)
    columns.refuse_where(table, name, returned > planted, "is more than were planted. Correct it.")
    return table.title, planted, returned
