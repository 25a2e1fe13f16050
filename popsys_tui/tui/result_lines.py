"""Arrange a result for the screen: findings, the plot as large as fits, then everything else."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from rich.text import Text

from popsys_tui.engine.runner import Step
from popsys_tui.render.blocks import Plot
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import (
    FINDING_STYLE,
    WARNING_STYLE,
    block_lines,
    blocks_lines,
    paragraph,
)
from popsys_tui.tui.lines_view import shortened

_LEAST_PLOT, _MOST_PLOT = 10, 28


def result_lines(step: Step, out_of_date: bool, look: Look, height: int) -> Iterator[Text]:
    result = step.result
    prose = replace(look, width=min(look.width, 110))
    top = paragraph(step.remarks, prose, "cyan", "# ") if step.comments else []
    if out_of_date:
        top += paragraph("Out of date: the data or the model changed since.", prose, WARNING_STYLE)
    top += [line for text in result.findings for line in paragraph(text, prose, FINDING_STYLE)]
    warnings = [line for w in result.warnings for line in paragraph(w, prose, WARNING_STYLE, "! ")]
    plot = next((block for block in result.blocks if isinstance(block, Plot)), None)

    if plot is None or len(top) + len(warnings) + _LEAST_PLOT + 2 <= height:
        top, warnings = top + warnings, []
    elif warnings:
        top.append(_first_of(result.warnings, look))
    if height > 24:
        top.append(Text())
    yield from top
    if plot is not None:
        room = min(max(height - len(top), _LEAST_PLOT), _MOST_PLOT)
        yield from _fitted(plot, replace(look, width=min(look.width, 130)), room)
    if warnings:
        yield from (Text(), *warnings)
    if rest := shortened(block for block in result.blocks if block is not plot):
        yield from (Text(), *blocks_lines(rest, prose))


def _first_of(warnings: Sequence[str], look: Look) -> Text:
    """One line that stands for the warnings under the plot."""
    count = f"{len(warnings)} warnings below" if len(warnings) > 1 else "Warning below"
    line = look.text(f"! {count}: {warnings[0]}")
    return Text(line if len(line) <= look.width else line[: look.width - 3] + "...", WARNING_STYLE)


def _fitted(plot: Plot, look: Look, room: int) -> list[Text]:
    """A long title or key takes extra lines, which the plot then gives up."""
    lines = list(block_lines(plot, replace(look, plot_height=room)))
    if len(lines) > room:
        lines = list(block_lines(plot, replace(look, plot_height=2 * room - len(lines))))
    return lines
