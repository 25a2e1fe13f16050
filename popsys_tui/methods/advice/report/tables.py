"""The advice's tables: the options, the gears, the classic figures, and what knowledge changes."""

import math
from collections.abc import Sequence

import numpy as np

from popsys_tui.messages import joined, percent, say, unit_words
from popsys_tui.methods.advice.messages import reasons, verdict
from popsys_tui.methods.advice.messages.terms import Terms, three_digits
from popsys_tui.methods.advice.model.outlook import DEPLETED, HORIZONS
from popsys_tui.methods.advice.result import Advice
from popsys_tui.methods.advice.result.classic import ALLOWABLE_SHARE, Classic
from popsys_tui.render.blocks import CHANCE, OWN_DIGITS, Column, Grid, Value

OPTIONS = {
    "no-fishing": say("No fishing"),
    "further-cuts": say("With two more cuts"),
    "advice": say("The advice"),
    "present": say("Recent catch"),
    "f-msy": say("Fishing at F_MSY"),
    "own": say("Your catch"),
}


def options_table(advice: Advice) -> Grid | None:
    if not advice.options:
        return None
    terms = Terms(advice.fishery)
    columns = [
        Column(say("Option"), "s"),
        Column(terms.of_catch(say("Catch")), OWN_DIGITS),
        Column(terms.of_effort(say("Effort")), OWN_DIGITS),
        *(
            Column(joined([risk, after], ", "), CHANCE, grouped=(risk, after))
            for risk in (say("Chance overfished"), say("Chance depleted"))
            for after in (say("{count} yr", count=years) for years in HORIZONS)
        ),
    ]
    rows = [
        (
            OPTIONS[option.name],
            terms.tabled(option.catch),
            None if option.effort is None or advice.gears else three_digits(option.effort),
            *option.projection.chances_under(1).values(),
            *option.projection.chances_under(DEPLETED).values(),
        )
        for option in advice.options
    ]
    reading = say(
        "What may follow if the catch of {year} is kept up for 1, 3 and 10 years, with good and "
        "bad years. Overfished is under B_MSY, and depleted is under half of it. At F_MSY the "
        "catch follows the stock, as if that were known exactly.",
        year=terms.year(advice.year),
    )
    advised = next((n for n, option in enumerate(advice.options) if option.name == "advice"), None)
    return Grid(say("Options"), columns, rows, reading, hide_empty_columns=True, stressed=advised)


def what_if_table(advice: Advice) -> Grid | None:
    if not advice.what_ifs:
        return None
    terms = Terms(advice.fishery)
    columns = [
        Column(say("If you know"), "s"),
        Column(say("In a command"), "s"),
        Column(say("Chance overfished"), CHANCE),
        Column(say("Advice"), "s"),
        Column(terms.of_catch(say("Catch")), OWN_DIGITS),
    ]
    rows = [
        (
            reasons.ANSWERS[case.value],
            f"--{case.flag} {case.value}",
            min(max(round(20 * case.p_overfished), 1), 19) / 20,
            verdict.ACTIONS[case.direction],
            float(f"{case.catch * terms.catch_multiple:.2g}"),
        )
        for case in advice.what_ifs
    ]
    reading = say(
        "Resilience is the recovery rate of the species, as FishBase gives it. The other rows say "
        "how the stock stood at the start, in {year}. These figures are rough; state what you know "
        "for exact ones.",
        year=terms.year(advice.fishery.years[0]),
    )
    return Grid(say("What your knowledge would change"), columns, rows, reading)


def gear_table(advice: Advice) -> Grid | None:
    if not advice.gears or advice.catch is None:
        return None
    terms, gears = Terms(advice.fishery), advice.gears
    columns = [
        Column(say("Gear"), "s"),
        Column(say("Share"), ".0%"),
        Column(terms.of_catch(say("Limit")), OWN_DIGITS),
        Column(say("Effort allowed"), OWN_DIGITS),
        Column(say("Recent effort"), OWN_DIGITS),
        Column(say("Unit"), "s"),
    ]
    whole = terms.tabled(advice.catch)
    rows: list[Sequence[Value]] = [
        (
            gear.gear,
            gear.share,
            part,
            *(None if e is None else three_digits(e) for e in (gear.effort, gear.recent_effort)),
            unit_words(gear.effort_unit),
        )
        for gear, part in zip(gears, _parts_of(whole, [gear.share for gear in gears]), strict=True)
    ]
    rows.append((say("All gears"), 1.0, whole))
    shares = (
        say("The shares are those that you gave.")
        if advice.shares
        else say("The shares are those of the catch of {years}.", years=terms.recent)
    )
    reading = say("Each gear stops at its limit or its effort, whichever comes first.")
    title = say("Limits by gear for {year}", year=terms.year(advice.year))
    return Grid(
        title,
        columns,
        rows,
        joined([reading, shares]),
        hide_empty_columns=True,
        stressed=len(gears),
    )


def _parts_of(whole: float, shares: Sequence[float]) -> list[float]:
    """Rounded to one more digit than the whole, by largest remainders, so that they sum to it."""
    if not whole:
        return [0.0] * len(shares)
    places = 3 - math.floor(math.log10(whole))
    exact = np.array(shares) * round(whole * 10**places)
    counts = np.floor(exact)
    counts[np.argsort(counts - exact)[: round(exact.sum() - counts.sum())]] += 1
    return [round(count / 10**places, max(places, 0)) for count in counts.tolist()]


def classic_table(advice: Advice, classic: Classic) -> Grid:
    terms = Terms(advice.fishery)
    year = terms.year(advice.year - 1)
    classes = (say("moderate"), say("fully exploited"), say("over-exploited"))
    rows: list[Sequence[Value]] = [
        (say("MSY (potensi lestari)"), terms.catch(classic.msy)),
        (say("Optimum effort (upaya optimum)"), terms.effort(classic.effort_msy)),
        (
            say("JTB by convention, {share:.0%} of MSY", share=ALLOWABLE_SHARE),
            terms.catch(classic.allowable_catch),
        ),
        (
            say("Catch of {year} over MSY (tingkat pemanfaatan)", year=year),
            percent(classic.catch / classic.msy),
        ),
        (
            say("Effort of {year} over the optimum, as E of Kepmen KP 19/2022", year=year),
            say("{ratio:.2f}: {use}", ratio=classic.effort_ratio, use=classes[classic.use_class]),
        ),
    ]
    title = say(
        "Classic figures, by the equilibrium model of {author}", author=classic.model.capitalize()
    )
    columns = [Column(say("Measure"), "s"), Column(say("Figure"), "s")]
    return Grid(title, columns, rows, reasons.classic_gap(advice, classic))
