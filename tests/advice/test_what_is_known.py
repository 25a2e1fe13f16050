"""The limit in force, the species, creep, catch error, an index ahead, and a collapsed catch."""

from pathlib import Path

import numpy as np
import pytest
from pytest import approx
from support import printed, values

from popsys_tui.methods.advice.species import group_named, groups

ROLES = Path(__file__).parents[1] / "files" / "roles"


def advised(name, flags=""):
    line = f"advise '{ROLES / name}.csv' {flags}"
    return values(line), " ".join(printed(line).split())


def test_a_collapsed_catch_is_not_read_as_light_fishing():
    advice, text = advised("late-index")
    assert advice["direction"] != "raise"
    assert "Probably overfished (7 in 10)" in text
    assert "the catch fell to 5% of its best years" in text


def test_a_limit_that_was_not_used_gives_such_a_stock_no_room():
    assert advised("late-index", "--limit 1795")[0]["catch"] <= 335


def test_an_index_a_year_ahead_is_used(csv):
    advice, text = advised("survey-ahead")
    assert (advice["basis"], advice["direction"], advice["year"]) == ("assessment", "cut", 2025)
    assert (advice["status"]["year"], advice["warnings"]) == (2024, [])
    assert "CUT. In 2025" in text


def test_the_index_ahead_moves_the_stock_that_is_advised_on(known, csv):
    stock = known("steady", first=0.5).columns
    cpue, targets = stock["catch"] / stock["effort"], []
    for factor in (0.7, 1.4):
        data = csv(
            year=np.arange(2000, 2021),
            catch=np.r_[stock["catch"], np.nan],
            cpue=np.r_[cpue, factor * cpue[-1]],
        )
        advice = values(f"advise {data}")
        assert (advice["year"], advice["watch_year"]) == (2020, 2021)
        targets.append(advice["target"])
    assert targets[1] > 1.2 * targets[0]


def test_the_next_step_starts_from_a_limit_that_was_kept():
    advice, text = advised("after-a-cut")
    assert advice["last_limit"] == {"year": 2025, "limit": 3030, "caught": 3030}
    assert advice["base"] == 3030 <= advice["catch"] <= 3790
    assert advice["direction"] != "cut"
    assert "the limit of 3,030 t" in text
    assert "overshot" not in text


def test_an_overshoot_is_said_first():
    advice, text = advised("limit-overshot")
    assert (advice["direction"], advice["base"]) == ("cut", 4500)
    assert "overshot by 31%: 5,900 t were caught against 4,500 t. CUT." in text
    under_limit, under_catch = (1 - advice["catch"] / amount for amount in (4500, 5900))
    assert f"{under_limit:.0%} under the limit of 4,500 t, and {under_catch:.0%} under the" in text
    assert advised("limit-overshot", "--limit 5900")[0]["base"] == 5900


@pytest.mark.parametrize(
    ("flags", "words"),
    [
        ("bitung --limit 500", "--limit is not used"),
        ("bitung --species skipjack --catch-error 0.1", "no effect: --species and --catch-error"),
        ("layang --species layang --resilience low", "--resilience is not used"),
        ("layang --limit 4.5", "is far from that year's catch"),
        ("layang --close-gaps", "does not apply"),
    ],
)
def test_no_flag_is_passed_over_in_silence(flags, words):
    assert words in " ".join(c["text"] for c in values(f"advise {flags}")["cautions"])


@pytest.mark.parametrize(
    ("name", "group"),
    [
        ("Ikan Layang", "scads"),
        ("Decapterus russelli", "scads"),
        ("bigeye scad", "bigeye and yellowtail scads"),
        ("tongkol krai", "frigate and bullet tunas"),
        ("tongkol", "kawakawa and little tunnies"),
        ("Thunnus obesus", "bigeye tuna"),
        ("Spanish mackerel", "Spanish mackerels"),
        ("octopus", "cuttlefishes and octopuses"),
        ("skipjack tuna", "skipjack"),
        ("Layang (Decapterus spp.)", "scads"),
        ("coral cod", None),
        ("udang karang", None),
        ("mackerel tuna", None),
        ("tuna", None),
        ("Thunnus", None),
        ("layang dan selar", None),
    ],
)
def test_a_species_is_found_only_where_its_name_is_clear(name, group):
    assert getattr(group_named(name), "name", None) == group


def test_every_listed_name_finds_its_own_group():
    assert [n for group in groups() for n in group.names if group_named(n) != group] == []


def test_an_unknown_species_gets_the_nearest_names(popsys):
    run = popsys("advise layang --species layng")
    assert run.status == 2
    assert "nearest names are layang" in " ".join(run.err.split())


def test_the_species_brings_a_fast_stock_near_its_true_msy():
    """The made-up sample's is 5,250 t."""
    plain, told = (values(f"assess layang {flag}") for flag in ("", "--species layang"))
    assert abs(told["msy"]["median"] - 5250) < 0.6 * abs(plain["msy"]["median"] - 5250)
    assert told["status"] == values("advise layang --species Decapterus")["status"]


@pytest.mark.parametrize("where", ["column", "metadata", "title"])
def test_the_files_species_is_taken_and_said_but_a_title_is_only_offered(folder, sample, where):
    rows = zip(*sample("layang", "year", "catch", "effort").values(), strict=True)
    cell = ",kembung" * (where == "column")
    head = {"column": "", "metadata": "# species: kembung\n", "title": "# title: Ikan kembung\n"}
    lines = "".join(f"{year:.0f},{catch},{effort}{cell}\n" for year, catch, effort in rows)
    (folder / "d.csv").write_text(
        f"{head[where]}year,catch,effort{',species' * bool(cell)}\n{lines}"
    )
    advice, is_taken = values("advise d.csv"), where != "title"
    assert advice["species" if is_taken else "suggested_species"] == "Indian mackerels"
    assert ("grows as Rastrelliger" in " ".join(printed("advise d.csv").split())) == is_taken
    stated = values(f"advise layang --species {'kembung' if is_taken else 'none'}")
    assert advice["status"] == stated["status"]


@pytest.mark.parametrize("with_catches", [True, False])
def test_a_stated_creep_undoes_that_gain_in_fishing_power(known, csv, with_catches):
    stock = known("one-way", years=15, r=0.15).columns
    columns = {"year": stock["year"]} | ({"catch": stock["catch"]} if with_catches else {})
    cpue = stock["catch"] / stock["effort"]
    true, crept = (csv(**columns, cpue=cpue * gain ** np.arange(15)) for gain in (1, 1.05))
    right, allowed, blind = (
        values(f"advise {data} --creep {creep}")
        for data, creep in ((true, 0), (crept, 5), (crept, 0))
    )
    assert allowed["step"] == approx(right["step"], abs=3)
    assert blind["step"] > right["step"] + 5


def test_an_error_in_the_catches_widens_the_estimates_of_a_hard_fished_stock(known, csv):
    data = csv(**known("one-way", r=0.8, sigma=0.02, error=0.03).columns)
    exact, rough = (
        values(f"batch {data} --method assess --preset jabba {flag}")["rows"][0]["msy"]
        for flag in ("", "--catch-error 0.4")
    )
    assert np.log(rough["upper"] / rough["lower"]) > 1.1 * np.log(exact["upper"] / exact["lower"])


def test_limits_excuse_no_fall_in_the_catch_before_the_index_began(csv):
    year, catch, index = np.genfromtxt(ROLES / "late-index.csv", delimiter=",", skip_header=1).T
    advice = values(f"advise {csv(year=year, catch=catch, survey=index, limit=catch)}")
    assert advice["status"]["p_overfished"] > 0.65


def test_a_column_of_limits_that_lacks_the_last_one_is_remarked(sample, csv):
    columns = sample("layang", "year", "catch", "effort")
    advice = values(f"advise {csv(**columns, limit=np.r_[np.full(9, 7000), np.nan])}")
    assert "has none for 2024" in " ".join(advice["warnings"])


def test_the_limit_holds_where_the_last_catches_are_not_yet_known(known, csv):
    stock = known("light").columns
    catch, cpue = np.r_[stock["catch"][:-2], np.nan, np.nan], stock["catch"] / stock["effort"]
    line = f"advise {csv(year=stock['year'], catch=catch, cpue=cpue)} --limit 200"
    assert values(line)["catch"] <= 200
    assert "The limit for 2017 was overshot" in " ".join(printed(line).split())
