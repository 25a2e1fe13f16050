"""The app in Indonesian: how it is chosen, and that all of it fits a small screen."""

import re

import pytest
from manual.generate import ROOT, SCREEN, tutorial
from pilot import in_event_loop, running

from popsys_tui.messages import Audience, speaking_to
from popsys_tui.tui import language

pytestmark = pytest.mark.usefixtures("folder")

ENGLISH = re.compile(r"(?<!-)\b(the|of|and|with|than|years|not|your|more|next|back|choose)\b", re.I)


def english_in(lines):
    """Commands and flags are typed in English in any language."""
    return [line for line in lines if ENGLISH.search(line) and "popsys>" not in line]


@pytest.fixture(autouse=True)
def no_locale(monkeypatch):
    for name in ("POPSYS_LANGUAGE", "LANGUAGE", "LC_ALL", "LC_MESSAGES", "LANG"):
        monkeypatch.delenv(name, raising=False)


def test_the_flag_goes_before_the_variable_the_last_choice_and_the_locale(monkeypatch):
    assert language.first_language() == "en"
    monkeypatch.setenv("LANG", "id_ID.UTF-8")
    assert language.first_language() == "id"
    language.remember("en")
    assert language.first_language() == "en"
    monkeypatch.setenv("POPSYS_LANGUAGE", "id")
    assert language.first_language() == "id"
    assert language.first_language("en") == "en"


@pytest.mark.parametrize(
    ("typed", "meant"),
    [("3.900", "3900"), ("3,9", "3.9"), ("1.200,5", "1200.5"), ("0.250", "0.250"), ("3.9", "3.9")],
)
def test_numbers_are_typed_the_indonesian_way(typed, meant):
    assert language.number_from_field(typed) == typed, "English takes them as they are"
    with speaking_to(Audience("id")):
        assert language.number_from_field(typed) == meant
        assert language.number_from_field(language.number_for_field("1.125")) == "1.125"


@in_event_loop
async def test_the_switch_is_on_every_screen_rewords_it_and_is_remembered():
    async with running() as user:
        assert "Data Anda" in await user.click("0 Indonesia")
        assert language.first_language() == "id"
        await user.press("<enter>", "7", "<tab>", "<tab>", "1000,5", "<enter>")
        assert "--start 1000.5" in user.commands[-1]
        assert "[1000,5 " in user.text
        indonesian, commands = user.lines, user.commands
        screen = await user.click("0 English")
        assert "▸7 Predict" in screen
        assert "Start from [1000.5 " in screen
        await user.press("0")
        assert (user.lines, user.commands) == (indonesian, commands)


def test_the_tutorial_shows_the_real_screens_and_each_is_indonesian_and_fits():
    page = tutorial("tutorial-id.md")
    for screen in SCREEN.finditer(page):
        lines = screen[0].splitlines()[2:-1]
        assert english_in(lines) == []
        assert "lagi di bawah" not in screen[0]
        assert lines[1].endswith("d Siapkan")
        assert re.search("9 Rekomendasi [ ✓] +m Metode$", lines[2])
        if "popsys> advise" in screen[0] and "▸Ringkasan" in screen[0]:
            assert "█" in screen[0], "the advice has its plot"
    assert (ROOT / "docs/tutorial-id.md").read_text(encoding="utf-8") == page, "run make docs"


@in_event_loop
async def test_long_findings_never_push_a_warning_off_a_small_screen():
    async with running("advise layang --limit 4500", size=(80, 19), language="id") as user:
        result = user.app.navigator.shown.result
        for said in (result.findings[0], result.findings[-1], result.cautions[0]):
            assert str(said) in user.text
        assert "(selengkapnya di Cetakan)" in user.text


@in_event_loop
async def test_the_menus_and_dialogs_are_indonesian(folder):
    (folder / "ikan.csv").write_text(
        "Tahun,Produksi (ton),Trip\n2021,60,10\n2022,56,11\n2023,48,12\n"
    )
    async with running("data ikan.csv", language="id") as user:
        for keys in ("a", "m", "d", "<ctrl+p>", "?", "/", "4", "e", "+", "r", "<enter>", "i"):
            await user.press(keys)
            assert english_in(user.lines) == []
            await user.press("<escape>")
