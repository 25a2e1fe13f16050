"""Turn a document's parts into plain data with final text, which HTML, PDF and Word only style."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import Any, TypeAlias

from popsys_tui.messages import Message, Rank
from popsys_tui.render.blocks import Entry, Grid, Heading, Listing, Note, Plot
from popsys_tui.render.document import (
    Banner,
    Cautions,
    Contents,
    Facts,
    Masthead,
    Page,
    Part,
    Points,
    Row,
    Verdict,
)
from popsys_tui.render.media.cells import entry_text, line_text, shown_headers, shown_rows
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import block_lines, continues_above
from popsys_tui.render.media.text_grid import panels_of
from popsys_tui.render.wording import rank_word, shown, typeset

Node: TypeAlias = dict[str, Any]

_TABLE_ROOM = 106  # characters across a page
_CLASSIC_ROOM = 96
_TONE_MARKS = {"good": "✓", "doubtful": "!", "bad": "✕", None: "?"}


@dataclass(frozen=True)
class Typesetter:
    """`shape` names the figure's size, from `figure.SHAPES`.

    For an `editable` page the 1990 blocks become tables too, and a figure is an untitled PNG.
    """

    plain: bool
    shape: str
    editable: bool = False

    def nodes(self, parts: Sequence[Part]) -> list[Node]:
        nodes: list[Node] = []
        for part in parts:
            for node in map(_shown, self._nodes(part)):
                both_classic = nodes and nodes[-1]["kind"] == node["kind"] == "classic"
                # The figures under a classic table are one block with it.
                if both_classic and isinstance(part, Listing) and continues_above(part):
                    nodes[-1]["foot"] += node["lines"]
                elif isinstance(part, Page) and nodes and not isinstance(part.parts[0], Masthead):
                    nodes[-1]["turns"].append(len(nodes[-1]["parts"]))
                    nodes[-1]["parts"] += node["parts"]
                else:
                    nodes.append(node)
        return nodes

    def _nodes(self, part: Part) -> Iterator[Node]:
        match part:
            case Page():
                yield {"kind": "page", "parts": self.nodes(part.parts), "turns": []}
            case Row():
                half = replace(self, shape="tall" if part.tall else "panel")
                sides = [half.nodes(part.left), half.nodes(part.right)]
                for node in (node for side in sides for node in side if "span" in node):
                    node["span"] *= 2
                yield {"kind": "row", "sides": sides}
            case Masthead():
                yield {**vars(part), "kind": "masthead", "label": part.kind}
            case Verdict():
                tone = {"tone": part.tone or "unknown", "mark": _TONE_MARKS[part.tone]}
                yield {"kind": "verdict", **vars(part), **tone}
            case Heading():
                yield {"kind": "heading", "text": part.text, "command": part.command}
                yield from self._nodes(Points("", part.findings, "findings"))
            case Banner() | Contents() | Facts() | Note():
                yield {"kind": type(part).__name__.lower(), **vars(part)}
            case Points() if part.items:
                items = {"items": part.paragraphs, "listed": part.is_listed}
                yield {"kind": "points", **vars(part), **items}
            case Cautions() if part.items:
                ranks = [((c.rank or Rank.NOTE).value, rank_word(c), c) for c in part.items]
                yield {"kind": "cautions", "title": part.title, "items": ranks}
            case Grid() | Listing() if part.classic and not self.editable:
                yield self._classic(part)
            case Grid():
                yield from _tables(part.on_page(), Look(plain=self.plain))
            case Listing():
                yield _listing(part, Look(plain=self.plain))
            case Plot():
                from popsys_tui.render.media.figure import SHAPES, image

                figure, shape = {"kind": "figure", "title": part.title}, SHAPES[self.shape]
                if self.editable:
                    yield {**figure, "png": image(replace(part, title=""), "png", shape)}
                else:
                    yield {**figure, "svg": image(part, "svg", shape).decode()}

    def _classic(self, block: Grid | Listing) -> Node:
        """Line for line as on the terminal. The head is repeated on a new page."""
        lines = list(block_lines(block, Look(width=_CLASSIC_ROOM, plain=self.plain)))
        last_bold = max(
            (n for n, line in enumerate(lines[:4], 1) if line.style == "bold"), default=0
        )
        marked = [(line.plain.rstrip(), line.style == "bold") for line in lines]
        return {
            "kind": "classic",
            "head": marked[:last_bold],
            "lines": marked[last_bold:],
            "foot": [],
        }


def _tables(grid: Grid, look: Look) -> Iterator[Node]:
    groups, headers = shown_headers(grid, look)
    if grid.over_header:
        groups[1:] = [look.text(grid.over_header)] * (len(groups) - 1)
    rows = shown_rows(grid, look)
    cells = [[row[i] for row in rows if not isinstance(row, str)] for i in range(len(headers))]
    for number, panel in enumerate(panels_of(grid, headers, rows, _TABLE_ROOM)):
        spans = [(name, len(list(run))) for name, run in groupby(groups[i] for i in panel)]
        yield {
            "kind": "table",
            "title": "" if number else grid.title,
            "subtitle": "" if number else grid.subtitle,
            "groups": spans if any(groups) else [],
            "headers": [typeset(headers[index], is_label=True) for index in panel],
            "stressed": grid.stressed,
            "texts": [grid.columns[index].format == "s" for index in panel],
            "widths": [_width(headers[index], cells[index]) for index in panel],
            "span": (sum(panel.values()) + 2 * len(panel)) / _TABLE_ROOM,
            "rows": [
                row if isinstance(row, str) else [typeset(row[i]) for i in panel] for row in rows
            ],
        }


def _length(text: str) -> float:
    """Capitals are wider than other letters."""
    return len(text) + 0.55 * sum(map(str.isupper, text))


def _width(header: str, cells: Sequence[str]) -> float:
    """A column's claim on a crowded page, in characters. Headers and long text wrap."""
    longest = max(map(_length, cells), default=0)
    words = max(map(_length, header.split()), default=0)
    return 2 + max(min(longest, 24 + longest / 5), 1.15 * words, len(header) / 2.6)


def _listing(listing: Listing, look: Look) -> Node:
    rows: list[list[str] | str] = []
    for entry in listing.entries:
        if isinstance(entry, Entry):
            label, symbol = look.text(entry.label).strip(" :"), typeset(entry.symbol, is_label=True)
            rows.append([label, symbol, entry_text(entry, listing, look).strip()])
        else:
            rows.append(line_text(entry, listing, look).strip())
    filled = [row for row in rows if not isinstance(row, str)]
    widths = [max((len(row[index]) for row in filled), default=0) for index in range(3)]
    longest = max((len(row) for row in rows if isinstance(row, str)), default=0)
    return {
        "kind": "listing",
        "title": listing.title,
        "texts": [True] * 3,
        "widths": [min(width, 50) + 1 for width in widths],
        "span": max(sum(widths), longest) / _TABLE_ROOM,
        "rows": rows,
    }


def _shown(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _shown(item) for name, item in value.items()}
    if isinstance(value, list | tuple):
        return [_shown(item) for item in value]
    if isinstance(value, Message):
        return typeset(value)
    return shown(value) if isinstance(value, str) else value
