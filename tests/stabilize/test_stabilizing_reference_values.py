"""Southern bluefin, against values recomputed from Majkowski and Hampton (1983)."""

import pytest
from pytest import approx
from support import session_of, values

# Efforts of WA, SA and NSW; Japan's effort, CB and the four catches in tonnes.
SOLVED = [
    ((0.5, 0.5, 0.5), 1.10799, [34642.3, 1546.6, 4322.4, 1513.6, 27259.8]),
    ((0.5, 1.0, 1.5), 0.65955, [27826.0, 1516.0, 8025.0, 3755.3, 14529.7]),
    ((0.5, 1.5, 1.0), 0.40448, [23184.9, 1487.3, 11234.1, 2153.8, 8309.6]),
    ((1.0, 0.5, 1.5), 0.82426, [30085.5, 3023.6, 4064.9, 4048.2, 18948.9]),
    ((1.0, 1.0, 1.0), 0.57980, [25351.8, 2966.3, 7589.5, 2333.8, 12462.1]),
    ((1.0, 1.5, 0.5), 0.31396, [20784.8, 2909.7, 10599.1, 997.5, 6278.5]),
    ((1.5, 0.5, 1.0), 0.74552, [27524.4, 4436.9, 3845.2, 2518.5, 16723.8]),
    ((1.5, 1.0, 0.5), 0.49066, [22864.1, 4352.0, 7162.4, 1082.3, 10267.4]),
    ((1.5, 1.5, 1.5), 0.00127, [16792.5, 4263.9, 9897.0, 2608.0, 23.5]),
]
# The four printed efforts and catches, and the P/PS that those efforts leave.
PRINTED = [
    ((0.5, 0.5, 0.5, 1.33), [1546, 4321, 1504, 30307], 0.8721),
    ((0.5, 1.0, 1.5, 1.02), [1515, 8020, 3714, 19620], 0.7948),
    ((0.5, 1.5, 1.0, 0.90), [1487, 11225, 2121, 15337], 0.7268),
    ((1.0, 0.5, 1.5, 1.16), [3023, 4063, 4007, 23580], 0.8094),
    ((1.0, 1.0, 1.0, 1.05), [2965, 7584, 2300, 18977], 0.7412),
    ((1.0, 1.5, 0.5, 0.93), [2909, 10589, 978, 14782], 0.6726),
    ((1.5, 0.5, 1.0, 1.19), [4435, 3842, 2484, 22740], 0.7559),
    ((1.5, 1.0, 0.5, 1.09), [4350, 7156, 1062, 18218], 0.6829),
    ((1.5, 1.5, 1.5, 0.75), [4262, 9885, 2546, 10414], 0.6128),
]
SENSITIVITY = {
    "composition": {
        "M": [51.57, 2.08, -2.09, -52.75],
        "R": [-39.30, -1.57, 1.57, 39.30],
        "W": [-25.00, -1.00, 1.00, 25.00],
        "Ws": [-19.07, -0.58, 0.57, 11.44],
        "PS": [14.30, 0.57, -0.57, -14.30],
        "f": [24.63, 1.22, -1.24, None],
    },
    "gear": {
        "M": [48.66, 2.01, -2.02, -52.05],
        "R": [-35.86, -1.38, 1.38, 33.38],
        "W": [-25.00, -1.00, 1.00, 25.00],
        "Ws": [-14.48, -0.38, 0.37, 6.70],
        "PS": [8.07, 0.38, -0.38, -10.55],
        "q": [0, 0, 0, 0],
    },
}


def bluefin(flags):
    return values(f"stabilize southern-bluefin {flags}")


def of_fleets(found, key):
    return [fleet[key] for fleet in found["fleets"]]


def at_ages(found, key, *ages):
    return [found["by_age"][key][age - 2] for age in ages]


def test_method_1():
    found = bluefin("--method composition")
    assert [found["catch"], found["P0"]] == approx([30013.3e3, 459918.0e3], rel=1e-5)
    assert at_ages(found, "N", 3, 9, 20) == approx([4172641, 706076, 37282], abs=1)
    assert at_ages(found, "C", 3, 9, 20) == approx([706492, 54138, 64], abs=1)


def test_the_maximum_fishes_two_ages_and_is_called_a_ceiling():
    found = bluefin("--method maximum")
    assert found["catch"] == approx(52501.5e3, rel=1e-5)
    assert found["fished_ages"] == [10, 11]
    assert at_ages(found, "C", 10, 11) == approx([115478, 691949], abs=1)
    assert "ceiling" in found["warnings"][0]
    assert "every fish that reaches age 11" in found["warnings"][1]


@pytest.mark.parametrize(
    ("fleet", "tonnes", "effort"),
    [
        ("global", 29015.2, 0.79798),
        ("WA", 12526.0, 4.84084),
        ("sa", 17212.9, 2.49479),
        ("q_nsw", 29350.2, 10.98453),
        ("Japan", 44688.4, 1.60495),
    ],
)
def test_method_2(fleet, tonnes, effort):
    found = bluefin(f"--method gear --fleet {fleet}")
    assert [found["catch"] / 1e3, found["effort"]] == approx([tonnes, effort], rel=1e-5)


def test_method_2_by_age_with_the_combined_fleet_as_default():
    found = bluefin("--method gear")
    assert at_ages(found, "N", 3, 9, 20) == approx([4166438, 678190, 37685], abs=1)
    assert at_ages(found, "C", 3, 9, 20) == approx([784576, 51759, 63], abs=1)


def test_method_3_over_a_grid():
    found = bluefin("--method fleets --fleet japan --effort 0.5 --effort 1 --effort 1.5")
    grid = {tuple(of_fleets(row, "effort")[:3]): row for row in found["grid"]}
    assert len(grid) == 27
    for held, effort, tonnes in SOLVED:
        row = grid[held]
        assert row["effort"] == approx(effort, abs=1e-5)
        assert [kg / 1e3 for kg in (row["catch"], *of_fleets(row, "catch"))] == approx(
            tonnes, abs=0.1
        )
    assert found["catch"] == grid[0.5, 0.5, 0.5]["catch"]


@pytest.mark.parametrize(("efforts", "tonnes", "ratio"), PRINTED)
def test_the_printed_efforts_give_the_printed_catches_but_miss_the_target(efforts, tonnes, ratio):
    fleets = zip(("wa", "sa", "nsw", "japan"), efforts, strict=True)
    found = bluefin(" ".join(f"--effort {name}={effort}" for name, effort in fleets))
    assert [kg / 1e3 for kg in of_fleets(found, "catch")] == approx(tonnes, rel=0.004)
    assert found["P"] / found["PS"] == approx(ratio, abs=1e-4)
    assert "not a stabilizing catch" in found["warnings"][0]


@pytest.mark.parametrize(
    ("low", "high", "efforts", "tonnes", "roles"),
    [
        (0, 20, [0, 0, 0, 1.6050], 44688.4, "minimum minimum minimum free"),
        (0.5, 1.5, [0.5, 0.5, 0.5, 1.1080], 34642.3, "minimum minimum minimum free"),
        (0, 1, [0, 0.7926, 1, 1], 33908.8, "minimum free maximum maximum"),
    ],
)
def test_best_allocation(low, high, efforts, tonnes, roles):
    found = bluefin(f"--method fleets --min-effort {low} --max-effort {high}")
    assert of_fleets(found, "effort") == approx(efforts, abs=1e-3)
    assert found["catch"] / 1e3 == approx(tonnes, abs=0.1)
    assert of_fleets(found, "role") == roles.split()


@pytest.mark.parametrize(
    ("bounds", "words"),
    [("--min-effort 1 --max-effort 1.5", "too high"), ("--max-effort 0.5", "cannot bring")],
)
def test_bounds_without_a_solution(refusal, bounds, words):
    assert words in refusal(f"stabilize southern-bluefin {bounds}")


@pytest.mark.parametrize("method", SENSITIVITY)
def test_sensitivity(method):
    cases = bluefin(f"--method {method} --sensitivity")["sensitivity"]
    expected = [change for row in SENSITIVITY[method].values() for change in row]
    assert [case["input"] for case in cases[::4]] == list(SENSITIVITY[method])
    assert [case["catch_change"] for case in cases] == approx(expected, abs=0.01)


@pytest.mark.parametrize(("method", "tonnes"), [("composition", 29671), ("gear", 28793)])
def test_leaving_the_last_class_out_of_the_parents(edited, method, tonnes):
    path = edited("southern-bluefin", "21,0.2,1", "21,0.2,0")
    assert values(f"stabilize {path} --method {method}")["catch"] / 1e3 == approx(tonnes, abs=1)


def test_a_fleet_without_an_effort_is_held_at_one_with_a_caution():
    found = bluefin("--method fleets --fleet japan")
    assert of_fleets(found, "effort") == approx([1, 1, 1, 0.57980], abs=1e-5)
    assert found["warnings"] == ["No --effort was given for wa, sa and nsw, so 1 is assumed."]


def test_the_catch_is_told_in_tonnes_with_the_input_that_matters_most():
    (step,) = session_of("stabilize southern-bluefin --sensitivity").steps
    catch, weightiest = (finding.english for finding in step.result.findings)
    assert "A catch of 30,000 t a year" in catch
    assert "target of 167,000 t" in catch
    assert (
        "natural mortality matters most: changing it by +25% moves the catch by -52." in weightiest
    )
    assert step.json()["warnings"] == []


@pytest.mark.parametrize(("effort", "hinted"), [(0.2, False), (1, True)])
def test_only_efforts_that_are_too_high_get_a_hint_to_solve_for_others(effort, hinted):
    (warning,) = bluefin(f"--effort {effort}")["warnings"]
    assert ("--fleet" in warning) == hinted
