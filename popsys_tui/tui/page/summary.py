"""A result on one screen: the finding, what could change it, a plot, and how to read that."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import zip_longest

from rich.text import Text as RichText

from popsys_tui.messages import Message, Rank, Text, foremost, joined, say, worded
from popsys_tui.render.blocks import Block, Grid, Heading, Plot, part_title
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.prose import paragraph
from popsys_tui.render.media.text import FINDING_STYLE, WARNING_STYLE, block_lines
from popsys_tui.tui.page.content import Content, Tab, opening_of
from popsys_tui.tui.pages import STEPS
from popsys_tui.tui.widgets.links import BAD, CHOSEN, clickable, cut, flowed, pressing

PROSE_WIDTH = 110
BESIDE_FROM = 130  # the width from which tables stand beside the plots
ROOMY_FROM = 24  # the height from which blank lines part the pieces

_LEAST_PLOT, _FAIR_PLOT, _MOST_PLOT = 8, 9, 34
_LEAST_KOBE = 13
_MOST_FINDINGS = _MOST_NOTE_LINES = 4
_CAUTION_STYLES = {Rank.STOP: BAD, Rank.CAUTION: WARNING_STYLE, Rank.NOTE: "dim"}
_CAUTION_MARKS = {Rank.STOP: "!! ", Rank.CAUTION: "! ", Rank.NOTE: "- "}


def prose(look: Look) -> Look:
    return replace(look, width=min(look.width, PROSE_WIDTH))


def caution_lines(caution: Message, look: Look, is_brief: bool = False) -> list[RichText]:
    rank = caution.rank or Rank.NOTE
    style, mark = _CAUTION_STYLES[rank], _CAUTION_MARKS[rank]
    return paragraph(worded(opening_of(caution) if is_brief else caution), prose(look), style, mark)


def note_lines(content: Content, look: Look) -> list[RichText]:
    """None if they would make a wall of text."""
    lines = [line for c in content.cautions if not c.warns for line in caution_lines(c, look)]
    return lines if len(lines) <= _MOST_NOTE_LINES else []


def reading_lines(content: Content, look: Look) -> list[RichText]:
    return paragraph(content.call.command.reading, prose(look), "italic")


def finding_lines(
    content: Content,
    look: Look,
    room: int,
    is_brief: bool = False,
    shown: Sequence[Text] | None = None,
) -> list[RichText]:
    """The findings to be `shown`, then the foremost cautions that there is room for, and always
    the first. With `is_brief`, a caution that is no stop is cut to its opening."""
    shown = content.findings[:_MOST_FINDINGS] if shown is None else shown
    look = prose(look)
    lines = paragraph(content.comment, look, "cyan", "# ") if content.comment else []
    if content.is_out_of_date:
        stale = say("Out of date: the data or the model changed since.")
        lines += paragraph(stale, look, WARNING_STYLE)
    if content.result is None:
        first, *rest = content.message.parts if isinstance(content.message, Message) else [""]
        lines += paragraph(first, look, BAD if content.is_refusal else "bold")
        return lines + (paragraph(worded(joined(rest)), look) if rest else [])
    for number, finding in enumerate(shown):
        lines += paragraph(finding, look, "" if number else FINDING_STYLE)
    if len(shown) < len(content.findings):
        lines.append(_pointer(say("(more findings under Printout)"), Tab.PRINTOUT))
    if content.suggestion is not None:
        label = RichText(look.text(content.suggestion.label), "cyan")
        lines.append(pressing(RichText.assemble((" + ", CHOSEN), " ", label), "plus"))
    unseen = [caution for caution in content.cautions if caution.warns]
    for number, caution in enumerate(foremost(content.cautions)):
        is_stop = caution.rank is Rank.STOP
        more = caution_lines(caution, look, is_brief and not is_stop)
        if number and not is_stop and len(lines + more) > room:
            break
        lines += more
        if more == caution_lines(caution, look):
            unseen.remove(caution)
    if unseen:
        pointer = _pointer(say("(more under Cautions)"), Tab.CAUTIONS)
        has_room = lines[-1].cell_len + 1 + pointer.cell_len <= look.width
        lines += [
            RichText.assemble(lines.pop(), " ", pointer) if has_room else RichText("  ") + pointer
        ]
    return lines


def summary_lines(content: Content, look: Look, height: int) -> list[RichText]:
    """Where room runs short the notes go first, then the reading, then the cautions' later
    sentences, and last the plot."""
    gap = [RichText()] * (height >= ROOMY_FROM)
    most = max(_MOST_FINDINGS, height // 6)
    shown = list(content.findings[:most])
    top, brief = (
        gap + finding_lines(content, look, height - _FAIR_PLOT - 2, is_brief, shown) + gap
        for is_brief in (False, True)
    )
    reading = gap + reading_lines(content, look)
    for head, foot, least in (
        (top, reading + note_lines(content, look), _FAIR_PLOT + 2),
        (top, reading, _LEAST_PLOT if content.call.command in STEPS else _FAIR_PLOT + 1),
        (top, [], _LEAST_PLOT),
        (brief, [], _LEAST_PLOT),
    ):
        room = height - len(head) - len(foot)
        if room >= least and len(evidence := _evidence(content, look, room)) <= room:
            return head + evidence + foot
    pointers = flowed(_to_the_evidence(content, look), look.width)
    for more in range(most + 1, min(len(content.findings), height) + 1):  # in the plot's place
        if (
            len(
                lines := gap
                + finding_lines(content, look, height - 1, shown=content.findings[:more])
            )
            + len(pointers)
            > height
        ):
            break
        top = lines
    while (
        len(top) > height and shown[2:]
    ):  # a finding gives way, or a warning would be out of sight
        shown.remove(max(shown[2:], key=lambda finding: len(worded(finding))))
        top = finding_lines(content, look, height, shown=shown)
    rest = [*pointers, RichText(), *reading]
    return top + (rest if len(top + rest) <= height else pointers[: max(0, height - len(top))])


def _to_the_evidence(content: Content, look: Look) -> Iterator[RichText]:
    """What there was no room for: the first plot and the first table, by name."""
    for tab, parts in ((Tab.FIGURES, content.figures), (Tab.TABLES, content.tables)):
        if parts:
            words = look.text(joined([tab.label, part_title(parts[0])], ": "))
            yield cut(_pointer(f"({words})", tab), look.width)


def fitted(plot: Plot, look: Look, room: int) -> list[RichText]:
    """A long title or key takes extra lines, which the plot gives up while it can."""
    lines = list(block_lines(plot, replace(look, plot_height=room)))
    if len(lines) > room:
        lines = list(block_lines(plot, replace(look, plot_height=2 * room - len(lines))))
    if len(lines) > room and (plot.title or plot.box):
        return fitted(replace(plot, title="", box=()), look, room)
    return lines


def plots_within(plots: list[Plot], look: Look, room: int) -> list[RichText]:
    """The first plot, and the second under it on a tall screen."""
    if room < _LEAST_KOBE:  # its quadrants cannot be told apart in a few rows
        plots = [plot for plot in plots if not plot.regions] or plots
    if len(plots) > 1 and room >= 30:
        half = (room - 1) // 2
        return [*fitted(plots[0], look, half), RichText(), *fitted(plots[1], look, room - half - 1)]
    return fitted(plots[0], look, min(room, _MOST_PLOT)) if plots else []


def _evidence(content: Content, look: Look, room: int) -> list[RichText]:
    blocks = content.result.blocks if content.result else ()
    if not content.figures:
        others = [block for block in blocks if not isinstance(block, Heading)]
        return [RichText(), *_blocks_within(others, prose(look), room - 2), RichText()]
    if look.width < BESIDE_FROM or not content.tables:
        return plots_within(content.figures, replace(look, width=min(look.width, 130)), room)
    right = _blocks_within(content.tables, replace(look, width=look.width // 2 - 2), room)
    width = look.width - max((line.cell_len for line in right), default=0) - 3
    left = plots_within(content.figures, replace(look, width=width), room)
    return [
        RichText.assemble(plot, " " * (width + 3 - plot.cell_len), table)
        for plot, table in zip_longest(left, right, fillvalue=RichText())
    ]


def _blocks_within(blocks: Sequence[Block], look: Look, room: int) -> list[RichText]:
    """The blocks that fit whole. Only the first may be cut short."""
    lines: list[RichText] = []
    is_all = True
    for block in blocks:
        short = replace(block, rows=block.rows[:room]) if isinstance(block, Grid) else block
        more = [RichText()] * bool(lines) + list(block_lines(short, look))
        if len(lines) + len(more) < room:
            lines += more
        else:
            lines, is_all = lines or more[: room - 1], False
    return lines if is_all else [*lines, _pointer(say("(more under Tables)"), Tab.TABLES)]


def _pointer(words: Text, tab: Tab) -> RichText:
    return clickable(RichText(worded(words), "cyan"), f"tab({tab.value!r})")
