"""A document as one self-contained HTML page. All text is escaped, and nothing is fetched."""

import base64
from collections.abc import Sequence
from html import escape

from popsys_tui.render.blocks import Block, Document, Entry, Grid, Heading, Listing, Note
from popsys_tui.render.media.figure import image
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.cells import entry_text, shown_rows
from popsys_tui.render.wording import harmless

_STYLE = """
body { font: 16px/1.5 system-ui, sans-serif; color: #1c2733; background: #fff;
       max-width: 50rem; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1, h2 { color: #0b5c8a; line-height: 1.2; break-after: avoid }
h2 { margin: 2.2rem 0 .3rem; padding-bottom: .2rem; border-bottom: 1px solid #c9d2d9 }
h3 { font-size: 1rem; margin: 1.3rem 0 .2rem; break-after: avoid }
p { margin: .3rem 0 .7rem; white-space: pre-line }
code { color: #5c6770 }
img { width: 100%; margin: 1rem 0 }
.findings, .cautions { padding: .6rem 1rem .6rem 2rem; border-left: 4px solid #0b5c8a;
                       background: #f3f6f8 }
.cautions { border-color: #d55e00; background: #fdf4ec }
.scroll { overflow-x: auto; margin-bottom: .8rem }
table { border-collapse: collapse; font-size: .9rem; font-variant-numeric: tabular-nums }
th, td { padding: .1rem .6rem; text-align: right; vertical-align: top }
td { white-space: nowrap }
thead th { border-bottom: 1px solid #1c2733 }
tbody tr:nth-child(even) { background: #f3f6f8 }
.text { text-align: left; white-space: normal }
@media print { body { margin: 0; font-size: 10pt } .scroll { overflow: visible } }
"""


def html_page(document: Document, plain: bool = False) -> str:
    look = Look(plain=plain)
    provenance = "".join(
        f'<tr><th class="text">{_text(name)}</th><td class="text">{_text(value)}</td></tr>'
        for name, value in document.provenance
    )
    parts = [
        '<!DOCTYPE html>\n<html lang="en">\n<head>\n<meta charset="utf-8">',
        '<meta name="viewport" content="width=device-width, initial-scale=1">',
        f"<title>{_text(document.title)}</title>\n<style>{_STYLE}</style>\n</head>\n<body>",
        f"<h1>{_text(document.title)}</h1>",
        _bullets("Findings", document.findings),
        _bullets("Cautions", document.cautions),
        f"<h2>Data and settings</h2>\n<table>{provenance}</table>",
        *(_block(block, look) for block in document.blocks),
        "</body>\n</html>\n",
    ]
    return "\n".join(filter(None, parts))


def html_fragment(findings: Sequence[str], warnings: Sequence[str], blocks: Sequence[Block]) -> str:
    """One result, to sit in a page that has its own style, such as a notebook."""
    parts = [
        *(f"<p><b>{_text(finding)}</b></p>" for finding in findings),
        *(f"<p>Warning: {_text(warning)}</p>" for warning in warnings),
        *(_block(block, Look(plain=True)) for block in blocks),
    ]
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _text(text: str) -> str:
    return escape(harmless(text))


def _bullets(title: str, items: Sequence[str]) -> str:
    bullets = "".join(f"<li>{_text(item)}</li>\n" for item in items)
    return f'<h2>{title}</h2>\n<ul class="{title.lower()}">\n{bullets}</ul>' if items else ""


def _block(block: Block, look: Look) -> str:
    if isinstance(block, Heading):
        return f"<h2>{_text(block.text)}</h2>\n<code>{_text(block.command)}</code>"
    title = f"<h3>{_text(block.title)}</h3>\n" if block.title else ""
    if isinstance(block, Note):
        return f"{title}<p>{_text(block.text)}</p>"
    if isinstance(block, Grid):
        subtitle = f"<p>{_text(block.subtitle)}</p>\n" if block.subtitle else ""
        return title + subtitle + _table(_grid(block.on_page(), look))
    if isinstance(block, Listing):
        return title + _table(_listing(block, look))
    drawing = base64.b64encode(image(block, "svg")).decode()
    return f'<img alt="{_text(block.title)}" src="data:image/svg+xml;base64,{drawing}">'


def _table(rows: str) -> str:
    return f'<div class="scroll"><table>\n{rows}</table></div>'


def _grid(grid: Grid, look: Look) -> str:
    kinds = [' class="text"' if column.format == "s" else "" for column in grid.columns]
    head = "".join(
        f"<th{k}>{_text(c.header)}</th>" for k, c in zip(kinds, grid.columns, strict=True)
    )
    rows = []
    for row in shown_rows(grid, look):
        if isinstance(row, str):
            cells = f'<th class="text" colspan="{len(kinds)}">{_text(row)}</th>'
        else:
            cells = "".join(f"<td{k}>{escape(t)}</td>" for k, t in zip(kinds, row, strict=True))
        rows.append(f"<tr>{cells}</tr>\n")
    return f"<thead><tr>{head}</tr></thead>\n<tbody>\n{''.join(rows)}</tbody>"


def _listing(listing: Listing, look: Look) -> str:
    rows = []
    for entry in listing.entries:
        if isinstance(entry, Entry):
            kind = ' class="text"' if isinstance(entry.value, str) else ""
            cells = (
                f'<td class="text">{_text(entry.label)}</td><td>{_text(entry.symbol)}</td>'
                f"<td{kind}>{escape(entry_text(entry, listing, look))}</td>"
            )
        else:
            cells = f'<td class="text" colspan="3">{_text(entry)}</td>'
        rows.append(f"<tr>{cells}</tr>\n")
    return "".join(rows)
