"""One file's many series: by a column's values, or a column each."""

import numpy as np
import pytest
from pytest import approx
from support import call_of, values

from popsys_tui.engine.opening import Reader
from popsys_tui.engine.workspace import Request, Workspace
from popsys_tui.methods.batch.inputs import tasks_of
from popsys_tui.system.progress import no_progress


def split(line):
    """Each series' data, without the cost of analysing them."""
    call = call_of(f"batch {line}")
    request = Request(call, Workspace(), Reader(call, {}, True).read, no_progress)
    return {task.name: task.data for task in tasks_of(request)[0]}


def densities(line):
    return {name: data.series.density.tolist() for name, data in split(line).items()}


@pytest.mark.parametrize("flag", ["--by ID", "--each-column"])
def test_a_series_in_each_row(exports, flag):
    found = densities(f"many-series.csv {flag}")
    assert {name: (len(own), own[0]) for name, own in found.items()} == {
        "1": (16, 250),
        "2": (16, 595),
        "3": (16, 1184),
    }


@pytest.mark.parametrize(
    "headers",
    ["north,south", "Site 1,Site 2", "cpue a,cpue b", "ID_1,ID_2", "101,102", "a (kg),b (kg)"],
)
def test_a_series_in_each_column_whatever_its_header(folder, headers):
    rows = "".join(f"\n{2000 + n},{2 + n % 2},{'' if n == 0 else 7 - n % 3},x" for n in range(8))
    (folder / "wide.csv").write_text(f"year,{headers},remark{rows}")
    first, second = headers.split(",")
    assert densities("wide.csv --each-column") == {first: [2, 3] * 4, second: [6, 5, 7] * 2 + [6]}
    assert not any(c.warns for d in split("wide.csv --each-column").values() for c in d.cautions)


def test_each_column_keeps_its_own_catch_effort_and_error(folder):
    (folder / "pairs.csv").write_text(
        "No,year,catch a,effort a,catch b,effort b,cpue c,se c,catch c\n"
        "1,2000,8,2,9,3,5,0.2,70\n2,2001,6,2,8,4,4,0.3,80\n3,2002,4,4,6,6,3,0.2,90"
    )
    found = split("pairs.csv --each-column")
    assert densities("pairs.csv --each-column") == {
        "cpue c": [5, 4, 3],
        "catch a": [4, 3, 1],
        "catch b": [3, 2, 1],
    }
    assert found["cpue c"].yearly("catch").tolist() == [70, 80, 90]
    assert found["cpue c"].indices()[0].errors == approx([0.2, 0.3, 0.2])


def test_by_follows_where_and_join_and_may_be_repeated(folder):
    keys = [(sp, area, year) for sp in "xy" for area in "NS" for year in (2000, 2001)]
    catch = "".join(
        f"\n{sp},{area},{year},{10 * (n + 1)}" for n, (sp, area, year) in enumerate(keys)
    )
    effort = "".join(f"\n{sp},{area},{year},{2 if area == 'N' else 5}" for sp, area, year in keys)
    (folder / "c.csv").write_text(f"species,area,year,catch{catch}")
    (folder / "e.csv").write_text(f"species,area,year,effort{effort}")
    assert densities("c.csv --join e.csv --where area=S --by species") == {
        "x": [6, 8],
        "y": [14, 16],
    }
    both = densities("c.csv --join e.csv --by species --by area")
    assert (list(both), both["y, N"]) == (["x, N", "x, S", "y, N", "y, S"], [25, 30])


def test_one_series_bad_years_stay_on_its_row(exports):
    clean, undated = values("batch batch-leak.csv --by site")["rows"]
    assert (clean["error"], "9999" in str(clean["cautions"])) == (None, False)
    assert "-9999" in undated["error"]
    assert [caution["code"] for caution in undated["cautions"]] == ["missing-code"]


def test_a_rows_hint_picks_that_series(folder):
    rows = "".join(f"\n{sp},{y},{m},{m},2" for sp in "xy" for y in (2000, 2001) for m in (1, 2))
    (folder / "months.csv").write_text(f"species,year,month,catch,effort{rows}")
    error = values("batch months.csv --by species")["rows"][1]["error"]
    assert "`sum-years months.csv --where species=y" in error


def test_no_task_carries_more_than_its_own_series(folder):
    years = ",".join(map(str, range(2000, 2010)))
    rows = np.c_[np.arange(300), np.random.default_rng(1).integers(50, 99, (300, 10))]
    np.savetxt(folder / "rows.csv", rows, "%d", ",", header=f"ID,{years}", comments="")
    found = split("rows.csv --by ID")
    assert len(found) == 300
    assert all(len(data.table) == 10 and not data.origin.tables for data in found.values())


def test_the_window_holds_for_every_series(exports):
    assert [len(own) for own in densities("many-series.csv --by ID --from 2015").values()] == [
        5
    ] * 3


def test_a_doubt_about_the_whole_file_is_said_once(folder):
    rows = "".join(f"\n{name};{2000 + n};{n + 2}.931" for name in "ab" for n in range(3))
    (folder / "dots.csv").write_text(f"stock;year;cpue{rows}")
    found = values("batch dots.csv --by stock --method advise")
    assert sum("--decimal" in warning for warning in found["warnings"]) == 1
    assert "--decimal" not in str(found["rows"])


def test_a_column_is_named_without_its_measure_and_unit(folder):
    rows = "".join(f"\n{2000 + n},{2 + n},{7 + n}" for n in range(4))
    (folder / "wide.csv").write_text(f"year,CPUE Teluk Bone (kg/trip),CPUE Ambon (kg/trip){rows}")
    assert list(split("wide.csv --each-column")) == ["Teluk Bone", "Ambon"]
