"""The regressions and PRODFIT: reference values, known truth, and data that they cannot use."""

import numpy as np
import pytest
from scipy.integrate import solve_ivp
from scipy.optimize import least_squares
from support import printed, values

from popsys_tui.messages import PopsysError, UsageError
from popsys_tui.methods.production.model.fishery import Fishery, YearPairs, year_pairs
from popsys_tui.methods.production.model.regressions import estimate_catchability

pytestmark = pytest.mark.usefixtures("without_advice")

REGRESSIONS = "--model schaefer --model fox --model schnute --model walters-hilborn --model cyp"
COLUMNS = ("year", "catch", "effort")
YEARS = np.arange(2000, 2008)


@pytest.fixture(scope="module")
def talaud():
    return values("production talaud-bonito")


def warned(result, *words):
    return any(all(word in warning for word in words) for warning in result["warnings"])


def noted(result, *words):
    notes = [caution["text"] for caution in result["cautions"] if caution["rank"] == "note"]
    return any(all(word in note for word in words) for note in notes)


@pytest.mark.parametrize(
    ("name", "coefficients", "r2", "validation", "largest_p", "sign"),
    [
        ("schaefer", (0.637143, 3.76143e-05), 0.77405, 0.26152, 0.00079, True),
        ("fox", (-0.308381, 0.000114229), 0.90140, 0.13303, 0.00003, True),
        ("schnute", (0.330186, 0.568919, 3.90551e-05), 0.04004, 1.21751, 0.79557, True),
        ("walters-hilborn", (1.64215, 2.38731, 0.000129991), 0.39971, 0.39964, 0.10324, True),
        ("cyp", (-0.363822, -0.265892, 7.9573e-05), 0.85579, 0.13218, 0.50224, False),
    ],
)
def test_talaud_regressions(talaud, name, coefficients, r2, validation, largest_p, sign):
    model = talaud["models"][name]
    assert model["coefficients"] == pytest.approx(coefficients, rel=1e-4)
    found = (model["r2"], model["validation"], max(model["p_values"][1:]))
    assert found == pytest.approx((r2, validation, largest_p), abs=1e-5)
    assert model["sign_test"] is sign


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("schaefer", (1.28619, 7.59311e-05, 8391.08, 8469.43, 2698.12, 194.441, 86.2675)),
        ("fox", (np.nan, np.nan, np.nan, 8754.35, 2365.93, 188.112, 98.38)),
        ("schnute", (0.330186, 3.90551e-05, 14860.4, 4227.18, 1226.67, 389.574, 189.749)),
        ("walters-hilborn", (1.64215, 0.000129991, 5291.64, 6316.38, 2172.41, 260.719, 107.144)),
        ("cyp", (3.44879, 0.000433577, 1730.28, 7954.28, 2195.27, 207.033, 106.028)),
    ],
)
def test_talaud_reference_points(talaud, name, expected):
    keys = ("r", "q", "K", "effort_msy", "msy", "effort_level", "utilisation")
    found = np.array([talaud["models"][name][key] for key in keys], dtype=float)
    assert found == pytest.approx(expected, rel=1e-4, nan_ok=True)


def test_biomass_at_msy_follows_the_form_of_growth(talaud):
    found = [talaud["models"][name]["biomass_msy"] for name in ("schaefer", "cyp")]
    assert found == pytest.approx([8391.08 / 2, 1730.28 / np.e], rel=1e-4)


def test_talaud_selects_fox_and_notes_the_faults_of_the_rest(talaud):
    eligible = [name for name, model in talaud["models"].items() if model.get("eligible")]
    assert (eligible, talaud["selected"]) == (["schaefer", "fox"], "fox")
    assert noted(talaud, "Schnute: In 3 of the years", "collapses")
    assert noted(talaud, "Walters-Hilborn: In 1 of the years", "collapses")
    assert noted(talaud, "CYP", "too fast")


def test_fox_algorithm_on_talaud(talaud):
    expected = [2.6586, -0.4810, -2.0906, -0.5733, -0.5310, 0.0391, 0.4847, -3.1772, 1.7126]
    found = [1e4 * pair["q"] for pair in talaud["models"]["schaefer"]["pairs"]]
    assert found == pytest.approx(expected, abs=1e-4)
    assert noted(talaud, "6 of 9 pairs")


def test_the_misprinted_catch_rate_gives_the_printed_regressions(csv, sample):
    data = sample("talaud-bonito", *COLUMNS)
    data["catch"][-1] = 0.14341 * data["effort"][-1]
    models = values(f"production {csv(**data)} {REGRESSIONS}")["models"]
    in_print = {
        "schaefer": ((0.636, 3.746e-5), 0.771),
        "fox": ((-0.313, 1.13e-4), 0.897),
        "schnute": ((0.297, 0.526, 3.632e-5), 0.035),
        "walters-hilborn": ((1.617, 2.358, 1.28e-4), 0.391),
        "cyp": ((-0.367, -0.259, 7.871e-5), 0.851),
    }
    for name, (coefficients, r2) in in_print.items():
        assert models[name]["coefficients"] == pytest.approx(coefficients, rel=0.005)
        assert models[name]["r2"] == pytest.approx(r2, abs=0.001)


@pytest.mark.parametrize(
    ("flags", "msy", "effort"),
    [
        ("schaefer", 61.253, 361.23),
        ("fox", 66.985, 517.53),
        ("schnute", 58.202, 385.40),
        ("prodfit", 66.303, 418.81),
        ("prodfit --shape 1", 74.866, 616.24),
        ("prodfit --shape 0", 145.85, np.inf),
    ],
)
def test_bigeye(flags, msy, effort):
    (model,) = values(f"production bigeye --model {flags}")["models"].values()
    assert (model["msy"], model["effort_msy"] or np.inf) == pytest.approx((msy, effort), rel=1e-3)


@pytest.mark.parametrize("effort", [300.0, 800.0], ids=["usual", "z is zero"])
def test_fox_algorithm_recovers_q_from_a_logistic_path(effort):
    r, K, q = 0.8, 5000, 0.001
    path = solve_ivp(
        lambda _, B: r * B * (1 - B / K) - q * effort * B, (0, 4), [K], t_eval=range(5), rtol=1e-11
    )
    cpue, efforts = q * path.y[0], np.full(5, effort)
    pairs = year_pairs(Fishery(np.arange(5), cpue * efforts, efforts, cpue))
    found = estimate_catchability(pairs, a=q * K, b=q * q * K / r)
    assert found.estimates == pytest.approx(np.full(4, q), rel=1e-5)
    assert not found.contradicts.any()


def test_fox_algorithm_skips_a_pair_that_says_nothing():
    unchanged = YearPairs(*np.array([[2000], [2.0], [2.0], [100.0], [150.0]]))
    assert np.isnan(estimate_catchability(unchanged, a=5, b=0.01).q)


def test_prodfit_recovers_a_free_shape(csv):
    effort = np.array([100, 400, 250, 800, 600, 1000, 900, 500.0])
    catch = effort * (2 - 0.0015 * effort) ** (1 / 0.5)
    line = f"production {csv(year=YEARS, catch=catch, effort=effort)} --model prodfit"
    model = values(f"{line} --shape free --year-classes 1")["models"]["prodfit"]
    peak = 2 / 0.0015 / 3
    assert (model["shape"], model["effort_msy"]) == pytest.approx((1.5, peak), rel=1e-5)
    assert model["msy"] == pytest.approx(peak * (2 - 0.0015 * peak) ** 2, rel=1e-5)


def test_prodfit_agrees_with_scipy_at_another_shape_and_average(sample):
    catch, effort = sample("bigeye", "catch", "effort").values()
    averaged, cpue = (2 * effort[1:] + effort[:-1]) / 3, (catch / effort)[1:]
    a, b = least_squares(
        lambda p: cpue / np.sqrt(p[0] + p[1] * averaged) - 1,
        [0.1, -1e-4],
        x_scale="jac",
        ftol=1e-14,
    ).x
    line = "production bigeye --model prodfit --shape 3 --year-classes 2"
    assert values(line)["models"]["prodfit"]["effort_msy"] == pytest.approx(
        -2 * a / (3 * b), rel=1e-4
    )


def test_allowable_catch_and_levels_follow_their_flags(talaud):
    assert talaud["models"]["fox"]["allowable_catch"] == pytest.approx(0.8 * 2365.93, rel=1e-5)
    fox = values("production talaud-bonito --model fox --allowable 50 --year 2003")["models"]["fox"]
    found = (fox["allowable_catch"], fox["effort_level"], fox["utilisation"])
    assert found == pytest.approx((2365.93 / 2, 293100 / 8754.35, 162580 / 2365.93), rel=1e-5)
    with pytest.raises(PopsysError, match="2003 to 2012"):
        values("production talaud-bonito --year 1999")
    with pytest.raises(UsageError, match="--allowable"):
        values("production talaud-bonito --allowable 0.8")


@pytest.mark.parametrize("rise", [0.0, 0.001])
def test_a_catch_rate_that_does_not_fall_gives_no_msy(csv, rise):
    effort = np.array([100, 230, 310, 390, 560, 600, 710, 850.0])
    data = csv(year=YEARS, catch=effort * (0.3 + rise * effort), effort=effort)
    result = values(f"production {data}")
    assert [model["msy"] for model in result["models"].values()] == [None] * 8
    assert result["selected"] is None
    assert warned(result, "Schaefer, Fox and PRODFIT", "no maximum")
    assert "No MSY is recommended" in printed(f"production {data} --model fox")


def test_constant_effort_is_named_as_the_cause(csv):
    data = csv(year=YEARS, catch=[9, 8, 7.5, 7, 6, 6.5, 5, 4], effort=np.full(8, 100))
    with pytest.raises(PopsysError, match=r"Schaefer and Fox: Effort is constant.*CYP"):
        values(f"production {data} {REGRESSIONS}")


def test_a_short_series_runs_the_models_that_it_can():
    models = values("production talaud-bonito --from 2009")["models"]
    assert [name for name, model in models.items() if model["msy"]] == ["schaefer", "fox"]
    assert "5 years in a row" in models["cyp"]["problem"]
    with pytest.raises(PopsysError, match="At least 3 years"):
        values("production talaud-bonito --from 2011")


def test_data_without_years_have_no_pairs_and_no_last_year():
    result = values("production bitung-catch-effort")
    fitted = [name for name, model in result["models"].items() if model["msy"]]
    assert fitted == ["schaefer", "fox", "prodfit"]
    assert result["models"]["schaefer"]["q"] is result["models"]["fox"]["effort_level"] is None
    assert noted(result, "Schnute", "Dynamic Fox", "year column")


def test_no_pair_of_years_spans_a_gap(csv, sample):
    data = {name: np.delete(v, 10) for name, v in sample("bigeye", *COLUMNS).items()}
    result = values(f"production {csv(**data)}")
    models = result["models"]
    assert (models["fox"]["count"], models["schnute"]["count"]) == (22, 20)
    assert {1970, 1971}.isdisjoint(pair["year"] for pair in models["schaefer"]["pairs"])
    assert "1971 has none" in models["dynamic-fox"]["problem"]
    assert warned(result, "left out", "1971")


@pytest.mark.parametrize(("column", "value"), [("effort", 0), ("effort", -5), ("catch", -5)])
def test_an_impossible_value_is_refused_by_its_line(csv, sample, column, value):
    data = sample("talaud-bonito", *COLUMNS)
    data[column][2] = value
    with pytest.raises(PopsysError, match="line 4"):
        values(f"production {csv(**data)}")


def test_effort_is_derived_from_the_catch_rate(csv, sample):
    year, catch, effort = sample("talaud-bonito", *COLUMNS).values()
    line = f"production {csv(year=year, catch=catch, cpue=catch / effort)} --model fox"
    assert values(line)["models"]["fox"]["effort_msy"] == pytest.approx(8754.35, rel=1e-5)
    assert noted(values(line), "derived")


def test_a_series_without_catch_is_refused():
    with pytest.raises(PopsysError, match="need a catch column"):
        values("production bitung")


def test_effort_that_caught_nothing_is_refused_by_name(csv, sample):
    data = sample("talaud-bonito", *COLUMNS)
    data["catch"][2] = 0
    with pytest.raises(PopsysError, match="2005 has effort but a catch of 0"):
        values(f"production {csv(**data)} --model fox --model prodfit")


@pytest.mark.parametrize("catch", [np.nan, -9999])
def test_a_year_without_a_catch_is_left_out_and_named(csv, sample, catch):
    data = sample("talaud-bonito", *COLUMNS)
    data["catch"][2] = catch
    result = values(f"production {csv(**data)} --model fox")
    assert result["models"]["fox"]["count"] == 9
    assert warned(result, "2005", "line 4")
