"""MEY, open access and rent, against closed forms and a search over effort."""

import numpy as np
import pytest
from support import printed, session_of, values

from popsys_tui.messages import UsageError, english
from popsys_tui.methods.production.model.economics import economics_of
from popsys_tui.methods.production.model.spec import Prices
from popsys_tui.stats.equilibrium import YieldCurve

pytestmark = pytest.mark.usefixtures("without_advice")

SCHAEFER = "production talaud-bonito --model schaefer"
PRICES = "--price 15000000 --cost 2000000"


def result_of(line):
    return session_of(line).steps[-1].result


def test_the_worked_example_on_the_curve_that_kekenusa_printed():
    effort, msy = 8489, 2453.77
    found = economics_of(YieldCurve(2 * msy / effort, 1 / (2 * effort), 2), Prices(15e6, 2e6))
    figures = [(r.effort, r.catch, r.rent) for r in (found.mey, found.msy, found.open_access)]
    expected = [(6531, 2323.2, 2.179e10), (8489, 2453.8, 1.983e10), (13062, 1741.6, 0)]
    assert np.array(figures) == pytest.approx(np.array(expected), rel=3e-4)


def test_schaefer_has_gordons_closed_form():
    model = values(f"{SCHAEFER} {PRICES}")["models"]["schaefer"]
    (a, b), found = model["coefficients"], model["economics"]
    best = (a - 2 / 15) / (2 * b)
    for key, effort in {"mey": best, "msy": a / (2 * b), "open_access": 2 * best}.items():
        catch = a * effort - b * effort**2
        expected = {"effort": effort, "catch": catch, "rent": 15e6 * catch - 2e6 * effort}
        assert found[key] == pytest.approx(expected, abs=1e-3)


@pytest.mark.parametrize("shape", [0, 0.4, 1, 2, 2.5, 4])
@pytest.mark.parametrize("break_even", [1e-20, 1e-6, 0.1, 0.6, 0.999999])
def test_no_effort_gives_more_rent_than_mey_and_open_access_gives_none(shape, break_even):
    curve, cost = YieldCurve(3.0, 0.002, shape), 21 * break_even
    found = economics_of(curve, Prices(7, cost))
    effort = found.mey.effort * np.geomspace(0.01, 100, 999)
    assert (7 * curve.at(effort) - cost * effort).max() <= found.mey.rent * (1 + 1e-5)
    assert 0 < found.mey.effort <= min(found.open_access.effort, curve.effort_msy)
    if break_even >= 0.1:
        earned = 7 * curve.cpue(np.array(found.open_access.effort))
        assert earned == pytest.approx(cost)


def test_the_finding_plot_and_table_lead_with_mey():
    result = result_of(f"{SCHAEFER} {PRICES}")
    finding, (plot, table) = english(result.findings[0]), result.lead
    assert "25,300,000,000 a year, at an effort of 6,700 trips and a catch of 2,580" in finding
    assert "an effort of 13,400 trips" in finding
    assert "2012 was 246% of E_MEY. In the long run, so much effort loses money" in finding
    assert english(plot.y_label) == "Money a year (billions)"
    revenue, cost = plot.layers[:2]
    assert np.nanmax(revenue.y - cost.y) == pytest.approx(25.306, rel=1e-3)
    assert cost.y == pytest.approx(0.002 * cost.x)
    assert table.rows[0][1:] == pytest.approx((6697, 2580, 38.70, 13.394, 25.306), rel=1e-3)
    assert "in billions" in english(table.subtitle)
    assert not {"always-a-loss", "almost-free"} & {caution.code for caution in result.cautions}


def test_a_price_by_the_kilogram_never_pays_and_the_units_are_doubted():
    result = result_of(f"{SCHAEFER} --price 15000 --cost 2000000")
    assert "never pays" in english(result.findings[0])
    assert "earns 9,560 and costs 2,000,000" in english(result.findings[0])
    assert "--price is for one unit of catch (tonnes)" in result.warnings[0]
    found = result.values["models"]["schaefer"]["economics"]
    assert (found["pays"], found["mey"]["effort"], found["open_access"]["catch"]) == (False, 0, 0)
    assert found["msy"]["rent"] < 0


def test_a_cost_in_thousands_is_doubted():
    cautions = result_of(f"{SCHAEFER} --price 15000000 --cost 2000").cautions
    assert cautions[0].code == "almost-free"


def test_an_unsound_model_recommends_no_mey():
    result = result_of(f"production talaud-bonito --model schnute {PRICES}")
    assert "no MEY is recommended" in english(result.findings[0])
    assert "p >= 0.05" in english(result.lead[1].title)


def test_a_curve_without_a_top_still_has_an_mey():
    line = "production bigeye --model prodfit --shape 0 --price 10 --cost 1"
    found = values(line)["models"]["prodfit"]["economics"]
    assert found["mey"]["rent"] > 0
    assert found["msy"]["effort"] is None
    assert "undefined" not in printed(line)


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("--price 0 --cost 5", "--price cannot be '0'. It must be above 0"),
        ("--price 5 --cost -1", "--cost cannot be '-1'"),
        ("--price 5", "needs both --price"),
        ("--cost 5", "needs both --price"),
    ],
)
def test_a_bad_price_or_cost_is_refused(flags, words):
    with pytest.raises(UsageError, match=words):
        values(f"{SCHAEFER} {flags}")
