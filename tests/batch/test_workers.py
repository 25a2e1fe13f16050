"""Worker processes change no result, need no guard in a script, and never outlive their batch."""

import json
import os
import signal
import subprocess
import sys
from contextlib import suppress

import psutil
import pytest
from support import POPSYS, processes_in_session, wait_until

from popsys_tui.engine import parallel
from popsys_tui.messages import CancelledError, PopsysError
from popsys_tui.system.progress import no_progress

pytestmark = pytest.mark.skipif(parallel._cores() < 2, reason="one core starts no workers")


@pytest.fixture
def errands(folder, monkeypatch):
    """A module of work that only the parent's own search path can find."""
    (folder / "errands.py").write_text(
        "import os, time\n"
        "def describe(task, _): print('noise'); return task, os.environ['MKL_NUM_THREADS']\n"
        "def sleep(task, _): time.sleep(3600)\n"
        "def nap(task, _): time.sleep(0.01)\n"
        "def crash(task, _): os._exit(1)\n"
    )
    monkeypatch.syspath_prepend(folder)
    monkeypatch.setattr(parallel, "_cores", lambda: 2)
    yield __import__("errands")
    del sys.modules["errands"]


def test_answers_come_in_order_from_workers_with_one_thread(errands):
    answers = parallel.map_over_cores(errands.describe, range(50), None, no_progress)
    assert answers == [(task, "1") for task in range(50)]


def test_cancelling_does_not_wait_for_the_work(errands):
    before, calls = psutil.Process().children(), iter(range(3))

    def cancel_soon(share):
        if next(calls, None) is None:
            raise CancelledError

    with pytest.raises(CancelledError):
        parallel.map_over_cores(errands.sleep, range(50), None, cancel_soon)
    assert psutil.Process().children() == before


def test_a_worker_that_dies_gives_a_message(errands):
    with pytest.raises(PopsysError, match="--jobs 1"):
        parallel.map_over_cores(errands.crash, range(50), None, no_progress)


def test_a_plain_script_gets_the_rows_that_one_core_gives(popsys, folder, many):
    many(4)
    (folder / "script.py").write_text(
        "import json, popsys_tui.engine.parallel\n"
        "popsys_tui.engine.parallel._TASKS_PER_PROCESS = 1\n"
        "analysis = popsys_tui.Analysis()\n"
        "found = analysis.run('batch', ['many.csv'], by='name', method='advise', jobs=2)\n"
        "print(json.dumps(found['rows']))\n"
    )
    script = subprocess.run([sys.executable, "script.py"], capture_output=True, text=True)
    one = popsys("batch many.csv --by name --method advise --json --jobs 1")
    assert [row["series"] for row in one.json["rows"]] == [f"stock {n}" for n in range(4)]
    assert (script.returncode, script.stderr) == (0, "")
    assert json.loads(script.stdout) == one.json["rows"]


@pytest.mark.skipif(os.name != "posix", reason="process groups")
@pytest.mark.parametrize(("number", "status"), [("SIGINT", 130), ("SIGTERM", 143), ("SIGKILL", -9)])
def test_a_signal_ends_the_batch_and_its_workers_without_a_traceback(errands, many, number, status):
    many(200)
    command = [*POPSYS, "batch", "many.csv", "--by", "name"]
    if number == "SIGKILL":  # the parent has no say in it, and workers end only after their task
        work = "parallel.map_over_cores(errands.nap, range(20_000), 2, lambda share: None)"
        script = f"import errands; from popsys_tui.engine import parallel; {work}"
        command = [sys.executable, "-c", script]
    with subprocess.Popen(
        command,
        stderr=subprocess.PIPE,
        start_new_session=True,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.default_int_handler),
    ) as batch:
        try:
            wait_until(lambda: len(processes_in_session(batch.pid)) > 2)
            # Ctrl+C reaches the whole group, and `kill` the parent alone.
            (os.killpg if number == "SIGINT" else os.kill)(batch.pid, getattr(signal, number))
            wait_until(lambda: not processes_in_session(batch.pid))
        finally:
            with suppress(OSError):
                os.killpg(batch.pid, signal.SIGKILL)
        assert b"Traceback" not in batch.stderr.read()
    assert batch.returncode == status
