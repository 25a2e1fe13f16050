"""Monte-Carlo intervals and correlations."""

from popsys_tui.methods.tags.model.goodness import dispersion
from popsys_tui.methods.tags.model.monte_carlo import Replicates
from popsys_tui.methods.tags.report.common import Naming, figure_label, model_title
from popsys_tui.render.blocks import Block, Column, Grid, Note, Plot, Trace, Value
from popsys_tui.render.numbers import decimal


def interval_blocks(naming: Naming, models: dict[int, Replicates]) -> list[Block]:
    blocks: list[Block] = [Note(naming.units, f"{naming.title.upper()} Monte-Carlo Intervals")]
    for number, replicates in models.items():
        spreads, drawn, fitted = replicates.spreads(), replicates.figures, replicates.fit.figures
        labelled = {figure_label(number, name): spread for name, spread in spreads.items()}
        refits = Trace(drawn["Y"], drawn["P"], "refits", "cloud")
        estimate = Trace([fitted["Y"]], [fitted["P"]], "estimate", "points")
        blocks += [
            Grid(
                model_title(number),
                _columns("Estimate", "Mean", "St. Error", "95% from", "to"),
                [(label, s.estimate, s.mean, s.se, *s.interval) for label, s in labelled.items()],
                f"From {replicates.runs - replicates.failed:,} refits",
            ),
            Grid(
                f"Model {number} widened for dispersion {dispersion(replicates.fit).ratio:.2f}",
                _columns("St. Error", "95% from", "to"),
                [(label, s.widened_se, *s.widened) for label, s in labelled.items()],
            ),
            _correlations(number, replicates),
            Plot(f"Model {number} Refits", "Natural loss Y", naming.stock_axis, [refits, estimate]),
        ]
    return blocks


def interval_findings(naming: Naming, replicates: Replicates) -> list[str]:
    spreads, widen = replicates.spreads(), dispersion(replicates.fit).excessive
    stock, loss = (spreads[name].widened if widen else spreads[name].interval for name in "PY")
    return [
        f"Model {replicates.fit.stock.number}: the stock lies between "
        f"{' and '.join(map(naming.amount, stock))}, and Y between {decimal(loss[0], 3)} and "
        f"{decimal(loss[1], 3)} (95%{', widened for overdispersion' * widen})."
    ]


def _columns(*headers: str) -> tuple[Column, ...]:
    return (Column("", "s"), *map(Column, headers))


def _correlations(number: int, replicates: Replicates) -> Grid:
    matrix = replicates.correlations()
    symbols = [name for name in matrix if "_" not in name]
    columns = (Column("", "s"), *(Column(name, ".3f", 7) for name in symbols))
    rows: list[tuple[Value, ...]] = [
        (name, *(matrix[name][other] for other in symbols)) for name in symbols
    ]
    return Grid(f"Model {number} correlations", columns, rows)
