"""Write to the user's terminal, or to whatever stands in for it."""

import json
import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TextIO

from rich.console import Console
from rich.text import Text

from popsys_tui.printout.media.look import Look, needs_ascii
from popsys_tui.printout.media.text import WARNING_STYLE, bare, paragraph
from popsys_tui.progress import Progress, no_progress
from popsys_tui.session.output import Output


class Terminal:
    """Results go to standard output; warnings, errors and progress to standard error."""

    def __init__(self, output: Output) -> None:
        self._output = output

    def look(self, output: Output | None = None) -> Look:
        """As wide as the terminal within reason, and 80 columns into a file or pipe."""
        output = output or self._output
        width = min(shutil.get_terminal_size().columns, 120) if sys.stdout.isatty() else 80
        return Look(
            width=max(width, 40),
            ascii=output.ascii or self._output.ascii or needs_ascii(),
            plain=output.plain or self._output.plain,
        )

    def show(self, lines: Iterable[Text]) -> None:
        _write(sys.stdout, lines)

    def show_json(self, value: Any) -> None:
        print(json.dumps(value, allow_nan=False), flush=True)

    def tell(self, message: str) -> None:
        self._aside(message, "", "")

    def warn(self, message: str) -> None:
        self._aside(message, WARNING_STYLE, "Warning: ")

    def error(self, message: str) -> None:
        self._aside(message, "red", "Error: ")

    def _aside(self, message: str, style: str, prefix: str) -> None:
        # In a log, one message is one line.
        look = self.look() if sys.stderr.isatty() else replace(self.look(), width=1_000_000)
        _write(sys.stderr, paragraph(message, look, style, prefix))

    @contextmanager
    def progress(self) -> Iterator[Progress]:
        """A bar that appears only for slow work and is redrawn twice a second at most."""
        if not sys.stderr.isatty() or os.environ.get("TERM") == "dumb":
            yield no_progress
            return
        due, drawn = time.monotonic() + 0.7, False

        def report(share: float) -> None:
            nonlocal due, drawn
            if time.monotonic() >= due:
                due, drawn = time.monotonic() + 0.5, True
                bar = "#" * round(30 * share)
                print(f"\r[{bar:.<30}] {share:4.0%}", end="", file=sys.stderr, flush=True)

        try:
            yield report
        finally:
            if drawn:
                print("\r" + " " * 40 + "\r", end="", file=sys.stderr, flush=True)


def _write(stream: TextIO, lines: Iterable[Text]) -> None:
    if stream.isatty() and not os.environ.get("NO_COLOR"):
        console = Console(file=stream, markup=False, emoji=False, highlight=False, soft_wrap=True)
        console.print(Text("\n").join(lines))
    else:
        stream.write(bare(lines))
    stream.flush()
