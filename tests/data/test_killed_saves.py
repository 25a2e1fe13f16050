"""A save that is killed leaves a draft, which the next save in that folder removes."""

import os
import subprocess
import sys

from popsys_tui.system.files import write_file

KILLED_SAVE = """
import os, pathlib
from popsys_tui.system.files import write_file
os.fsync = lambda file: os._exit(9)
write_file(pathlib.Path("a.csv"), b"new", force=True)
"""


def test_the_next_save_removes_a_dead_draft_and_nothing_else(folder):
    (folder / "a.csv").write_bytes(b"old")
    assert subprocess.run([sys.executable, "-c", KILLED_SAVE], check=False).returncode == 9
    (dead,) = folder.glob(".popsys-*.tmp")
    if os.name != "posix":  # there only its age shows it to be dead
        os.utime(dead, (0, 0))
    kept = {f".popsys-{os.getpid()}-0123abcd.tmp", ".popsys-notes.tmp"}
    for name in kept:
        (folder / name).touch()
    write_file(folder / "b.csv", b"other", force=False)
    assert {path.name for path in folder.iterdir()} == {"a.csv", "b.csv", *kept}
    assert (folder / "a.csv").read_bytes() == b"old"
