"""What `advise` says of stocks whose state is known."""

import re
from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from support import printed, session_of, values

from popsys_tui.messages import english
from popsys_tui.methods.advice.result.stock import Odds
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import bare
from popsys_tui.render.media.text_document import document_lines
from popsys_tui.session.printout import printout_of


@pytest.mark.parametrize("kind", ["one-way", "recovering", "light"])
def test_the_odds_shown_are_those_of_the_words_beside_them(known, csv, kind):
    (step,) = session_of(f"advise {csv(**known(kind).columns)}").steps
    status, text = step.json()["status"], english(step.result.blocks[0].text)
    for key, words in (("p_overfished", "overfished"), ("p_overfishing", "fished too hard")):
        denied, odds = re.search(rf"(?:ably|ibly) (not )?{words} \((\d) in 10\)", text).groups()
        assert int(odds) / 10 == approx(1 - status[key] if denied else status[key], abs=0.1)
        assert bool(denied) == (status[key] < 0.35)
    size, fishing = re.search(r"about ([\d.]+) times the size.*? at ([\d.]+) times", text).groups()
    medians = [status[key]["median"] for key in ("b_bmsy", "f_fmsy")]
    assert [float(size), float(fishing)] == approx(medians, rel=0.05)
    for verdict, key in zip(
        step.result.sheet.verdicts, ("p_overfished", "p_overfishing"), strict=True
    ):
        assert verdict.tone == (
            "good" if status[key] < 0.35 else "bad" if status[key] > 0.65 else "doubtful"
        )


def test_a_stop_stands_on_the_sheet_above_the_status(known, csv):
    columns = known("light").columns
    columns["effort"][-3:] /= [0.5, 0.25, 0.12]
    steps = session_of(f"advise {csv(**columns)} --to 2016").steps
    sheet = bare(document_lines(printout_of(steps), Look(width=400)))
    assert sheet.index("HOLD") < sheet.index("Do not set a limit by") < sheet.index("Stock size")


def test_the_columns_used_are_named_near_the_top():
    (step,) = session_of(f"advise {Path(__file__).parents[1]}/files/roles/after-a-cut.csv").steps
    used = "catch 'Catch (t)', effort 'Effort (trips)', index catch/effort, limit 'Limit (t)'"
    assert used in english(step.result.findings[-1])
    assert used in bare(document_lines(printout_of([step]), Look(width=400))).split("Stock size")[0]


def test_odds_are_told_in_tenths_and_never_as_certain():
    told = [(Odds(p).in_ten, Odds(p).likelihood.name) for p in (0, 0.2, 0.36, 0.64, 0.7, 0.99)]
    assert told == [
        (1, "VERY_UNLIKELY"),
        (2, "UNLIKELY"),
        (4, "EVEN"),
        (6, "EVEN"),
        (7, "LIKELY"),
        (9, "VERY_LIKELY"),
    ]


def test_a_falling_catch_rate_gets_a_cut_that_can_be_followed():
    """The sample's truth: MSY 5,250 t, E_MSY 13,460 trips and B/B_MSY 0.73."""
    advice = values("advise layang")
    assert (advice["direction"], advice["year"], advice["basis"]) == ("cut", 2025, "assessment")
    assert 2500 < advice["catch"] < 0.73 * 5250
    assert 0.6 * 13_460 < advice["effort"] < 13_460
    assert advice["change"] == approx(
        100 * (advice["catch"] / np.mean([6129.4, 6238.9, 5821.9]) - 1)
    )
    assert advice["status"]["p_overfished"] > 0.6
    text = " ".join(printed("advise layang").split())
    assert f"CUT. In 2025 catch at most {round(advice['catch'], -1):,.0f} t" in text
    assert f"{round(advice['effort'], -2):,.0f} trips" in text


@pytest.mark.parametrize("seed", range(3))
def test_an_overfished_stock_is_cut_and_a_lightly_fished_one_is_not(known, csv, seed):
    assert values(f"advise {csv(**known('one-way', seed).columns)}")["direction"] == "cut"
    light = values(f"advise {csv(**known('light', seed).columns)}")
    assert light["direction"] == "raise"
    assert 0 < light["change"] <= 25
    assert light["warnings"] == []


def test_following_the_advice_rebuilds_an_overfished_stock(known, csv):
    stock = known("one-way", sigma=0.02)
    catch, cpue = (
        list(stock.columns["catch"]),
        list(stock.columns["catch"] / stock.columns["effort"]),
    )
    size = stock.b_bmsy / 2
    assert size < 0.2
    for _ in range(20):
        data = csv(year=2000 + np.arange(len(catch)), catch=catch, cpue=cpue)
        size += stock.r * size * (1 - size) - catch[-1] / stock.K
        limit = f"--limit {catch[-1]}" * (len(catch) > 20)
        catch.append(values(f"batch {data} --method advise {limit}")["rows"][0]["catch"])
        cpue.append(3 * size)
    assert size > 0.45
    assert catch[-1] > catch[-2] > 0  # and the fishery is coming back


def test_units_and_the_order_of_rows_change_nothing(known, csv):
    columns = known("recovering").columns
    other = {
        "catch": columns["catch"] * 1e6,
        "effort": columns["effort"] / 40,
        "year": columns["year"],
    }
    first = values(f"advise {csv(**columns)}")
    second = values(f"advise {csv(**{name: column[::-1] for name, column in other.items()})}")
    assert second["catch"] == approx(first["catch"] * 1e6)
    assert second["effort"] == approx(first["effort"] / 40)
    assert second["watch"] == approx(first["watch"] * 4e7)
    assert second["status"]["b_bmsy"] == approx(first["status"]["b_bmsy"])
    assert second["options"][-1]["p_under_bmsy"] == approx(first["options"][-1]["p_under_bmsy"])


def test_options_are_ordered_by_risk_and_take_the_users_own():
    options = values("advise layang --catch 4500")["options"]
    by_name = {option["option"]: option for option in options}
    assert by_name["own"]["catch"] == 4500
    order = [by_name[name] for name in ("no-fishing", "advice", "own", "present")]
    for key in ("p_under_bmsy", "p_under_half_bmsy"):
        for years in ("1", "3", "10"):
            risks = [option[key][years] for option in order]
            assert risks == sorted(set(risks))
    steps, advised = (by_name[name]["p_under_bmsy"] for name in ("further-cuts", "advice"))
    assert steps["1"] == advised["1"]
    assert steps["10"] < advised["10"]
    assert by_name["f-msy"]["catch"] < by_name["present"]["catch"]


@pytest.mark.parametrize("with_catches", [True, False])
def test_the_rate_to_watch_for_is_where_next_years_advice_turns(known, csv, with_catches):
    stock = known("steady", first=0.5, seed=3).columns
    columns = {"year": stock["year"], "cpue": stock["catch"] / stock["effort"]}
    columns |= {"catch": stock["catch"]} if with_catches else {}
    advice = values(f"advise {csv(**columns)}")
    assert advice["direction"] != "cut"
    for share, is_cut in ((0.85, True), (1.18, False)):
        added = {"year": 2020, "cpue": share * advice["watch"], "catch": advice["catch"]}
        later = {name: np.append(column, added[name]) for name, column in columns.items()}
        assert (values(f"advise {csv(**later)}")["direction"] == "cut") == is_cut


def test_knowledge_changes_the_status_as_the_table_says():
    (step,) = session_of("advise bigeye").steps
    (table,) = (b for b in step.result.blocks if "knowledge" in english(b.title))
    told = {row[1]: row[2] for row in table.rows}
    for flag in ("--first-state unfished", "--first-state overfished"):
        status = values(f"advise bigeye {flag}")["status"]
        assert told[flag] == approx(status["p_overfished"], abs=0.1)
    assert told["--first-state overfished"] > told["--first-state unfished"] + 0.3


def test_catch_rates_alone_give_a_step_in_effort_with_its_condition():
    advice = values("advise bitung")
    assert (advice["direction"], advice["basis"]) == ("raise", "catch-rate")
    assert [advice[key] for key in ("catch", "effort", "status", "options")] == [None] * 3 + [[]]
    assert "not already overfished" in " ".join(printed("advise bitung").split())
    assert advice["watch"] == approx(558, rel=0.1)  # its lowest year, so a rate that may well come
    assert values("advise sorong")["change"] == 10
