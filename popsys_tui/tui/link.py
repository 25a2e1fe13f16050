"""An App that suits a slow or plain terminal: keys keep their order, and ASCII stays ASCII."""

import asyncio
from collections import deque
from collections.abc import Callable, Sequence
from contextlib import suppress
from functools import lru_cache

from rich.cells import cell_len
from rich.segment import Segment
from rich.style import Style
from textual import events
from textual.app import App, ScreenStackError
from textual.color import Color
from textual.dom import DOMNode
from textual.errors import NoWidget
from textual.filter import LineFilter
from textual.message_pump import MessagePump
from textual.reactive import Reactive
from textual.widgets import Input

from popsys_tui.render.media.look import Look
from popsys_tui.render.wording import harmless, in_ascii

_GLYPHS = str.maketrans("▼▲", "▾▴")
_ASCII_GLYPHS = str.maketrans("▸▼▲✓…─│┌┐└┘", ">v^+.-|++++")
_CALM_TURNS, _MOST_TURNS = 3, 60  # of the event loop
_CLICKS_AND_WHEEL_ONLY = "\x1b[?1003l\x1b[?1000h"


@lru_cache(maxsize=4096)
def _lean(style: Style | None) -> Style | None:
    """Without the codes for the default colours, which are a third of a table's bytes."""
    if style is None or not any(c and c.is_default for c in (style.color, style.bgcolor)):
        return style
    kept = (None if c is None or c.is_default else c for c in (style.color, style.bgcolor))
    return style.without_color + Style.from_color(*kept) + Style(meta=style.meta or None)


class _SafeText(LineFilter):
    """The last guard on what reaches the terminal, typed text included. Widths do not change."""

    def __init__(self, ascii: bool) -> None:
        super().__init__()
        self._ascii = ascii

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(self._safe(text), _lean(style), code) for text, style, code in segments]

    def _safe(self, text: str) -> str:
        if not text.isascii():
            text = text.translate(_ASCII_GLYPHS if self._ascii else _GLYPHS)
        if text.isprintable() and (text.isascii() or not self._ascii):
            return text
        letters = (
            (in_ascii(harmless(c)) if self._ascii else harmless(c), cell_len(c)) for c in text
        )
        return "".join(safe[:width] + " " * (width - cell_len(safe)) for safe, width in letters)


class SlowLinkApp(App[None]):
    """Keys arrive in bursts over a slow link. Textual routes each one at once, before the one
    ahead of it has moved the focus, so the "q" of a file name could quit. Here each key waits."""

    ENABLE_COMMAND_PALETTE = False  # Textual's own shows a spinner and repaints the whole screen
    ALLOW_SELECT = False
    theme = Reactive("ansi-dark")  # the terminal's own sixteen colours, in the fewest bytes

    def __init__(self, look: Look) -> None:
        self._safe_text = _SafeText(look.ascii)
        super().__init__(ansi_color=True)  # without it, NO_COLOR gives black on black
        self.look = look
        self.animation_level = "none"
        self.waiting_keys = deque[events.Event]()  # the first stays until it has had its effect
        self._key_came = asyncio.Event()

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), self._safe_text]

    async def on_event(self, event: events.Event) -> None:
        if event.is_forwarded or not isinstance(event, events.InputEvent | events.Paste):
            await super().on_event(event)
        elif isinstance(event, events.Key) and event.key == "ctrl+j":
            # Enter arrives as a line feed if it was pressed while the program was starting.
            self.action_press("enter")
        elif not isinstance(event, events.MouseMove):  # so that nothing is repainted on hover
            self._queue_key(event)

    def action_press(self, key: str) -> None:
        self._queue_key(events.Key(key, None))

    def _queue_key(self, event: events.Event) -> None:
        self.waiting_keys.append(event)
        self._key_came.set()

    def stop_reports_of_hovering(self) -> None:
        """Textual has the terminal report every move of the mouse, with no setting for less."""
        if self._driver is not None:
            self._driver.write(_CLICKS_AND_WHEEL_ONLY)

    def take_keys(self) -> None:
        """Begin to act on keys and clicks, those that came during the start first."""
        self.run_worker(self._deliver_all())

    async def _deliver_all(self) -> None:
        with suppress(ScreenStackError):  # the app is closing
            while await self._key_came.wait():
                self._key_came.clear()
                while self.waiting_keys:
                    await self.deliver(self.waiting_keys[0])
                    self.waiting_keys.popleft()

    async def deliver(self, event: events.Event) -> None:
        """Hand the event on, and wait until it has had its effect."""
        if isinstance(field := self.focused, Input):  # a burst of letters is drawn only once
            keys = self.waiting_keys
            while len(keys) > 1 and _letter(keys[0]) and _letter(keys[1]):
                with field.prevent(Input.Changed):
                    field.replace(_letter(keys.popleft()), *field.selection)
                event = keys[0]
        under_mouse: list[DOMNode] = []
        if isinstance(event, events.MouseEvent):
            with suppress(NoWidget):
                under_mouse = self.get_widget_at(event.x, event.y)[0].ancestors_with_self
        await super().on_event(event)
        # A key goes up to its binding, whose action sends a message up in turn.
        for _ in range(3):
            for node in (*under_mouse, *(self.focused or self.screen).ancestors_with_self):
                await _called_back(node, node.call_later)

    async def laid_out(self) -> None:
        await _called_back(self, self.call_after_refresh)

    async def settle(self) -> None:
        """Let the widgets ask for their repainting, so that it is all done at one time."""
        nodes, calm = self.walk_children(with_self=True), 0
        for _ in range(_MOST_TURNS):
            await asyncio.sleep(0)
            calm = 0 if any(node.message_queue_size for node in nodes) else calm + 1
            if calm == _CALM_TURNS:
                return


def _letter(event: events.Event) -> str:
    return (event.character or "") if isinstance(event, events.Key) and event.is_printable else ""


async def _called_back(node: MessagePump, schedule: Callable[[Callable[[], None]], bool]) -> None:
    done = asyncio.Event()
    if schedule(done.set):
        while node.is_running and not done.is_set():
            with suppress(TimeoutError):
                async with asyncio.timeout(0.02):
                    await done.wait()
