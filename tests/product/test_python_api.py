import ast
import inspect
import json
import re
from collections.abc import Mapping
from pathlib import Path

import numpy as np
import pandas as pd
import pytest
from matplotlib.text import Text
from product.python_page import PAGE, page_as_run
from product.python_stub import STUB, stub
from support import values

import popsys_tui as popsys_api
from popsys_tui import Analysis, PopsysError, PopsysWarning
from popsys_tui.api.keywords import arguments_of, method_name
from popsys_tui.messages import english
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.language import make_call

pytestmark = pytest.mark.filterwarnings("ignore::popsys_tui.PopsysWarning")


@pytest.fixture
def sorong():
    data = values("data sorong")
    return pd.Series(data["density"], index=data["time"], name="Sorong")


def test_the_public_names():
    assert popsys_api.__all__ == [
        "Analysis",
        "PopsysError",
        "PopsysWarning",
        "Result",
        "__version__",
    ]
    assert all(hasattr(popsys_api, name) for name in popsys_api.__all__)


@pytest.mark.parametrize(
    "shape",
    [
        lambda series: series,
        lambda series: series.iloc[::-1],
        lambda series: series.reset_index(drop=True),
        lambda series: series.to_frame("cpue"),
        lambda series: series.rename_axis("year").reset_index(name="cpue").iloc[::-1],
        lambda series: series.set_axis(pd.period_range("1976", periods=13, freq="Y")),
        lambda series: series.set_axis(pd.date_range("1976", periods=13, freq="YS")),
    ],
)
def test_pandas_in_gives_the_figures_of_the_file(sorong, shape):
    assert Analysis(shape(sorong)).run("lag")["prcf"] == values("lag sorong")["prcf"]


def test_a_gap_stays_a_gap_and_is_warned_of(sorong):
    sorong[1981] = np.nan
    with pytest.warns(PopsysWarning, match="1981"):
        fit = Analysis(sorong).run("fit")
    assert (fit["A"], fit["K"]) == pytest.approx((1.168503, 750.035), rel=1e-6)


def test_settings_are_keywords_and_tables_are_frames(sorong):
    analysis = Analysis(sorong)
    table = analysis.run("data", from_=1980).tables[0]
    assert table.set_index("Time")["Density"].to_dict() == sorong.loc[1980:].to_dict()
    assert analysis.run("fit", set={"Q": 2}, curved=False)["Q"] == 2
    assert [s["remove"] for s in analysis.run("manage", remove=[10, 20])["strategies"]] == [10, 20]
    with pytest.raises(PopsysError, match="no setting 'lags'"):
        analysis.run("fit", lags=2)


def test_results_display_and_replay(sorong, popsys, folder):
    analysis = Analysis(sorong.rename("<i>Sorong</i>"))
    result = analysis.run("data")
    assert "MRT = 1.1084E+00" in repr(result)
    assert "&lt;i&gt;Sorong" in result._repr_html_()
    analysis.save("a.session")
    analysis.write("a.txt")
    assert popsys("replay a.session --check").out == (folder / "a.txt").read_text()


@pytest.fixture(scope="module")
def assessment():
    return Analysis("bigeye").assess(prior={"r": (0.3, 0.3)})


@pytest.mark.parametrize("command", COMMANDS.values(), ids=COMMANDS)
def test_each_command_is_a_method_with_its_flags_and_help(command):
    method = getattr(Analysis(), method_name(command))
    keywords = list(inspect.signature(method).parameters)
    assert [word.rstrip("_").replace("_", "-") for word in keywords[1:-1]] == [
        setting.name for setting in command.settings
    ]
    assert method.__doc__.startswith(english(command.summary))
    assert all(f"    {keyword}: " in method.__doc__ for keyword in keywords)


def test_the_signatures_that_editors_read_are_current():
    assert STUB.read_text(encoding="utf-8") == stub(), "run python tasks.py docs"
    (methods,) = (node.body for node in ast.parse(stub()).body if isinstance(node, ast.ClassDef))
    (fit,) = (method for method in methods if method.name == "fit")
    assert {"lag", "where", "from_"} <= {keyword.arg for keyword in fit.args.kwonlyargs}


@pytest.mark.parametrize(
    ("command", "keywords", "flags"),
    [
        ("assess", {"prior": {"r": (0.3, 0.3), "K": [9, 1]}}, "--prior r=0.3,0.3 --prior K=9,1"),
        ("assess", {"prior": ["r=0.3,0.3"], "index": None}, "--prior r=0.3,0.3"),
        ("manage", {"remove": np.array([10, 20.5])}, "--remove 10.0 --remove 20.5"),
        ("manage", {"remove": pd.Series([10, 20])}, "--remove 10 --remove 20"),
        ("edit", {"value": {1981: None, 1982: np.nan}}, "--value 1981=NA --value 1982=NA"),
        ("edit", {"value": pd.Series({1981: 7.5})}, "--value 1981=7.5"),
        ("fit", {"with_": ["rain"], "from_": 1970}, "--with rain --from 1970"),
        ("data", {"join": Path("b.csv"), "log": True}, "--log --join b.csv"),
        ("stabilize", {"ages": (2, 6)}, "--ages 2-6"),
        ("search log", {"sizes": [1, 2.5]}, "--sizes 1,2.5"),
        ("try-rules", {"rule": {"threshold": {"rate": 0.6}}}, "--rule threshold:rate=0.6"),
    ],
)
def test_python_values_stand_for_flags(command, keywords, flags):
    given = arguments_of(COMMANDS[command], keywords).given
    assert make_call(COMMANDS[command], [], given).line == f"{command} {flags}"


def test_wrong_python_values_are_refused_by_name():
    stock = Analysis("sorong")
    for keywords in ({"lag": [1, 2]}, {"lag": 1.5}, {"lag": len}, {"lag": {"T": 1}}):
        with pytest.raises(PopsysError, match="lag"):
            stock.fit(**keywords)


def test_a_result_is_a_mapping_and_values_is_still_its_json(assessment):
    assert isinstance(assessment, Mapping)
    assert "msy" in assessment
    assert "mys" not in assessment
    assert assessment.get("mys") is None
    assert dict(assessment) == assessment.values == json.loads(json.dumps(assessment.values))
    assert list(assessment.values()) == [value for _, value in assessment.items()]
    assert assessment.values == values("assess bigeye --prior r=0.3,0.3")


def test_the_unit_leads_from_the_values_and_draws_to_the_tables(assessment):
    assert assessment.unit == assessment.draws.attrs["unit"] == "1000 t"
    tonnes = assessment.tables["refits"]["MSY (t)"][0]
    assert tonnes == pytest.approx(1000 * assessment["msy"]["median"])
    assert assessment.draws["msy"].median() == pytest.approx(assessment["msy"]["median"], rel=0.02)
    assert assessment.units["effort"] == "million hooks"
    fit = Analysis("layang").lag()
    assert fit.unit == "t per trip"
    assert not hasattr(fit, "draws")


def test_a_batch_has_a_unit_only_if_its_rows_share_one(folder):
    for name, unit in (("a", "t"), ("b", "t"), ("c", "kg")):
        rows = "".join(f"\n{year},3000,{year - 1000}" for year in range(2021, 2025))
        (folder / f"{name}.csv").write_text(f"year,catch ({unit}),trips{rows}")
    pairs = (["a.csv", "b.csv", "gone.csv"], ["a.csv", "c.csv"])
    assert [Analysis(files).batch(method="advise").unit for files in pairs] == ["t", ""]


def test_tables_and_plots_are_found_by_position_or_title(assessment):
    tables = assessment.tables
    place = tables.titles.index("Status by year")
    assert tables["Status by year"] is tables["status BY"] is tables[place]
    assert "status by" in tables
    assert "Status by year" in tables._ipython_key_completions_()
    assert "msy" in assessment._ipython_key_completions_()
    with pytest.raises(KeyError, match=f"Choose from: .*{place} 'Status by year'"):
        tables["biomass by age"]
    last = assessment.plot(assessment.plots[-1], title="Mine")
    assert "Mine" in [text.get_text() for text in last.findobj(Text)]
    assert last._repr_png_().startswith(b"\x89PNG")


def test_data_is_the_table_and_goes_back_in_with_its_units():
    stock = Analysis("bigeye")
    table = stock.data
    assert table.loc[0, ["year", "catch"]].tolist() == [1961, 17]
    assert table.attrs["units"]["catch"] == "1000 t"
    again = Analysis(table[table["year"] > 1965]).read()
    assert again.units == stock.read().units
    assert again["time"][0] == 1966
    table.loc[0, "cpue"] = 1
    stock.edit(value={1962: 30})
    assert stock.data["cpue"][:2].tolist() == [36.8, 30]


def test_a_warning_points_at_the_callers_line():
    with pytest.warns(PopsysWarning) as caught:
        Analysis("sorong").fit(to=1983)
    assert caught[0].filename == __file__


def test_a_session_names_a_python_rule_but_never_stores_or_runs_it(popsys, folder):
    def steady(record):
        return 4321.0

    stock = Analysis("layang")
    stock.try_rules(rule=steady, runs=20, years=3)
    stock.lag()
    stock.save("a.session")
    assert "--rule python:steady" in (folder / "a.session").read_text()
    run = popsys("replay a.session --check --json")
    trial, lag = run.json_lines
    assert (run.status, trial["cautions"][0]["code"]) == (0, "python-not-stored")
    assert trial["recorded"]["figures"]["rules[0].mean_catch"] > 0
    assert "recorded" not in lag
    assert "never stores or runs" in run.err
    assert "Checked 1 step" in run.err
    assert popsys("try-rules layang --rule python:steady").status == 2


def test_the_manuals_example_prints_and_draws_what_the_page_shows(folder):
    page = PAGE.read_text(encoding="utf-8")
    assert page_as_run() == page, "run python tasks.py docs"
    drawn = {path.name for path in folder.glob("*.svg")}
    assert drawn == set(re.findall(r"\(figures/(.*)\)", page)) != set()


def test_renew_carries_on_from_a_session_and_never_replaces_it(popsys, folder):
    table = Analysis("layang").data
    last_year = Analysis(table[table["year"] < 2024])
    limit = last_year.advise()["catch"]
    last_year.save("old.session")
    before = (folder / "old.session").read_bytes()

    stock = Analysis(table)
    renewed = stock.renew("old.session")
    assert renewed["last_limit"] == {
        "year": 2024,
        "limit": pytest.approx(limit, rel=0.005),
        "caught": 5821.9,
    }
    with pytest.raises(PopsysError, match="earlier advice"):
        stock.save("old.session", force=True)
    shell = popsys("renew old.session layang --json --save new.session")
    assert shell.json["catch"] == renewed["catch"]
    assert popsys("replay new.session --check --json").status == 0
    assert popsys("renew old.session layang --save old.session --force").status == 1
    lines = "renew old.session layang\nsave old.session --force\n"
    assert "earlier advice" in popsys("console --save old.session --force --json", lines).err
    assert (folder / "old.session").read_bytes() == before
