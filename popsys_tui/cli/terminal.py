"""Write to the user's terminal, or to whatever stands in for it."""

import json
import os
import shutil
import sys
import time
from collections.abc import Container, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from pathlib import Path
from typing import Any, TextIO

from rich.text import Text as Line

from popsys_tui.engine.runner import Step
from popsys_tui.engine.workspace import Result
from popsys_tui.messages import CommandLine, Message, PopsysError, Rank, Text, foremost, say, worded
from popsys_tui.render.blocks import Plot
from popsys_tui.render.media.look import Look, needs_ascii
from popsys_tui.render.media.prose import paragraph
from popsys_tui.render.media.text import (
    FINDING_STYLE,
    WARNING_STYLE,
    bare,
    blocks_lines,
    result_lines,
)
from popsys_tui.render.wording import RANK_WORDS, harmless
from popsys_tui.session.interpreter import Event, how_to_fetch, written
from popsys_tui.session.output import Output
from popsys_tui.system.progress import Progress

_FINDINGS_IN_VIEW = 3
_LOWEST_PLOT = 10  # lines; in fewer, a limit and the catch above it share a row
_QUIET, _STOP_STYLE = "dim", "bold red"  # verbatim


class Terminal:
    """Results go to standard output; warnings, errors and progress to standard error."""

    def __init__(self, output: Output) -> None:
        self._output = output
        self._bar_drawn = False

    def look(self, output: Output | None = None) -> Look:
        """As wide as the terminal within reason, and 80 columns into a file or pipe."""
        output = output or self._output
        width = min(shutil.get_terminal_size().columns, 120) if sys.stdout.isatty() else 80
        is_ascii = output.ascii or self._output.ascii or needs_ascii()
        return Look(max(width, 40), is_ascii, output.plain or self._output.plain)

    def show(self, lines: Iterable[Line]) -> None:
        self._write(sys.stdout, lines)

    def show_event(self, event: Event) -> None:
        """Show what the interpreter reports, as it happens."""
        if isinstance(event, list):
            self.show(blocks_lines(event, self.look()))
        elif isinstance(event, CommandLine):  # to copy: never wrapped, and with its accents
            self._write(sys.stderr, [Line(harmless(event.line))])
        elif isinstance(event, Message):
            (self.warn if event.warns else self.tell)(event)
        elif event.output.json or self._output.json:
            self.show_json(event.step.json())
            self.show_warnings(event.step)
        elif event.output.out is None:
            self._show_result(event.step.result, event.output)
        else:
            self.show_warnings(event.step)

    def is_brief(self, result: Result, output: Output) -> bool:
        """Whether only its lead is shown."""
        return bool(result.lead) and sys.stdout.isatty() and not (output.full or self._output.full)

    def _show_result(self, result: Result, output: Output) -> None:
        """The findings and what could change them come last, where they stay in view."""
        look, is_brief = self.look(output), self.is_brief(result, output)
        look = _fitted(result, look) if is_brief else look
        lines = list(blocks_lines(result.lead if is_brief else result.blocks, look))
        if not is_brief and (notes := [c for c in result.cautions if not c.warns]):
            prefix = _prefix(Rank.NOTE)
            lines += [Line(), *(x for n in notes for x in paragraph(n, look, _QUIET, prefix))]
        self.show(lines)
        before, beside = _parted(result.cautions)
        for caution in before:
            self._caution(caution, quietly=True)
        self._show_findings(result.findings, look)
        for caution in beside:
            self._caution(caution)
        if is_brief:
            rest = say("Add {--full} for every table, figure and note.")
            self.show(paragraph(rest, look, _QUIET))

    def _show_findings(self, findings: Sequence[Text], look: Look) -> None:
        if findings:
            self.show([Line(), *(x for f in findings for x in paragraph(f, look, FINDING_STYLE))])

    def show_warnings(self, step: Step, besides: Container[str] = ()) -> None:
        """For a result that goes elsewhere: to a file, into JSON, or into a printout."""
        before, beside = _parted([c for c in step.result.cautions if c.english not in besides])
        for caution in (*before, *beside):
            self._caution(caution, quietly=caution in before)

    def keep_in_view(self, steps: Sequence[Step]) -> None:
        """A printout opens with its answer, which a terminal has scrolled past; so say it again."""
        if not sys.stdout.isatty():
            return
        from popsys_tui.session.recorded import record_remarks
        from popsys_tui.session.session import is_current

        holding = [step for step in steps if is_current(step, steps[-1].workspace)]
        result = ([step for step in holding if step.call.command.advises] or steps)[-1].result
        self._show_findings(result.findings[:_FINDINGS_IN_VIEW], self.look())
        if sys.stderr.isatty():  # a log has had them
            for caution in foremost(result.cautions):
                self._caution(caution)
            for remark in record_remarks(steps):
                self.warn(remark)

    def show_printout(self, steps: Sequence[Step], with_comments: bool = False) -> None:
        """Into a file or pipe this is the same text as --out FILE.txt writes."""
        from popsys_tui.render.media.text_document import document_lines
        from popsys_tui.session.printout import printout_of

        look = replace(self.look(), ascii_plots=not sys.stdout.isatty())
        self.show(document_lines(printout_of(steps, with_comments), look))

    def show_json(self, value: Any) -> None:
        self._clear_bar()
        print(json.dumps(value, allow_nan=False), flush=True)

    def tell(self, message: Text) -> None:
        self._aside(message, "", "")

    def tell_written(self, name: str) -> None:
        for message in written(name):
            self.show_event(message)

    def tell_how_to_fetch(self, path: Path | None) -> None:
        for message in () if path is None else how_to_fetch(str(path)):
            self.show_event(message)

    def warn(self, message: Text) -> None:
        self._aside(message, WARNING_STYLE, _prefix(Rank.CAUTION))

    def error(self, problem: PopsysError) -> None:
        self._aside(problem.message, "red", worded(say("Error")) + ": ")

    def _caution(self, caution: Message, quietly: bool = False) -> None:
        style = _STOP_STYLE if caution.rank is Rank.STOP else WARNING_STYLE
        self._aside(caution, _QUIET if quietly else style, _prefix(caution.rank or Rank.NOTE))

    def _aside(self, message: Text, style: str, prefix: str) -> None:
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

    def _write(self, stream: TextIO, lines: Iterable[Line]) -> None:
        self._clear_bar()
        if stream.isatty() and not os.environ.get("NO_COLOR"):
            from rich.console import Console

            Console(file=stream, soft_wrap=True).print(Line("\n").join(lines))
        else:
            stream.write(bare(lines))
        stream.flush()


def _fitted(result: Result, look: Look) -> Look:
    """The plot gets the lines that the rest leaves free on the screen."""
    rest = [block for block in result.lead if not isinstance(block, Plot)]
    taken = len([*result_lines(rest, [*result.findings, *foremost(result.cautions)], look)])
    free = shutil.get_terminal_size().lines - taken - 3  # a gap, the last line and the prompt
    return replace(look, plot_height=min(max(free, _LOWEST_PLOT), look.plot_height))


def _prefix(rank: Rank) -> str:
    return worded(RANK_WORDS[rank]) + ": "


def _parted(cautions: Sequence[Message]) -> tuple[Sequence[Message], Sequence[Message]]:
    """The warnings to give quietly first, and those that stand beside the result. A log has no
    view to keep clear, so it gets them all in their order."""
    warnings = [caution for caution in cautions if caution.warns]
    beside = foremost(warnings) if sys.stderr.isatty() else warnings
    return [caution for caution in warnings if caution not in beside], beside
