"""Drive the app in this process, and read its screen."""

import asyncio
import functools
from contextlib import asynccontextmanager

from textual import events
from textual.keys import _character_to_key

from popsys_tui.render.media.look import Look
from popsys_tui.session.session import Session
from popsys_tui.tui.app import PopsysApp


class Driver:
    def __init__(self, app, pilot):
        self.app, self.pilot = app, pilot

    def send(self, *keys):
        """Keys in one burst, as over a slow link. "<enter>" names a key; the rest is text."""
        for key in keys:
            if key.startswith("<"):
                self.app.post_message(events.Key(key[1:-1], None))
            else:
                for letter in key:
                    self.app.post_message(events.Key(_character_to_key(letter), letter))

    async def press(self, *keys):
        """Send keys, wait for all work to end, and give the screen."""
        self.send(*keys)
        await self.until(lambda: self.app.work.running is None)
        return self.text

    async def until(self, condition):
        async with asyncio.timeout(60):
            while True:
                await self.pilot.pause(0.005)
                await self.app.waiting_keys.join()
                if condition():
                    await self.pilot.pause(0.02)
                    if condition():
                        return

    @property
    def lines(self):
        return [strip.text.rstrip() for strip in self.app.screen._compositor.render_strips()]

    @property
    def text(self):
        """The screen with its white space folded, so that wrapping does not matter."""
        return " ".join(" ".join(self.lines).split())

    @property
    def commands(self):
        return [step.call.line for step in self.app.session.steps]


@asynccontextmanager
async def running(opening=None, size=(80, 24), look=None, session=None):
    app = PopsysApp(session or Session.journalled(), look or Look(), opening)
    async with app.run_test(size=size) as pilot:
        driver = Driver(app, pilot)
        await driver.until(lambda: app.page.call is not None)
        await driver.press()
        yield driver


def in_event_loop(test):
    @functools.wraps(test)
    def run(*arguments, **fixtures):
        return asyncio.run(test(*arguments, **fixtures))

    return run
