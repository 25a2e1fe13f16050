"""Drive the app in this process, and read its screen."""

import asyncio
import functools
from contextlib import asynccontextmanager, nullcontext, suppress
from pathlib import Path
from unittest.mock import patch

from textual import events
from textual._compositor import Compositor
from textual.css.stylesheet import Stylesheet
from textual.keys import _character_to_key

from popsys_tui.render.media.look import Look
from popsys_tui.session.session import Session
from popsys_tui.tui.app import PopsysApp

EXPORTS = Path(__file__).parent / "files" / "exports"

_parse_rules, _parsed = Stylesheet._parse_rules, {}


def _parse_once(stylesheet, *source, **how):
    """Every app has the same theme, so they can share their parsed rules."""
    key = (*source, *how.items())
    if key not in _parsed:
        _parsed[key] = _parse_rules(stylesheet, *source, **how)
    return _parsed[key]


class Driver:
    def __init__(self, app):
        self.app = app

    def send(self, *keys):
        """Keys in one burst, as over a slow link. "<enter>" names a key; the rest is text."""
        for key in keys:
            if key.startswith("<") and key.endswith(">"):
                self.app.post_message(events.Key(key[1:-1], None))
            else:
                for letter in key:
                    self.app.post_message(events.Key(_character_to_key(letter), letter))

    async def press(self, *keys):
        """Send keys, wait for all work to end, and give the screen."""
        self.send(*keys)
        await self.until(lambda: self.app.work.running is None)
        return self.text

    async def paste(self, text):
        self.app.post_message(events.Paste(text))
        return await self.press()

    async def click(self, text, kinds=(events.MouseDown, events.MouseUp), at=None):
        """Click on the last place that shows this text: on its letter `at`, or its middle."""
        places = [(y, line + " ") for y, line in enumerate(self.lines) if text in line + " "]
        assert places, "\n".join([f"{text!r} is not on the screen:", *self.lines])
        y, line = places[-1]
        x = line.rindex(text) + (len(text) // 2 if at is None else at % len(text))
        for kind in kinds:
            self.app.post_message(kind(None, x, y, 0, 0, 1, False, False, False))
        return await self.press()

    async def until(self, condition):
        """Wait for states, never for a time, so that a busy machine changes nothing."""
        async with asyncio.timeout(120):
            calm = 0
            while calm < 2 and self.app.return_code is None:
                if self.app.waiting_keys or not condition():
                    calm = 0
                    await asyncio.sleep(0.004)
                else:
                    await self._painted()
                    if not calm and self._is_quiet():  # what is drawn may change the lines near it
                        self.app.screen._compositor.render_strips()
                    calm = calm + 1 if condition() and self._is_quiet() else 0

    async def _painted(self):
        painted = asyncio.Event()
        if self.app.call_after_refresh(painted.set):
            while self.app.is_running and not painted.is_set():
                with suppress(TimeoutError):
                    async with asyncio.timeout(0.5):
                        await painted.wait()

    def _is_quiet(self):
        nodes = self.app.walk_children(with_self=True)
        is_busy = self.app._batch_count or self.app.waiting_keys
        return not is_busy and not any(node.message_queue_size for node in nodes)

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
async def running(
    opening=None,
    size=(80, 24),
    look=None,
    session=None,
    works_ahead=False,
    language="en",
    every_frame=False,
):
    """Unless `every_frame` is asked for, only the screens at which the app rests are drawn."""
    app = PopsysApp(session or Session.journalled(), look or Look(), opening, language=language)
    app.works_ahead = works_ahead  # which costs a second for each set of data
    with (
        app.speaking(),
        patch.object(Stylesheet, "_parse_rules", _parse_once),
        patch("textual.screen.UPDATE_PERIOD", 0.002),
        patch("popsys_tui.tui.app._FIRST_FRAME_SECONDS", 0.001),
        nullcontext()
        if every_frame
        else patch.object(Compositor, "render_update", lambda *_, **__: None),
    ):
        async with app.run_test(size=size):
            driver = Driver(app)
            await driver.until(lambda: app.has_page and app.work.running is None)
            yield driver


def in_event_loop(test):
    @functools.wraps(test)
    def run(*arguments, **fixtures):
        return asyncio.run(test(*arguments, **fixtures))

    return run
