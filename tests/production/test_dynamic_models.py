"""The observation-error models: known truth, honest doubt, and indifference to units."""

import numpy as np
import pytest
from scipy.optimize import minimize
from support import printed, session_of, values

from popsys_tui.messages import CancelledError, english
from popsys_tui.methods.production.model import marquardt
from popsys_tui.methods.production.model.dynamic_fit import fit_dynamic
from popsys_tui.methods.production.model.fishery import Fishery
from popsys_tui.methods.production.model.fits import fit_models
from popsys_tui.methods.production.model.outlook import bootstrap
from popsys_tui.methods.production.model.spec import ProductionSpec

pytestmark = pytest.mark.usefixtures("without_advice")

SCHAEFER = "dynamic-schaefer"


def fitted(data, flags="--bootstrap 0", model=SCHAEFER):
    return values(f"production {data} --model {model} {flags}")["models"][model]


def cautions(result):
    return {caution["code"]: caution for caution in result["cautions"]}


def fishery_of(columns):
    year, catch, cpue = columns.values()
    return Fishery(year, catch, catch / cpue, cpue)


@pytest.mark.parametrize("first", [1.0, 0.6])
@pytest.mark.parametrize(("model", "divisor"), [(SCHAEFER, 4), ("dynamic-fox", np.e)])
def test_exact_data_give_the_true_stock(csv, simulated, model, divisor, first):
    flags = "--bootstrap 0" + " --first-biomass free" * (first != 1)
    found = fitted(csv(**simulated(model, first=first, sigma=0)), flags, model)
    truth = {"r": 0.4, "K": 3000, "q": 0.002, "msy": 1200 / divisor, "first_biomass": 3000 * first}
    assert {key: found[key] for key in truth} == pytest.approx(truth, rel=1e-5)
    assert found["effort_msy"] == pytest.approx(
        found["msy"] / found["biomass_msy"] / 0.002, rel=1e-5
    )
    assert found["mohn_rho"] == pytest.approx({"b_bmsy": 0, "f_fmsy": 0}, abs=1e-5)


@pytest.mark.parametrize("seed", range(3))
def test_the_optimum_is_that_of_a_plain_search_from_the_truth(csv, simulated, seed):
    data = simulated(sigma=0.15, seed=seed)

    def sigma(point):
        (r, K), biomass = np.exp(point), [np.exp(point[1])]
        for taken in data["catch"][:-1]:
            biomass.append(biomass[-1] * (1 + r * (1 - biomass[-1] / K)) - taken)
        return np.log(data["cpue"] / biomass).std() if min(biomass) > 0 else np.inf

    best = minimize(sigma, np.log([0.4, 3000]), method="Nelder-Mead", tol=1e-9)
    found = fitted(csv(**data))
    assert (found["r"], found["K"], found["sigma"]) == pytest.approx(
        (*np.exp(best.x), best.fun), rel=1e-5
    )


def test_intervals_come_by_default_and_follow_the_seed(csv, simulated):
    data = csv(**simulated())
    first, again, other = (fitted(data, flags) for flags in ("", "", "--seed 7"))
    assert first == again
    assert first["bootstrap"] == {"replicates": 1000, "failed": 0, "on_bound": 0}
    assert first["intervals"]["msy"] != other["intervals"]["msy"]
    assert (
        first["intervals"]["msy"][0] < first["msy"] == other["msy"] < first["intervals"]["msy"][1]
    )
    assert fitted(data)["intervals"]["msy"] == [None, None]


def test_refits_that_do_not_converge_are_counted_and_left_out(simulated, monkeypatch):
    fit = fit_dynamic(SCHAEFER, fishery_of(simulated()), False)
    monkeypatch.setattr(marquardt, "_MAX_STEPS", 7)
    refits = bootstrap(fit, 100, np.random.default_rng(0))
    assert 0 < refits.failed == 100 - len(refits.stocks.r) < 100


def test_the_printout_reports_failed_refits():
    result = values("production bigeye --model dynamic-fox")
    failed = result["models"]["dynamic-fox"]["bootstrap"]["failed"]
    reported = any(f"{failed} of 1,000 refits did not" in c["text"] for c in result["cautions"])
    assert reported == (failed > 0)


def test_kobe_ratios_and_projections_follow_the_equation(csv, simulated):
    data = simulated(sigma=0)
    found = fitted(csv(**data), "--bootstrap 50 --periods 3 --catch 100 --catch 2000")
    biomass = data["cpue"] / 0.002
    assert [row["b_bmsy"] for row in found["rows"]] == pytest.approx(biomass / 1500, rel=1e-5)
    assert [row["f_fmsy"] for row in found["rows"]] == pytest.approx(
        data["catch"] / biomass / 0.2, rel=1e-5
    )
    stock = biomass[-1]
    for taken in (data["catch"][-1], 100, 100, 100):
        stock += 0.4 * stock * (1 - stock / 3000) - taken
    light, heavy = found["projections"]
    assert (light["b_bmsy"], light["p_above"]) == pytest.approx((stock / 1500, 1), rel=1e-5)
    assert (heavy["b_bmsy"], heavy["p_above"], heavy["p_collapse"]) == (0, 0, 1)


def test_staying_above_is_harder_than_ending_above(csv, simulated):
    data = csv(**simulated(sigma=0.02, peak=1.8))
    (closed,) = fitted(data, "--to 2002 --bootstrap 100 --catch 0 --periods 20")["projections"]
    assert (closed["p_above"], closed["p_always_above"]) == (1, 0)


def test_the_retrospective_is_the_fit_to_fewer_years(csv, simulated):
    data = csv(**simulated(sigma=0.15))
    full = fitted(data)
    peels = [fitted(data, f"--bootstrap 0 --to {year}") for year in range(2012, 2007, -1)]
    assert [peel["msy"] for peel in full["retrospective"]] == pytest.approx(
        [p["msy"] for p in peels]
    )
    for key in ("b_bmsy", "f_fmsy"):
        biases = [p["rows"][-1][key] / full["rows"][len(p["rows"]) - 1][key] - 1 for p in peels]
        assert full["mohn_rho"][key] == pytest.approx(np.mean(biases), abs=1e-6)


def test_the_index_may_have_gaps_and_a_catch_may_be_zero(csv, simulated):
    data = simulated(sigma=0)
    data["cpue"][[0, 9, 10, 23]] = np.nan
    data["catch"][-1] = 0
    found = fitted(f"{csv(**data)} --to 2013")  # or the zero is taken for a year to come
    assert (found["msy"], len(found["rows"])) == pytest.approx((300, 24), rel=1e-5)


def test_a_one_way_trip_gives_no_msy_but_still_checks_the_equilibrium():
    result = values("production talaud-bonito")
    for name in (SCHAEFER, "dynamic-fox"):
        model = result["models"][name]
        assert (model["determined"], model["msy"], model["allowable_catch"]) == (False, None, None)
        assert "cannot tell r from K" in model["problem"]
    assert result["best_dynamic"] is None
    assert cautions(result)["optimistic"]["text"] in result["warnings"]
    assert "do not determine a dynamic" in " ".join(printed("production talaud-bonito").split())


@pytest.mark.parametrize("flags", ["", "--first-biomass free"])
@pytest.mark.parametrize("noise", [0, 0.1])
def test_an_index_that_ignores_the_catch_gives_no_msy(csv, simulated, noise, flags):
    data = simulated() | {"cpue": np.exp(np.random.default_rng(3).normal(0, noise, 24))}
    assert "could be any size" in fitted(csv(**data), flags)["problem"]


def test_a_weak_fit_says_so_beside_its_msy():
    result = session_of("production bigeye --bootstrap 200").steps[-1].result
    assert "weakly determined" in english(result.findings[0])
    assert len(english(result.findings[0])) <= 156
    assert any("barely tell r from K" in warning for warning in result.warnings)


def test_a_stock_that_began_depleted_is_pointed_out(csv, simulated):
    for first, expected in ((0.5, True), (1.0, False)):
        line = f"production {csv(**simulated(first=first))} --model {SCHAEFER} --bootstrap 0"
        assert any("--first-biomass free" in text for text in values(line)["warnings"]) is expected


def test_only_higher_equilibrium_figures_are_called_optimistic(csv, simulated):
    result = values(f"production {csv(**simulated(r=0.3))} --bootstrap 0")
    models, warning = result["models"], cautions(result)["optimistic"]["text"]
    excess = models["schaefer"]["msy"] / models[result["best_dynamic"]]["msy"] - 1
    assert f"Schaefer by {excess:.0%}" in warning
    lower = values("production bigeye --model schaefer --model dynamic-fox --bootstrap 0")
    assert "optimistic" not in cautions(lower)


def test_effort_at_msy_is_in_the_unit_of_effort_whatever_that_of_the_index(csv, simulated):
    data = simulated(sigma=0)
    found = fitted(csv(**data | {"effort": 50 * data["catch"] / data["cpue"]}))
    assert (found["q"], found["effort_msy"]) == pytest.approx((0.002, 50 * 100), rel=1e-5)


@pytest.mark.parametrize(("by_catch", "by_index"), [(1e6, 1), (1e-6, 1), (1, 1e6), (1, 1e-6)])
def test_units_rescale_the_answers_and_nothing_else(csv, simulated, by_catch, by_index):
    data = simulated()
    scaled = data | {"catch": data["catch"] * by_catch, "cpue": data["cpue"] * by_index}
    before, after = (values(f"production {csv(**d)} --bootstrap 100") for d in (data, scaled))
    factors = dict.fromkeys(("msy", "K", "biomass_msy", "allowable_catch"), by_catch)
    factors |= {"q": by_index / by_catch, "effort_msy": by_catch / by_index}
    factors |= dict.fromkeys(("r", "effort_level", "utilisation", "r2", "validation", "sigma"), 1)
    for name, model in before["models"].items():
        expected = {key: model[key] * factor for key, factor in factors.items() if model.get(key)}
        assert {key: after["models"][name][key] for key in expected} == pytest.approx(
            expected, rel=1e-6, abs=0
        )
    old, new = before["models"][SCHAEFER], after["models"][SCHAEFER]
    assert np.divide(new["intervals"]["msy"], by_catch) == pytest.approx(old["intervals"]["msy"])
    assert new["mohn_rho"] == pytest.approx(old["mohn_rho"], abs=1e-6)
    assert [p["p_above"] for p in new["projections"]] == [p["p_above"] for p in old["projections"]]
    for key in ("selected", "best_dynamic"):
        assert after[key] == before[key]
    old, new = ([(c["code"], c["rank"]) for c in found["cautions"]] for found in (before, after))
    assert new == old


def test_cancelling_is_not_mistaken_for_a_model_that_fails(simulated):
    def cancel_midway(share):
        if share > 0.1:
            raise CancelledError("Stopped.")

    spec = ProductionSpec((SCHAEFER,), 0.8, 2, None, False, 10, 1, (), 5)
    with pytest.raises(CancelledError):
        fit_models(fishery_of(simulated()), spec, cancel_midway)


def test_a_depleted_stock_is_not_offered_more_than_it_yields(csv, simulated):
    data = simulated(sigma=0, peak=2.0)
    line = f"production {csv(**data)} --model {SCHAEFER} --bootstrap 0 --to 2003"
    step = session_of(line).steps[-1]
    left = data["cpue"][14] / 0.002
    found = step.json()["models"][SCHAEFER]["sustainable_catch"]
    assert found == pytest.approx(0.4 * left * (1 - left / 3000), rel=1e-5)
    assert "take less" in english(step.result.findings[1])
    assert "take less" not in printed(f"production {csv(**simulated())} --allowable 100")
