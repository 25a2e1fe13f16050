"""Exports and office spreadsheets give their known results, and every hint about them works."""

import re
import shlex

import numpy as np
import pytest
from pytest import approx
from support import call_of, values

from popsys_tui.engine.runner import answered, execute
from popsys_tui.engine.workspace import Workspace
from popsys_tui.messages import ChoiceNeededError, NotASeriesError

pytestmark = pytest.mark.usefixtures("in_exports")


def codes(result):
    return {caution["code"]: caution["text"] for caution in result["cautions"]}


@pytest.mark.parametrize(
    ("data", "msy", "note"),
    [
        ("one-stock.csv --where Stock=NORTH_SCAD", 3067.2, None),
        ("one-stock.csv --where stock=south_scad", 1324.3, None),
        ("two-files.csv --join two-files-second.csv", 3067.2, "joined"),
        ("two-files-second.csv --join two-files.csv", 3067.2, "joined"),
        ("own-years.csv", 3652.7, "own-years"),
        ("unit-change.csv", 3067.2, "unit-converted"),
        ("aspic.inp", 3067.2, None),
    ],
)
def test_the_equilibrium_schaefer_msy(opened, data, msy, note):
    dataset = opened(data)
    rate, catch = dataset.series.density, dataset.yearly("catch")[-len(dataset.series.time) :]
    slope, intercept = np.polyfit(catch / rate, rate, 1)
    assert -(intercept**2) / (4 * slope) == approx(msy, abs=0.1)
    assert [caution.code for caution in dataset.cautions] == ([note] if note else [])


@pytest.mark.parametrize(
    ("name", "first"),
    [
        ("header-words.csv", 2.103),
        ("units-column.csv", 2.103),
        ("wrong-index.csv", 2.103),
        ("years-across.csv", 1327),
    ],
)
def test_the_right_column_is_the_density(name, first):
    result = values(f"data {name}")
    assert (result["time"], result["density"][0]) == (list(range(2004, 2020)), approx(first, 1e-4))


@pytest.mark.parametrize(
    ("line", "year", "catch", "effort"),
    [
        ("sum-years merged-catch.xlsx", 2015, 1000, 400),
        ("sum-years year-once.csv", 2004, 1320, 624),
        ("sum-years month-grid.xlsx", 2006, 2533, None),
        ("standardise two-sheets.xlsx", 2015, 5131.5, 8200),
        ("standardise two-sheets.xlsx --sheet Trip --sheet 1", 2015, 5131.5, 8200),
    ],
)
def test_yearly_totals(line, year, catch, effort):
    result = values(line)
    at = result["time"].index(year)
    assert result["catch"][at] == approx(catch)
    assert (result["effort"] and result["effort"][at]) == (effort and approx(effort, 1e-3))


def test_what_is_hidden_is_counted():
    assert "6 in sheet 'Sheet'" in codes(values("columns hidden-rows.xlsx"))["hidden-rows"]
    assert "13 rows" in codes(values("data hidden-sheet.xlsx"))["hidden-sheet"]


def test_places_under_a_year_are_no_series():
    with pytest.raises(NotASeriesError, match="not a time series"):
        values("data header-numbers.csv --column layang_2023")


def test_a_sheet_of_catches_is_not_taken_for_abundance(opened):
    with pytest.raises(ChoiceNeededError, match="only catches"):
        values("data two-sheets.xlsx --sheet Produksi")
    assert opened("two-sheets.xlsx --sheet Produksi").indices() == ()


def test_a_code_for_no_record_stays_with_its_own_series():
    assert values("data batch-leak.csv --where site=clean")["warnings"] == []
    with pytest.raises(NotASeriesError, match="line 18, column 'year': '-9999'"):
        values("data batch-leak.csv --where site=undated")


def test_gears_are_never_mixed_in_one_ratio(opened):
    roles = opened("gear-columns.xlsx").roles
    assert list(roles.gear_pairs) == ["pukat cincin", "payang", "bagan"]
    assert roles.series_choices == tuple(map("/".join, roles.gear_pairs.values()))
    assert "one-gear" in codes(values(f"data gear-columns.xlsx --column {roles.series_choices[1]}"))


@pytest.mark.parametrize("name", ["one-stock.csv", "many-series.csv", "hidden-rows.xlsx"])
def test_every_choice_that_is_listed_gives_a_series(name):
    call = call_of(f"data {name}")
    with pytest.raises(ChoiceNeededError) as asked:
        execute(call, Workspace())
    steps = [
        execute(answered(call, asked.value.flag, own), Workspace()) for own in asked.value.choices
    ]
    assert len({step.json()["mean"] for step in steps}) == len(steps) > 1


def hints_in(text):
    return re.findall("`([^`]+)`", " ".join(text.split()))


@pytest.mark.parametrize(
    "data",
    [
        "gear-columns.xlsx",
        "hidden-rows.xlsx",
        "many-series.csv",
        "merged-catch.xlsx",
        "month-grid.xlsx",
        "one-stock.csv",
        "one-stock.csv --where Stock=north",
        "pancing.csv",
        "repeated-effort.csv",
        "thin-gear.csv",
        "trip-serial.csv",
        "two-sheets.xlsx --sheet Produksi --sheet Trip",
        "year-once.csv --decimal ,",
        "year-once.csv --join two-files-second.csv",
        "yearly-total.csv",
    ],
)
def test_every_hint_is_a_command_that_works(popsys, data):
    refused = popsys(f"data {data}")
    assert refused.status == 1
    assert hints_in(refused.err)
    for hint in hints_in(refused.err):
        run = popsys(f"{hint} --json" + " --runs 100" * hint.startswith("batch"))
        assert run.status == 0, run.err
        assert not {"pooled", "mixed-kinds"} & set(codes(run.json))
        if "--save-data" in hint:
            assert popsys(f"data {shlex.split(hint)[-1]}").status == 0


def test_no_hint_pools_stocks(popsys):
    assert [hint.split()[:4] for hint in hints_in(popsys("data many-kinds.csv").err)] == [
        ["batch", "many-kinds.csv", "--by", "stock"],
        ["data", "many-kinds.csv", "--where", "stock=STOCK_00"],
    ]


@pytest.mark.parametrize("name", ["one-stock.csv", "two-sheets.xlsx", "gear-columns.xlsx"])
def test_following_the_hints_leads_to_advice(popsys, name):
    hint = hints_in(popsys(f"advise {name}").err)[-1]
    if not hint.startswith("advise"):
        assert popsys(hint).status == 0
        hint = f"advise {shlex.split(hint)[-1]}"
    assert popsys(f"{hint} --json").json["catch"] > 0
