"""Write steps to the files that the caller named."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from pathlib import Path
from typing import TypeVar

from popsys_tui.engine.runner import Step
from popsys_tui.messages import Audience, PopsysError, Text, audience, joined, say, speaking_to
from popsys_tui.render.blocks import Block, Grid, Listing, Plot, part_title
from popsys_tui.render.media.look import Look
from popsys_tui.session.analyses import printed_steps
from popsys_tui.session.output import FIGURE_SUFFIXES, Output, language_asked
from popsys_tui.session.overwriting import check_outputs, inputs_of
from popsys_tui.session.printout import printout_of, title_asked
from popsys_tui.system.files import user_path, write_file

Part = TypeVar("Part", bound=Grid | Listing | Plot)


def write_outputs(
    steps: Sequence[Step],
    output: Output,
    with_comments: bool = False,
    write: Callable[[Path, bytes, bool], None] = write_file,
) -> list[str]:
    """Carry out --out and --save-data; give the names of the files written."""
    check_outputs((output.out, output.save_data), inputs_of(steps))
    output.check()
    written = []
    if output.out is not None:
        if not steps:
            raise PopsysError(say("There is nothing to print yet. Run a step first."))
        path = user_path(output.out)
        # A file is read away from the app, so it names flags and commands, not the app's controls.
        with speaking_to(Audience(output.language or language_asked(steps) or audience().language)):
            content = _content(steps, path.suffix.lower(), output, with_comments)
        write(path, content, output.force)
        written.append(output.out)
    if output.save_data is not None:
        from popsys_tui.data.series.writer import dataset_csv

        dataset = steps[-1].workspace.dataset if steps else None
        if dataset is None:
            raise PopsysError(say("There are no data to save."))
        write(user_path(output.save_data), dataset_csv(dataset).encode(), output.force)
        written.append(output.save_data)
    return written


def tables_in(blocks: Sequence[Block]) -> list[Grid | Listing]:
    return [block for block in blocks if isinstance(block, Grid | Listing)]


def figures_in(blocks: Sequence[Block]) -> list[Plot]:
    return [block for block in blocks if isinstance(block, Plot)]


def _content(steps: Sequence[Step], suffix: str, output: Output, with_comments: bool) -> bytes:
    if suffix in FIGURE_SUFFIXES:
        return _figure(steps, suffix, output)
    blocks = [block for step in printed_steps(steps) for block in step.result.blocks]
    if suffix == ".csv":
        from popsys_tui.render.media.spreadsheet import csv_text

        return csv_text(_pick(tables_in(blocks), output.part, say("table"))).encode()
    document = printout_of(steps, with_comments, output.title, every_table=suffix == ".xlsx")
    if suffix == ".xlsx":
        from popsys_tui.render.media.workbook import workbook_file

        _pick(tables_in(blocks), None, say("table"))
        return workbook_file(document)
    if suffix == ".docx":
        from popsys_tui.render.media.word import word_file

        return word_file(document, output.plain)
    if suffix == ".html":
        from popsys_tui.render.media.html import html_page

        return html_page(document, output.plain).encode()
    if suffix == ".pdf":
        from popsys_tui.render.media.pdf import pdf_pages

        return pdf_pages(document, output.plain)
    from popsys_tui.render.media.text import bare
    from popsys_tui.render.media.text_document import document_lines

    # A text file is for any editor or printer, so its plots are always ASCII.
    look = Look(ascii=output.ascii, ascii_plots=True, plain=output.plain)
    return bare(document_lines(document, look)).encode()


def _figure(steps: Sequence[Step], suffix: str, output: Output) -> bytes:
    from popsys_tui.render.media.figure import SHAPES, image

    drawn = [
        (step, plot) for step in printed_steps(steps) for plot in figures_in(step.result.blocks)
    ]
    plot = _pick([plot for _, plot in drawn], output.part, say("figure"))
    title = output.title or title_asked(drawn[(output.part or 1) - 1][0]) or plot.title
    return image(replace(plot, title=title), suffix[1:], SHAPES["file"])


def _pick(parts: Sequence[Part], number: int | None, kind: Text) -> Part:
    if not parts:
        raise PopsysError(say("This result has no {kind} to write.", kind=kind))
    if (number or 1) > len(parts):
        titles = (joined([str(n), part_title(part)]) for n, part in enumerate(parts, 1))
        raise PopsysError(
            say(
                "There is no {kind} {number}. Choose {--part} from: {titles}.",
                kind=kind,
                number=number,
                titles=joined(titles, "; "),
            )
        )
    return parts[(number or 1) - 1]
