"""Renewing a session: what is carried on, what the reader is told, and what is refused."""

import csv
import io
from pathlib import Path

import pytest
from pytest import approx
from support import printed, session_of, values

from popsys_tui.data.series.writer import dataset_csv
from popsys_tui.messages import PopsysError, english
from popsys_tui.session.journal import write_session
from popsys_tui.session.renewal import Renewal, can_renew, renew

LAYANG = "--where jenis_ikan=Layang"
RELEASE_1_1 = Path(__file__).parents[1] / "files" / "office-1.1.session"
ADVISED_BY_1_1 = 4169.13
CAUGHT_IN_2025 = 508.4 + 1058.9 + 1435.1 + 7849.3


def rows_of(sample):
    text = dataset_csv(session_of(f"columns {sample}").workspace.dataset)
    return [row for row in csv.reader(io.StringIO(text)) if not row[0].startswith("#")]


HEADER, *OLD = rows_of("office")
NEW = [row for row in rows_of("office-next-year") if row[0] == "2025"]


def write(rows, name="new.csv", header=HEADER):
    Path(name).write_text("\n".join(map(",".join, [header, *rows])))
    return name


def changed(rows, key, catch):
    return [[*row[:3], catch, row[4]] if row[:3] == key.split(",") else row for row in rows]


def told(done):
    return " ".join(map(english, done.shown.result.sheet.since))


def codes(done):
    return {caution.code for caution in done.shown.result.cautions}


def catches(done):
    dataset = done.steps[-1].workspace.dataset
    return dict(zip(dataset.years.tolist(), dataset.yearly("catch").tolist(), strict=True))


@pytest.fixture(scope="module")
def first():
    return session_of(f"standardise office {LAYANG}", "advise --resilience high --date 1-1-2025")


@pytest.fixture(scope="module")
def second(first):
    return Renewal.of(first.steps).from_file("office-next-year", {})


def test_it_is_the_advice_on_the_new_file_with_the_last_advice_as_the_limit(first, second):
    limit, found = first.steps[-1].json()["catch"], second.shown.json()
    by_hand = values(
        f"standardise office-next-year {LAYANG}", f"advise --resilience high --limit {limit}"
    )
    assert (found["year"], found["catch"]) == (2026, approx(by_hand["catch"]))
    assert found["last_limit"] == approx({"year": 2025, "limit": limit, "caught": CAUGHT_IN_2025})
    assert not second.shown.result.sheet.date


def test_the_sheet_sets_the_advice_against_what_happened(first, second):
    then, now = first.steps[-1].json(), second.shown.json()
    over = CAUGHT_IN_2025 / then["catch"] - 1
    assert f"The catch was 10,900 tons: the limit was overshot by {over:.0%}." in told(second)
    printed_limit = round(then["catch"], -1)
    assert f"at most {printed_limit:,.0f} tons" in told(second)
    odds = [round(10 * own["status"]["p_overfishing"]) for own in (then, now)]
    change = "stays at {1}" if odds[0] == odds[1] else "went from {} to {}"
    assert f"fished too hard {change.format(*odds)} in 10." in told(second)
    table = second.shown.result.sheet.record
    assert [row[0] for row in table.rows] == [2025, 2026]
    assert table.rows[0][2:6] == approx([printed_limit, printed_limit, CAUGHT_IN_2025, 100 * over])


@pytest.mark.parametrize(
    ("earlier", "words"),
    [
        ("catch=5000,watch=1e-6", ["kept, with 40% to spare", "did not fall under"]),
        ("catch=2999.6,watch=1000", ["3,000 t: the limit was kept.", "it fell under the 1,000"]),
        ("catch=2000", ["overshot by 50%", "no rate was set"]),
        ("catch=2000,limit=none", ["No limit was set. The catch was 3,000 t."]),
        ("catch=0", ["the closure was not kept"]),
        ("catch=5000,limit=2500", ["in force was 2,500 t", "overshot by 20%"]),
    ],
)
def test_the_words_follow_the_figures(folder, earlier, words):
    rows = "".join(f"\n{year},3000,{year - 1000}" for year in range(2021, 2025))
    (folder / "short.csv").write_text(f"year,catch (t),trips{rows}")
    shown = " ".join(printed(f"advise short.csv --earlier year=2024,advice=cut,{earlier}").split())
    assert [own for own in words if own not in shown] == []


@pytest.mark.parametrize("text", ["catch=5", "year=2024,advice=up", "year=2024,overfished=2", "x"])
def test_a_wrong_earlier_advice_is_refused(text):
    with pytest.raises(PopsysError, match="--earlier"):
        values(f"advise layang --earlier {text}")


def test_revised_figures_are_listed_and_reach_the_sheet(second):
    assert second.shown.json()["revised"] == [
        {"year": 2024, "labels": "Payang", "header": "Produksi (ton)", "old": 1195.9, "new": 1259.9}
    ]
    notes = map(english, second.steps[-1].result.sheet.cautions)
    assert any("2024, Payang, Produksi (ton) from 1,195.9 to 1,259.9" in note for note in notes)


def test_three_years_in_the_shell(popsys, folder, first):
    first.save("2025.session", False)
    before = (folder / "2025.session").read_bytes()
    assert popsys("renew 2025.session office-next-year --save 2025.session --force").status != 0
    run = popsys("renew 2025.session office-next-year --limit 9000 --save 2026.session")
    assert (run.status, (folder / "2025.session").read_bytes()) == (0, before)
    assert popsys("replay 2026.session --check").status == 0
    (folder / "2025.session").unlink()
    third = renew("2026.session", write([["2026", *row[1:]] for row in NEW]), {})
    record = third.shown.json()["record"]
    assert [(own["year"], own["caught"]) for own in record] == [
        (2025, approx(CAUGHT_IN_2025)),
        (2026, approx(CAUGHT_IN_2025)),
    ]
    assert [own["limit"] for own in record] == [9000, approx(record[1]["catch"])]
    assert (min(catches(third)), "earlier-years-kept" in codes(third)) == (2015, True)


def test_a_year_typed_by_gear_gives_way_to_the_file_that_has_it(folder, first):
    renewal = Renewal.of(first.steps)
    assert len(renewal.rows.table) == 40
    figures = {row[2]: dict(zip(renewal.to_fill, row[3:], strict=True)) for row in NEW[4:8]}
    rows = [row | figures[row["alat_tangkap"]] for row in renewal.blank_rows]
    with pytest.raises(PopsysError, match="'Bagan' is missing for 2025"):
        renewal.from_rows(rows[1:], {})
    typed = renewal.from_rows(rows, {})
    assert catches(typed)[2025] == approx(CAUGHT_IN_2025)
    later = [*OLD, *changed(NEW, "2025,Layang,Bagan", "608.4"), *(["2026", *r[1:]] for r in NEW)]
    filed = Renewal.of(typed.steps).from_file(write(later), {})
    assert catches(filed)[2025] == approx(CAUGHT_IN_2025 + 100)
    assert [own["old"] for own in filed.shown.json()["revised"]] == [508.4]


@pytest.mark.parametrize("prepared", ["columns", "scale --factor 1"])
@pytest.mark.parametrize("file_is_gone", [False, True])
def test_a_year_added_after_the_advice_is_renewed_on(folder, prepared, file_is_gone):
    rows = [[str(year), "3000", str(year - 1000)] for year in range(2021, 2025)]
    session_of(
        f"{prepared} {write(rows, header=['year', 'catch', 'trips'])}",
        "advise",
        "edit --add-row --cell year=2025 --cell catch=2500 --cell trips=900",
        "window --from 2022",
        "edit --year 2025 --cell catch=1",
    ).save("old.session", False)
    if file_is_gone:
        (folder / "new.csv").unlink()
    done = renew("old.session", None, {})
    assert (done.shown.json()["year"], catches(done)[2025], min(catches(done))) == (
        2026,
        2500,
        2021,
    )
    assert {"later-edits", "edit-not-repeated"} <= codes(done)


def test_zeros_typed_for_every_gear_are_a_closure(first):
    renewal = Renewal.of(first.steps)
    rows = [row | dict.fromkeys(renewal.to_fill, "0") for row in renewal.blank_rows]
    found = renewal.from_rows(rows, {}).shown.json()
    assert (found["year"], found["last_limit"]["caught"]) == (2026, 0)


def test_a_correction_follows_its_row_and_yields_to_a_revision(folder):
    slips = changed(changed(OLD, "2015,Layang,Bagan", "7651"), "2016,Layang,Bagan", "10073")
    twice = next(row for row in OLD if row[:3] == ["2020", "Layang", "Payang"])
    session = session_of(
        f"edit {write([*slips, twice], 'old.csv')} {LAYANG} --row 1 --cell produksi=765.1",
        "edit --row 5 --cell produksi=1007.3",
        "edit --row 41 --delete",
        "standardise",
        "advise",
    )
    mended = changed(slips, "2016,Layang,Bagan", "1100")
    done = Renewal.of(session.steps).from_file(write([*NEW, *reversed(mended)]), {})
    found = catches(done)
    assert [found[2015], found[2016], found[2020]] == approx([8075.3, 7764.2, 9014.7], abs=0.1)
    assert "edit-not-repeated" in codes(done)


def test_an_unfinished_year_is_left_out_again_and_an_exclusion_stays(folder):
    years = {year: f"{year},{100 + year % 3},50" for year in range(2018, 2027)}
    path = folder / "rates.csv"

    def until(last):
        lines = (line for year, line in years.items() if year <= last)
        path.write_text("\n".join(["year,cpue,other", *lines]))

    until(2025)
    session_of("exclude rates.csv --year 2019 --to 2024", "advise").save("old.session", False)
    with pytest.raises(PopsysError, match="have not changed since"):
        renew("old.session", None, {})
    until(2026)
    done = renew("old.session", None, {})
    series = done.steps[-1].workspace.dataset.series
    assert (done.shown.json()["year"], series.time[series.density > 0][:2].tolist()) == (
        2026,
        [2018, 2020],
    )
    assert "window-moved" in codes(done)


def test_a_part_year_is_not_said_to_have_kept_the_limit():
    renewal = Renewal.of(session_of("standardise logbook --to 2021", "advise").steps)
    words = told(renewal.from_file(None, {"to": ("2022",)}))
    assert ("records are incomplete" in words, "kept" in words) == (True, False)


def test_an_index_that_runs_ahead_is_watched_in_its_own_year(folder):
    def until(last):
        rows = [f"{year},{100 + year % 4},{2060 - year + year % 3}" for year in range(2010, last)]
        return write(
            [[row] for row in [*rows, f"{last},,{2059 - last}"]], header=["year,catch,cpue"]
        )

    session = session_of(f"advise {until(2025)}")
    done = Renewal.of(session.steps).from_file(until(2026), {})
    assert done.shown.json()["record"][0]["year"] == 2025
    assert "The catch rate in 2026 was 33" in told(done)


def test_after_two_years_and_a_new_scale_the_record_is_carried_with_care(folder):
    def until(last, scale):
        rows = [f"{y},{100 + y % 4},{scale * (2060 - y + y % 3)}" for y in range(2015, last + 1)]
        return write([[row] for row in rows], header=["year,catch,cpue"])

    session = session_of(f"advise {until(2024, 1)} --title 'Limit for 2025' --author Siti")
    done = Renewal.of(session.steps).from_file(until(2026, 10), {})
    watched = session.steps[-1].json()["watch"]
    assert done.shown.json()["record"][0]["watch"] == approx(10 * watched, rel=1e-3)
    assert {"watch-rescaled", "limit-carried"} <= codes(done)
    sheet = done.shown.result.sheet
    assert ("2025" in english(sheet.title), sheet.author) == (False, "Siti")


def test_effort_keeps_its_unit_when_another_gear_takes_the_lead(folder):
    rows = [
        f"{year},{gear},{catch},100"
        for year in range(2021, 2026)
        for gear, catch in (("seine", 110), ("line", 100 if year < 2025 else 190))
    ]
    header = ["year,gear,catch,trips"]
    old, new = (write([[row] for row in rows[:n]], f"{n}.csv", header) for n in (8, 10))
    done = Renewal.of(session_of(f"standardise {old}", "advise").steps).from_file(new, {})
    afresh = session_of(f"standardise {new}").steps
    standards = [steps[-1].workspace.dataset.gears.standard for steps in (done.steps, afresh)]
    assert standards == ["seine", "line"]


def test_a_limit_in_the_file_comes_before_the_last_advice(folder, first):
    rows = [*([*row, ""] for row in OLD), *([*row, "8000"] for row in NEW)]
    done = Renewal.of(first.steps).from_file(write(rows, header=[*HEADER, "Kuota (ton)"]), {})
    assert done.shown.json()["last_limit"]["limit"] == 8000
    assert "The limit in force was 8,000 tons." in told(done)


@pytest.mark.parametrize(
    ("rows", "cause"),
    [
        (OLD, "no figures of this stock for 2025"),
        ([*OLD, *(row for row in NEW if row[1] != "Layang")], "no figures of this stock for 2025"),
        ([row for row in OLD + NEW if row[1] != "Layang"], "no rows of jenis_ikan 'Layang'"),
        ([row for row in OLD + NEW if row[2] != "Payang"], "'Payang' is missing for 2025"),
        (OLD + [[*r[:4], "" if r[2] == "Bagan" else r[4]] for r in NEW], "'Bagan' is missing"),
        ([[*r[:3], str(1000 * float(r[3])), r[4]] for r in OLD + NEW], "about 1,000 times"),
    ],
)
def test_a_file_that_would_mislead_is_refused(folder, first, rows, cause):
    with pytest.raises(PopsysError, match=cause):
        Renewal.of(first.steps).from_file(write(rows), {})


def test_a_session_without_advice_is_refused_and_nothing_is_written(popsys, folder):
    session = session_of("data layang")
    session.save("plain.session", False)
    run = popsys("renew plain.session layang --save new.session --out new.txt")
    assert (can_renew(session.steps), run.status, "holds no advice" in run.err) == (False, 1, True)
    assert [path.name for path in folder.glob("new*")] == []


def test_where_chooses_among_the_stocks_that_were_advised_on(folder, first):
    other = session_of("standardise office --where jenis_ikan=Tongkol", "advise")
    write_session(folder / "two.session", [*first.steps, *other.steps], False)
    done = renew("two.session", "office-next-year", {"where": ("jenis_ikan=Layang",)})
    assert (catches(done)[2025], done.name) == (approx(CAUGHT_IN_2025), "layang-2026")
    assert "other-stocks" in codes(done)


def test_a_session_of_release_1_1_is_held_to_what_it_advised_then():
    done = renew(str(RELEASE_1_1), "office-next-year", {})
    assert done.shown.json()["last_limit"]["limit"] == approx(ADVISED_BY_1_1, abs=0.01)
    assert "since been corrected" in told(done)
