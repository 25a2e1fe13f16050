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
from popsys_tui.tui.pages import ADVICE, STEPS
from popsys_tui.tui.widgets.links import BAD, CHOSEN, clickable, cut, flowed, pressing

PROSE_WIDTH = 110
BESIDE_FROM = 130  # the width from which tables stand beside the plots
ROOMY_FROM = 24  # the height from which blank lines part the pieces

_STRIP, _LEAST_WITH_AXES, _LEAST_PLOT, _FAIR_PLOT, _MOST_PLOT = 5, 7, 8, 9, 34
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
        if finding not in content.findings:
            _point_on(lines, say("(more under Printout)"), Tab.PRINTOUT, look)
    if len(shown) < len(content.findings):
        _point_on(lines, say("(more under Printout)"), Tab.PRINTOUT, look)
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
        _point_on(lines, say("(more under Cautions)"), Tab.CAUTIONS, look)
    return lines


def summary_lines(content: Content, look: Look, height: int) -> list[RichText]:
    """The fullest layout that leaves room for the plot."""
    shown = list(content.findings[: max(_MOST_FINDINGS, height // 6)])
    for head, foot, least in _layouts(content, look, height, shown):
        room = height - len(head) - len(foot)
        if room >= least and len(evidence := _evidence(content, look, room)) <= room:
            return head + evidence + foot
    pointers = flowed(_to_the_evidence(content, look), look.width)
    for more in content.findings[len(shown) : height]:  # in the plot's place
        if len(finding_lines(content, look, height, shown=[*shown, more]) + pointers) > height:
            break
        shown.append(more)
    while len(top := finding_lines(content, look, height - 1, shown=shown)) > height and shown[2:]:
        shown.remove(_longest_later(shown))  # or a warning would be out of sight
    rest = [*pointers, RichText(), *reading_lines(content, look)]
    return top + (rest if len(top + rest) <= height else pointers[: max(0, height - len(top))])


def _layouts(
    content: Content, look: Look, height: int, shown: list[Text]
) -> Iterator[tuple[list[RichText], list[RichText], int]]:
    """What stands above and below the plot, and its least height. The notes go first, then the
    reading, then the cautions' later sentences. The advice keeps all its foremost cautions, and
    its plot of yearly catches can be a strip."""
    command, gap = content.call.command, [RichText()] * (height >= ROOMY_FROM)
    room = height if command is ADVICE else height - _FAIR_PLOT - 2

    def head(findings: list[Text], is_brief: bool = False) -> list[RichText]:
        return gap + finding_lines(content, look, room, is_brief, findings) + gap

    full, reading = head(shown), gap + reading_lines(content, look)
    yield full, reading + note_lines(content, look), _FAIR_PLOT + 2
    yield full, reading, _LEAST_PLOT if command in STEPS else _FAIR_PLOT + 1
    yield full, [], _STRIP if command is ADVICE else _LEAST_PLOT
    if command is not ADVICE:
        yield head(shown, is_brief=True), [], _LEAST_PLOT
    elif shown[2:] and isinstance(longest := _longest_later(shown), Message):
        yield head([longest.parts[0] if each is longest else each for each in shown]), [], _STRIP


def _longest_later(findings: Sequence[Text]) -> Text:
    return max(findings[2:], key=lambda finding: len(worded(finding)))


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
        lower = max(2 * room - len(lines), min(room, _LEAST_WITH_AXES))
        lines = list(block_lines(plot, replace(look, plot_height=lower)))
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


def _point_on(lines: list[RichText], words: Text, tab: Tab, look: Look) -> None:
    """At the end of the last line, if that has room."""
    pointer = _pointer(words, tab)
    has_room = lines[-1].cell_len + 1 + pointer.cell_len <= look.width
    lines.append(RichText.assemble(lines.pop() if has_room else " ", " ", pointer))


def _pointer(words: Text, tab: Tab) -> RichText:
    return clickable(RichText(worded(words), "cyan"), f"tab({tab.value!r})")
