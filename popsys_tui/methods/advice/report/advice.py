"""The advice as blocks and findings, and as a sheet."""

from dataclasses import dataclass

from popsys_tui.messages import Text, joined, say
from popsys_tui.methods.advice.messages import reasons, verdict
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.model.rule import Direction
from popsys_tui.methods.advice.report import plots, tables
from popsys_tui.methods.advice.report.track_record import record_table, since_last_advice
from popsys_tui.methods.advice.result import Advice
from popsys_tui.methods.advice.result.classic import Classic
from popsys_tui.methods.advice.result.stock import Likelihood
from popsys_tui.methods.advice.result.track_record import TrackRecord
from popsys_tui.render.blocks import Block, Note, Plot, Tone
from popsys_tui.render.comparison import Stance
from popsys_tui.render.sheet import Sheet, Verdict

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
_TONES: dict[Likelihood, Tone] = {
    Likelihood.VERY_UNLIKELY: "good",
    Likelihood.UNLIKELY: "good",
    Likelihood.EVEN: "doubtful",
    Likelihood.LIKELY: "bad",
    Likelihood.VERY_LIKELY: "bad",
}


@dataclass(frozen=True)
class Byline:
    title: str | None = None
    author: str | None = None
    date: str | None = None


def findings(advice: Advice) -> list[Text]:
    """What to do, how the stock stands, the plainest reason, and what it all rests on."""
    found = [
        verdict.advice_finding(advice),
        verdict.status_finding(advice),
        joined([reasons.rates_sentence(advice), reasons.watch_sentence(advice)]),
        _columns(advice),
    ]
    return [finding for finding in found if finding]


def blocks(advice: Advice, sheet: Sheet) -> list[Block]:
    """They are the sheet's own, so that a printout shows each once."""
    rates = plots.rate_plot(advice) if advice.recent_effort and advice.fishery.indices else None
    found: list[object] = [note for note in sheet.restates if isinstance(note, Note)]
    found += [sheet.gears, *sheet.panels, rates, sheet.kobe, sheet.options, sheet.record]
    found += [sheet.classic, tables.what_if_table(advice)]
    return [block for block in found if isinstance(block, Block)]


def lead(sheet: Sheet) -> list[Block]:
    since = [note for note in sheet.restates if isinstance(note, Note)][1:]
    return [*since, *sheet.panels[:1], *filter(None, [sheet.gears or sheet.options])]


def sheet_of(
    advice: Advice, byline: Byline, past: TrackRecord | None, classic: Classic | None
) -> Sheet:
    fishery, terms, stock = advice.fishery, Terms(advice.fishery), advice.stock
    is_conditional = stock is None and advice.direction is Direction.RAISE
    since = since_last_advice(past) if past else []
    renewed = [Note(joined(since, "\n"), say("Since the last advice"))] if since else []
    scope = say(
        "Advice for {year}, from the data of {years}",
        year=terms.year(advice.year),
        years=terms.span(fishery.years),
    )
    return Sheet(
        title=byline.title or fishery.title,
        scope=joined([fishery.area, scope], ". "),
        action=verdict.ACTIONS[advice.direction],
        advice=joined([verdict.overshoot(advice), verdict.advice_sentence(advice)]),
        columns=_columns(advice),
        verdicts=_verdicts(advice),
        since=since,
        gears=tables.gear_table(advice),
        panels=_panels(advice),
        reasons=[*reasons.reasons(advice), *[verdict.status_finding(advice)] * is_conditional],
        watch=reasons.watch_sentence(advice),
        kobe=None if stock is None else plots.stock_kobe(stock),
        kobe_reading=_KOBE_READING,
        record=record_table(past) if past else None,
        options=tables.options_table(advice),
        classic=tables.classic_table(advice, classic) if classic else None,
        cautions=advice.cautions,
        doubts=reasons.doubts(advice),
        wanted=reasons.wanted(advice),
        assumptions=reasons.assumptions(advice),
        author=byline.author or "",
        date=byline.date or "",
        restates=[_opening(advice), *renewed, *findings(advice)],
    )


def stance(advice: Advice) -> Stance:
    """The advice, to stand beside other methods'."""
    return Stance(say("The advice"), verdict.advice_finding(advice), reasons.stance(advice))


def _columns(advice: Advice) -> Text:
    return verdict.columns_sentence(advice.fishery, advice.assumptions if advice.stock else None)


def _opening(advice: Advice) -> Note:
    """The advice and its reasons, to stand above everything else."""
    lines = [*findings(advice)[:2], _columns(advice), *reasons.reasons(advice)]
    lines.append(reasons.watch_sentence(advice))
    return Note(joined(lines, "\n"), say("Advice for {stock}", stock=advice.fishery.title))


def _verdicts(advice: Advice) -> list[Verdict]:
    size, fishing = say("Stock size"), say("Fishing pressure")
    if advice.stock is None:
        return [
            Verdict(size, say("Not known"), verdict.SIZE_UNKNOWN, None),
            Verdict(fishing, say("Not known"), verdict.FISHING_UNKNOWN, None),
        ]
    status = advice.stock.status
    small, hard = status.overfished.likelihood, status.overfishing.likelihood
    year = Terms(advice.fishery).year(status.year)
    return [
        Verdict(size, verdict.OVERFISHED[small], verdict.size_odds(status, year), _TONES[small]),
        Verdict(
            fishing, verdict.OVERFISHING[hard], verdict.fishing_odds(status, year), _TONES[hard]
        ),
    ]


def _panels(advice: Advice) -> list[Plot]:
    panels = [plots.catch_plot(advice)] if advice.fishery.has_catch else []
    if advice.fishery.indices:
        panels.append((plots.effort_plot if advice.recent_effort else plots.rate_plot)(advice))
    if advice.stock is not None:
        panels += [plots.size_plot(advice.stock), plots.fishing_plot(advice.stock)]
    return panels
