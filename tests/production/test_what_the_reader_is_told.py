"""The findings, cautions and figures of `production`, on stocks whose truth is known."""

import numpy as np
import pytest
from scipy import stats
from support import session_of, values

from popsys_tui.messages import english
from popsys_tui.methods.production.result import checks
from popsys_tui.render.blocks import Grid, Guide, Plot

SCHAEFER = "--model dynamic-schaefer --bootstrap 0"


def result_of(line):
    return session_of(f"production {line}").steps[-1].result


def ranks(result):
    return {caution.code: caution.rank for caution in reversed(result.cautions)}


def titled(result, kind, words):
    return next(b for b in result.blocks if isinstance(b, kind) and words in english(b.title))


def schaefer_line(csv, last_effort):
    """U = 2 - E/1000 exactly: MSY is 1,000 at an effort of 1,000."""
    effort = np.array([100, 300, 200, 500, 400, last_effort])
    return csv(year=np.arange(2000, 2006), catch=effort * (2 - effort / 1000), effort=effort)


@pytest.fixture(scope="module")
def bigeye():
    return result_of("bigeye --bootstrap 200")


@pytest.fixture(scope="module")
def talaud():
    return result_of("talaud-bonito")


def test_figures_carry_plain_units_in_three_short_findings(bigeye):
    msy, allowable, _ = map(english, bigeye.findings)
    assert msy.startswith("MSY is 70,000 t a year by Dynamic Fox (95%: ")
    assert "67,000 t by Fox" in msy
    assert "80% of MSY, is 56,000 t by Dynamic Fox and 53,600 t by Fox." in allowable
    assert max(len(english(finding)) for finding in bigeye.findings) <= 4 * 80


def test_only_a_few_doubts_are_cautions(talaud, bigeye):
    for result in (talaud, bigeye, result_of("bitung-catch-effort")):
        assert 0 < len(result.warnings) <= 3
        assert len(result.warnings) < len(result.cautions)


def test_a_model_that_is_asked_for_by_name_has_its_doubts_as_cautions():
    found = ranks(result_of("talaud-bonito --model schnute"))
    assert (found["no-sound-model"], found["beyond-collapse"]) == ("stop", "caution")


def test_the_yield_curve_marks_its_top_and_the_last_year(csv):
    plot = titled(result_of(f"{schaefer_line(csv, 1500)} --model schaefer"), Plot, "Yield")
    marks = {english(mark.label): (mark.x, mark.y) for mark in plot.marks}
    assert marks == {"MSY 1,000": pytest.approx((1000, 1000)), "2005": (1500, 750)}
    (guide,) = (layer for layer in plot.layers if isinstance(layer, Guide))
    assert (guide.axis, guide.value, english(guide.label)) == (
        "x",
        pytest.approx(1000),
        "E_MSY 1,000",
    )


def test_axes_carry_the_units_of_the_data(bigeye):
    yields, fit = (titled(bigeye, Plot, title) for title in ("Yield Curves", "Fox Fit"))
    assert (english(yields.x_label), english(yields.y_label)) == (
        "Effort (million hooks)",
        "Catch (1000 t)",
    )
    assert english(fit.y_label) == "Catch rate (kg per 100 hooks)"


@pytest.mark.parametrize(("effort", "beyond"), [(1500, True), (500, False)])
def test_too_much_effort_is_told_though_the_catch_is_under_msy(csv, effort, beyond):
    result = result_of(f"{schaefer_line(csv, effort)} --model schaefer")
    standing = english(result.findings[2])
    assert f"effort in 2005 was {effort // 10}% of E_MSY and the catch 75% of MSY" in standing
    assert ("too much effort" in standing) is beyond
    assert ("extrapolated" in ranks(result)) is not beyond


def test_the_last_year_and_the_projected_ones_are_the_right_ones(csv, simulated):
    data = simulated(sigma=0)
    result = result_of(f"{csv(**data)} {SCHAEFER} --periods 3")
    biomass = data["cpue"][-1] / 0.002
    stock, fishing = biomass / 1500, data["catch"][-1] / biomass / 0.2
    assert f"in 2013 was {stock:.0%} of B_MSY and fishing {fishing:.0%} of" in english(
        result.findings[2]
    )
    kobe = titled(result, Plot, "Kobe")
    last = kobe.marks[-1]
    assert (last.x, last.y) == pytest.approx((stock, fishing), rel=1e-4)
    assert (last.label, len(kobe.regions)) == ("2013", 4)
    assert "from 2014 to 2016" in english(titled(result, Grid, "constant catches").subtitle)


@pytest.mark.parametrize("truth", ["dynamic-schaefer", "dynamic-fox"])
def test_the_true_form_of_growth_is_quoted(csv, simulated, truth):
    data = csv(**simulated(truth, sigma=0.005))
    assert values(f"production {data} {SCHAEFER} --model dynamic-fox")["best_dynamic"] == truth


def test_a_stock_that_keeps_turning_out_smaller_is_said_to(csv, simulated, monkeypatch):
    monkeypatch.setattr(checks, "_LARGE_RHO", 0.1)  # a larger fall leaves the model undetermined
    data = simulated(sigma=0.02)
    data["cpue"][-5:] *= 0.9 ** np.arange(1, 6)
    cautions = result_of(f"{csv(**data)} {SCHAEFER}").cautions
    assert any("revised the stock down" in english(caution) for caution in cautions)


def test_a_last_catch_rate_of_zero_is_not_passed_over(csv, simulated):
    data = simulated()
    data["cpue"][-1] = 0
    assert any("is 0 in 2013" in text for text in result_of(f"{csv(**data)} {SCHAEFER}").warnings)


def test_a_model_is_judged_by_its_least_significant_slope(talaud):
    selection = titled(talaud, Grid, "Selection")
    published = [0.00079, 0.00003, 0.79557, 0.10324, 0.50224]
    assert [row[4] for row in selection.rows] == pytest.approx(published, abs=1e-5)


def test_prodfit_is_tested_against_a_constant_catch_rate(sample):
    catch, effort = sample("talaud-bonito", "catch", "effort").values()
    result = result_of("talaud-bonito --model prodfit --year-classes 1")
    cpue = catch / effort
    flat = np.sum((cpue * cpue.sum() / (cpue @ cpue) - 1) ** 2)
    for (*_, sse, p), terms in zip(titled(result, Grid, "PRODFIT").rows, (1, 1, 1, 2), strict=True):
        spare = 10 - 1 - terms
        assert p == pytest.approx(stats.f.sf((flat - sse) / terms / (sse / spare), terms, spare))


def test_a_terminal_leads_with_the_yield_curve_and_the_comparison(talaud):
    titles = [english(block.title) for block in talaud.lead]
    assert titles == ["TALAUD BONITO Yield Curve", "TALAUD BONITO Production Models"]


def test_the_catch_rate_is_plotted_against_effort_with_the_fitted_lines(talaud, sample):
    catch, effort = sample("talaud-bonito", "catch", "effort").values()
    plot = titled(talaud, Plot, "Catch Rate against Effort")
    observed, schaefer, fox = plot.layers
    assert observed.y == pytest.approx(catch / effort)
    assert schaefer.y == pytest.approx(0.637143 - 3.76143e-5 * schaefer.x, abs=1e-5)
    assert np.log(fox.y) == pytest.approx(-0.308381 - 1.14229e-4 * fox.x, abs=1e-4)
    assert [entry.value for entry in plot.box] == pytest.approx([0.77405, 0.90140], abs=1e-5)
    assert english(plot.y_label) == "Catch rate (tonnes per trip)"


def test_every_year_is_named_on_the_yield_curve(talaud, sample):
    year, catch, effort = sample("talaud-bonito", "year", "catch", "effort").values()
    *marks, top = titled(talaud, Plot, "by Year").marks
    assert english(top.label) == "MSY 2,370 tonnes"
    assert {(int(m.label), m.x, m.y) for m in marks} == set(zip(year, effort, catch, strict=True))


def test_a_title_is_kept_as_typed(without_advice):
    plot, table = result_of("talaud-bonito --model fox --title 'Tongkol {x}'").lead
    assert english(plot.title) == "Tongkol {x}: Yield Curve"
    assert english(table.title) == "Tongkol {x}: Production Models"


@pytest.mark.parametrize(
    ("line", "flags"),
    [
        ("production bigeye --model fox --catch 50 --shape 1", ["--shape", "--catch"]),
        ("production bigeye --model prodfit --shape 1", []),
        ("forecast bitung --model smave --window 3 --alpha 0.5", ["--alpha"]),
    ],
)
def test_a_flag_for_a_model_that_is_not_run_is_named(line, flags):
    assert [text.split()[0] for text in values(line)["warnings"] if "is ignored" in text] == flags
