"""Trends, straight lines and polynomials."""

import numpy as np
import pytest
from scipy import stats
from support import printed, values

from popsys_tui.messages import ChoiceNeededError, PopsysError
from popsys_tui.methods.regression.model.lines import fit_lines


@pytest.mark.parametrize(
    ("name", "intercept", "slope", "r", "p"),
    [("sorong", 705.615, 3.26374, 0.12590, 0.6819), ("ambon", 669.117, 13.17956, 0.44325, 0.0388)],
)
def test_published_trends(name, intercept, slope, r, p):
    found = values(f"trend {name}")
    assert found["intercept"] == pytest.approx(intercept, abs=5e-4)
    assert (found["slope"], found["r"]) == pytest.approx((slope, r), abs=5e-6)
    assert found["p"] == pytest.approx(p, abs=5e-5)
    assert ("No clear trend" in printed(f"trend {name}")) is (p > 0.05)


def test_a_gap_keeps_its_period_and_the_statistics_are_scipys(csv):
    periods = np.delete(np.arange(1, 16), [4, 9])
    density = 50 - periods + np.random.default_rng(1).normal(0, 3, 13)
    found = values(f"trend {csv(year=1999 + periods, cpue=density)}")
    line = stats.linregress(periods, density)
    assert [found[key] for key in ("slope", "intercept", "r", "p")] == pytest.approx(line[:4])
    assert found["standard_errors"] == pytest.approx([line.intercept_stderr, line.stderr])
    assert (found["lower"][1], found["upper"][1]) == pytest.approx(
        stats.t.interval(0.95, 11, line.slope, line.stderr)
    )
    assert found["F"] == pytest.approx((line.slope / line.stderr) ** 2)
    assert found["regression_ss"] + found["residual_ss"] == pytest.approx(13 * density.var())


def test_a_cycle_is_warned_of_in_a_trend():
    assert any("streaks" in warning for warning in values("trend lynx")["warnings"])
    assert not values("trend bitung")["warnings"]


def test_a_constant_series_has_no_trend(csv):
    found = values(f"trend {csv(year=range(2000, 2009), cpue=np.full(9, 0.7))}")
    assert (found["slope"], found["p"], found["r"]) == (0, None, None)


def test_the_published_lines_of_bigeye():
    found = values("regress bigeye --x fish_per_100_hooks --y cpue")
    published = {
        "least_squares": (46.16120, 0.22590),
        "functional": (48.01516, -0.74937),
        "orthogonal": (49.94194, -1.76294),
        "bartlett": (48.71233, -1.11611),
    }
    for name, line in published.items():
        assert tuple(found["lines"][name].values()) == pytest.approx(line, abs=5e-6)
    assert tuple(found["lines"]["x_on_y"].values()) == pytest.approx((0.020023, 0.035316), abs=5e-7)
    assert found["r"] == pytest.approx(0.961388, abs=5e-7)
    assert (found["slope"], found["standard_errors"][1]) == pytest.approx(
        (46.16120, 2.88345), abs=5e-6
    )


@pytest.mark.parametrize("seed", range(5))
def test_lines_ignore_row_order_and_the_symmetric_ones_invert(seed):
    rng = np.random.default_rng(seed)
    x = rng.integers(0, 6, 20).astype(float)  # with ties at the edges of Bartlett's groups
    y = rng.normal() * x + rng.normal(size=20)
    order = rng.permutation(20)
    lines, shuffled, swapped = fit_lines(x, y), fit_lines(x[order], y[order]), fit_lines(y, x)
    assert shuffled.bartlett.slope == pytest.approx(lines.bartlett.slope)
    assert swapped.functional.slope == pytest.approx(1 / lines.functional.slope)
    assert vars(swapped.least_squares) == pytest.approx(vars(lines.x_on_y))
    run, rise = np.linalg.eigh(np.cov(x, y))[1][:, -1]
    assert lines.orthogonal.slope == pytest.approx(rise / run)


def test_uncorrelated_columns_have_no_symmetric_line(csv):
    lines = values(f"regress {csv(a=[1, 2, 3, 4], b=[1, 3, 3, 1])}")["lines"]
    assert [lines[name]["slope"] for name in ("least_squares", "functional")] == [0, None]


def test_the_published_parabolas_of_bitung(csv, sample):
    found = values("regress bitung-catch-effort --degree 2 --through-origin")["polynomial"]
    assert found["powers"] == [1, 2]
    assert found["coefficients"] == pytest.approx([1.307792, -3.009089e-4], rel=1e-6)
    data = sample("bitung-catch-effort", "effort", "catch")
    padded = csv(**{name: np.r_[column, np.zeros(9)] for name, column in data.items()})
    found = values(f"regress {padded} --degree 2")["polynomial"]
    assert found["coefficients"] == pytest.approx([-11.86429, 1.326954, -3.077159e-4], rel=1e-6)


def test_a_polynomial_has_numpys_errors_and_stays_accurate_in_years(sample):
    effort, catch = sample("bigeye", "effort", "catch").values()
    coefficients, covariance = np.polyfit(effort, catch, 3, cov=True)
    found = values("regress bigeye --degree 3")["polynomial"]
    assert found["coefficients"] == pytest.approx(coefficients[::-1])
    assert found["standard_errors"] == pytest.approx(np.sqrt(covariance.diagonal())[::-1])
    on_years = values("regress bigeye --x year --y cpue --degree 6")["polynomial"]
    on_periods = values("trend bigeye --degree 6")["polynomial"]
    assert on_years["r2"] == pytest.approx(on_periods["r2"])
    assert on_years["p_values"][-1] == pytest.approx(on_periods["p_values"][-1])


def test_incomplete_rows_are_left_out_and_named(csv):
    found = values(f"regress {csv(a=[1, 2, 3, 4, 5], b=[-2, np.nan, -6, -8, -10])}")
    assert (found["count"], found["slope"], found["p"]) == pytest.approx((4, -2, 0))
    assert any("line 3" in warning for warning in found["warnings"])


def test_columns_are_asked_for_when_they_are_not_plain(csv):
    data = csv(a=[1, 2, 3], b=[2, 1, 5], c=[4, 4, 4])
    with pytest.raises(ChoiceNeededError) as asked:
        values(f"regress {data} --y b")
    assert (asked.value.flag, asked.value.choices) == ("x", ("a", "c"))


@pytest.mark.parametrize(
    ("flags", "message"),
    [
        ("--x c --y b", "'c' is constant"),
        ("--x a --y b --degree 2", "Lower --degree"),
        ("--x a --y a", "two different columns"),
        ("--x a --y weight", "no column 'weight'"),
    ],
)
def test_refusals_name_the_cause(csv, flags, message):
    with pytest.raises(PopsysError, match=message):
        values(f"regress {csv(a=[1, 2, 3], b=[2, 1, 5], c=[4, 4, 4])} {flags}")


def test_regress_keeps_to_the_selected_years(sample):
    effort, catch = sample("bigeye", "effort", "catch").values()
    found = values("data bigeye --from 1971", "regress")
    assert found["slope"] == pytest.approx(np.polyfit(effort[10:], catch[10:], 1)[0])


def test_a_code_for_no_record_is_not_a_catch(csv):
    found = values(f"regress {csv(catch=[2, -9999, 6, 8, 10], effort=[1, 2, 3, 4, 5])}")
    assert (found["count"], found["slope"]) == pytest.approx((4, 2))


@pytest.mark.parametrize("flags", ["--y cpue", "--x effort --y 'Catch rate'"])
def test_the_catch_rate_of_a_catch_and_effort_file_gives_schaefers_line(flags):
    found = values(f"regress talaud-bonito {flags}")
    assert (found["x"], found["y"], found["unit"]) == ("effort", "cpue", "tonnes per trip")
    line = found["intercept"], found["slope"], found["r2"]
    assert line == pytest.approx((0.637143, -3.76143e-5, 0.77405), rel=1e-5)
    assert [caution["code"] for caution in found["cautions"]] == ["shared-effort"]


def test_a_year_without_effort_has_no_catch_rate(csv):
    data = csv(year=[2001, 2002, 2003, 2004], catch=[10, 0, 60, 120], effort=[10, 0, 20, 30])
    found = values(f"regress {data} --x year --y cpue")
    assert (found["count"], found["slope"]) == (3, pytest.approx(1))
    assert [caution["code"] for caution in found["cautions"]] == ["rows-left-out"]


def test_a_column_called_cpue_wins_and_other_data_have_no_catch_rate(csv):
    data = csv(catch=[5, 7, 8], effort=[1, 2, 3], cpue=[2, 4, 6])
    assert values(f"regress {data} --x effort --y cpue")["slope"] == pytest.approx(2)
    with pytest.raises(PopsysError, match="needs one catch column and one effort column"):
        values(f"regress {csv(a=[1, 2, 3], b=[2, 1, 5])} --y cpue")
