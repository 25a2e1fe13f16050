"""The advice's tables: the options, and what more knowledge would change."""

from popsys_tui.messages import joined, say
from popsys_tui.methods.advice.model.outlook import HORIZONS
from popsys_tui.methods.advice.report import reasons, verdict
from popsys_tui.methods.advice.report.terms import Terms
from popsys_tui.methods.advice.result import Advice
from popsys_tui.render.blocks import CHANCE, OWN_DIGITS, Column, Grid

_OPTIONS = {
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
            _OPTIONS[option.name],
            _three_digits(option.catch * terms.catch_multiple),
            None if option.effort is None else _three_digits(option.effort),
            *option.risks.under_b_msy,
            *option.risks.under_half,
        )
        for option in advice.options
    ]
    reading = say(
        "What may follow if the catch of {year} is kept up for 1, 3 and 10 years, with good and "
        "bad years. Overfished is under B_MSY, and depleted is under half of it. At F_MSY the "
        "catch changes with the stock.",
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
            verdict.ACTIONS[case.decision.direction],
            float(f"{case.decision.level * terms.catch_multiple:.2g}"),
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


def _three_digits(value: float) -> float:
    return float(f"{value:.3g}")
