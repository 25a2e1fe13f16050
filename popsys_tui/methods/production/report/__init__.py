"""The printout of `production`: the comparison first, then each model's workings."""

from popsys_tui.methods.production.model.fits import Dynamic
from popsys_tui.methods.production.model.regressions import RegressionFit
from popsys_tui.methods.production.report.dynamic import dynamic_blocks
from popsys_tui.methods.production.report.equilibrium import prodfit_blocks, regression_model_blocks
from popsys_tui.methods.production.report.tables import comparison_tables, data_table
from popsys_tui.methods.production.report.yield_plots import yield_plots
from popsys_tui.methods.production.result import Production
from popsys_tui.render.blocks import Block


def blocks_of(found: Production, plot_all: bool) -> list[Block]:
    """Of the dynamic models, only the best has its plots unless `plot_all`."""
    blocks: list[Block] = [*comparison_tables(found), *yield_plots(found), data_table(found)]
    for name, fit in found.fits.items():
        if isinstance(fit, RegressionFit):
            blocks += regression_model_blocks(name, fit, found.inputs)
        elif isinstance(fit, Dynamic):
            plotted = plot_all or name == found.best_dynamic
            blocks += dynamic_blocks(name, fit, found.inputs, plotted)
        else:
            blocks += prodfit_blocks(fit, found.inputs)
    return blocks
