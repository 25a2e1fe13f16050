"""The printout of `production`: the comparison first, then each model's workings."""

from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.report import plots, tables
from popsys_tui.methods.production.report.dynamic import dynamic_blocks
from popsys_tui.methods.production.report.equilibrium import prodfit_blocks, regression_model_blocks
from popsys_tui.methods.production.result import Production
from popsys_tui.render.blocks import Block


def blocks_of(found: Production, plot_all: bool) -> tuple[list[Block], list[Block]]:
    """All of them, and the one plot and table that lead.

    Only the quoted models have plots of their stock and their rent, unless `plot_all`.
    """
    economics, rents = tables.economics(found), plots.rent_plots(found, plot_all)
    comparison, yields = tables.comparison(found), plots.yield_plots(found)
    blocks = [*economics, *rents, *comparison, *yields, tables.record(found)]
    for name, fit in found.fits.items():
        if isinstance(fit, RegressionFit):
            blocks += regression_model_blocks(name, fit, found.inputs)
        elif isinstance(fit, Dynamic):
            plotted = plot_all or name == found.best_dynamic
            blocks += dynamic_blocks(name, fit, found.inputs, plotted)
        else:
            blocks += prodfit_blocks(fit, found.inputs)
    blocks += [*plots.catch_rate_plots(found), *plots.years_plots(found)]
    return blocks, [(rents or yields)[0], (economics or comparison)[0]]
