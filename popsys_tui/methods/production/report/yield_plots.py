"""Catch against effort, with each model's yield curve and its top."""

from collections.abc import Sequence

import numpy as np

from popsys_tui.messages import quantity
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.report.common import heading
from popsys_tui.methods.production.result import Production
from popsys_tui.render.blocks import Guide, Mark, Plot, Trace
from popsys_tui.render.remarks import with_unit

_CURVES_IN_A_PLOT = 3
_FARTHEST_TOP = 4  # times the highest effort; beyond it the data would shrink into a corner


def yield_plots(found: Production) -> list[Plot]:
    """The models that the findings quote come first; more curves would crowd them out."""
    others = [name for name, fit in found.fits.items() if fit.curve and name not in found.quoted]
    groups = [found.quoted] if found.quoted or not others else []
    groups += [others[n : n + _CURVES_IN_A_PLOT] for n in range(0, len(others), _CURVES_IN_A_PLOT)]
    return [_yield_plot(found, names, first=not n) for n, names in enumerate(groups)]


def _yield_plot(found: Production, names: Sequence[str], first: bool) -> Plot:
    inputs, fishery = found.inputs, found.inputs.fishery
    highest = np.nanmax(np.r_[fishery.effort, 0])
    points = {name: found.points(name) for name in names}
    tops = {name: top for name, top in points.items() if top.effort_msy < _FARTHEST_TOP * highest}
    effort = np.linspace(0, 1.15 * max([highest, *(top.effort_msy for top in tops.values())]), 120)
    layers: list[Trace | Guide] = [Trace(fishery.effort, fishery.catch, "observed", "points")]
    for name in names:
        if (curve := found.fits[name].curve) is not None:
            catch = curve.at(effort)
            layers.append(Trace(effort, np.where(catch < 0, np.nan, catch), TITLES[name]))
    marks = [Mark(top.effort_msy, top.msy, "MSY") for top in tops.values()]
    if names and (first or len(names) == 1):  # the figures of several curves would overprint
        name = names[0]
        msy = f"MSY {quantity(points[name].msy, inputs.catch_unit)}"
        if name in tops:
            marks[0] = Mark(tops[name].effort_msy, tops[name].msy, msy)
            effort_msy = f"E_MSY {quantity(tops[name].effort_msy, inputs.effort_unit)}"
            layers.append(Guide("x", tops[name].effort_msy, effort_msy))
        else:
            layers.append(Guide("y", points[name].msy, msy))
    for row in dict.fromkeys((inputs.rated_row, fishery.last_row)):
        if row is not None:
            marks.append(Mark(fishery.effort[row], fishery.catch[row], str(fishery.years[row])))
    return Plot(
        heading(inputs, f"{'' if first else 'Other '}Yield Curve{'s' * (len(names) > 1)}"),
        with_unit("Effort", inputs.effort_unit),
        with_unit("Catch", inputs.catch_unit),
        layers,
        marks=marks,
        from_zero=True,
    )
