"""Ways to run commands from tests."""

import os
import sys
import time
from contextlib import suppress
from pathlib import Path

import psutil

from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import bare, result_lines
from popsys_tui.session.language import parse_words, split_words
from popsys_tui.session.session import Session

POPSYS = [str(Path(sys.executable).with_name("popsys"))]
"""The installed program."""


def call_of(line):
    return parse_words(split_words(line))[0]


def session_of(*lines):
    """A session that has run these console lines."""
    session = Session()
    for line in lines:
        session.run(call_of(line))
    return session


def values(*lines):
    """The JSON object of the last of these console lines."""
    return session_of(*lines).steps[-1].json()


def printed(*lines):
    """The last line's result as the shell prints it at 80 columns, without its warnings."""
    result = session_of(*lines).steps[-1].result
    return bare(result_lines(result.blocks, result.findings, Look()))


def write_series(path, density, first_year=1):
    """A CSV file of these densities, every digit kept; gives its name."""
    rows = "".join(f"{year},{float(value)!r}\n" for year, value in enumerate(density, first_year))
    path.write_text(f"year,cpue\n{rows}")
    return str(path)


def wait_until(condition, explain=lambda: "timed out"):
    """The time limit only keeps a failure from hanging the suite."""
    deadline = time.monotonic() + 40
    while not condition():
        assert time.monotonic() < deadline, explain()
        time.sleep(0.02)


def processes_in_session(leader):
    """The living members of the process group that `leader` began."""
    members = []
    for process in psutil.process_iter():
        with suppress(psutil.Error, OSError):
            if os.getpgid(process.pid) == leader and process.status() != psutil.STATUS_ZOMBIE:
                members.append(process)
    return members
