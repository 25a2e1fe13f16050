"""The grid of the user's own columns. Each action is one command in the journal."""

import pytest
from pilot import EXPORTS, in_event_loop, running
from support import values

from popsys_tui.session.replay import load_session

pytestmark = pytest.mark.usefixtures("folder")

OWN = "Tahun,Produksi (ton),Trip\n2021,600,100\n2022,560,112\n2023,480,120\n"


def densities(user):
    return user.app.session.workspace.dataset.series.density.tolist()


@pytest.fixture
def own(folder):
    (folder / "own.csv").write_text(OWN)
    return "data own.csv"


@in_event_loop
async def test_a_cell_is_corrected_a_year_added_and_a_row_removed(own, folder):
    async with running(own) as user:
        assert "Tahun Produksi (ton) Trip" in user.text
        await user.click("560")
        assert "Produksi (ton), 2022: 560" in await user.press("<enter>")
        assert "number" in await user.press("67o", "<enter>")
        assert "2022 672 112" in await user.press("<backspace>", "2", "<enter>")
        assert densities(user) == [6, 6, 4]

        assert "Tahun [2024" in await user.press("+")
        assert "2024 390 130" in await user.press("390", "<enter>", "130", "<enter>")
        assert "row 4 of 4" in user.text
        await user.press("g", "-")
        assert densities(user) == [6, 4, 3]
        assert "2021 600 100" in await user.press("u")

        assert "They average 4.75" in await user.press("[")
        await user.press(":save own.session", "<enter>", "<escape>", "e")
        await user.paste("2025\t280\t140\r2026\t300\t150\r")
        assert densities(user) == [6, 6, 4, 3, 2, 2]
    assert [step.command for step in load_session("own.session").steps[:4]] == [
        "data own.csv",
        "edit --row 2 --cell produksi=672",
        "edit --year 2024 --cell produksi=390 --cell trip=130",
        "data",
    ]
    assert (folder / "own.csv").read_text() == OWN


@in_event_loop
async def test_a_year_in_another_unit_is_asked_about_as_it_is_typed():
    async with running("data layang") as user:
        screen = await user.press("e", "+", "5000", "<enter>", "190000", "<enter>")
        assert "jumps to 190,000 in 2025" in screen
        await user.press("b")
        assert user.commands == ["data layang"]
        await user.press("+", "5000", "<enter>", "190000", "<enter>", "a")
        screen = await user.press("ll", "<enter>", "19000", "<enter>")
        assert "2025 5000 19000" in screen
        assert "Is it right?" not in screen


@in_event_loop
async def test_a_table_of_another_kind_is_offered_its_own_method_first():
    async with running("data southern-bluefin") as user:
        assert "▸ Stabilizing catch" in user.text
        assert "Use " not in user.text, "none of its columns is a density"
        assert "Advice" not in user.lines[0]
        await user.press("<enter>")
        assert user.commands[-1] == "stabilize"


@in_event_loop
async def test_a_typing_error_is_marked_and_mended_though_there_is_no_series(folder):
    (folder / "typo.csv").write_text("year,cpue\n2000,5\n2001,6x\n2002,7\n")
    async with running("data typo.csv") as user:
        assert "'6x' is not a number" in user.text
        assert "2001 ! 6x" in user.text
        await user.press("<enter>", "j", "l", "<enter>", "6", "<enter>", "1")
        assert "They average 6," in user.text


@in_event_loop
async def test_roles_are_given_to_columns_with_unknown_headers(folder):
    (folder / "odd.csv").write_text("year,aa,bb\n2021,600,100\n2022,560,112\n2023,480,120\n")
    async with running("data odd.csv") as user:
        await user.press("e", "l", "r")
        await user.click("what was landed")
        assert "What does the column 'bb' hold?" in await user.click("bb")
        assert "(year) (catch) (effort)" in await user.click("trips, days or hooks")
        assert densities(user) == [6, 5, 4]
        assert user.commands[1:] == ["columns --catch aa", "columns --effort bb"]


@in_event_loop
async def test_a_stock_is_asked_for_and_another_is_picked_in_the_grid():
    path = EXPORTS / "one-stock.csv"
    async with running(f"data {path}") as user:
        assert "Total the records" not in user.text, "that would pool the stocks"
        assert "NORTH_SCAD has 16 values" in await user.press("<enter>")
        await user.press("e", "w", "south", "<enter>")
        assert densities(user) == values(f"data {path} --where Stock=SOUTH_SCAD")["density"]
        assert "popsys> advise" in await user.press("9")
        assert user.app.navigator.shown.result.headline


@in_event_loop
async def test_gears_are_combined_on_the_way_to_the_advice():
    async with running(f"data {EXPORTS / 'two-sheets.xlsx'}") as user:
        assert "▸ Combine the gears" in user.text
        await user.press("o", "<tab>", str(EXPORTS / "gear-columns.xlsx"), "<enter>")
        assert "▸ Combine the gears" in user.text
        await user.press("<enter>")
        assert "Advice: cut to" in await user.press("9")
        assert user.commands[2] == "standardise"


@in_event_loop
async def test_a_sheet_and_a_file_are_joined(folder):
    from openpyxl import Workbook

    book = Workbook()
    book.active.title = "rates"
    for title, header, cells in (("rates", "cpue", (6, 5, 4)), ("other", "sst", (27, 28, 29))):
        sheet = book[title] if title in book else book.create_sheet(title)
        for row in [("year", header), *enumerate(cells, 2021)]:
            sheet.append(row)
    book.save("book.xlsx")
    (folder / "my catch.csv").write_text("year,catch\n2022,560\n2023,480\n")
    async with running("data book.xlsx --sheet rates") as user:
        assert "▸ Sheet other" in await user.press("e", "i")
        assert "2022 5 28" in await user.press("<enter>")
        assert "No file" in await user.press("i", "gone.csv", "<enter>")
        assert "2022 5 28 560" in await user.press("<ctrl+u>", "'my catch.csv'", "<enter>")


@in_event_loop
async def test_pasted_trip_records_are_added_to_and_totalled_or_combined():
    records = [
        f"{year}-0{month}-01\t{gear}\t{catch}\t2"
        for year in (2021, 2022, 2023)
        for month, gear, catch in ((1, "net", 40), (2, "line", 20))
    ]
    async with running() as user:
        await user.paste("\r".join(["date\tgear\tcatch\teffort", *records]))
        assert "2021-02-01 line 20 2" in await user.press("<tab>")
        assert "Add a record." in await user.press("e", "+")
        await user.press("2023-05-01", "<enter>", "net", "<enter>", "40", "<enter>", "2", "<enter>")
        await user.press("t")
        assert densities(user) == pytest.approx([15, 15, 100 / 6])
        await user.press("u", "v")
        assert densities(user) == pytest.approx([20, 20, 20])
