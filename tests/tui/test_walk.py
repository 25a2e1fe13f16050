"""The guided app as a user walks through it."""

import re

import pytest
from pilot import in_event_loop, running
from support import session_of, values

from popsys_tui.engine.command import Menu
from popsys_tui.render.media.look import Look
from popsys_tui.session import recent
from popsys_tui.system.library import SAMPLES
from popsys_tui.tui.menus import with_a_page
from popsys_tui.tui.pages import STEPS, YEARLY, editable_settings, example_of

pytestmark = pytest.mark.usefixtures("folder")


@in_event_loop
async def test_nine_steps_from_the_first_screen_to_a_printout(folder):
    advice = values("advise bitung")
    shown = [
        ("Bitung skipjack has 21 values", "MRT = 1.332", "MEAN = 753", "popsys> data bitung"),
        ("Phase Trajectory", "one group", "R = 0"),
        ("Partial Rate Correlation", "Recommended time lag: 1", "54.3%"),
        ("R-function Curve Fit", "1.002", "764.3"),
        ("Simulation", "0.1447", "like the data"),
        ("SENSITIVITY TO PARAMETER A", "Cycles begin at A = 2"),
        ("Prediction", "In period 22", "danger"),
        (f"Advice: {advice['direction']}", "popsys> manage"),
        (advice["direction"].upper(), f"Advice: {advice['direction']}", "popsys> advise"),
    ]
    async with running() as user:
        assert "Bitung skipjack" in user.text
        for number, texts in enumerate(shown, 1):
            screen = await user.press("<enter>" if number == 1 else "n")
            for expected in (*texts, f"▸{number} ", "1 Data manager", "9 Advice", "q quit"):
                assert expected in screen
            assert "more below" not in screen
        await user.press("8")
        assert "Saved" in await user.press("s", "<enter>", "<enter>")
    printout = (folder / "bitung-skipjack.txt").read_text()
    assert "MANAGEMENT STRATEGY 1" in printout
    assert f"{values('manage bitung')['safe_removal']}%" in printout


@in_event_loop
async def test_app_console_and_script_give_the_same_printout(folder, popsys):
    async with running() as user:
        await user.press("<down>", "<enter>", "4", "<tab>", "<tab>", "<tab>", "Q=2", "<enter>")
        await user.press(":predict --periods 2", "<enter>", "<escape>", "p", "20", "<enter>")
        await user.press("<escape>", "s", "<enter>", "app.txt", "<enter>")
    lines = "data sorong\nfit\nfit --set Q=2\npredict --periods 2\nplay\nplay --remove 20\n"
    popsys("console --out console.txt", lines)
    popsys("run - --out script.txt", f"# a comment\n{lines}")
    app, console, script = (
        (folder / f"{n}.txt").read_bytes() for n in ("app", "console", "script")
    )
    assert app == console == script


@in_event_loop
async def test_a_new_model_marks_later_steps_until_they_are_visited():
    async with running("data sorong") as user:
        await user.press("27")
        screen = await user.press("4", "<tab>", "<tab>", " ", "<enter>")
        assert re.search("Phase portrait ✓.*7 Predict !", screen)
        assert "7 Predict ✓" in await user.press("7")
        assert "2 Phase portrait !" in await user.press("1", "<tab>", "1978", "<enter>")
        assert "1976 to" in await user.press("<tab>", "<backspace>", "<enter>")


@in_event_loop
async def test_keys_typed_ahead_reach_the_fields_in_order():
    async with running() as user:
        await user.press("<enter>", "nnn", "<tab>", "2", "<tab>", "<tab>", "Q=2", "<enter>")
        await user.press("3", "7", "<tab>", "<tab>", "700", "<shift+tab>", "3", "<enter>")
        assert "fit --seed 1990 --lag 2 --set Q=2" in user.commands
        assert user.commands[-1] == "predict --periods 3 --start 700 --seed 1990"


@in_event_loop
async def test_the_fit_takes_up_the_recommended_lag():
    async with running("data lynx") as user:
        assert "50.8%" in await user.press("34")
        assert "--lag 2" in user.commands[-1]


@in_event_loop
async def test_bad_input_gets_a_message_and_costs_nothing(folder):
    (folder / "typo.csv").write_text("year,cpue\n2000,5\n2001,6x\n2002,7\n")
    async with running("data sorong") as user:
        assert "gone[/b].csv" in await user.press("o", "<tab>", "gone[/b].csv", "<enter>")
        assert "line 3" in await user.press("o", "<tab>", "typo.csv", "<enter>")
        await user.press("u")
        assert "needs a whole number" in await user.press("4", "<tab>", "two", "<enter>")
        assert "[two" in await user.press("<escape>")
        screen = await user.press("4", "<tab>", "10", "<enter>")
        assert "Too few values" in screen
        assert "Curve Fit" not in screen
        assert [line.split()[0] for line in user.commands] == ["data", "fit"]


@in_event_loop
async def test_a_series_is_typed_in_edited_and_saved(folder):
    async with running() as user:
        await user.press("e", "2001 5", "<enter>", "2002 7", "<enter>", "2003 9", "<escape>")
        assert "not used" in await user.press("q")
        assert "average 7," in await user.press("<escape>", "e", "<tab>")
        assert "number" in await user.press("e", "+", "x", "<enter>")
        assert "average 8," in await user.press("<backspace>", "11", "<enter>", "1")
        await user.press("s", *["<down>"] * 6, "<enter>", "<enter>")
    assert values("data my-stock-data.csv")["density"] == [5, 7, 9, 11]


@in_event_loop
async def test_a_pasted_block_with_two_candidates_asks_which():
    async with running() as user:
        await user.paste("year\tnorth\tsouth\r2001\t5\t50\r2002\t7\t70\r2003\t9\t90")
        assert "▸a) Use north" in await user.press("<tab>")
        assert "average 70," in await user.press("b")


@in_event_loop
async def test_trip_records_are_opened_as_a_table_and_summed(popsys):
    popsys("samples logbook --out trips.csv")
    async with running("data trips.csv") as user:
        assert "Combine the gears" in user.text
        assert "They average" in await user.click("Combine the gears")
        assert user.commands == ["columns trips.csv", "standardise", "data"]


@in_event_loop
async def test_a_script_pasted_into_the_console_runs_whole():
    async with running() as user:
        await user.press(":")
        assert "Recommended time lag" in await user.paste("data sorong\rphase --lag 2\rlag\r")
        assert user.commands == ["data sorong", "phase --lag 2", "lag"]


@in_event_loop
async def test_manual_play_goes_year_by_year():
    async with running("data bitung") as user:
        assert "period 22" in await user.press("p")
        screen = await user.press("30", "<enter>", "<enter>")
        expected = values("play bitung --remove 30 --remove 30")["density"][-1]
        assert f"In period 24 of this game the stock stands at {expected:.0f} kg" in screen


@in_event_loop
async def test_long_work_shows_progress_and_can_be_cancelled():
    async with running("data bitung") as user:
        user.send(":manage --runs 5000000", "<enter>")
        await user.until(lambda: "cancels" in user.text)
        assert "Cancelled" in await user.press("<ctrl+c>")
        assert user.commands == ["data bitung"]


@in_event_loop
async def test_saving_over_a_file_needs_consent(folder):
    (folder / "sorong-skipjack.txt").write_text("mine")
    async with running("data sorong") as user:
        assert "already exists" in await user.press("s", "<enter>", "<enter>")
        assert (folder / "sorong-skipjack.txt").read_text() == "mine"
        await user.press("<down>", "<enter>")
    assert "Findings" in (folder / "sorong-skipjack.txt").read_text()


@in_event_loop
async def test_a_session_is_stepped_through_and_carried_on(popsys):
    popsys("run - --save a.session", "data sorong\n# Mind the loop.\nphase --lag 2\nlag\n")
    async with running("open a.session") as user:
        assert "Command 1 of 3" in user.text
        assert "# Mind the loop." in await user.press("<right>")
        await user.press("4")
        assert "Undid: fit" in await user.press("u")
        assert user.commands == ["data sorong", "phase --lag 2", "lag"]


@in_event_loop
async def test_the_offer_to_resume_does_not_lose_the_file_that_was_named(monkeypatch, folder):
    session_of("data sorong").save("cut.session", force=False)
    monkeypatch.setattr(recent, "unfinished_journals", lambda: [folder / "cut.session"])
    async with running("data bitung") as user:
        assert "Resume it?" in await user.press("9", "o")
        assert "Bitung skipjack has 21 values" in await user.press("<escape>")


@in_event_loop
async def test_odd_titles_stay_text(folder):
    title = "Stock [/b] <b>A</b> :fish:"
    (folder / "[b].csv").write_text(
        f"# title: {title}\n# unit: =1+1 [t]\nyear,cpue\n1,5\n2,7\n3,6\n"
    )
    async with running() as user:
        assert "[b].csv" in user.text
        assert title in await user.press("<tab>", "[b].csv", "<enter>")
        assert "=1+1 [t]" in await user.press(":data", "<enter>")
        assert title.upper() in await user.press("<escape>", "s")


@in_event_loop
async def test_every_other_page_runs_its_example_in_ascii_on_a_large_screen():
    async with running(size=(132, 36), look=Look(ascii=True)) as user:
        for command in [c for menu in Menu for c in with_a_page(menu) if c not in STEPS]:
            few_runs = example_of(command).with_setting("runs", "20")
            user.app.call_later(user.app.navigator.open, few_runs)
            await user.press()
            assert f"POPSYS | {command.title}" in user.text
            assert user.app.navigator.shown.call.command is command
            assert (screen := user.text).isascii()
            assert "more below" not in screen
            assert command.have in YEARLY or "Advice" not in user.lines[0]
            assert all(setting.label for setting in editable_settings(command))
        await user.press("<ctrl+p>", "Tag shedding", "<enter>", "x")
        assert user.commands[-1] == user.app.command.example


@in_event_loop
async def test_only_a_fishery_is_led_on_to_the_advice():
    async with running("data lynx") as user:
        assert "Kind [wildlife ▾]" in user.text
        assert "Advice" not in user.text
        assert 'If this is one, set "Kind".' in await user.press("9")
        assert "Advice" not in await user.press("s")
        assert "Advice" not in await user.press("<escape>", "m")
        await user.press("<escape>")
        await user.click("wildlife ▾")
        assert "9 Advice" in await user.click("│  fishery")
        assert user.commands == ["data lynx", "data --kind fishery"]


@in_event_loop
async def test_a_pest_has_its_own_question_at_the_last_step():
    async with running("data planthopper") as user:
        assert "Damage above [" in await user.press("8")
        assert "What would you like to save?" in await user.press("n")


@in_event_loop
async def test_one_key_lets_effort_into_the_model_and_a_list_takes_it_out():
    async with running("data layang") as user:
        assert "+ Let growth depend on effort" in await user.press("4")
        screen = await user.press("+")
        assert "52%" in screen
        assert "Let growth depend" not in screen
        await user.click("effort ▾")
        await user.click("│  nothing")
        assert user.app.session.workspace.spec.terms == ()


@in_event_loop
async def test_a_predator_is_chosen_among_the_other_columns(folder):
    lines = SAMPLES.find("hare-and-fox").read_text().splitlines(keepends=True)
    (folder / "pair.csv").write_text("".join(line for line in lines if line[0] != "#"))
    async with running("data pair.csv") as user:
        await user.press("a", "4")
        await user.click("none ▾")
        await user.click("│  foxes")
        assert user.app.navigator.shown.json()["predator"] == values("fit hare-and-fox")["predator"]
        assert "(year) (density) (predator)" in await user.press("1")


@in_event_loop
async def test_the_menu_follows_the_walk_and_compares_the_methods():
    async with running("data layang", size=(80, 34)) as user:
        screen = await user.press("m")
        order = ["The eight steps", "Stock assessment", "Comparisons", "Production", "Tagging..."]
        assert sorted(order, key=screen.index) == order
        assert "Tag attrition" not in screen
        screen = await user.click("Compare the methods")
        assert "What each method advises" in screen
        assert "Equilibrium model" in screen
        assert "R-function" in screen.partition("What each method advises")[2]
        assert "#" not in await user.press("9")
