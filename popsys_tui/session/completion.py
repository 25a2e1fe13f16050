"""What could come next in a half-typed line."""

import os
from collections.abc import Sequence
from pathlib import Path
from typing import Any

from popsys_tui.steps.settings import Setting


def complete_file(start: str, bundled: Sequence[str] = ()) -> list[str]:
    """Bundled names and paths that begin like this; a folder ends in a slash."""
    folder, stem = os.path.split(start)
    try:
        entries = sorted(Path(folder or ".").expanduser().iterdir())
        names = [
            entry.name + ("/" if entry.is_dir() else "")
            for entry in entries
            if entry.name.startswith(stem) and (stem or not entry.name.startswith("."))
        ]
    except (OSError, RuntimeError, ValueError):
        names = []
    paths = [start.removesuffix(stem) + name for name in names]
    return [name for name in bundled if name.startswith(start)] + paths


def complete_value(setting: Setting[Any], start: str, columns: Sequence[str]) -> list[str]:
    if setting.names_a == "file":
        return complete_file(start)
    known = columns if setting.names_a == "column" else setting.choices
    return [word for word in known if word.startswith(start)]
