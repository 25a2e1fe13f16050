"""Gear pairs, kinds and hints."""

import shlex

from popsys_tui.data.dataset import Dataset


def kinds(dataset: Dataset) -> dict[str, tuple[str, ...]]:
    return {}


def command(dataset: Dataset, name: str, *flags: str) -> str:
    return shlex.join([name, dataset.table.source, *flags])


def gear_pairs(dataset: Dataset) -> dict[str, tuple[str, str]]:
    catches, efforts = (
        _by_own_words(dataset.roles.candidates(role)) for role in ("catch", "effort")
    )
    gears = [gear for gear in catches if gear not in ("", "total", "jumlah")]
    if len(gears) < 2 or not all(gear in efforts for gear in gears):
        return {}
    return {gear: (catches[gear], efforts[gear]) for gear in gears}


def _by_own_words(names: tuple[str, ...]) -> dict[str, str]:
    words = [name.split("_") for name in names]
    own = (" ".join(w for w in name if not all(w in other for other in words)) for name in words)
    return dict(zip(own, names, strict=True))
