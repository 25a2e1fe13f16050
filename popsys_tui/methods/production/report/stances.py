"""The production models' rows in a table of what each method advises."""

import numpy as np

from popsys_tui.messages import quantity
from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.spec import TITLES
from popsys_tui.methods.production.report.common import allowable_share
from popsys_tui.methods.production.result import Production
from popsys_tui.methods.production.result.comparison import Verdict
from popsys_tui.render.comparison import Stance

_LONG_RUN = "Its catch is for the long run, whatever the state of the stock now."


def stances(found: Production) -> list[Stance]:
    """One for each kind of model that was fitted."""
    dynamics, rows = found.of_kind(Dynamic), []
    if name := found.best_equilibrium:
        basis = f"It takes every year's catch to be sustainable at that effort. {_LONG_RUN}"
        rows.append(Stance(f"Equilibrium model ({TITLES[name]})", _advice(found, name), basis))
    elif len(found.fits) > len(dynamics):
        basis = "No model finds a clear fall of catch rate with effort."
        rows.append(Stance("Equilibrium models", "No usable MSY.", basis))
    if name := found.best_dynamic:
        weak = " These data determine it only weakly." * (found.verdict(name) is Verdict.WEAK)
        basis = f"It allows no good or bad years.{weak} {_LONG_RUN}"
        rows.append(Stance(f"Production model ({TITLES[name]})", _advice(found, name), basis))
    elif dynamics:
        basis = "They use these data alone, which do not determine the stock's size and growth."
        rows.append(Stance("Dynamic production models", "No usable MSY.", basis))
    return rows


def _advice(found: Production, name: str) -> str:
    inputs, points = found.inputs, found.points(name)
    above = ", which is above the advice" if name in found.above_advice else ""
    sentences = [
        f"At most {quantity(found.allowable_catch(name), inputs.catch_unit)} a year "
        f"({allowable_share(inputs)}){above}."
    ]
    if np.isfinite(points.effort_msy) and not inputs.effort_derived:
        sentences.append(f"E_MSY is {quantity(points.effort_msy, inputs.effort_unit)}.")
    if (row := inputs.rated_row) is not None:
        catch = quantity(inputs.fishery.catch[row], inputs.catch_unit)
        sentences.append(f"The catch of {inputs.fishery.years[row]} was {catch}.")
    return " ".join(sentences)
