"""Blocks and sentences for the harvest advice."""

from collections.abc import Sequence

from popsys_tui.methods.rfunction.model.manage import RiskCurve, Trial
from popsys_tui.methods.rfunction.model.uncertainty.advice import Advice
from popsys_tui.phrases import listed
from popsys_tui.render.blocks import Block, Column, Entry, Grid, Guide, Listing, Note, Plot, Trace
from popsys_tui.render.numbers import decimal

ON_TOP = "A removal is a share of the stock each period, on top of the fishing already in the data."
_SLOW_STOCKS = (
    "For a species known to grow slowly (A under 0.3), a short series can make even the cautious "
    "removal too high: hold A at what is known, with --set."
)


def advice_blocks(title: str, trial: Trial, advice: Advice, held: Sequence[str]) -> list[Block]:
    """Both curves must have been carried through the classic one's percentages."""
    name = title.upper()
    cautious = "not available" if advice.uncertain is None else _or_none(advice.cautious)
    entries = [
        Entry("  Cautious removal", cautious, format="d", suffix="%"),
        Entry("  Safe removal (classic)", _or_none(advice.classic.safe), format="d", suffix="%"),
        Entry("  Acceptable risk", advice.limit, format="g"),
        Entry("  Danger level", float(trial.danger)),
        Entry("  Removal only when population >", float(trial.trigger)),
        Entry("  Runs", f"{trial.runs:,} of {trial.periods} periods"),
    ]
    return [
        Listing(f"HARVEST ADVICE for {name}", entries, label_width=39),
        Note(f"{_why_they_differ(advice)} {ON_TOP}"),
        _risk_plot(name, advice),
        _risk_table(advice),
        *_provisos(advice, held),
    ]


def _provisos(advice: Advice, held: Sequence[str]) -> list[Block]:
    if not advice.cautious:
        return []
    provisos = [] if "A" in held else [_SLOW_STOCKS]
    if held:
        provisos.append(f"Even the cautious removal takes the held {listed(held)} as exact.")
    return [Note(" ".join(provisos))]


def _or_none(percent: int | None) -> int | str:
    return "none" if percent is None else percent


def _why_they_differ(advice: Advice) -> str:
    safe, uncertain = advice.classic.safe, advice.uncertain
    if uncertain is None:
        return (
            "The classic figure treats the model as exact. A cautious one needs parameters whose "
            "uncertainty was estimated from data."
        )
    why = (
        "The classic figure treats the fit as exact. The cautious one holds over all the stocks "
        "that could have given these data, allowing for error in measuring them."
    )
    if safe is not None and advice.cautious != safe:
        return f"{why} Over those, removing {safe}% has a risk of {uncertain.risk_at(safe):.1%}."
    if uncertain.safe != safe:
        return (
            f"{why} Those could bear {uncertain.safe}%, which is more than the fit itself can; "
            "the advice keeps to the lower figure."
        )
    return f"{why} Here the two agree."


def _risk_plot(name: str, advice: Advice) -> Plot:
    curve = advice.classic
    layers: list[Trace | Guide] = []
    if advice.uncertain is not None:
        risk = advice.uncertain.risk_at(curve.percent)
        layers.append(Trace(curve.percent, 100 * risk, "cautious risk"))
    top, marked = max(curve.removed.max(), 1e-300), curve.percent % 5 == 0
    share = 100 * curve.removed[marked] / top
    layers += [
        Trace(curve.percent, 100 * curve.risk, "classic risk", "dashed"),
        Trace(curve.percent[marked], share, "yield (% of best)", "points"),
        Guide("y", 100 * advice.limit, "limit"),
    ]
    if advice.cautious is not None:
        layers.append(Guide("x", advice.cautious, "cautious"))
    if curve.safe is not None and curve.safe != advice.cautious:
        layers.append(Guide("x", curve.safe, "classic"))
    return Plot(f"{name} Risk and Yield", "Removal (%)", "Percent", layers)


def _risk_table(advice: Advice) -> Grid:
    curve, uncertain = advice.classic, advice.uncertain
    rows = [
        (percent, None if uncertain is None else float(uncertain.risk_at(percent)), risk, removed)
        for percent, risk, removed in zip(curve.percent, curve.risk, curve.removed, strict=True)
        if percent % 10 == 0 or percent in (curve.safe, advice.cautious)
    ]
    columns = (
        Column("Removal %", "d"),
        Column("Cautious risk", ".3f"),
        Column("Classic risk", ".3f"),
        Column("Mean removed (classic)"),
    )
    return Grid("Risk and yield against removal", columns, rows, hide_empty_columns=True)


def advice_finding(advice: Advice, typed_in: bool) -> str:
    classic, uncertain, limit = advice.classic, advice.uncertain, f"{100 * advice.limit:g}%"
    if uncertain is None:
        model = "A typed-in model" if typed_in else "This fit"
        return f"{_classic_finding(classic, limit)} {model} has no cautious figure."
    if classic.safe is None:
        return f"{_classic_finding(classic, limit)} So there is no cautious removal either."
    if advice.cautious is None:
        return (
            f"No removal is safe once uncertainty is counted: with none the risk is "
            f"{decimal(100 * uncertain.risk[0], 2)}%, above {limit}. "
            f"The classic {classic.safe}% treats the fit as exact."
        )
    comparison = (
        "is no higher."
        if advice.cautious == classic.safe
        else "is higher: it treats the fit as exact."
    )
    return (
        f"The cautious removal is {advice.cautious}% a period, on top of present fishing (risk <= "
        f"{limit}). The classic safe removal, {classic.safe}%, {comparison}"
    )


def _classic_finding(curve: RiskCurve, limit: str) -> str:
    if curve.safe is None:
        return (
            f"No removal is safe: with none at all the risk is already {curve.risk[0]:.0%}, "
            f"above the {limit} limit."
        )
    return (
        f"The safe removal is {curve.safe}% a period, on top of present fishing, for a risk of "
        f"at most {limit}."
    )


def cautious_risk_sentence(risk: float) -> str:
    """To follow a strategy's classic figures."""
    return f"With the uncertainty of the fit counted, the risk is {risk:.1%}."


def advice_warnings(curve: RiskCurve) -> list[str]:
    if curve.safe != 100:
        return []
    return [
        "No percentage passes the risk limit, which means that the trigger is seldom reached or "
        "the danger level is zero. Check --above, --danger and --risk before using this."
    ]
