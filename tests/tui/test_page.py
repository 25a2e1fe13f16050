"""The tabs, controls and keys of a page."""

from functools import partial

import pytest
from pilot import in_event_loop, running
from support import values
from textual import events

from popsys_tui.engine.population import Kind
from popsys_tui.messages import Audience, say, worded
from popsys_tui.render.media.look import Look
from popsys_tui.tui import pages
from popsys_tui.tui.keys import KEYS
from popsys_tui.tui.naming import named_in_app
from popsys_tui.tui.widgets.long_table import LongTable

pytestmark = pytest.mark.usefixtures("folder")


@in_event_loop
async def test_each_tab_shows_its_part_of_the_result():
    async with running("fit bigeye") as user:
        result = user.app.navigator.shown.result
        assert str(result.findings[0]) in user.text
        assert not user.app.query(LongTable), "a tab is built only when it is opened"

        screen = await user.press("]")
        assert "▸Figures" in screen
        assert "Curve Fit" in screen
        assert str(result.findings[0]) not in screen

        screen = await user.press("]")
        assert f"K(1) {values('fit bigeye')['K']:.4E}" in screen
        assert "< 1 of" in screen
        assert "Median" in await user.press(">")
        assert "< 1 of" in await user.click("< 2 of", at=0)

        screen = await user.click("Cautions")
        for caution in result.cautions:
            assert str(caution) in screen
        assert "These could change the decision ! " in screen

        assert "Equilibrium Point at R = 0:" in await user.press("]")
        assert result.findings[-1].english in await user.press("G")
        assert "▸Summary" in await user.press("]")
        assert "▸Printout" in await user.press("[")


@in_event_loop
async def test_the_printout_switches_its_notation_and_find_goes_on_through_the_tables():
    async with running("fit bitung") as user:
        assert "E+02" not in user.text
        assert "K(1) = 7.6425E+02" in await user.press("[")
        assert "K(1) = 764.25" in await user.press("f")
        assert "K(1) = 7.6425E+02" in await user.press("f")

        assert "Random seed" not in user.text
        assert "Random seed: 1990" in await user.press("/", "random SEED")
        await user.press("<escape>")
        await user.click("Tables")
        assert "< 2 of" in await user.press("/", "observation error")


@in_event_loop
async def test_figures_are_stepped_through_and_paging_leads_on_to_the_next_tab():
    async with running("advise layang") as user:
        titles = [str(plot.title) for plot in user.app.page.content.figures]
        assert titles[0] in await user.press("<pagedown>")
        assert titles[1] in await user.press("j")
        assert titles[2] in await user.click(titles[1], [events.MouseScrollDown])
        await user.click(f"3 of {len(titles)}")
        assert f"{len(titles)} of {len(titles)}" in await user.click(titles[-1])
        assert "▸Figures" in await user.press("j")
        assert "▸Tables" in await user.press("<pagedown>")


@in_event_loop
async def test_a_long_table_keeps_its_header_and_is_searched_to_its_end():
    line = "simulate bitung --periods 300 --runs 10"
    density = values(line)["density"]
    async with running(line) as user:
        sizes = [len(getattr(table, "rows", ())) for table in user.app.page.content.tables]
        await user.press("]]", ">" * sizes.index(max(sizes)))
        header = user.app.page.pane.table.source.headers[1]
        screen = await user.press("G")
        assert f"{density[-1]:.4E}" in screen
        assert header in screen
        assert "row 1 of" in await user.press("g")
        await user.press("/", f"{density[234]:.4E}")
        table = user.app.page.pane.table
        assert table.source.plain(table.row)[1] == f"{density[234]:.4E}"
        assert f"{density[234]:.4E}" in " ".join(user.lines[:-3])
        assert "Not found" in await user.press("zz")


@in_event_loop
async def test_a_wide_table_shows_only_whole_numbers_and_keeps_its_first_column(folder):
    cells = [str(1_000_000 + 1111 * n) for n in range(20)]
    header = ",".join(f"station{n}" for n in range(20))
    rows = (f"{year},{','.join(cells)}" for year in (2001, 2002, 2003))
    (folder / "wide.csv").write_text("\n".join([f"year,{header}", *rows]))
    seen = []
    async with running("columns wide.csv") as user:
        await user.press("e")
        while cells[-1] not in seen:
            seen += next(line for line in user.lines if "2002" in line).split()[1:]
            await user.click("more columns")
        assert seen == cells
        assert "station9, 2001: 1009999" in await user.press("l" * 10, "<enter>")


@in_event_loop
async def test_copy_gives_the_finding_the_table_or_the_command(folder):
    (folder / "a.csv").write_text("year,cpue,note\n2001,5000,=1+1\n2002,7000,x\n2003,6000,y\n")
    async with running("data a.csv") as user:
        await user.press("y")
        assert user.app.clipboard.startswith("a has 3 values")
        await user.press("Y")
        assert user.app.clipboard == "data a.csv"
        await user.press("e", "y")
        assert user.app.clipboard.splitlines()[:2] == ["year\tcpue\tnote", "2001\t5000\t'=1+1"]


@in_event_loop
async def test_controls_show_labels_units_and_defaults_and_take_the_mouse():
    async with running("data sorong") as user:
        assert "Log scale [ ]" in user.text
        assert "Log scale [x]" in await user.click("scale [ ]", at=-2)
        assert user.commands[-1] == "data --log"

        screen = await user.press("<escape>", "7")
        assert "[5 ]" in screen
        await user.click("[5 ")
        assert "Enter applies" in await user.press("<home>", "2")
        await user.click("Enter apply")
        assert user.commands[-1].startswith("predict --periods 2")

        await user.press("6")
        await user.click("[A ")
        await user.click("│  K ")
        assert user.commands[-1].startswith("sensitivity --vary K")


@in_event_loop
async def test_all_settings_are_listed_and_a_wrong_one_is_named_by_its_label():
    async with running("predict sorong") as user:
        label = user.app.page.form.controls[0].field.label
        assert "In a command: --periods" in await user.press("a")
        assert f"\"{label}\" cannot be '0'. It must be at least 1" in await user.press(
            "0", "<enter>"
        )
        await user.press("<backspace>", "3", *["<down>"] * 4, "50", "<enter>")
        assert user.commands[-1] == "predict --periods 3 --runs 50 --seed 1990"


@in_event_loop
async def test_the_palette_finds_a_command_by_what_it_does():
    async with running("data talaud-bonito") as user:
        assert "▸ Production models" in await user.press("<ctrl+p>", "estimate msy")
        assert "Nothing matches" in await user.press("zz")
        await user.press("<escape>", "<ctrl+p>", "add a year")
        assert "Add a year." in await user.press("<enter>")
        await user.press("<escape>", "<ctrl+p>", "feedback takes", "<enter>")
        assert user.commands[-1] == "lag"


@in_event_loop
async def test_the_methods_menu_says_what_the_data_allow():
    async with running("data talaud-bonito") as user:
        screen = await user.press("m")
        assert "✓ Production models" in screen
        assert "- Search effort..." in await user.press("G")
        assert "Not with these data." in user.text
        assert "- Search estimate" in await user.press("<enter>")
        await user.press("<escape>", ":data bitung", "<enter>")
        assert "- Production models" in await user.press("<escape>", "m")


@in_event_loop
async def test_the_hints_and_the_help_come_from_the_bindings():
    async with running("data sorong") as user:
        assert user.lines[-1].startswith("n next")
        assert user.lines[-1].endswith("? help  q quit")
        await user.press("<tab>")
        assert user.lines[-1].startswith("Enter apply")
        assert "quit" not in user.lines[-1]
        screen = await user.press("<escape>", "?")
        assert all(str(binding.tooltip) in screen for binding in KEYS)
        assert "▸Summary" in await user.click("Esc back")


@in_event_loop
async def test_a_large_screen_has_tables_beside_the_plot_and_the_console_under_both():
    async with running("fit bitung", size=(160, 50), look=Look(ascii=True)) as user:
        assert any("Curve Fit" in line and "Regression of" in line for line in user.lines)
        screen = await user.press(":history", "<enter>")
        assert screen.index("Curve Fit") < screen.index("1. fit bitung")
        assert screen.isascii()


@in_event_loop
async def test_pages_can_be_left_before_their_controls_are_made():
    async with running("data talaud-bonito", every_frame=True) as user:
        app = user.app
        app.call_later(lambda: [app.action_step(number) for number in (6, 9, 6, 9, 2)])
        assert "Phase Trajectory" in await user.press()


@in_event_loop
async def test_a_list_of_choices_that_is_used_again_has_the_new_pages_words():
    async with running("assess layang --resilience low") as user:
        assert "Parameter [A ▾]" in await user.press("6")
        assert "Recovery rate [slow ▾]" in await user.press("<ctrl+p>", "Stock assess", "<enter>")
        await user.press("6", "<tab>", "<enter>", "S", "<enter>")
        assert [line.split(" --seed")[0] for line in user.commands[1:]] == [
            "sensitivity",
            "sensitivity --vary S",
        ]


@pytest.mark.parametrize(
    ("said", "shown"),
    [
        (say("Go by {`advise`}. {`advise`} cuts."), "Go by step 9 (Advice). Step 9 (Advice) cuts."),
        (say("See {`assess`}, not `north`."), 'See "Stock assessment", not `north`.'),
        (say("{--from} and {--to 2011}."), '"From year" and "To year" = 2011.'),
        (say("Try {`fit --lag 2`}."), 'Try step 4 (R-function fit) with "Time lag" = 2.'),
        (say("Use {--close-gaps}."), 'Use "Close the gaps" (key a).'),
        (say("Use {--curved}."), 'Use "Fit the curvature" (step 4).'),
        (say("Type {`fit other.csv`} or {--force}."), "Type `fit other.csv` or --force."),
    ],
)
def test_flags_and_commands_are_named_as_the_app_shows_them(said, shown):
    assert worded(said, Audience(naming=partial(named_in_app, pages.DATA, Kind.FISHERY))) == shown


@in_event_loop
async def test_the_answer_to_each_strategy_is_on_a_small_screen():
    async with running("manage bitung --remove 30 --remove 45") as user:
        assert "removing 30%" in user.text
        assert "removing 45%" in user.text
