"""A row holds what the single command gives, and one series' trouble stays in its row."""

import csv

import pytest
from support import printed, values

from popsys_tui.messages import PopsysError, UsageError
from popsys_tui.methods.batch import result

ADVICE = ("direction", "change", "year", "catch", "effort", "basis", "status", "options")


def rows_of(line):
    return values(f"batch {line}")["rows"]


def test_a_row_has_the_figures_of_the_single_commands():
    row = rows_of("sorong ambon")[1]
    fit, manage = values("fit ambon"), values("manage ambon")
    assert all(row[key] == fit[key] for key in ("A", "K", "L", "Q", "T", "S", "rsq", "checks"))
    assert all(row[key] == manage[key] for key in ("safe_removal", "cautious_removal", "advice"))
    assert row["error"] is None


@pytest.mark.parametrize(
    ("method", "flags", "keys"),
    [
        ("advise", "--resilience low --seed 4", ADVICE),
        ("assess", "--shape fox", ("r", "K", "msy", "status")),
        ("production", "--model schaefer --model fox", ("models", "selected", "advised_catch")),
    ],
)
def test_each_method_gives_its_own_keys_under_its_own_flags(method, flags, keys):
    row, failed = rows_of(f"layang gone.csv --method {method} {flags}")
    single = values(f"{method} layang {flags}")
    assert {key: row[key] for key in keys} == {key: single[key] for key in keys}
    assert row["cautions"]
    assert all(caution in single["cautions"] for caution in row["cautions"])
    assert (failed[keys[0]], "gone.csv" in failed["error"]) == (None, True)


def test_the_table_leads_with_the_advice_even_where_the_rfunction_fails(popsys, folder):
    advised = values("advise layang")
    assert popsys("batch layang --lag 9 --out all.csv").status == 0
    (row,) = csv.DictReader((folder / "all.csv").open(encoding="utf-8-sig"))
    assert list(row)[:2] == ["series", "direction"]
    assert (row["direction"], row["catch_unit"], row["K"]) == ("cut", "t", "")
    shown = [float(row[key]) for key in ("catch", "effort", "p_overfished")]
    expected = advised["catch"], advised["effort"], advised["status"]["p_overfished"]
    assert shown == pytest.approx(expected)
    assert "lag" in row["error"]
    assert "to cut for 1" in printed("batch layang")


@pytest.mark.parametrize("method", ["rfunction", "advise", "assess", "production"])
def test_no_two_columns_of_the_csv_share_a_header(popsys, folder, method):
    popsys(f"batch gone.csv --method {method} --out all.csv")
    header = next(csv.reader((folder / "all.csv").open()))
    assert len(set(header)) == len(header) > 5


def test_a_failure_gets_its_reason_and_the_rest_go_on(popsys, folder):
    (folder / "short.csv").write_text("year,cpue\n2000,5\n2001,6\n")
    assert popsys("batch short.csv gone.csv sorong --out all.csv").status == 0
    short, gone, sorong = csv.DictReader((folder / "all.csv").open())
    assert "Too few" in short["error"]
    assert "gone.csv" in gone["error"]
    assert (sorong["error"], float(sorong["K"])) == ("", pytest.approx(738.618))


def test_a_batch_in_which_every_series_fails_exits_1_with_its_rows(popsys, folder):
    (folder / "short.csv").write_text("year,cpue\n2000,5\n2001,6\n")
    run = popsys("batch short.csv gone.csv --json")
    assert (run.status, [row["series"] for row in run.json["rows"]]) == (
        1,
        ["short.csv", "gone.csv"],
    )


def test_a_fault_of_the_program_costs_one_row(monkeypatch):
    real = result.advice_of
    monkeypatch.setattr(
        result, "advice_of", lambda data, *rest: real(data, *rest) if data.has("catch") else 1 / 0
    )
    broken, sound = rows_of("sorong layang --method advise")
    assert ("ZeroDivisionError" in broken["error"], sound["direction"]) == (True, "cut")


def test_a_saved_batch_replays_without_its_files(popsys, folder, many):
    many(2)
    first = popsys("run - --save a.session", "batch many.csv gone.csv --by name\n")
    (folder / "many.csv").unlink()
    assert "many.csv: stock 1" in first.out
    assert popsys("replay a.session --check").out == first.out


@pytest.mark.parametrize(
    ("line", "error", "words"),
    [
        ("sorong --method advise --risk 0.1", UsageError, "--risk belongs to --method rfunction"),
        ("sorong --bootstrap 5", UsageError, "--method production"),
        ("sorong --each-column --column cpue", UsageError, "leave out --column"),
        ("sorong --by name", PopsysError, "no column 'name'"),
    ],
)
def test_a_wrong_flag_is_no_series_fault(line, error, words):
    with pytest.raises(error, match=words):
        rows_of(line)


def test_only_a_fishery_is_shown_the_advice(popsys):
    def shown(flags):
        return " ".join(popsys(f"batch hornbill --runs 100 {flags}").out.split())

    unasked = shown("")
    assert not any(words in unasked for words in ("cut", "Advice", "no advice", "overfished"))
    assert "The advice is to cut for 1." in shown("--kind fishery")
    assert rows_of("hornbill --runs 100")[0]["advice"]["direction"] == "cut"


def test_the_result_has_a_unit_only_if_its_rows_share_one():
    same, mixed = (
        values(f"batch layang {other} --method production --model fox --bootstrap 0")
        for other in ("gone.csv", "bigeye")
    )
    assert (same["unit"], mixed["unit"], mixed["rows"][0]["unit"]) == ("t", "", "t")
