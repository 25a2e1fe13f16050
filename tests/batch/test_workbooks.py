"""batch --standardise: every stock of an office's workbook, with an overview and a sheet each."""

import pytest
import xlsxwriter
from support import session_of, values

from popsys_tui.messages import UsageError, english
from popsys_tui.render.document import Masthead, Page
from popsys_tui.session.printout import printout_of

ADVISE = "--standardise --method advise"


@pytest.fixture(scope="module")
def office():
    return session_of(f"batch office {ADVISE}").steps


def gear_rows(size):
    """Three years are too few for a fit, which keeps these tests quick."""
    return [
        (2020 + year, gear, size * power * (9 - year), 10)
        for year in range(3)
        for gear, power in (("seine", 4), ("line", 1))
    ]


def caught(line):
    """Each stock's first yearly catch, as its own sheet has it."""
    result = session_of(f"batch {line} {ADVISE}").steps[0].result
    names = [row["series"] for row in result.values["rows"]]
    return dict(zip(names, (own[0].json()["catch"][0] for own in result.enclosed()), strict=True))


def test_each_stock_gets_the_advice_that_it_would_get_alone(office):
    rows = {row["series"]: row for row in office[0].json()["rows"]}
    assert list(rows) == ["Kembung", "Layang", "Tongkol"]
    alone = values("standardise office --where jenis_ikan=Layang", "advise")
    for key in ("direction", "catch", "effort", "status"):
        assert rows["Layang"][key] == alone[key]


def test_the_overview_comes_first_and_agrees_with_the_sheets_that_follow(office):
    pages = printout_of(office).parts
    assert all(isinstance(page, Page) for page in pages)
    heads = [page.parts[0] for page in pages if isinstance(page.parts[0], Masthead)]
    assert english(heads[0].kind) == "Overview of the stocks"
    for head, name in zip(heads[1:], ("Kembung", "Layang", "Tongkol"), strict=True):
        assert english(head.title).startswith(f"Provinsi Contoh: {name}")
    table = office[0].result.lead[0]
    at = [english(column.header) for column in table.columns].index("At most")
    for row, steps in zip(table.rows, office[0].result.enclosed(), strict=True):
        assert english(row[at]).split()[0] in english(steps[-1].result.sheet.advice)
        assert f"--where jenis_ikan={row[0]}" in steps[0].call.line


def test_rows_of_totals_are_no_stock(folder):
    sizes = {"Layang": 1, "Tongkol": 2, "Jumlah": 3}
    rows = [(name, *row) for name, size in sizes.items() for row in gear_rows(size)]
    lines = "".join(f"\n{','.join(map(str, row))}" for row in rows)
    (folder / "all.csv").write_text(f"species,year,gear,catch (t),trips{lines}")
    assert caught("all.csv") == {"Layang": 45, "Tongkol": 90}


def test_a_column_of_catch_for_each_species(folder):
    lines = "".join(f"\n{y},{gear},{trips},{c},{3 * c}" for y, gear, c, trips in gear_rows(1))
    (folder / "wide.csv").write_text(
        f"Tahun,Alat,Trip,Produksi Layang (ton),Produksi Tongkol (ton){lines}"
    )
    assert caught("wide.csv") == {"Layang": 45, "Tongkol": 135}


def test_a_sheet_for_each_species_replays_without_the_workbook(popsys, folder):
    with xlsxwriter.Workbook(folder / "book.xlsx") as book:
        for name, size in (("Layang", 1), ("Tongkol", 2)):
            sheet = book.add_worksheet(name)
            for at, row in enumerate([("year", "gear", "catch (t)", "trips"), *gear_rows(size)]):
                sheet.write_row(at, 0, row)
    assert caught("book.xlsx") == {"Layang": 45, "Tongkol": 90}
    session_of(f"batch book.xlsx {ADVISE}").save("book.session", False)
    (folder / "book.xlsx").unlink()
    assert popsys("replay book.session --check").status == 0


@pytest.mark.parametrize("flags", ["--standard Payang", "--standardise --each-column"])
def test_a_flag_that_cannot_apply_is_refused(flags):
    with pytest.raises(UsageError, match="--standardise"):
        values(f"batch office {flags}")
