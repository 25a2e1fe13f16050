"""Keys that arrive together, as over a slow link, on screens of any size."""

import random

import pytest
from pilot import in_event_loop, running

pytestmark = pytest.mark.usefixtures("folder")

NAMED = "enter enter escape escape tab shift+tab up down down left right pageup pagedown pagedown"
KEYS = [f"<{name}>" for name in [*NAMED.split(), "home", "end", "ctrl+p", "backspace", "delete"]]
KEYS += "01234567nbdmeoasuwrvtfypjkgGL[]<>/?+- "


@in_event_loop
async def test_a_page_key_right_after_choosing_from_a_menu():
    async with running("data bitung", every_frame=True) as user:
        await user.press("d", "<down>")
        assert "▸ Apply" in await user.press("<enter>", "<pagedown>", "<pageup>")


@pytest.mark.parametrize(
    ("seed", "size", "opening"),
    [(1, (80, 24), "data layang"), (2, (80, 6), "data sorong"), (3, (20, 3), None)],
)
@in_event_loop
async def test_random_bursts_never_end_the_app_or_lose_the_page(seed, size, opening):
    chance = random.Random(seed)
    async with running(opening, size, every_frame=True) as user:
        for _ in range(8):
            burst = chance.choices(KEYS, k=chance.randint(2, 9))
            screen = await user.press(*burst)
            assert user.app.return_code is None, burst
            assert "itself failed" not in screen, burst
        await user.press("<escape>", "<escape>", "<escape>", ":data lynx", "<enter>")
        assert user.commands[-1] == "data lynx"
