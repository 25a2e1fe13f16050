"""Blocks and sentences for the harvest advice."""

from popsys_tui.analysis.rfunction.manage import RiskCurve, Trial
from popsys_tui.printout.blocks import Block, Column, Entry, Grid, Guide, Listing, Note, Plot, Trace

ON_TOP = "A removal is a share of the stock each period, on top of the fishing already in the data."


def advice_blocks(title: str, trial: Trial, curve: RiskCurve, limit: float) -> list[Block]:
    name = title.upper()
    safe = "none" if curve.safe is None else curve.safe
    entries = [
        Entry("  Safe removal", safe, format="d", suffix="%"),
        Entry("  Acceptable risk", limit, format="g"),
        Entry("  Danger level", float(trial.danger)),
        Entry("  Removal only when population >", float(trial.trigger)),
        Entry("  Runs", f"{trial.runs:,} of {trial.periods} periods"),
    ]
    top = max(curve.removed.max(), 1e-300)
    layers: list[Trace | Guide] = [
        Trace(curve.percent, 100 * curve.risk, "risk"),
        Trace(curve.percent, 100 * curve.removed / top, "yield (% of best)", "dashed"),
        Guide("y", 100 * limit, "limit"),
    ]
    if curve.safe is not None:
        layers.append(Guide("x", curve.safe, "safe"))
    shown = (curve.percent % 10 == 0) | (curve.percent == curve.safe)
    rows = zip(curve.percent[shown], curve.risk[shown], curve.removed[shown], strict=True)
    return [
        Listing(f"HARVEST ADVICE for {name}", entries, label_width=39),
        Note(ON_TOP),
        Plot(f"{name} Risk and Yield", "Removal (%)", "Percent", layers),
        Grid(
            "Risk and yield against removal",
            (Column("Removal %", "d"), Column("Risk", ".3f"), Column("Mean removed")),
            list(rows),
        ),
    ]


def advice_finding(curve: RiskCurve, limit: float) -> str:
    if curve.safe is None:
        return (
            f"No removal is safe: with none at all the risk is already {curve.risk[0]:.0%}, "
            f"above the {100 * limit:g}% limit."
        )
    return (
        f"The safe removal is {curve.safe}% a period, on top of present fishing, for a risk of "
        f"at most {100 * limit:g}%."
    )


def advice_warnings(curve: RiskCurve) -> list[str]:
    if curve.safe != 100:
        return []
    return [
        "No percentage passes the risk limit, which means that the trigger is seldom reached or "
        "the danger level is zero. Check --above, --danger and --risk before using this."
    ]
