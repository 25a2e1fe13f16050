"""Blocks and sentences for the two attrition models."""

from popsys_tui.methods.tags.model.fit import Fit
from popsys_tui.methods.tags.model.goodness import RatioTest, dispersion, intervals
from popsys_tui.methods.tags.report.common import Naming, figure_label, model_title
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Listing, Plot, Trace
from popsys_tui.render.numbers import decimal


def model_block(naming: Naming, fit: Fit) -> Grid:
    number = fit.stock.number
    plain, widened = intervals(fit), intervals(fit, dispersion(fit).inflation)
    headers = ("Estimate", "95% from", "to", "Widened", "to")
    rows = [
        (figure_label(number, name), value, *plain[name], *widened[name])
        for name, value in fit.estimates.items()
    ]
    title = f"{naming.title.upper()} Tag Attrition\n" if number == 1 else ""
    return Grid(
        title + model_title(number),
        (Column("", "s"), *map(Column, headers)),
        rows,
        f"{naming.units} Negative log-likelihood {fit.nll:.3f}.",
    )


def goodness_block(fit: Fit, test: RatioTest | None) -> Listing:
    scatter = dispersion(fit)
    entries: list[Entry | str] = [
        Entry("Cohorts in the likelihood:", len(fit.likelihood.cohorts), format=",d"),
        Entry("Returns after mixing:", float(fit.likelihood.returns.sum()), format=",d"),
        Entry("Pearson chi-square per degree of freedom:", scatter.ratio, format=".2f"),
    ]
    if test:
        entries += [
            Entry("Likelihood ratio, 2 (NLL1 - NLL2):", test.statistic, format=".3f"),
            Entry("Chance of as much under model 1:", test.p, "p", ".3f"),
            Entry("The same, allowing for overdispersion:", test.p_adjusted, "p", ".3f"),
        ]
    entries.append(
        "The intervals take the catches and the reporting rate as exact; `tags intervals` adds "
        "their errors. The widened ones allow for overdispersion."
    )
    return Listing("Fit and choice of model", entries)


def history_blocks(naming: Naming, fit: Fit | None) -> list[Block]:
    if fit is None:
        return []
    experiment, history = fit.likelihood.experiment, fit.history
    series = (experiment.periods, experiment.catch, history.stock, history.fishing)
    period, title = naming.period.capitalize(), "Model 2 Stock and Fishing Mortality"
    columns = (Column(period, "d"), Column("Catch"), Column("Stock P"), Column("Fishing F"))
    stock = Trace(experiment.periods, history.stock)
    return [
        Plot("Model 2 Stock", period, naming.stock_axis, [stock], whole_x=True),
        Grid(title, columns, list(zip(*(values.tolist() for values in series), strict=True))),
    ]


def fit_findings(naming: Naming, fit: Fit, test: RatioTest | None) -> list[str]:
    found = fit.figures
    findings = [
        f"Model {fit.stock.number} puts the {'last ' * (fit.stock.number == 2)}stock at "
        f"{naming.amount(found['P'])}, with natural loss Y = {decimal(found['Y'], 3)} and fishing "
        f"F = {decimal(found['F'], 3)} a {naming.period}."
    ]
    if test:
        verdict = "better" if test.preferred == 2 else "no better"
        findings.append(
            f"A changing stock (model 2) fits {verdict} than a steady one (p = {test.p:.3f}, or "
            f"{test.p_adjusted:.3f} allowing for overdispersion)."
        )
    return findings
