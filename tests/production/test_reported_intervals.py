"""The intervals that `production` reports, against known truth and against theory."""

import numpy as np
import pytest
from scipy.optimize import least_squares
from support import values

from popsys_tui.methods.production.model import fits, outlook
from popsys_tui.stats.retrospective import Retrospective

pytestmark = pytest.mark.usefixtures("without_advice")

MODEL = "dynamic-schaefer"


def reported(data, flags):
    return values(f"production {data} --model {MODEL} {flags}")["models"][MODEL]


def biomass_path(r, K, catch):
    biomass = [K]
    for taken in catch:
        biomass.append(biomass[-1] * (1 + r * (1 - biomass[-1] / K)) - taken)
    return np.array(biomass)


def test_intervals_hold_the_truth_about_as_often_as_they_claim(csv, simulated, monkeypatch):
    # Two costly checks that have no bearing on the intervals.
    monkeypatch.setattr(fits, "fished_before", lambda _: False)
    monkeypatch.setattr(outlook, "peeled", lambda _: Retrospective({}))
    last = simulated(sigma=0)["cpue"][-1] / 0.002
    truth = {"msy": 300, "r": 0.4, "K": 3000, "q": 0.002, "b_bmsy": last / 1500}
    held, widths = dict.fromkeys(truth, 0), []
    for seed in range(40):
        data = csv(**simulated(sigma=0.12, seed=seed))
        found = reported(data, f"--bootstrap 200 --seed {seed} --catch 0 --periods 1")
        row = found["rows"][-1]
        intervals = found["intervals"] | {"b_bmsy": (row["b_bmsy_lower"], row["b_bmsy_upper"])}
        for key, true in truth.items():
            held[key] += intervals[key][0] < true < intervals[key][1]
        widths.append(np.ptp(intervals["msy"]))
    # The benchmark measures a coverage of 93%, at which fewer than 33 has a chance under 1%.
    assert min(held.values()) >= 33, held
    assert np.median(widths) < 100


def test_with_little_error_an_interval_is_two_standard_errors_each_way(csv):
    """Then the model is as good as linear, and least-squares theory is exact.

    Ten years leave seven degrees of freedom: residuals that were not widened would give
    intervals 16% short, and 90% limits would too.
    """
    catch = 300 * np.array([1.5, 2, 2, 1.5, 0.3, 0.2, 0.2, 0.3, 0.8, 1])
    error = np.random.default_rng(4).normal(0, 0.003, 10)
    cpue = 0.002 * biomass_path(0.4, 3000, catch[:-1]) * np.exp(error)

    def residuals(logs):
        r, K, q = np.exp(logs)
        return np.log(cpue / (q * biomass_path(r, K, catch[:-1])))

    def figures(logs):
        r, K, q = np.exp(logs)
        *_, last, _, projected = biomass_path(r, K, [*catch, 250])
        return np.array(
            [r * K / 4, r, K, q, 2 * last / K, 2 * catch[-1] / last / r, 2 * projected / K]
        )

    best = least_squares(residuals, np.log([0.4, 3000, 0.002]))
    covariance = 2 * best.cost / (10 - 3) * np.linalg.inv(best.jac.T @ best.jac)
    slopes = (
        np.array([figures(best.x + step) - figures(best.x) for step in 1e-6 * np.eye(3)]) / 1e-6
    )
    margins = 1.96 * np.sqrt(np.diag(slopes.T @ covariance @ slopes))

    data = csv(year=np.arange(2000, 2010), catch=catch, cpue=cpue)
    found = reported(data, "--bootstrap 4000 --catch 250 --periods 1")
    row, (projection,) = found["rows"][-1], found["projections"]
    intervals = [found["intervals"][key] for key in ("msy", "r", "K", "q")]
    for part, key in ((row, "b_bmsy"), (row, "f_fmsy"), (projection, "b_bmsy")):
        intervals.append((part[f"{key}_lower"], part[f"{key}_upper"]))
    lower, upper = np.transpose(intervals)
    assert (upper - lower) / 2 == pytest.approx(margins, rel=0.05)
    assert (np.abs((upper + lower) / 2 - figures(best.x)) < 0.1 * margins).all()
