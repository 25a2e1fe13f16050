"""Run the app on a real terminal, and leave cleanly however the link ends."""

import asyncio
import codecs
import os
import signal
import sys
import threading
from contextlib import suppress
from types import FrameType

from popsys_tui.messages import Audience, say, worded
from popsys_tui.render.media.look import Look
from popsys_tui.session.session import Session
from popsys_tui.tui.app import PopsysApp
from popsys_tui.tui.language import first_language

_GRACE_SECONDS = 1.5
_HUNG_UP = 129
# A key takes a hundred turns of the event loop, and each waits this long for a busy worker.
_SWITCH_SECONDS = 0.0003


def launch(
    session: Session,
    look: Look,
    opening: str | None,
    mouse: bool = True,
    language: str | None = None,
) -> int:
    """Give the exit status. Unless the user quits, the journal stays on offer for next time."""
    sys.setswitchinterval(_SWITCH_SECONDS)
    app = PopsysApp(session, look, opening, mouse, first_language(language))
    if sys.platform != "win32":
        _accept_any_byte()
    with app.speaking():
        asyncio.run(_run(app))
    if status := app.return_code or 0:
        return status
    session.finish()
    if session.steps and session.is_safe:
        farewell = say("`popsys guide --resume` reopens this analysis.")
        print(worded(farewell, Audience(app.audience.language)))
    return 0


async def _run(app: PopsysApp) -> None:
    loop, signalled = asyncio.get_running_loop(), threading.Event()
    status = _HUNG_UP

    def leave(number: int, frame: FrameType | None) -> None:
        nonlocal status
        status = 128 + number
        signalled.set()
        with suppress(RuntimeError):  # the loop has closed already
            loop.call_soon_threadsafe(lambda: app.exit(return_code=status))

    def watch() -> None:
        """With the terminal gone Textual spins or blocks for ever; the journal is on disk."""
        while os.isatty(0) and not signalled.wait(0.25):
            pass
        if os.isatty(0):
            threading.Event().wait(_GRACE_SECONDS)
        os._exit(status)

    for name in ("SIGHUP", "SIGTERM", "SIGINT"):
        if hasattr(signal, name):
            signal.signal(getattr(signal, name), leave)
    threading.Thread(target=watch, daemon=True).start()
    await app.run_async(mouse=app.uses_mouse)


def _accept_any_byte() -> None:
    """Textual's driver crashes on input that is not UTF-8; read such bytes as Latin-1."""
    from textual.drivers import linux_driver

    def as_latin_1(error: UnicodeError) -> tuple[str, int]:
        assert isinstance(error, UnicodeDecodeError)
        return error.object[error.start : error.end].decode("latin-1"), error.end

    codecs.register_error("popsys-latin-1", as_latin_1)
    decoder = codecs.getincrementaldecoder("utf-8")
    vars(linux_driver)["getincrementaldecoder"] = lambda _: lambda: decoder("popsys-latin-1")
