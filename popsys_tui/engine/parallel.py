"""Spread independent tasks over the processor's cores.

A worker is this module run as a program, and talks in pickles over its standard streams. Unlike
those of `multiprocessing`, it does not run the caller's script again, so that script needs no
`__main__` guard; and it shares no lock with the others, so it can be killed at any moment.
"""

import os
import pickle
import signal
import subprocess
import sys
from collections import deque
from collections.abc import Callable, Sequence
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from contextlib import ExitStack, suppress
from typing import TypeVar

from popsys_tui.messages import PopsysError, say
from popsys_tui.system.progress import Progress, no_progress, part_of

Task = TypeVar("Task")
Answer = TypeVar("Answer")

_TASKS_PER_PROCESS = 12  # fewer do not repay the start of a process
_ONE_THREAD = dict.fromkeys(
    ("OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS", "OMP_NUM_THREADS", "VECLIB_MAXIMUM_THREADS"), "1"
)


def map_over_cores(
    work: Callable[[Task, Progress], Answer],
    tasks: Sequence[Task],
    jobs: int | None,
    progress: Progress,
) -> list[Answer]:
    """The answers in the order of the tasks. `work` must not raise, and all must pickle."""
    count = len(tasks)
    processes = min(jobs or _cores(), _cores(), count // _TASKS_PER_PROCESS)
    if processes < 2 or not sys.executable or getattr(sys, "frozen", False):
        stages = (part_of(progress, done / count, (done + 1) / count) for done in range(count))
        return [work(task, stage) for task, stage in zip(tasks, stages, strict=True)]
    waiting, answers = deque(enumerate(tasks)), dict[int, Answer]()

    def feed(worker: subprocess.Popen[bytes]) -> None:
        assert worker.stdin is not None
        assert worker.stdout is not None
        with suppress(IndexError):  # no task is left
            while True:
                place, task = waiting.popleft()
                worker.stdin.write(pickle.dumps((work, task)))
                worker.stdin.flush()
                answers[place] = pickle.load(worker.stdout)

    # Whatever ends the wait, the workers are killed first, which releases their feeders.
    try:
        with ThreadPoolExecutor(processes) as feeders, ExitStack() as workers:
            feeding = {feeders.submit(feed, _start(workers)) for _ in range(processes)}
            while feeding:
                progress(len(answers) / count)
                ended, feeding = wait(feeding, 0.1, FIRST_EXCEPTION)
                for feeder in ended:
                    feeder.result()
    except (EOFError, OSError, pickle.UnpicklingError):
        raise PopsysError(
            say(
                "A worker process could not start, or was ended from outside. With {--jobs 1} "
                "the batch needs none."
            )
        ) from None
    return [answers[place] for place in range(count)]


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1


def _start(workers: ExitStack) -> subprocess.Popen[bytes]:
    paths = os.pathsep.join(path or os.curdir for path in map(str, sys.path))
    worker = subprocess.Popen(
        [sys.executable, "-P", "-m", __name__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
        env={**os.environ, **_ONE_THREAD, "PYTHONPATH": paths},
        creationflags=getattr(subprocess, "CREATE_NO_WINDOW", 0),
    )
    workers.callback(_stop, worker)
    return worker


def _stop(worker: subprocess.Popen[bytes]) -> None:
    worker.kill()
    worker.wait()
    for stream in filter(None, (worker.stdin, worker.stdout)):
        with suppress(OSError):
            stream.close()


def _serve() -> None:
    """Answer tasks until the parent has gone, and leave Ctrl+C to it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    answers, sys.stdout = sys.stdout.buffer, sys.stderr
    while True:
        work, task = pickle.load(sys.stdin.buffer)
        answers.write(pickle.dumps(work(task, no_progress)))
        answers.flush()


if __name__ == "__main__":
    with suppress(EOFError, OSError):
        _serve()
