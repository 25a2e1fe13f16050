"""An App that suits a slow or plain terminal: keys keep their order, and ASCII stays ASCII."""

import asyncio
from collections.abc import Sequence
from contextlib import suppress

from rich.cells import cell_len
from rich.segment import Segment
from textual import events
from textual.app import App
from textual.color import Color
from textual.filter import LineFilter
from textual.message_pump import MessagePump

from popsys_tui.render.media.look import Look
from popsys_tui.render.wording import harmless, in_ascii


class _SafeText(LineFilter):
    """The last guard on what reaches the terminal, typed text included. Widths do not change."""

    def __init__(self, ascii: bool) -> None:
        super().__init__()
        self._ascii = ascii

    def apply(self, segments: list[Segment], background: Color) -> list[Segment]:
        return [Segment(self._safe(text), style, control) for text, style, control in segments]

    def _safe(self, text: str) -> str:
        if text.isprintable() and (text.isascii() or not self._ascii):
            return text
        letters = (
            (in_ascii(harmless(c)) if self._ascii else harmless(c), cell_len(c)) for c in text
        )
        return "".join(safe[:width] + " " * (width - cell_len(safe)) for safe, width in letters)


class SlowLinkApp(App[None]):
    """Keys arrive in bursts over a slow link. Textual routes each one at once, before the one
    ahead of it has moved the focus, so the "q" of a file name could quit. Here each key waits."""

    ENABLE_COMMAND_PALETTE = False

    def __init__(self, look: Look) -> None:
        self._safe_text = _SafeText(look.ascii)
        super().__init__(ansi_color=True)  # without it, NO_COLOR gives black on black
        self.look = look
        self.animation_level = "none"
        self.theme = "ansi-dark"  # the terminal's own sixteen colours, in the fewest bytes
        self.waiting_keys: asyncio.Queue[events.Event] = asyncio.Queue()

    def get_line_filters(self) -> Sequence[LineFilter]:
        return [*super().get_line_filters(), self._safe_text]

    async def on_event(self, event: events.Event) -> None:
        if isinstance(event, events.Key | events.Paste) and not event.is_forwarded:
            # Enter arrives as a line feed if it was pressed while the program was starting.
            is_line_feed = isinstance(event, events.Key) and event.key == "ctrl+j"
            self.waiting_keys.put_nowait(events.Key("enter", "\r") if is_line_feed else event)
        else:
            await super().on_event(event)

    def take_keys(self) -> None:
        """Begin to act on keys, those that were typed during the start first."""
        self.run_worker(self._deliver_keys())

    async def _deliver_keys(self) -> None:
        while True:
            await super().on_event(await self.waiting_keys.get())
            # A key goes up to its binding, whose action sends a message up in turn.
            for _ in range(3):
                for node in (self.focused or self.screen).ancestors_with_self:
                    await _caught_up(node)
            self.waiting_keys.task_done()


async def _caught_up(node: MessagePump) -> None:
    done = asyncio.Event()
    if node.call_later(done.set):
        while node.is_running and not done.is_set():
            with suppress(TimeoutError):
                await asyncio.wait_for(done.wait(), 0.02)
