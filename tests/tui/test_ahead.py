"""Work done while the user reads: it saves their time, and changes nothing that they get."""

import threading

import pytest
from pilot import in_event_loop, running
from support import session_of, values, wait_until

from popsys_tui.session import recent, session
from popsys_tui.session.replay import load_session
from popsys_tui.tui import ahead, pages

pytestmark = pytest.mark.usefixtures("folder")


@pytest.fixture(autouse=True)
def unhurried(monkeypatch):
    monkeypatch.setattr(ahead, "_MOST_SECONDS", 100)


async def read_until_foreseen(user, command):
    analysis = user.app.session
    await user.until(lambda: analysis.as_foreseen(pages.standing_call(analysis, command)))


@in_event_loop
async def test_a_foreseen_step_is_not_worked_out_again_and_is_that_of_the_shell(monkeypatch):
    async with running("data sorong", works_ahead=True) as user:
        await read_until_foreseen(user, pages.MANAGE)
        (journal,) = recent.recent_journals()
        assert len(load_session(journal).steps) == len(user.commands) == 1
        assert user.text.count("✓") == 1

        expected = session_of("data sorong", "manage").steps[-1].json()
        monkeypatch.setattr(session, "execute", None)
        assert "popsys> manage" in await user.press("8")
        assert user.app.navigator.shown.json() == expected
        assert len(load_session(journal).steps) == 2


@in_event_loop
async def test_what_was_foreseen_for_other_data_or_assumptions_is_never_shown():
    async with running("data layang", works_ahead=True) as user:
        await read_until_foreseen(user, pages.ADVICE)
        user.app.works_ahead = False
        await user.press(":window --to 2023", "<enter>", "<escape>", "9")
        assert user.app.navigator.shown.json()["year"] == 2024

        user.app.works_ahead = True
        await user.press("1")
        await read_until_foreseen(user, pages.MANAGE)
        user.app.works_ahead = False
        await user.press("9", "<tab>", "layang", "<enter>")
        await user.press("8")
        stated = values("advise layang --to 2023 --species layang")["status"]
        assert user.app.navigator.shown.json()["advice"]["status"] == stated


@pytest.mark.parametrize(("asked", "finishes"), [("Manage", True), ("Undo", False)])
def test_a_task_gives_way_unless_it_is_the_one_asked_for(asked, finishes):
    begun, asking, done = threading.Event(), threading.Event(), []

    def task(progress):
        begun.set()
        asking.wait()
        progress(0.5)
        done.append("first")

    worker = ahead.Ahead()
    worker.begin([("Manage", task), ("Advice", lambda progress: done.append("second"))])
    begun.wait()
    worker.stop(asked)
    asking.set()
    with worker.giving_way(asked):
        assert done == ["first"] * finishes


def test_a_long_or_failing_task_is_given_up_for_the_next(monkeypatch):
    def endless(progress):
        while True:
            progress(0)

    monkeypatch.setattr(ahead, "_MOST_SECONDS", 0.01)
    done = []
    ahead.Ahead().begin([("a", endless), ("b", lambda progress: 1 / 0), ("c", done.append)])
    wait_until(lambda: done)
