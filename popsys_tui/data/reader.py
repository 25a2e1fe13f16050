"""The one way in for data: a path, a sample's name, standard input or pasted text."""

import csv
from pathlib import Path

import numpy as np

from popsys_tui.arrays import Floats
from popsys_tui.data.options import ReadOptions
from popsys_tui.data.table import Table
from popsys_tui.errors import PopsysError
from popsys_tui.library import SAMPLES


def read_table(name: str, options: ReadOptions) -> Table:
    """Read a file or a sample; an existing file wins."""
    path = Path(name) if Path(name).is_file() else SAMPLES.find(name)
    if path is None:
        raise PopsysError(f"No file or sample named '{name}'. `popsys samples` lists the samples.")
    return read_text(path.read_text(encoding="utf-8"), name, options)


def read_text(text: str, source: str, options: ReadOptions) -> Table:
    """Read text that was typed or pasted."""
    metadata, rows, lines = {}, [], []
    for number, line in enumerate(text.splitlines(), 1):
        if line.startswith("#"):
            key, _, value = line[1:].partition(":")
            metadata[key.strip()] = value.strip()
        elif line.strip():
            rows.append(next(csv.reader([line])))
            lines.append(number)
    columns = {name: _convert(cells) for name, *cells in zip(*rows, strict=True)}
    return Table(source, columns, np.array(lines[1:]), metadata)


def _convert(cells: list[str]) -> Floats | tuple[str, ...]:
    try:
        return np.array([float(cell or "nan") for cell in cells])
    except ValueError:
        return tuple(cells)
