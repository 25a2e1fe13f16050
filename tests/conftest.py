import gc
import json
import os
import signal
from dataclasses import dataclass
from pathlib import Path
from tempfile import mkdtemp

import pytest

# The test workers share the cores already.
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")
gc.set_threshold(50_000)  # as the program does

pytest_plugins = ["edited_samples", "fishery_files", "shared_results"]


def pytest_collection_modifyitems(items):
    """The app's long tests go first, so that no worker waits for another at the end."""
    items.sort(key=lambda item: item.path.parent.name != "tui")
    gc.freeze()


@pytest.fixture(autouse=True)
def private_state(tmp_path_factory, monkeypatch):
    """No test sees the user's journals, locale or colour settings."""
    state = Path(mkdtemp(dir=tmp_path_factory.getbasetemp()))  # mktemp lists all those before it
    monkeypatch.setenv("XDG_STATE_HOME", str(state))
    monkeypatch.setenv("LANG", "C.UTF-8")
    monkeypatch.setenv("TERM", "xterm")
    for name in (
        "NO_COLOR",
        "FORCE_COLOR",
        "POPSYS_ASCII",
        "POPSYS_LANGUAGE",
        "LC_ALL",
        "LC_CTYPE",
        "COLUMNS",
        "LINES",
        "SSH_CONNECTION",
    ):
        monkeypatch.delenv(name, raising=False)
    return state / "popsys"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """An empty working folder."""
    monkeypatch.chdir(tmp_path)
    return tmp_path


@pytest.fixture
def coarse_figures(monkeypatch):
    """For tests that write many pictures and look at none."""
    monkeypatch.setattr("popsys_tui.render.media.figure._DPI", 30)


@dataclass
class Run:
    status: int
    out: str
    err: str

    @property
    def json(self):
        return json.loads(self.out)

    @property
    def json_lines(self):
        return [json.loads(line) for line in self.out.splitlines()]


@pytest.fixture
def popsys(folder, capsys, monkeypatch):
    """Run a shell command line, without the word popsys, in this process and an empty folder."""
    import io
    import shlex

    from popsys_tui.cli.main import main

    def run(line, stdin=""):
        content = stdin if isinstance(stdin, bytes) else stdin.encode()
        monkeypatch.setattr("sys.stdin", io.TextIOWrapper(io.BytesIO(content)))
        numbers = [getattr(signal, name) for name in ("SIGTERM", "SIGHUP") if hasattr(signal, name)]
        handlers = {number: signal.getsignal(number) for number in numbers}
        line = line.replace("\\", "\\\\") if os.name == "nt" else line
        try:
            return Run(main(shlex.split(line, comments=True)), *capsys.readouterr())
        finally:
            for number, handler in handlers.items():
                signal.signal(number, handler)

    return run
