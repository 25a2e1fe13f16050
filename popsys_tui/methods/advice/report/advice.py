"""The advice as blocks and findings, and as a sheet."""

from dataclasses import dataclass

from popsys_tui.methods.advice.model.outlook import HORIZONS
from popsys_tui.methods.advice.report import plots, reasons, verdict
from popsys_tui.methods.advice.report.terms import Terms
from popsys_tui.methods.advice.result import Advice
from popsys_tui.render.blocks import OWN_DIGITS, Block, Column, Grid, Note, Plot
from popsys_tui.render.sheet import Sheet
from popsys_tui.sentences import joined, say

_OPTIONS = {
    "no-fishing": say("No fishing"),
    "target": say("Where the cuts lead"),
    "advice": say("The advice"),
    "present": say("Recent catch"),
    "f-msy": say("Fishing at F_MSY"),
    "own": say("Your catch"),
}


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


def opening(advice: Advice) -> Note:
    """The advice and its reasons, to stand above everything else."""
    lines = [*findings(advice)[:2], *reasons.reasons(advice), reasons.watch_sentence(advice)]
    return Note(joined(lines, "\n"), say("Advice for {stock}", stock=advice.fishery.title))


def blocks(advice: Advice, sheet: Sheet) -> list[Block]:
    """They are the sheet's own, so that a printout shows each once."""
    shows_effort = advice.recent_effort and advice.fishery.indices
    found = [
        opening(advice),
        *sheet.panels,
        plots.rate_plot(advice) if shows_effort else None,
        sheet.kobe,
        _what_if_table(advice),
        sheet.options,
    ]
    return [block for block in found if block is not None]


def sheet_of(advice: Advice, byline: Byline) -> Sheet:
    fishery, terms, stock = advice.fishery, Terms(advice.fishery), advice.stock
    is_conditional = stock is None and advice.decision is not None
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
        kobe_reading=say(
            "The line follows the stock from year to year. Left of 1 it is overfished, and above 1 "
            "it is fished too hard. The dots are other places where it may have stood in the last "
            "year: the wider they spread, the less the data can tell."
        ),
        options=_options_table(advice),
        cautions=advice.cautions,
        doubts=reasons.doubts(advice),
        wanted=reasons.wanted(advice),
        source=fishery.source,
        assumptions=reasons.assumptions(advice),
        author=byline.author or "",
        date=byline.date or "",
    )


def _panels(advice: Advice) -> list[Plot]:
    panels = [plots.catch_plot(advice)] if advice.fishery.has_catch else []
    if advice.fishery.indices:
        panels.append((plots.effort_plot if advice.recent_effort else plots.rate_plot)(advice))
    if advice.stock is not None:
        panels += [plots.size_plot(advice.stock), plots.fishing_plot(advice.stock)]
    return panels


def _options_table(advice: Advice) -> Grid | None:
    if not advice.options:
        return None
    terms = Terms(advice.fishery)
    columns = [
        Column(say("Option"), "s"),
        Column(terms.of_catch(say("Catch")), OWN_DIGITS),
        Column(terms.of_effort(say("Effort")), OWN_DIGITS),
        *(Column(say("Under B_MSY, {n} yr", n=years), ".0%") for years in HORIZONS),
        *(Column(say("Under half, {n} yr", n=years), ".0%") for years in HORIZONS),
    ]
    rows = [
        (
            _OPTIONS[option.name],
            _three_digits(option.catch * terms.catch_multiple),
            None if option.effort is None else _three_digits(option.effort),
            *option.risks.under_b_msy,
            *option.risks.under_half,
        )
        for option in advice.options
    ]
    reading = say(
        "The chance that the stock is overfished (under B_MSY) or depleted (under half of it) "
        "after 1, 3 and 10 years of the same catch, with good and bad years. At F_MSY the catch "
        "follows the stock. Catch and effort are those of {year}.",
        year=terms.year(advice.year),
    )
    return Grid(say("Options"), columns, rows, reading, hide_empty_columns=True)


def _what_if_table(advice: Advice) -> Grid | None:
    if not advice.what_ifs:
        return None
    terms = Terms(advice.fishery)
    columns = [
        Column(say("If you know"), "s"),
        Column(say("Add"), "s"),
        Column(say("Overfished"), ".0%"),
        Column(say("Advice"), "s"),
        Column(terms.of_catch(say("Catch")), OWN_DIGITS),
    ]
    rows = [
        (
            reasons.ANSWERS[case.value],
            f"--{case.flag} {case.value}",
            round(20 * case.p_overfished) / 20,
            verdict.ACTIONS[case.decision.direction],
            float(f"{case.decision.level * terms.catch_multiple:.2g}"),
        )
        for case in advice.what_ifs
    ]
    reading = say(
        "Resilience is how fast the species recovers, as FishBase gives it. The first state is "
        "that of {year}. These figures are rough; give the flag for exact ones.",
        year=terms.year(advice.fishery.years[0]),
    )
    return Grid(say("What your knowledge would change"), columns, rows, reading)


def _three_digits(value: float) -> float:
    return float(f"{value:.3g}")
