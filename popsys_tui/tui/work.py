"""Run jobs one after another off the main thread, with progress and cancellation."""

import asyncio
import threading
from collections import deque
from collections.abc import Callable
from contextlib import suppress
from dataclasses import dataclass, field
from functools import partial
from typing import Any

from popsys_tui.messages import CancelledError, PopsysError, Text, say, unexpected
from popsys_tui.system.progress import Progress
from popsys_tui.tui.ahead import Ahead

_QUIET_SECONDS = 0.4  # quicker work shows no bar, and a bar is redrawn no more often


@dataclass(eq=False)
class Job:
    """`run` is called in the worker thread. On the main one, `done` then gets what it gave, or
    `failed` the error."""

    label: Text
    run: Callable[[Progress], Any]
    done: Callable[[Any], object]
    failed: Callable[[PopsysError], object]
    unasked: bool = False  # started by moving to a page, so moving on may drop it
    holds_keys: bool = False  # what is in view stays until it is done, and must not take later keys
    share: float = 0.0
    is_slow: bool = False
    cancelled: threading.Event = field(default_factory=threading.Event)


class Work:
    """The only place where the session changes, so no two changes can overlap."""

    def __init__(self, changed: Callable[[], None], on_main: Callable[..., object]) -> None:
        self._jobs: deque[Job] = deque()
        self._changed, self._on_main = changed, on_main
        self._ticker: asyncio.TimerHandle | None = None
        self._closed = False
        self.ahead = Ahead()

    @property
    def running(self) -> Job | None:
        return self._jobs[0] if self._jobs else None

    @property
    def is_last(self) -> bool:
        """Whether nothing waits behind the running job."""
        return len(self._jobs) <= 1

    @property
    def is_idle_or_unasked(self) -> bool:
        """Whether nothing that the user asked for is still to be done."""
        return all(job.unasked for job in self._jobs)

    def add(self, job: Job) -> None:
        self._jobs.append(job)
        if len(self._jobs) == 1:
            self._start()

    def cancel(self) -> None:
        self.ahead.stop()
        for job in self._jobs:
            job.cancelled.set()

    def drop_slow_unasked(self) -> None:
        if self._jobs and self._jobs[0].is_slow:
            for job in self._jobs:
                if job.unasked:
                    job.cancelled.set()

    def close(self) -> None:
        self._closed = True
        self.cancel()

    def _start(self) -> None:
        self._ticker = asyncio.get_running_loop().call_later(_QUIET_SECONDS, self._tick)
        # A daemon, so that quitting never waits for it.
        threading.Thread(target=self._run, args=(self._jobs[0],), daemon=True).start()

    def _tick(self) -> None:
        if not self._closed:
            self._jobs[0].is_slow = True
            self._changed()
            self._ticker = asyncio.get_running_loop().call_later(_QUIET_SECONDS, self._tick)

    def _run(self, job: Job) -> None:
        def progress(share: float) -> None:
            if job.cancelled.is_set():
                raise CancelledError
            job.share = share

        try:
            with self.ahead.giving_way(job.label):
                progress(0)
                ending = partial(job.done, job.run(progress))
        except CancelledError:
            ending = partial(job.failed, PopsysError(say("Cancelled.").as_stop("cancelled")))
        except PopsysError as problem:
            ending = partial(job.failed, problem)
        except Exception as problem:
            ending = partial(job.failed, unexpected(problem))
        with suppress(RuntimeError):  # the app has closed
            self._on_main(self._finish, ending)

    def _finish(self, ending: Callable[[], object]) -> None:
        if self._ticker is not None:
            self._ticker.cancel()
        if self._closed:
            return
        ending()  # while it is still first in line, so that a job it adds has to wait
        self._jobs.popleft()
        if self._jobs:
            self._start()
        self._changed()
