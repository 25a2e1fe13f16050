"""The advice as blocks and findings, and as a sheet."""

from dataclasses import dataclass

from popsys_tui.messages import joined, say
from popsys_tui.methods.advice.model.rule import Direction
from popsys_tui.methods.advice.report import plots, reasons, tables, verdict
from popsys_tui.methods.advice.report.terms import Terms
from popsys_tui.methods.advice.result import Advice
from popsys_tui.render.blocks import Block, Note, Plot
from popsys_tui.render.comparison import Stance
from popsys_tui.render.sheet import Sheet

_KOBE_READING = joined(
    [
        say(
            "A stock yields most at a middle size, B_MSY, when fished at the rate F_MSY. Left of 1 "
            "it is smaller than that: overfished. Above 1 it is fished too hard."
        ),
        say(
            "The line follows the stock from year to year. The grey dots are other places where "
            "it may have stood in the last year, and some lie beyond the frame. The wider they "
            "spread, the less the data can tell."
        ),
    ],
    "\n",
)


@dataclass(frozen=True)
class Byline:
    title: str | None = None
    author: str | None = None
    date: str | None = None


def findings(advice: Advice) -> list[str]:
    """What to do, how the stock stands, and the plainest reason."""
    found = [
        verdict.advice_finding(advice),
        verdict.status_finding(advice),
        joined([reasons.rates_sentence(advice), reasons.watch_sentence(advice)]),
    ]
    return [finding for finding in found if finding]


def _opening(advice: Advice) -> Note:
    """The advice and its reasons, to stand above everything else."""
    lines = [*findings(advice)[:2], *reasons.reasons(advice), reasons.watch_sentence(advice)]
    return Note(joined(lines, "\n"), say("Advice for {stock}", stock=advice.fishery.title))


def blocks(advice: Advice, sheet: Sheet, in_full: bool) -> list[Block]:
    """They are the sheet's own, so that a printout shows each once."""
    shows_effort = advice.recent_effort and advice.fishery.indices
    found: list[object] = [sheet.restates[0]]
    if in_full:
        rates = plots.rate_plot(advice) if shows_effort else None
        found += [*sheet.panels, rates, sheet.kobe, sheet.options, tables.what_if_table(advice)]
    return [block for block in found if isinstance(block, Block)]


def sheet_of(advice: Advice, byline: Byline) -> Sheet:
    fishery, terms, stock = advice.fishery, Terms(advice.fishery), advice.stock
    is_conditional = stock is None and advice.direction is Direction.RAISE
    return Sheet(
        title=byline.title or fishery.title,
        scope=joined(
            [
                fishery.area,
                say(
                    "Advice for {year}, from the data of {years}",
                    year=terms.year(advice.year),
                    years=terms.span(fishery.years),
                ),
            ],
            ". ",
        ),
        action=verdict.ACTIONS[advice.direction],
        advice=verdict.advice_sentence(advice),
        verdicts=verdict.verdicts(advice),
        panels=_panels(advice),
        reasons=[*reasons.reasons(advice), *[verdict.status_finding(advice)] * is_conditional],
        watch=reasons.watch_sentence(advice),
        kobe=None if stock is None else plots.stock_kobe(stock),
        kobe_reading=_KOBE_READING,
        options=tables.options_table(advice),
        cautions=advice.cautions,
        doubts=reasons.doubts(advice),
        wanted=reasons.wanted(advice),
        assumptions=reasons.assumptions(advice),
        author=byline.author or "",
        date=byline.date or "",
        restates=[_opening(advice), *findings(advice)],
    )


def stance(advice: Advice) -> Stance:
    """The advice, to stand beside other methods'."""
    basis = (
        "It weighs every stock that could have given these data, allows for an overfished one, "
        "and moves from the recent catch in steps. Set next year's limit by this."
        if advice.stock is not None
        else "Without an assessment it judges only by how the catch rate has held up, and moves "
        "effort in steps. Set next year's limit by this."
    )
    return Stance("The advice (`advise`)", verdict.advice_finding(advice), basis)


def _panels(advice: Advice) -> list[Plot]:
    panels = [plots.catch_plot(advice)] if advice.fishery.has_catch else []
    if advice.fishery.indices:
        panels.append((plots.effort_plot if advice.recent_effort else plots.rate_plot)(advice))
    if advice.stock is not None:
        panels += [plots.size_plot(advice.stock), plots.fishing_plot(advice.stock)]
    return panels
