import shutil
from pathlib import Path

import pytest
from support import session_of

from popsys_tui.data.reading.reader import read_table, read_text
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.options import ReadOptions, Selection


@pytest.fixture
def inputs():
    return Path(__file__).parents[1] / "files" / "inputs"


@pytest.fixture
def read(tmp_path):
    """The Dataset of a text, of bytes saved to a file, or of a path."""

    def dataset(
        content, column=None, first=None, last=None, close_gaps=False, sheet=None, **options
    ):
        options["sheets"] = (sheet,) if sheet else ()
        if isinstance(content, bytes):
            (tmp_path / "saved.csv").write_bytes(content)
            content = tmp_path / "saved.csv"
        if isinstance(content, str):
            table = read_text(content, "typed", ReadOptions(**options))
        else:
            table = read_table(str(content), ReadOptions(**options))
        return Dataset(table, Selection(column, first, last, close_gaps))

    return dataset


@pytest.fixture
def in_exports(folder):
    """Work in a folder that has a copy of every export."""
    shutil.copytree(Path(__file__).parents[1] / "files" / "exports", folder, dirs_exist_ok=True)
    return folder


@pytest.fixture
def opened(folder):
    """The Dataset after some console lines, of which the first is DATA with its flags."""

    def dataset(data, *lines):
        return session_of(f"columns {data}", *lines).workspace.dataset

    return dataset
