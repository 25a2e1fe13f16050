"""Write to the user's terminal, or to whatever stands in for it."""

import json
import os
import shutil
import sys
import time
from collections.abc import Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any, TextIO

from rich.text import Text

from popsys_tui.engine.runner import Step
from popsys_tui.progress import Progress
from popsys_tui.render.media.look import Look, needs_ascii
from popsys_tui.render.media.text import (
    WARNING_STYLE,
    bare,
    blocks_lines,
    document_lines,
    paragraph,
    result_lines,
)
from popsys_tui.session.interpreter import Event, Message
from popsys_tui.session.output import Output


class Terminal:
    """Results go to standard output; warnings, errors and progress to standard error."""

    def __init__(self, output: Output) -> None:
        self._output = output
        self._bar_drawn = False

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
        self._write(sys.stdout, lines)

    def show_event(self, event: Event) -> None:
        """Show what the interpreter reports, as it happens."""
        if isinstance(event, list):
            self.show(blocks_lines(event, self.look()))
        elif isinstance(event, Message):
            (self.warn if event.is_warning else self.tell)(event.text)
        else:
            result, output = event.step.result, event.output
            if output.json or self._output.json:
                self.show_json(event.step.json())
            elif output.out is None:
                self.show(result_lines(result.blocks, result.findings, self.look(output)))
            self.show_warnings(event.step)

    def show_warnings(self, step: Step) -> None:
        for warning in step.result.warnings:
            self.warn(warning)

    def show_printout(self, steps: Sequence[Step], with_comments: bool = False) -> None:
        """Into a file or pipe this is the same text as --out FILE.txt writes."""
        from popsys_tui.session.printout import printout_of

        look = replace(self.look(), ascii_plots=not sys.stdout.isatty())
        self.show(document_lines(printout_of(steps, with_comments), look))

    def show_json(self, value: Any) -> None:
        self._clear_bar()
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
        self._write(sys.stderr, paragraph(message, look, style, prefix))

    @contextmanager
    def progress(self) -> Iterator[Progress]:
        """A bar that appears only for slow work and is redrawn twice a second at most.

        Where it cannot be redrawn, as in a log, work that drags on reports in lines instead.
        """
        redraws = sys.stderr.isatty() and os.environ.get("TERM") != "dumb"
        pause = 0.5 if redraws else 5
        due = time.monotonic() + pause

        def report(share: float) -> None:
            nonlocal due
            if time.monotonic() >= due:
                due, self._bar_drawn = time.monotonic() + pause, redraws
                bar = f"[{'#' * round(30 * share):.<30}] {share:4.0%}"
                sys.stderr.write(f"\r{bar}" if redraws else f"{bar}\n")
                sys.stderr.flush()

        try:
            yield report
        finally:
            self._clear_bar()

    def _clear_bar(self) -> None:
        if self._bar_drawn:
            self._bar_drawn = False
            print("\r" + " " * 40 + "\r", end="", file=sys.stderr, flush=True)

    def _write(self, stream: TextIO, lines: Iterable[Text]) -> None:
        self._clear_bar()
        if stream.isatty() and not os.environ.get("NO_COLOR"):
            from rich.console import Console

            Console(file=stream, soft_wrap=True).print(Text("\n").join(lines))
        else:
            stream.write(bare(lines))
        stream.flush()
