"""The fit against brute force, dense algebra and known truth."""

from dataclasses import replace
from itertools import combinations

import numpy as np
import pytest
from pytest import approx
from scipy import stats
from support import printed, session_of, values

from popsys_tui.methods.advice.model.diagnostics import runs_p
from popsys_tui.methods.advice.model.distributions import Blend, CappedInverseGamma, LogNormal
from popsys_tui.methods.advice.model.dynamics import peak_of
from popsys_tui.methods.advice.model.history import History
from popsys_tui.methods.advice.model.outlook import Outlook
from popsys_tui.methods.advice.model.paths import Paths
from popsys_tui.methods.advice.model.posterior import Estimate, fit_posterior
from popsys_tui.methods.advice.model.priors import Priors, default_priors

NAN = np.nan
CATCH = np.array([20.0, 30, 35, 30, 25, 20])
INDEX = np.array([[9, 8, NAN, 5, 4, 4.5], [NAN, NAN, 3, 2, 2.2, NAN], [NAN, 50, 45, NAN, 30, 28]]).T


def small_case(indices):
    errors = np.full((7, indices), 0.15)
    priors = Priors(
        growth=LogNormal(0.4, 0.4),
        size=LogNormal(200, 0.4),
        first=LogNormal(0.8, 0.2),
        shape=LogNormal(2, 0),
        sigma=LogNormal(0.12, 0.3),
        tau=(LogNormal(0.15, 0.4),) * indices,
        growth_is_r=True,
        size_is_k=True,
        floor=0.1,
        allows_for_model_error=False,
    )
    return History(CATCH, np.vstack([INDEX, [NAN] * 3])[:, :indices], errors), priors


@pytest.mark.parametrize(("indices", "creep"), [(1, 1), (3, 1.04)])
def test_the_posterior_is_that_of_brute_force(indices, creep):
    """Simulate stocks from the prior, and integrate each index's scale out by hand."""
    rng, count = np.random.default_rng(1), 300_000
    r, capacity, size, sigma = (
        median * rng.lognormal(0, spread, count)
        for median, spread in ((0.4, 0.4), (200, 0.4), (0.8, 0.2), (0.12, 0.3))
    )
    path, weights = [], np.ones(count)
    for catch in CATCH:
        size = size * rng.lognormal(0, sigma)
        path.append(size)
        left = size + r * size * (1 - size) - catch / capacity
        weights, size = weights * (left > 0), np.where(left > 0, left, 0.5)
    for index in INDEX.T[:indices]:
        misses = np.log((index / creep ** np.arange(6))[:, None] / path)[~np.isnan(index)]
        variance = 0.15**2 + 0.1**2 + (0.15 * rng.lognormal(0, 0.4, count)) ** 2
        squares = len(misses) * misses.var(axis=0)
        weights *= variance ** ((1 - len(misses)) / 2) * np.exp(-squares / (2 * variance))
    history, priors = small_case(indices)
    fit = fit_posterior(history, replace(priors, creep=LogNormal(creep, 0)), seed=1, wanted=4000)
    for ours, theirs in (
        (fit.msy, r * capacity / 4),
        (fit.b_bmsy[-1], 2 * path[-1]),
        (fit.f_fmsy[-1], CATCH[-1] / (path[-1] * capacity) / (r / 2)),
        (fit.parameters.sigma, sigma),
    ):
        expected = np.quantile(theirs, [0.5, 0.025, 0.975], weights=weights, method="inverted_cdf")
        found = Estimate.of(ours)
        assert found.median == approx(expected[0], rel=0.025)
        assert [found.lower, found.upper] == approx(expected[1:], rel=0.07)


def test_the_factored_mode_is_where_the_joint_density_peaks():
    history, priors = small_case(3)
    priors = replace(priors, last=LogNormal(0.4, 0.3), creep=LogNormal(1.02, 0.01))
    paths = Paths(history, priors.at(np.ones((9, 1))), priors)
    path, scales = paths.approximate(np.full((7, 1), -0.5), steps=20).mode()
    point = np.vstack([path, scales])
    for step in np.eye(10)[:, :, None] * 1e-5:
        up, down = (paths.log_density(p[:7], p[7:], True) for p in (point + step, point - step))
        assert (up - down) / 2e-5 == approx(0, abs=1e-4)


def test_reference_points_of_the_named_shapes():
    assert peak_of(np.array([2, 1, 1.188])) == approx([0.5, 1 / np.e, 0.4], rel=1e-3)


def test_tabulated_priors_give_their_own_quantiles():
    scores = np.array([-2, -0.5, 0, 1, 2.0])
    precision = CappedInverseGamma(4, 0.01, cap=10).at(scores) ** -2
    assert stats.gamma.sf(precision, 4, scale=100) == approx(stats.norm.cdf(scores), abs=1e-3)
    blend = Blend(LogNormal(0.9, 0.2), LogNormal(0.3, 0.7), 0.6).at(scores)
    shares = 0.6 * stats.lognorm.cdf(blend, 0.2, scale=0.9)
    shares += 0.4 * stats.lognorm.cdf(blend, 0.7, scale=0.3)
    assert shares == approx(stats.norm.cdf(scores), abs=1e-3)


def test_the_runs_test_counts_every_order():
    orders = [np.isin(range(9), above) for above in combinations(range(9), 4)]
    runs = np.array([1 + np.count_nonzero(np.diff(order)) for order in orders])
    assert [runs_p(4, 5, n) for n in range(2, 10)] == approx(
        [np.mean(runs <= n) for n in range(2, 10)]
    )


def test_a_stock_known_exactly_is_projected_by_its_equation():
    history, priors = small_case(1)
    exact = {"growth": LogNormal(0.4, 0), "size": LogNormal(200, 0), "first": LogNormal(0.9, 0)}
    fit = fit_posterior(history, replace(priors, sigma=LogNormal(0.001, 0), **exact), seed=1)
    size = 0.9
    for catch in CATCH:
        size += 0.4 * size * (1 - size) - catch / 200
    assert np.median(fit.next_size) == approx(size, rel=1e-3)
    assert Outlook(fit).catch_at_f_msy == approx(0.2 * 200 * size, rel=1e-3)
    for catch in (0, 12, 22, 30):
        sizes = [size]
        for _ in range(10):
            sizes.append(max(sizes[-1] * (1.4 - 0.4 * sizes[-1]) - catch / 200, 0.01))
        projection = Outlook(fit).under([catch])
        for level in (1, 0.5):
            expected = {n: float(2 * sizes[n] < level) for n in (1, 3, 10)}
            assert projection.chances_under(level) == approx(expected, abs=0.01)


def test_the_reported_intervals_cover_the_truth(known, csv):
    rng, covered = np.random.default_rng(5), []
    for seed, kind in enumerate(["one-way", "recovering", "steady", "light"] * 8):
        stock = known(kind, seed, rng.integers(12, 26), rng.uniform(0.1, 0.8), rng.uniform(0.4, 1))
        row = values(f"batch {csv(**stock.columns)} --method assess")["rows"][0]
        found = row | row["status"]
        truths = {name: getattr(stock, name) for name in ("r", "K", "msy", "b_bmsy", "f_fmsy")}
        covered.append([found[n]["lower"] < x < found[n]["upper"] for n, x in truths.items()])
    assert np.mean(covered, axis=0).min() >= 0.9


def test_a_telling_record_gives_the_truth_closely(known, csv):
    stock = known("recovering", years=40, sigma=0.02, error=0.03)
    flags = "--shape schaefer --first-state unfished --preset jabba --prior sigma=0.03,0.5"
    result = values(f"assess {csv(**stock.columns)} {flags}")
    assert result["msy"]["median"] == approx(stock.msy, rel=0.1)
    assert result["status"]["b_bmsy"]["median"] == approx(stock.b_bmsy, rel=0.15)
    assert result["status"]["f_fmsy"]["median"] == approx(stock.f_fmsy, rel=0.2)
    assert result["msy"]["upper"] / result["msy"]["lower"] < 1.4
    assert result["indices"][0]["q"]["median"] == approx(3 / stock.K, rel=0.2)
    assert result["rows"][-1]["b_bmsy"] == result["status"]["b_bmsy"]
    assert [row["year"] for row in result["rows"]] == list(range(2000, 2040))
    assert all(check["passed"] for check in result["checks"] if check["name"] == "retrospective")


def test_the_allowance_for_model_error_moves_size_and_fishing_in_opposite_ways():
    history, priors = small_case(1)
    plain, allowed = (
        fit_posterior(history, replace(priors, allows_for_model_error=on), 1)
        for on in (False, True)
    )
    size, fishing = np.log(
        [allowed.b_bmsy[-1] / plain.b_bmsy[-1], allowed.f_fmsy[-1] / plain.f_fmsy[-1]]
    )
    assert [size.std(), fishing.std()] == approx([0.6, 0.6], rel=0.03)
    assert np.corrcoef(size, fishing)[0, 1] == approx(-0.6, abs=0.03)
    standing = CATCH[-1] / CATCH[:5].mean()
    assert [size.mean(), -fishing.mean()] == approx([0.6 * (standing - 0.55)] * 2, abs=0.005)


def test_assess_shows_the_likely_range_first_and_the_models_own_beside_the_widened_one():
    (step,) = session_of("assess layang --prior msy=5000,0.2 --prior shape=2,0.05").steps
    result, (estimates, both, *_) = step.json(), step.result.blocks
    likely, own, wide = (part["msy"] for part in (result["likely"], result["model_alone"], result))
    assert estimates.rows[2][1:] == approx([*likely.values(), wide["lower"], wide["upper"]])
    assert both.rows[2][1:] == approx([*own.values(), *wide.values()])
    assert wide["lower"] < likely["lower"] < likely["upper"] < wide["upper"]
    assert wide["lower"] < 2500 < own["lower"] < own["upper"] < 8000 < wide["upper"]
    assert result["m"]["median"] == approx(2, rel=0.03)
    plots = {str(block.title): block for block in step.result.blocks}
    prior, posterior = plots["Prior and posterior: MSY, the most it can yield (t)"].layers
    assert prior.x[np.argmax(prior.y)] == approx(5000, rel=0.05)
    assert np.exp(np.average(np.log(posterior.x), weights=posterior.y)) == approx(
        own["median"], rel=0.03
    )
    ends = {str(t.label): t.y[-1] for t in plots["Projections under the options"].layers[2:]}
    assert ends["No fishing"] > ends["The advice"] > ends["Recent catch"]


def test_the_process_errors_find_a_bad_year(known, csv):
    columns = known("light", sigma=0.01, error=0.01).columns
    columns["effort"][12:] /= 1 - 0.4 * 0.75 ** np.arange(8)  # 40% of the stock died in 2011
    (step,) = session_of(f"assess {csv(**columns)} --prior error=0.02,0.1").steps
    (plot,) = (block for block in step.result.blocks if "process errors" in str(block.title))
    median = plot.layers[1]
    assert (median.x[np.argmin(median.y)], median.y.min()) == (2011, approx(np.log(0.6), abs=0.1))


def test_an_index_counts_by_its_errors(known):
    stock = known("one-way", error=0.05).columns
    falling = stock["catch"] / stock["effort"]
    index = np.array([falling, np.random.default_rng(1).lognormal(0, 0.05, 20)]).T
    falls = []
    for errors in ([0.02, 1], [1, 0.02]):
        history = History(stock["catch"], np.vstack([index, [NAN] * 2]), np.tile(errors, (21, 1)))
        path = fit_posterior(history, default_priors(history), 1, wanted=400).path
        falls.append(np.exp(np.median(path[-1] - path[0])))
    assert falls == approx([falling[-1] / falling[0], 1], rel=0.2)


def test_checks_find_a_late_fall_that_the_model_did_not_foresee(known, csv):
    columns = known("light", years=25, sigma=0.01, error=0.03).columns
    columns["effort"][-4:] /= 0.6 ** np.arange(1, 5)
    result = values(f"assess {csv(**columns)} --prior sigma=0.02,0.05")
    checks = {(check["name"], check["of"]): check for check in result["checks"]}
    assert checks["retrospective", "b_bmsy"]["value"] > 0.2
    assert checks["runs", "catch/effort"]["passed"] is False
    assert {"retrospective", "residual-runs"} <= {c["code"] for c in result["cautions"]}


def test_the_hindcast_beats_the_last_value_where_the_catches_drive_the_stock(known, csv):
    columns = known("one-way", years=14, r=0.8, sigma=0.002, error=0.004).columns
    flags = "--shape schaefer --prior sigma=0.01,0.2 --prior error=0.01,0.2"
    (check,) = (
        c for c in values(f"assess {csv(**columns)} {flags}")["checks"] if c["of"] == "indices"
    )
    assert check["passed"]
    assert 0 < check["value"] < 0.4


def test_catches_alone_give_only_a_labelled_scenario(known, csv, refusal):
    stock = known("one-way")
    data = csv(year=stock.columns["year"], catch=stock.columns["catch"])
    assert "--prior final=" in refusal(f"assess {data}")
    line = f"assess {data} --prior final={stock.b_bmsy / 2},0.1"
    result = values(line)
    assert (result["status"], result["scenario"]) == (None, True)
    assert result["msy"]["lower"] < stock.msy < result["msy"]["upper"]
    assert result["rows"][-1]["biomass"]["median"] / result["K"]["median"] < 0.35
    assert (result["cautions"][0]["code"], result["cautions"][0]["rank"]) == ("scenario", "stop")
    assert "SCENARIO" in printed(line)
