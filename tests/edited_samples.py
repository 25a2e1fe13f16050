"""Tables and changed copies of the samples, as fixtures."""

from contextlib import suppress

import pytest
from support import values

from popsys_tui.data.reading.reader import read_table
from popsys_tui.data.series.dataset import Dataset
from popsys_tui.data.table.options import ReadOptions
from popsys_tui.engine.command import load
from popsys_tui.messages import PopsysError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.system.library import SAMPLES


@pytest.fixture
def written(tmp_path):
    """Write a table, and give its path."""

    def write(text, name="data.csv"):
        (tmp_path / name).write_text(text)
        return str(tmp_path / name)

    return write


@pytest.fixture
def edited(written):
    """A copy of a sample in which each old text is replaced by the new one after it."""

    def edit(sample, *changes):
        text = SAMPLES.find(sample).read_text()
        for old, new in zip(changes[::2], changes[1::2], strict=True):
            assert old in text
            text = text.replace(old, new)
        return written(text)

    return edit


@pytest.fixture
def upside_down(written):
    """A copy of a sample in capitals, with its rows in reverse order."""

    def turn(sample):
        lines = SAMPLES.find(sample).read_text().upper().splitlines()
        start = 1 + sum(line.startswith("#") for line in lines)
        return written("\n".join(lines[:start] + lines[start:][::-1]))

    return turn


@pytest.fixture
def two_species(written):
    """A sample's rows under the species "tuna", after the first few again under "shark"."""

    def mix(sample):
        lines = SAMPLES.find(sample).read_text().splitlines()
        at = sum(line.startswith("#") for line in lines)
        rows = [f"shark,{row}" for row in lines[at + 1 : at + 4]]
        rows += [f"tuna,{row}" for row in lines[at + 1 :]]
        return written("\n".join([*lines[:at], f"species,{lines[at]}", *rows]))

    return mix


@pytest.fixture
def refusal():
    """The message with which a command line is refused."""

    def message(line):
        with pytest.raises(PopsysError) as refused:
            values(line)
        return str(refused.value)

    return message


@pytest.fixture
def allowed():
    """The commands of a method whose check lets these data through."""

    def commands(method, data):
        dataset, names = Dataset(read_table(data, ReadOptions())), []
        for name, command in COMMANDS.items():
            if name.split()[0] == method and command.check:
                with suppress(PopsysError):
                    load(command.check)(dataset)
                    names.append(name.split()[-1])
        return names

    return commands
