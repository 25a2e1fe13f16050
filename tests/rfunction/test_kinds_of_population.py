"""A fishery, wildlife and a pest each get their own words and their own question at step 8."""

import re

import pytest
from pytest import approx
from removal_steps import removals
from support import call_of, session_of, values

from popsys_tui.messages import english
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import bare, result_lines


def findings(*lines):
    return list(map(english, session_of(*lines).steps[-1].result.findings))


@pytest.mark.parametrize(
    ("top", "kind"),
    [
        ("year,count", "wildlife"),
        ("year,density (per ha)", "wildlife"),
        ("# unit: nests per township\nyear,index", "wildlife"),
        ("year,oyster catchers", "wildlife"),
        ("year,catchment count", "wildlife"),
        ("year,count (birds per strip)", "wildlife"),
        ("year,cpue", "fishery"),
        ("year,Laju tangkap", "fishery"),
        ("year,index (kg/trip)", "fishery"),
        ("# unit: kg per standard boat day\nyear,density", "fishery"),
        ("# kind: Pest\nyear,count", "pest"),
    ],
)
def test_the_kind_is_known_by_the_columns_the_unit_or_the_file_s_word(tmp_path, top, kind):
    (path := tmp_path / "a.csv").write_text(f"{top}\n2001,5\n2002,7\n2003,6\n")
    assert values(f"data '{path}'")["kind"] == kind


def test_a_stated_kind_stays_until_new_data():
    assert values("data lynx --kind pest", "fit", "phase")["kind"] == "pest"
    assert values("data lynx --kind pest", "data lynx")["kind"] == "wildlife"


@pytest.mark.parametrize("data", ["lynx", "hornbill", "planthopper"])
def test_only_a_fishery_hears_of_fishing(data):
    result = session_of(f"report {data}").steps[0].result
    text = " ".join([bare(result_lines(result.blocks, result.findings, Look())), *result.warnings])
    assert not re.search(r"\b(fishing|overfished|stock|advi[sc]e|effort)\b", text, re.IGNORECASE)
    assert (result.headline, result.sheet) == ("", None)


def test_the_advice_stays_in_the_json_unless_the_user_says_that_this_is_no_fishery():
    assert values("manage lynx")["advice"]["direction"] == values("advise lynx")["direction"]
    assert values("manage lynx --kind wildlife")["advice"] is None


def test_a_fishery_gets_the_advice_in_one_line_and_a_report_ends_on_it():
    advice = session_of("advise layang").steps[0].result
    assert (
        findings("manage layang")[0]
        == f"Advice: {english(advice.headline)}. `advise` gives it in full."
    )
    assert findings("report layang") == list(map(english, advice.findings))


@pytest.mark.parametrize(
    ("words", "reason"),
    [
        ("bitung", "The advice is lower. It goes by how the catch rate stands"),
        ("bigeye", "The advice is lower. It weighs the catches"),
        ("layang --with effort", "The advice is lower. It weighs the catches"),
        ("layang", "The advice says how deep to cut, which the R-function cannot. It weighs"),
        ("auxis", "The advice says how deep to cut, which the R-function cannot. The last catch"),
        ("bigeye --danger 22", "The advice allows more: it is renewed each year"),
        ("bigeye --limit 80", "The advice allows more: it starts from the limit in force"),
        ("sorong --danger 700", "So the advice allows no raise. It makes no cut"),
        ("sorong --danger 520", "The advice adds no more than the cautious removal"),
        ("bigeye --with effort", "In the model, the last effort"),  # they agree
    ],
)
def test_another_figure_than_the_advice_comes_with_the_true_reason(words, reason):
    assert findings(f"manage {words}")[-1].startswith(reason)


def test_a_removal_says_what_it_counts_on():
    assert "the runs carry the past trend on" in findings("manage layang")[1]
    doubted, sure = (findings(f"manage {data} --kind wildlife")[0] for data in ("sorong", "bitung"))
    assert "Both count on a return to K, whose chance is only 57%" in doubted
    assert "Both count" not in sure


def test_the_growth_that_a_declining_species_needs_is_just_enough():
    steps = session_of("fit hornbill", "manage", "manage --danger 70").steps
    fit, found, stricter = (step.json() for step in steps)
    needed = found["needed_growth"]
    assert -100 * fit["A"] - 2 < needed < -100 * fit["A"] + 2
    assert f"growth must be {needed}% better each year" in steps[1].result.findings[0].english
    assert stricter["needed_growth"] > needed
    assert found["danger"] == approx(values("data hornbill")["mean"] / 4)


def test_the_troughs_of_a_cycle_are_not_taken_for_a_decline():
    assert "such lows are part of its swings" in findings("manage lynx --lag 2")[0]
    assert "crash" not in str(values("fit lynx --lag 2 --to 1929")["cautions"])


def test_the_least_control_keeps_the_limit_and_any_less_does_not():
    session = session_of("manage planthopper")
    control, (said,) = session.steps[0].json()["control"], session.steps[0].result.findings
    percent, above = control["remove"], control["above"]

    def risk(remove, trigger):
        step = session.run(call_of(f"manage --remove {remove} --above {trigger}"))
        (tried,) = step.json()["strategies"]
        return max(tried["damage_risk"], tried["cautious_damage_risk"])

    assert risk(percent, above) == approx(control["risk"], abs=1e-3)
    assert control["risk"] <= 0.05 < min(risk(percent - 1, 0), risk(percent, 1.5 * above))
    assert f"Least control: remove {percent}% whenever the density is above {above:g} " in str(said)
    assert f"in {control['risk']:.1%} of years, against {control['risk_without']:.1%} of" in str(
        said
    )


def test_without_noise_the_least_control_is_what_the_equation_gives():
    # Removing p leaves an equilibrium of K (1 + ln(1 - p) / A), which is 50 at p = 39.3%.
    line = "--set A=1 --set K=100 --set S=0 --start 50 --kind pest --damage 50"
    assert removals(line)["control"]["remove"] == 40


def test_a_pest_is_told_when_no_control_is_needed_or_none_would_do():
    high, late = session_of("manage planthopper --damage 500", "manage --above 100").steps
    assert high.result.findings[0].english.startswith("No control is needed")
    assert late.result.findings[0].english.startswith("No control that waits")
    assert "No damage level was given" in values("manage lynx --kind pest")["warnings"][0]
