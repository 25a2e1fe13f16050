"""Random stocks, fished year by year until they settle; and what `stabilize` refuses."""

from dataclasses import replace

import numpy as np
import pytest
from pytest import approx
from support import printed, values

from popsys_tui.methods.stabilize.model.composition import best_composition, chosen_composition
from popsys_tui.methods.stabilize.model.effort import best_allocation, effort_grid, solve_for
from popsys_tui.methods.stabilize.model.stock import AgeStock, SteadyState

SMALL = (
    "# recruits: 1000\n# parental_biomass: 900\n"
    "age,natural_mortality,mature,spawning_weight,catch_weight,catch_fraction,q_net,q_line\n"
    "1,0.2,1,0.5,1,0,0.2,0\n2,0.2,1,2,2.5,0,0.1,0\n3,0.2,1,3,3.5,1,0,0.3\n4,,1,4,,,,\n"
)


def fished_stock(seed):
    """A stock whose target is what known efforts leave; also those efforts and their catch."""
    rng, ages = np.random.default_rng(seed), np.arange(1, 10)
    M, weight = rng.uniform(0.1, 0.5, 9), np.cumsum(rng.uniform(0.5, 2, 9))
    mature, efforts = np.clip((ages - 2) / 3, 0, 1), rng.uniform(0.2, 1, 3)
    q = rng.uniform(0, 0.55, (9, 3)) ** 2 * (ages < 9)[:, np.newaxis]
    numbers = np.zeros(9)
    for _ in range(20):
        caught = (q @ efforts) * numbers * np.exp(-M / 2)
        numbers = np.append(1e5, (numbers * np.exp(-M) - caught * np.exp(-M / 2))[:-1])
    target = (mature * weight * numbers).sum()
    fractions = caught / caught.sum()
    stock = AgeStock(ages, M, mature, weight, 1.1 * weight, 1e5, target, fractions, q, tuple("abc"))
    return stock, efforts, caught @ stock.catch_weight


@pytest.mark.parametrize("seed", range(6))
def test_each_method_recovers_the_fishery_or_betters_it(seed):
    stock, efforts, catch = fished_stock(seed)
    assert chosen_composition(stock).catch == approx(catch)
    assert solve_for(stock, 1, efforts).efforts == approx(efforts)
    best = best_allocation(stock, np.zeros(3), np.full(3, 1.5))
    grid = effort_grid(stock, 0, [[0], *[np.linspace(0, 1.5, 11)] * 2])
    states = [c.state for c in grid if isinstance(c.state, SteadyState)]
    rivals = [state.catch for state in states if state.efforts[0] <= 1.5]
    assert max(catch, *rivals) * (1 - 1e-7) <= best.catch <= best_composition(stock).catch
    assert [best.target_ratio, best_composition(stock).target_ratio] == approx([1, 1])


def test_the_unit_of_effort_changes_only_the_effort():
    stock = fished_stock(0)[0]
    rescaled = replace(stock, catchability=stock.catchability * [1e-6, 1, 1e4])
    one, other = (best_allocation(s, np.zeros(3), np.full(3, np.inf)) for s in (stock, rescaled))
    assert other.catch == approx(one.catch)


def test_row_order_and_letter_case_do_not_matter(upside_down):
    turned = values(f"stabilize {upside_down('southern-bluefin')} --fleet wa")
    assert turned["by_age"] == values("stabilize southern-bluefin --fleet wa")["by_age"]


def test_fractions_that_nearly_sum_to_one_are_normalised(edited):
    found = values(f"stabilize {edited('southern-bluefin', '0.027565', '0.027665')}")
    assert sum(found["by_age"]["C"]) == approx(found["fish_caught"])
    assert found["P"] == approx(found["PS"])


@pytest.mark.parametrize("method", ["composition", "maximum", "gear", "fleets"])
def test_a_target_equal_to_the_unfished_stock_gives_no_catch(method):
    unfished = values("stabilize southern-bluefin")["P0"]
    line = f"stabilize southern-bluefin --method {method} --parental-biomass {unfished}"
    assert values(line)["catch"] == 0


@pytest.mark.parametrize("method", ["composition", "maximum", "gear", "fleets"])
def test_a_target_above_the_unfished_stock_is_refused(refusal, method):
    message = refusal(f"stabilize southern-bluefin --method {method} --parental-biomass 5e8")
    assert "closed fishery" in message
    assert "459,91" in message


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("", "more fish at age 3 than exist"),
        ("--method maximum --parental-biomass 400", "stays at 500.0"),
        ("--fleet line", "stays at 4,148.4"),
        ("--method gear", "several fleets: net and line"),
        ("--fleet trawl", "no fleet 'trawl'"),
        ("--fleet line --effort 4.9", "'line' idle, the other efforts are already too high"),
        ("--fleet line --effort 6", "120% of the fish at age 1"),
        ("--fleet line --effort line=1", "names the effort to solve for"),
        ("--effort 1 --effort 2", "needs --fleet"),
        ("--min-effort 2 --max-effort 1", "above --max-effort"),
        ("--ages 7-9", "none of the fished ages"),
    ],
)
def test_a_fishery_that_cannot_hold_the_target(written, refusal, flags, words):
    assert words in refusal(f"stabilize {written(SMALL)} {flags}")


@pytest.mark.parametrize(
    ("old", "new", "words"),
    [
        ("\n7,0.2", "\n70,0.2", "age 7 is missing"),
        ("\n7,0.2", "\n6,0.2", "same age stands twice"),
        ("\n7,0.2", "\n7,-0.2", "line 14, column 'natural_mortality': '-0.2' is negative"),
        ("\n9,0.2,1", "\n9,0.2,100", "'100' is above 1"),
        ("0.411359", "0.5", "sums to 1.08864"),
        ("recruits: 5258422", "recruits: 0", "must be above 0"),
        ("recruits: 5258422", "recruits: 5,258", "two ways"),
        ("# recruits: 5258422\n", "", "Give --recruits"),
    ],
)
def test_bad_age_classes_are_refused(edited, refusal, old, new, words):
    assert words in refusal(f"stabilize {edited('southern-bluefin', old, new)}")


@pytest.mark.parametrize(
    ("flags", "idle", "words"),
    [
        ("--method maximum", "--fleet wa", "Method maximum ignores --fleet"),
        ("--method composition", "--max-effort 1", "ignores --max-effort"),
        ("--method gear", "--effort 1", "ignores --effort"),
        ("--fleet wa --change 1", "--ages 2-3", "Method gear ignores --ages"),
        ("--effort wa=0.5", "--max-effort WA=0.2", "--max-effort WA=0.2 is ignored"),
        ("--effort 0.5", "--min-effort 0.1", "--min-effort 0.1 is ignored"),
        ("--fleet sa --effort wa=0 --effort nsw=0 --effort japan=0", "--effort 1", "--effort 1 is"),
    ],
)
def test_a_flag_that_changes_nothing_is_named_beside_the_result(flags, idle, words):
    without, given = (values(f"stabilize southern-bluefin {flags} {more}") for more in ("", idle))
    assert given["catch"] == without["catch"]
    assert words in given["warnings"][0]
    assert given["cautions"][0]["code"] == "ignored-flag"
    assert given["warnings"][1:] == without["warnings"]


def test_a_bound_without_a_name_holds_for_the_fleets_that_are_free():
    found = values("stabilize southern-bluefin --effort wa=1.5 --max-effort 0.8 --min-effort 0.1")
    held, *free = (fleet["effort"] for fleet in found["fleets"])
    assert [held, max(free)] == approx([1.5, 0.8])
    assert min(free) >= 0.1


def test_gear_that_catches_nothing_is_refused(written, refusal):
    path = written(SMALL.replace("0,0.3", "0,0"))
    assert "zero at every fished age" in refusal(f"stabilize {path} --fleet line")


def test_a_grid_keeps_going_past_an_infeasible_combination():
    grid = values("stabilize southern-bluefin --fleet japan --effort 0.5 --effort 2")["grid"]
    assert [row["catch"] is None for row in grid[::7]] == [False, True]
    assert "P/PS = 0.6432" in grid[7]["error"]


def test_fishing_at_the_last_age_is_ignored_with_a_warning(written):
    plain = values(f"stabilize {written(SMALL)} --fleet net")
    found = values(f"stabilize {written(SMALL.replace('4,,,,', '4,5,,0.9,'))} --fleet net")
    assert found["catch"] == plain["catch"]
    assert "not fished" in found["warnings"][0]


def test_age_classes_allow_the_command_even_if_flags_must_give_the_rest(allowed, edited):
    assert allowed("stabilize", edited("southern-bluefin", "# recruits:", "# n:")) == ["stabilize"]
    assert allowed("stabilize", "bitung") == []


def test_one_species_of_several_must_be_picked(two_species, refusal):
    line = f"stabilize {two_species('southern-bluefin')}"
    assert "'shark' and 'tuna'. Choose one with --where" in refusal(line)
    assert (
        values(f"{line} --where species=tuna")["catch"]
        == values("stabilize southern-bluefin")["catch"]
    )


def test_the_json_names_the_unit_of_its_weights_and_not_that_of_the_sentences():
    assert values("stabilize southern-bluefin")["unit"] == "kg"


def test_the_weight_of_a_fish_is_not_said_to_be_read_as_a_catch():
    columns = " ".join(printed("stabilize southern-bluefin").split()).partition("Columns: ")[2]
    assert "catch_weight" in columns
    assert "(catch" not in columns
