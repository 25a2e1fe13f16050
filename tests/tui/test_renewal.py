"""An office's two years, in Indonesian and with no typed command."""

import re
import shutil

import pytest
from docx import Document
from openpyxl import load_workbook
from pilot import in_event_loop, running
from support import session_of

from popsys_tui.messages import Audience, rounded, worded
from popsys_tui.system.library import SAMPLES

pytestmark = pytest.mark.usefixtures("folder")

STEM = "provinsi-contoh-layang"
GEARS = {"Bagan", "Jaring Insang", "Payang", "Pukat Cincin"}


def tables_in(holder):
    for table in holder.tables:
        yield table
        yield from (inner for row in table.rows for cell in row.cells for inner in tables_in(cell))


def limits_by_gear(path):
    """Each gear's row of the table of limits in a Word sheet."""
    rows = (
        [c.text for c in row.cells] for table in tables_in(Document(path)) for row in table.rows
    )
    return {row[0]: row[1:] for row in rows if row[0] in GEARS}


def check_sheet(path, user, year):
    advice = user.app.navigator.shown.json()
    assert advice["year"] == year
    limits = limits_by_gear(path)
    assert limits.keys() == GEARS
    for gear in advice["gears"]:
        shown = [
            float(c.replace(".", "")) for c in limits[gear["gear"]] if c.replace(".", "").isdigit()
        ]
        assert pytest.approx(gear["catch"], abs=10) in shown
    text = "".join(Document(path).element.itertext())
    assert worded(rounded(advice["catch"]), Audience("id")) in text
    return advice


@in_event_loop
async def test_a_workbook_leads_to_a_word_sheet_and_its_session_to_next_years(
    folder, coarse_figures
):
    shutil.copy(SAMPLES.find("office"), "2024.xlsx")
    async with running(language="id") as user:
        assert "b) Pakai Layang" in await user.press("<enter>")
        assert "Kembung" not in await user.press("b")
        await user.press("<enter>", "9", "s", "<down>", "<enter>", "<enter>")
        first = check_sheet(f"{STEM}-rekomendasi.docx", user, 2025)
        await user.press("s")
        await user.click("  Sesi")
        assert "Tersimpan" in await user.press("<enter>")
    kept = (folder / f"{STEM}.session").read_bytes()

    shutil.copy(SAMPLES.find("office-next-year"), "2025.xlsx")
    async with running(language="id") as user:
        assert "untuk 2026?" in await user.click(f"{STEM}.session")
        await user.press("<enter>")
        assert "2025" in await user.click("2024.xlsx"), "it has no new year, and says so"
        await user.click("2025.xlsx")
        await user.press("s", "<down>", "<enter>", "<enter>")
        second = check_sheet(f"{STEM}-2026-rekomendasi.docx", user, 2026)
        await user.press("s")
        await user.click("  Sesi")
        await user.press("<enter>")
    assert (folder / f"{STEM}-2026.session").exists()
    assert second["last_limit"]["limit"] == pytest.approx(first["catch"], rel=0.005)
    assert (folder / f"{STEM}.session").read_bytes() == kept


@in_event_loop
async def test_the_new_year_is_typed_gear_by_gear_under_the_users_own_rows(folder):
    lines = ("standardise office --where jenis_ikan=Layang", "advise")
    session_of(*lines).save("last.session", force=False)
    async with running("open last.session") as user:
        screen = await user.press("<down>", "<enter>")
        assert "2024 Layang Pukat Cincin" in screen
        assert "2025 Layang Bagan ? ?" in screen
        assert "Kembung" not in screen
        assert "It needs a number." in await user.press("4oo", "<enter>")
        screen = await user.press("<ctrl+u>", "400", "<enter>", "49000", "<enter>")
        assert re.search("49,000 is far from the [\\d,]+ of 2024", screen)
        for typed in (4900, 700, 16000, 1200, 4900, 5000, 630000):
            user.send(str(typed), "<enter>")
        assert "'effort' jumps to" in await user.press("<enter>"), "kept, but doubted in the total"
        await user.press("6300", "<enter>")
        advice = user.app.navigator.shown.json()
        assert (advice["year"], advice["last_limit"]["caught"]) == (2026, 7300)
        await user.press("s")
        await user.click("Tables for Excel")
        await user.press("<ctrl+u>", "all.xlsx", "<enter>")
    cells = {c.value for sheet in load_workbook("all.xlsx") for row in sheet.rows for c in row}
    assert {7300, *GEARS} <= cells
