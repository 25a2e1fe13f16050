"""Use the time in which the user reads to work out what they will ask for next."""

import gc
import threading
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager, suppress
from functools import partial
from importlib import import_module

from popsys_tui.engine.command import Command
from popsys_tui.messages import CancelledError, Text
from popsys_tui.session.session import Session
from popsys_tui.system.progress import Progress
from popsys_tui.tui import pages

_PAUSE_SECONDS = 0.15
_MOST_SECONDS = 1.5  # of processor time, for something that nobody has asked for
_MOST_ROWS = 500  # checking a longer table could hold up the user's own work
_FIRST_NEEDED = (
    "numpy",
    "popsys_tui.data.reading.reader",
    "popsys_tui.render.media.terminal_plot",
    "popsys_tui.tui.page.data_grid",
)

Task = tuple[Text, Callable[[Progress], object]]


class Ahead:
    """It changes nothing that the user can see, and never runs beside their own work."""

    def __init__(self) -> None:
        self._turn, self._stopped = threading.Lock(), threading.Event()
        self._awaited: Text = ""
        self._quiet_from = 0.0

    def pause(self) -> None:
        """For as long as it takes to answer a key and paint the screen."""
        self._quiet_from = time.monotonic() + _PAUSE_SECONDS

    def begin(self, tasks: Iterable[Task]) -> None:
        self.stop()
        self._stopped = threading.Event()
        threading.Thread(target=self._run, args=(iter(tasks), self._stopped), daemon=True).start()

    def stop(self, awaited: Text = "") -> None:
        """A task in hand is finished only if it has the label that is awaited."""
        self._awaited = awaited
        self._stopped.set()

    @contextmanager
    def giving_way(self, label: Text) -> Iterator[None]:
        self.stop(label)
        with self._turn:
            yield

    @property
    def is_paused(self) -> bool:
        return time.monotonic() < self._quiet_from

    def _run(self, tasks: Iterator[Task], stopped: threading.Event) -> None:
        def wait_for_quiet() -> None:
            while (left := self._quiet_from - time.monotonic()) > 0 and not stopped.wait(left):
                pass

        def progress(share: float) -> None:
            wait_for_quiet()
            if time.thread_time() > deadline or (stopped.is_set() and self._awaited != label):
                raise CancelledError

        while True:
            wait_for_quiet()
            with self._turn:
                if stopped.is_set() or (task := next(tasks, None)) is None:
                    return
                (label, run), deadline = task, time.thread_time() + _MOST_SECONDS
                with suppress(Exception):  # it is raised again, and shown, when it is asked for
                    run(progress)


def likely_next(session: Session, shown: Command) -> Iterator[Task]:
    """The step after the one shown, then the advice, then the others."""
    if (dataset := session.workspace.dataset) is None:
        for module in _FIRST_NEEDED:
            yield module, partial(_import, module)
    elif len(dataset.table) <= _MOST_ROWS and shown in pages.STEPS:
        later = pages.STEPS[pages.STEPS.index(shown) + 1 :]
        for command in dict.fromkeys([*later[:1], pages.ADVICE, *later, *pages.STEPS]):
            if command in pages.steps_of(session) and pages.runs_unasked(session, command):
                yield command.title, partial(session.foresee, pages.standing_call(session, command))
    yield "", lambda progress: gc.collect(0)  # or it would come in the middle of a step


def _import(module: str, progress: Progress) -> None:
    import_module(module)
