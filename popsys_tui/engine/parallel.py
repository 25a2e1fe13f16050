"""Spread independent tasks over the processor's cores."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Callable, Sequence
from concurrent.futures import ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from contextlib import redirect_stderr
from typing import TypeVar

from popsys_tui.errors import PopsysError
from popsys_tui.progress import Progress, no_progress, part_of

Task = TypeVar("Task")
Answer = TypeVar("Answer")

_TASKS_PER_PROCESS = 12  # fewer do not repay the start of a process


def map_over_cores(
    work: Callable[[Task, Progress], Answer],
    tasks: Sequence[Task],
    jobs: int | None,
    progress: Progress,
) -> list[Answer]:
    """The answers in the order of the tasks. `work` and the tasks must pickle."""
    count = len(tasks)
    cores = len(os.sched_getaffinity(0)) if sys.platform == "linux" else os.cpu_count() or 1
    processes = min(jobs or cores, cores, count // _TASKS_PER_PROCESS)
    if processes < 2:
        stages = (part_of(progress, done / count, (done + 1) / count) for done in range(count))
        return [work(task, stage) for task, stage in zip(tasks, stages, strict=True)]
    # Starting a process needs the real standard error, which the app replaces.
    with redirect_stderr(sys.__stderr__):
        context = multiprocessing.get_context("spawn")
        pool = ProcessPoolExecutor(processes, context, initializer=_follow_parent)
        futures = [pool.submit(work, task, no_progress) for task in tasks]
    try:
        while waiting := wait(futures, timeout=0.25).not_done:
            progress(1 - len(waiting) / count)
        return [future.result() for future in futures]
    except BrokenProcessPool:
        raise PopsysError(
            "A worker process was killed, perhaps for memory. Try --jobs 1."
        ) from None
    finally:
        pool.shutdown(wait=False, cancel_futures=True)


def _follow_parent() -> None:
    """Leave Ctrl+C to the parent, and die with it even if it is killed outright."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)

    def watch() -> None:
        parent = multiprocessing.parent_process()
        assert parent is not None
        parent.join()
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
