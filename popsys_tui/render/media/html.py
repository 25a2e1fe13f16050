"""A document as one self-contained HTML page. All text is escaped, and nothing is fetched."""

# verbatim file

import base64
import re
from collections.abc import Iterable, Sequence
from html import escape
from itertools import count
from pathlib import Path

from popsys_tui.messages import Rank, Text, audience
from popsys_tui.render.blocks import Block
from popsys_tui.render.document import Document
from popsys_tui.render.media import palette
from popsys_tui.render.media.typeset import Node, Typesetter
from popsys_tui.render.wording import RANK_WORDS, SUBSCRIPTED, shown

_ANCHOR = ' id="part"'
_LONG = 18  # characters of a cell that may wrap
_SHORT = 24  # rows of a table that is never split between printed pages


def html_page(document: Document, plain: bool = False) -> str:
    nodes = Typesetter(plain, "screen").nodes(document.parts)
    for node in (node for node in nodes if node["kind"] == "contents"):
        node["titles"] = list(map(shown, document.contents))
    numbers = count(1)  # users' quotation marks are escaped, so only our own anchors match
    body = re.sub(_ANCHOR, lambda _: f' id="part-{next(numbers)}"', _all(nodes))
    colours = " ".join(f"--{name}: {code};" for name, code in palette.NAMED.items())
    style = Path(__file__).with_name("printout.css").read_text("utf-8")
    return (
        f'<!DOCTYPE html>\n<html lang="{audience().language}">\n<head>\n<meta charset="utf-8">\n'
        '<meta name="generator" content="POPSYS">\n'
        '<meta name="viewport" content="width=device-width, initial-scale=1">\n'
        f"<title>{escape(shown(document.title))}</title>\n"
        f"<style>\n:root {{ {colours} }}\n{style}</style>\n</head>\n"
        f"<body>\n{body}\n</body>\n</html>\n"
    )


def html_fragment(
    findings: Sequence[Text], warnings: Sequence[Text], blocks: Sequence[Block]
) -> str:
    """One result, to sit in a page that has its own style, such as a notebook."""
    parts = [
        *(f"<p><b>{_text(shown(finding))}</b></p>" for finding in findings),
        *(f"<p>{RANK_WORDS[Rank.CAUTION]}: {_text(shown(warning))}</p>" for warning in warnings),
        _all(Typesetter(True, "page").nodes(blocks)),
    ]
    return f'<div class="tex2jax_ignore mathjax_ignore">{"".join(parts)}</div>'


def _all(nodes: Iterable[Node]) -> str:
    return "\n".join(map(_html, nodes))


def _html(node: Node) -> str:
    match node["kind"]:
        case "page":
            return _tag(
                "section", _all(node["parts"]).replace("<header", f"<header{_ANCHOR}", 1), "page"
            )
        case "row":
            sides = "".join(_tag("div", _all(side)) for side in node["sides"])
            return _tag("div", sides, "row")
        case "masthead":
            top = _words("span", f"POPSYS | {node['label']}", "label")
            top += _words("span", node["byline"], "byline")
            title = _words("h1", node["title"]) + _words("p", node["scope"], "scope")
            return f"<header>{_tag('div', top)}{title}</header>"
        case "banner":
            words = _words("strong", node["action"]) + _words("p", node["text"])
            return _tag("div", words, "banner")
        case "verdict":
            words = _words("p", node["subject"], "subject") + _words("strong", node["answer"])
            words = _tag("div", words + _words("p", node["odds"]))
            return _tag(
                "div", _words("span", node["mark"], "mark") + words, f"verdict {node['tone']}"
            )
        case "heading":
            command = _tag("p", _tag("code", escape(node["command"])), "command")
            return f"<h2{_ANCHOR}>{_text(node['text'])}</h2>\n{command}"
        case "figure":
            drawing = base64.b64encode(node["svg"].encode()).decode()
            return f'<img alt="{escape(node["title"])}" src="data:image/svg+xml;base64,{drawing}">'
        case "classic":
            marked = [*node["head"], *node["lines"], *node["foot"]]
            lines = (
                _tag("strong", escape(line)) if bold else escape(line) for line, bold in marked
            )
            return _tag("pre", "\n".join(lines), "short" if len(marked) <= _SHORT else "")
        case "note":
            return _words("h3", node["title"]) + _words("p", node["text"])
        case "table" | "listing":
            subtitle = _words("p", node.get("subtitle", ""))
            return _words("h3", node["title"]) + subtitle + _table(node)
    return _words("h3", node["title"], "part") + _listed(node)


def _listed(node: Node) -> str:
    """What stands under the title of contents, facts, cautions or points."""
    if node["kind"] == "contents":
        titles = enumerate(node["titles"], 1)
        links = (f'<a href="#part-{number}">{_text(title)}</a>' for number, title in titles)
        return _tag("nav", _tag("ul", "".join(_tag("li", link) for link in links)))
    if node["kind"] == "facts":
        rows = [(name, _text(value)) for name, value in node["rows"]]
        if node["command"]:
            rows.append((node["command"][0], _tag("code", escape(node["command"][1]))))
        return _tag("dl", "\n".join(_words("dt", name) + _tag("dd", value) for name, value in rows))
    if node["kind"] == "cautions":
        items = (
            _tag("li", f"{_words('strong', word + ':')} {_text(text)}", rank)
            for rank, word, text in node["items"]
        )
        return _tag("ul", "\n".join(items), "cautions")
    if not node["listed"]:
        return _words("p", node["items"][0], node["style"])
    return _tag("ul", "\n".join(_words("li", item) for item in node["items"]), node["style"])


def _table(node: Node) -> str:
    kinds = ["text" if is_text else "" for is_text in node["texts"]]

    def line(tag: str, cells: Sequence[str] | str, stressed: bool = False) -> str:
        if isinstance(cells, str):
            return f'<tr><th class="text" colspan="{len(kinds)}">{_text(cells)}</th></tr>\n'
        tagged = (
            _tag(tag, _text(cell), "text long" if kind and len(cell) > _LONG else kind)
            for cell, kind in zip(cells, kinds, strict=True)
        )
        return _tag("tr", "".join(tagged), "stressed" * stressed) + "\n"

    over = "".join(
        f'<th colspan="{span}" class="{"group" * bool(name)}">{_text(name)}</th>'
        for name, span in node.get("groups", ())
    )
    over = over and _tag("tr", over)
    head = _tag("thead", over + line("th", node["headers"])) if "headers" in node else ""
    rows = (line("td", row, n == node.get("stressed")) for n, row in enumerate(node["rows"]))
    table = _tag("table", head + _tag("tbody", "".join(rows)))
    return _tag("div", table, "scroll short" if len(node["rows"]) <= _SHORT else "scroll")


def _tag(name: str, markup: str, kind: str = "") -> str:
    return f'<{name} class="{kind}">{markup}</{name}>' if kind else f"<{name}>{markup}</{name}>"


def _words(name: str, text: str, kind: str = "") -> str:
    """Nothing at all for an empty text."""
    return _tag(name, _text(text), kind) if text else ""


def _text(text: str) -> str:
    return re.sub(
        r"`([^`]+)`", r"<code>\1</code>", SUBSCRIPTED.sub(r"\1<sub>\2</sub>", escape(text))
    )
