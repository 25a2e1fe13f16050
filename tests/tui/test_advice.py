"""From a spreadsheet to the advice sheet, and what stands in the way."""

import re
import shutil

import pytest
from pilot import EXPORTS, in_event_loop, running
from pypdf import PdfReader
from support import values

from popsys_tui.cli.starting import journalled_session
from popsys_tui.messages import rounded

pytestmark = pytest.mark.usefixtures("folder")


@pytest.fixture
def catch(folder):
    """The advised catch for the spreadsheet, which is put in the folder."""
    shutil.copy(EXPORTS / "falling-rate.xlsx", folder)
    return str(rounded(values("advise falling-rate.xlsx")["catch"]))


def first_page(path):
    return " ".join(PdfReader(path).pages[0].extract_text().split())


@in_event_loop
async def test_five_keys_after_its_name_a_spreadsheet_is_an_advice_sheet(catch):
    async with running() as user:
        await user.press("<tab>", "falling-rate.xlsx")
        assert "Saved" in await user.press("<enter>", "9", "s", "<enter>", "<enter>")
        assert f"Advice: cut to {catch}" in user.lines[0]
    assert f"catch at most {catch}" in first_page("falling-rate-advice.pdf")


@in_event_loop
async def test_the_mouse_alone_does_the_same(catch):
    async with running() as user:
        for text in ("falling-rate.xlsx", "9 Advice", "save the sheet", "Advice sheet as PDF"):
            await user.click(text)
        assert "Saved" in await user.click(" Save ")
    assert f"catch at most {catch}" in first_page("falling-rate-advice.pdf")


@in_event_loop
async def test_the_title_bar_says_when_the_advice_is_out_of_date(folder):
    async with running("advise layang") as user:
        advice = user.lines[0].partition("Advice: ")[2]
        await user.press("2")
        assert user.lines[0].endswith(f"Advice: {advice}")
        await user.press("e", "+", "900", "<enter>", "9000", "<enter>")
        assert user.lines[0].endswith(f"Advice (out of date): {advice}")

        await user.press("s")
        await user.click("Advice sheet as HTML")
        await user.press("<ctrl+u>", "new.html", "<enter>")
        assert "In 2026" in (folder / "new.html").read_text(), "never a sheet that is out of date"
        assert "out of date" not in user.lines[0]

        await user.press(":data sorong", "<enter>")
        assert user.lines[0].endswith("Advice: press 9")


@in_event_loop
async def test_what_the_user_knows_stays_in_force_until_it_is_taken_back():
    async with running("advise layang") as user:
        assert "Species [not known" in user.text
        await user.press("<tab>", "layng", "<tab>", "4500", "<tab>", "3", "<tab>", "0.2")
        assert "Which species do you mean? ▸a) layang" in await user.press("<enter>")
        assert "Settings changed" in await user.press("<escape>")
        screen = await user.press("<enter>", "a")
        assert "Species [layang ]" in screen
        assert "4,500 t" in screen
        stated = "--species layang --limit 4500 --creep 3 --catch-error 0.2"
        assert stated in user.commands[-1]
        await user.press("8")
        assert stated in user.commands[-1]
        assert "[4500 " in await user.press("9")
        await user.press(*["<tab>", "<backspace>"] * 4, "<enter>")
        assert user.app.session.workspace.assumed == {}
        assert "Species [not known ] Last year's limit [none ]" in user.text
        assert user.app.navigator.shown.json()["status"] == values("advise layang")["status"]

        # A species in the title is only offered.
        assert user.app.navigator.shown.json()["species"] is None
        assert "+ Take the species to be" in user.text
        assert "Take the species" not in await user.press("+")
        assert "scad" in user.app.navigator.shown.json()["species"]


@in_event_loop
async def test_zeros_at_the_end_are_asked_about_before_a_raise_and_a_slip_is_in_view(folder):
    rows = [f"{2005 + n},{3000 + 400 * (n % 3)},{10000 - 100 * n}" for n in range(20)]
    (folder / "a.csv").write_text("\n".join(["year,catch,effort", *rows, "2025,0,0", "2026,0,0"]))
    async with running("data a.csv") as user:
        assert "a) The data end in 2024 b) Closed until 2026" in await user.press("9")
        assert "RAISE. In 2025" in await user.press("a")
        assert "█ Caught" in user.text, "with its plot, on the smallest screen"
        await user.press("u", "9")  # in one burst: the undo must not take back the move
        await user.press("b")
        assert user.app.navigator.shown.json()["year"] == 2027
        await user.press(":edit --year 2025 --cell catch=4000 --cell effort=40000", "<enter>")
        assert "jumps to 40,000" in await user.press("window --to 2025", "<enter>", "<escape>", "9")


@in_event_loop
async def test_a_refused_step_says_why_and_leads_on_to_the_advice():
    async with running("data layang --from 2019") as user:
        screen = await user.press("4", "<tab>", "5", "<enter>")
        assert "Too few values" in screen
        await user.click("Go on to the advice")
        assert user.app.navigator.shown.result.headline


@in_event_loop
async def test_trying_a_file_again_never_shows_the_one_before(folder):
    async with running("data sorong") as user:
        await user.press("o", "<tab>", "late.csv", "<enter>")
        for keys in (["<enter>"], ["<tab>", "<enter>"]):
            screen = await user.press(*keys)
            assert "No file or sample named 'late.csv'" in screen
            assert "values" not in screen
        (folder / "late.csv").write_text("year,cpue\n2000,5\n2001,6\n2002,7\n")
        assert "late has 3 values" in await user.press("<enter>")


@in_event_loop
async def test_a_dragged_file_opens_and_the_way_to_fetch_a_saved_one_is_shown(folder, monkeypatch):
    (folder / "my data.csv").write_text("year,cpue\n2000,5\n2001,6\n2002,7\n")
    monkeypatch.setenv("SSH_CONNECTION", "192.0.2.1 5000 192.0.2.2 22")
    async with running() as user:
        assert "has 3 values" in await user.paste(f"'{folder / 'my data.csv'}' ")
        assert " scp " in await user.press("s", "<enter>", "<enter>")
        await user.press("s")
        await user.click("Data as CSV")
        assert "not replaced" in await user.press("<ctrl+u>", "my data.csv", "<enter>")


@in_event_loop
async def test_a_session_that_differs_from_its_record_says_so_and_is_kept(popsys, folder):
    popsys("run - --save a.session", "data sorong\nfit\n")
    path, recorded = folder / "a.session", values("fit sorong")["K"]
    text = path.read_text()
    start = text.index(f"{recorded:.10g}"[:5])
    path.write_text(f"{text[:start]}1{text[start:]}")
    async with running("open a.session") as user:
        assert "not the analysis as it was recorded" in user.text
        screen = await user.press("4")
        assert "R-function fit *" in screen
        assert "differs from the record" in screen
        assert len(user.commands) == 2


@in_event_loop
async def test_a_session_that_fails_to_open_is_not_saved_over(popsys, folder):
    popsys("run - --save a.session", "data sorong\n")
    path = folder / "a.session"
    newer = re.sub(r"\d+", "99", path.read_text(), count=1)
    path.write_text(newer)
    session = journalled_session(["a.session"], {"save": ("a.session",)})
    async with running("open a.session", session=session) as user:
        assert "newer" in user.text
        await user.press(":data bitung", "<enter>")
        assert user.commands == ["data bitung"]
    assert path.read_text() == newer
