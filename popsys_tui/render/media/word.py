"""A document as a Word file to edit: its headings, lists, tables and captions are Word's own.

python-docx makes the package. The body is written as XML, since its calls for each cell take
seconds on a long table. printout.xml has the styles.
"""

# verbatim file

import io
import re
import zipfile
from collections import Counter
from collections.abc import Iterable, Sequence
from html import escape
from itertools import pairwise
from pathlib import Path

import docx
from docx.document import Document as Package
from docx.opc.constants import RELATIONSHIP_TYPE
from docx.oxml import parse_xml
from docx.oxml.ns import nsdecls, qn
from docx.shared import Mm, Twips

from popsys_tui.messages import Message, audience, say
from popsys_tui.render.document import Document, Page
from popsys_tui.render.media import palette
from popsys_tui.render.media.typeset import Node, Typesetter
from popsys_tui.render.wording import SUBSCRIPTED, shown

_WIDTH = Mm(170).twips  # of the text
_LETTER = 88  # twips for a character of a table, with room to spare
_PADDING = 140  # twips, both sides of a cell
_SHORT = 16  # rows of a table that is never split between pages
_TIED = 3  # rows at either end of a longer one
_PROOFING = {"en": "en-GB", "id": "id-ID"}
_COLOURS = {name: code[1:].upper() for name, code in palette.NAMED.items()}
_RANK_TONES = {"stop": "bad", "caution": "doubtful", "note": "grey"}
_SPECIAL = re.compile(rf"`(?P<code>[^`]+)`|(?P<symbol>{SUBSCRIPTED.pattern})")

_STRONG = '<w:rStyle w:val="Strong"/>'
_CODE = '<w:rStyle w:val="Code"/>'
_KEEP = "<w:keepNext/>"
_RULE = '<w:tcBorders><w:bottom w:val="single" w:sz="4" w:color="auto"/></w:tcBorders>'
_UNDER_A_FIGURE = '<w:spacing w:before="20"/><w:jc w:val="center"/>'
_TAB = "<w:r><w:tab/></w:r>"


def word_file(document: Document, plain: bool = False) -> bytes:
    package = _blank(shown(document.title), all(isinstance(part, Page) for part in document.parts))
    nodes = Typesetter(plain, "page", editable=True).nodes(document.parts)
    body = _Body(package, [shown(title) for title in document.contents]).of(nodes)
    # The page's XML is replaced whole: lxml takes quadratic time to move a long table into it.
    section = package.element.body[-1].xml
    package.part._element = parse_xml(
        f"<w:document {nsdecls('w')}><w:body>{body}{section}</w:body></w:document>"
    )
    saved, undated = io.BytesIO(), io.BytesIO()
    package.save(saved)
    with zipfile.ZipFile(saved) as dated, zipfile.ZipFile(undated, "w") as archive:
        for name in dated.namelist():
            archive.writestr(zipfile.ZipInfo(name), dated.read(name), zipfile.ZIP_DEFLATED)
    return undated.getvalue()


def _blank(title: str, is_sheet: bool) -> Package:
    """A4 pages with our styles and footer, and without the template's dates and picture."""
    package = docx.Document()
    language = _PROOFING.get(audience().language, audience().language)
    styles = Path(__file__).with_name("printout.xml").read_text("utf-8")
    if is_sheet:  # half a point smaller, for two pages
        styles = re.sub(r'(?<=<w:sz w:val=")\d+', lambda size: str(int(size[0]) - 1), styles)
    package.styles.element[:] = parse_xml(
        styles.format(width=_WIDTH, language=language, **_COLOURS)
    )
    for mode in package.settings.element.xpath(".//*[@w:name='compatibilityMode']"):
        mode.set(qn("w:val"), "15")
    for part, unwanted in (
        (package.part.package, RELATIONSHIP_TYPE.THUMBNAIL),
        (package.part, "stylesWithEffects"),
    ):
        for key in [key for key, link in part.rels.items() if link.reltype.endswith(unwanted)]:
            del part.rels[key]
    about = package.core_properties
    about.title, about.author, about.comments, about.language = title[:255], "POPSYS", "", language
    for date in about._element.xpath("dcterms:*"):
        about._element.remove(date)

    section = package.sections[0]
    section.page_width, section.page_height = Mm(210), Mm(297)
    section.left_margin = section.right_margin = Mm(20)
    section.top_margin, section.bottom_margin, section.footer_distance = Mm(15), Mm(17), Mm(9)
    number = _with_fields(
        say("page {page} of {pages}", page="#1", pages="#2"),
        _field("PAGE", 1),
        _field("NUMPAGES", 1),
    )
    footer = _paragraph(_runs(f"POPSYS | {title[:90]}") + _TAB + number, "Footer")
    section.footer._element[:] = parse_xml(f"<w:ftr {nsdecls('w')}>{footer}</w:ftr>")
    return package


class _Body:
    """Numbers the captions and headings as it goes."""

    def __init__(self, package: Package, contents: Sequence[str]) -> None:
        self._package, self._contents = package, contents
        self._count: Counter[str] = Counter()
        self._on_sheet = self._after_sheet = False

    def of(self, nodes: Iterable[Node], width: int = _WIDTH) -> str:
        return "".join(self._node(node, width) for node in nodes)

    def _node(self, node: Node, width: int) -> str:
        match node["kind"]:
            case "page":
                # A sheet's pages flow on, so that an edit cannot leave one nearly empty.
                self._on_sheet = True
                body = self.of(node["parts"])
                self._on_sheet, self._after_sheet = False, True
                return body
            case "row":
                half = width // 2
                cells = (_cell(self.of(side, half - _PADDING), half) for side in node["sides"])
                return _table([half, half], [_row(cells)])
            case "masthead":
                return self._masthead(node)
            case "heading":
                title = self._heading(node["text"], "<w:pageBreakBefore/>" * self._after_sheet)
                self._after_sheet = False
                return title + _paragraph(_run(node["command"]), "Command")
            case "figure":
                return self._figure(node, width)
            case "table" | "listing":
                label = say("Table {number}. {title}", number="#1", title="#2")
                title = self._caption(label, node["title"], _KEEP) if node["title"] else ""
                subtitle = _words(node.get("subtitle", ""), "TableText", _KEEP)
                return title + subtitle + _ruled(node, width)
            case "banner":
                return _banner(node, width)
            case "verdict":
                return _verdict(node)
            case "contents":
                return _words(node["title"], "Heading2") + self._table_of_contents()
        return _words(node["title"], "Heading2") + _listed(node, width)

    def _masthead(self, node: Node) -> str:
        label = _runs(f"POPSYS | {node['label']}", _STRONG + "<w:caps/>")
        byline = _TAB + _runs(node["byline"], _colour("grey"))
        top = _paragraph(label + byline, "Masthead", "<w:pageBreakBefore/>" * bool(self._count))
        self._count["masthead"] += 1
        self._after_sheet = False
        if self._on_sheet:
            title = self._heading(node["title"], '<w:spacing w:before="100"/>')
        else:
            title = _words(node["title"], "Title")
        return top + title + _words(node["scope"], "Subtitle")

    def _heading(self, title: str, layout: str) -> str:
        self._count["heading"] += 1
        number = self._count["heading"]
        start = f'<w:bookmarkStart w:id="{number}" w:name="_Toc{number}"/>'
        return _paragraph(
            f'{start}{_runs(title)}<w:bookmarkEnd w:id="{number}"/>', "Heading1", layout
        )

    def _table_of_contents(self) -> str:
        """Word is asked to fill in the pages as the file opens.

        LibreOffice does so unasked, but not within a TOC field, so these are cross-references.
        """
        (later,) = self._package.settings.element.xpath("w:compat")
        later.addprevious(parse_xml(f'<w:updateFields {nsdecls("w")} w:val="true"/>'))
        entries = ""
        for number, title in enumerate(self._contents, 1):
            line = _runs(title) + _TAB + _field(rf"PAGEREF _Toc{number} \h", "")
            link = f'<w:hyperlink w:anchor="_Toc{number}">{line}</w:hyperlink>'
            entries += _paragraph(link, "TOC1")
        return entries

    def _caption(self, label: Message, title: str, layout: str) -> str:
        """Word renumbers captions by their first word, which is its name for the series."""
        series = shown(label).split()[0]
        self._count[series] += 1
        number = _field(rf"SEQ {series} \* ARABIC", self._count[series])
        return _paragraph(_with_fields(label, number, _runs(title)), "Caption", layout)

    def _figure(self, node: Node, width: int) -> str:
        size = Twips(round(width * (0.94 if self._on_sheet else 1)))
        picture = self._package.part.new_pic_inline(io.BytesIO(node["png"]), size, None)
        self._count["picture"] += 1
        picture.docPr.set("id", str(self._count["picture"]))
        picture.attrib.update(dict.fromkeys(("distT", "distB", "distL", "distR"), "0"))
        picture.docPr.set("descr", node["title"])
        label = say("Figure {number}. {title}", number="#1", title="#2")
        drawing = _paragraph(f"<w:r><w:drawing>{picture.xml}</w:drawing></w:r>", "Figure")
        return drawing + self._caption(label, node["title"], _UNDER_A_FIGURE)


def _banner(node: Node, width: int) -> str:
    left = 340 + 200 * len(node["action"])
    middle = '<w:vAlign w:val="center"/>'
    cells = (
        _cell(_words(node["action"], "Action"), left, _fill("accent") + middle),
        _cell(_words(node["text"], "Advice"), width - left, _fill("wash") + middle),
    )
    return _table([left, width - left], [_row(cells)])


def _verdict(node: Node) -> str:
    answer = _runs(f"{node['mark']} {node['answer']}", _STRONG + _colour(node["tone"]))
    subject = _runs(node["subject"] + ": ", _colour("grey"))
    return _paragraph(subject + answer + _runs("\n" + node["odds"]))


def _listed(node: Node, width: int) -> str:
    """What stands under the title of a note, facts, cautions or points."""
    if node["kind"] == "note":
        return "".join(_words(line) for line in node["text"].split("\n"))
    if node["kind"] == "facts":
        facts = [(name, _runs(value)) for name, value in node["rows"]]
        if node["command"]:
            facts.append((node["command"][0], _run(node["command"][1], _CODE)))
        left = _PADDING + _LETTER * max(len(name) for name, _ in facts)
        rows = []
        for number, (name, value) in enumerate(facts, 1):
            label = _paragraph(
                _runs(name, _colour("grey")), "SmallPrint", _KEEP * (number < len(facts))
            )
            rows.append(
                _row([_cell(label, left), _cell(_paragraph(value, "SmallPrint"), width - left)])
            )
        return _paragraph("", "Gap") * (not node["title"]) + _table([left, width - left], rows)
    if node["kind"] == "cautions":
        return "".join(
            _paragraph(
                _runs(f"{word}: ", _STRONG + _colour(_RANK_TONES[rank])) + _runs(text),
                "Stop" if rank == "stop" else "ListBullet",
            )
            for rank, word, text in node["items"]
        )
    style = {"list": "ListBullet", "prose": "Normal", "findings": "Finding"}[node["style"]]
    layout = _KEEP * (style == "Finding" and not node["listed"])
    return "".join(_words(item, style, layout) for item in node["items"])


def _ruled(node: Node, room: int) -> str:
    """A table or listing. Its headers are repeated on each page."""
    rows = node["rows"]
    claims = [_PADDING + _LETTER * letters for letters in node["widths"]]
    scale = room / sum(claims)
    if node["span"] < 0.6:
        scale = min(scale, 1.2)
    widths = [int(claim * scale) for claim in claims]
    after_a_number = "TableText" if scale < 1 else "TableRemark"
    styles = [
        ("TableText" if follows_text else after_a_number) if is_text else "TableNumber"
        for follows_text, is_text in pairwise([True, *node["texts"]])
    ]

    def across(text: str, first: int, span: int, look: str, layout: str, extra: str = "") -> str:
        words = _paragraph(_runs(text, look), "TableText", _KEEP + layout)
        return _cell(
            words, sum(widths[first : first + span]), f'<w:gridSpan w:val="{span}"/>{extra}'
        )

    def cells(row: Sequence[str], look: str, layout: str, extra: str = "") -> list[str]:
        return [
            _cell(_paragraph(_runs(text, look), style, layout), width, extra)
            for text, style, width in zip(row, styles, widths, strict=True)
        ]

    lines, over, first = [], [], 0
    for name, span in node.get("groups", ()):
        over.append(
            across(name, first, span, _STRONG, '<w:jc w:val="center"/>', _RULE * bool(name))
        )
        first += span
    if over:
        lines.append(_row(over, is_header=True))
    if "headers" in node:
        titles = cells(node["headers"], _STRONG, _KEEP, _RULE + '<w:vAlign w:val="bottom"/>')
        lines.append(_row(titles, is_header=True))
    for number, row in enumerate(rows):
        left = len(rows) - 1 - number
        tied = left and (len(rows) <= _SHORT or min(number, left - 1) < _TIED - 1)
        if isinstance(row, str):
            lines.append(_row([across(row, 0, len(widths), "<w:i/>", "")]))
        else:
            look = _STRONG * (number == node.get("stressed"))
            lines.append(_row(cells(row, look, _KEEP * bool(tied))))
    return _table(widths, lines, "Ruled") if lines else ""


def _table(widths: Sequence[int], rows: Iterable[str], style: str = "TableNormal") -> str:
    """With a low paragraph under it, or Word would join it to the next table."""
    columns = "".join(f'<w:gridCol w:w="{width}"/>' for width in widths)
    margins = "".join(f'<w:{s} w:w="{_PADDING // 2}" w:type="dxa"/>' for s in ("left", "right"))
    return (
        f'<w:tbl><w:tblPr><w:tblStyle w:val="{style}"/><w:tblW w:w="{sum(widths)}" w:type="dxa"/>'
        f'<w:tblLayout w:type="fixed"/><w:tblCellMar>{margins}</w:tblCellMar></w:tblPr>'
        f"<w:tblGrid>{columns}</w:tblGrid>"
        f"{''.join(rows)}</w:tbl>{_paragraph('', 'Gap')}"
    )


def _row(cells: Iterable[str], is_header: bool = False) -> str:
    look = "<w:cantSplit/>" + "<w:tblHeader/>" * is_header
    return f"<w:tr><w:trPr>{look}</w:trPr>{''.join(cells)}</w:tr>"


def _cell(body: str, width: int, look: str = "") -> str:
    size = f'<w:tcW w:w="{width}" w:type="dxa"/>'
    return f"<w:tc><w:tcPr>{size}{look}</w:tcPr>{body or _paragraph('')}</w:tc>"


def _paragraph(runs: str, style: str = "Normal", layout: str = "") -> str:
    return f'<w:p><w:pPr><w:pStyle w:val="{style}"/>{layout}</w:pPr>{runs}</w:p>'


def _words(text: str, style: str = "Normal", layout: str = "") -> str:
    """Nothing at all for an empty text."""
    return _paragraph(_runs(text), style, layout) if text else ""


def _runs(text: str, look: str = "") -> str:
    """With true subscripts, and commands in their own face."""
    runs, done = "", 0
    for found in _SPECIAL.finditer(text):
        runs += _run(text[done : found.start()], look)
        if found["code"]:
            runs += _run(found["code"], _CODE)
        else:
            letter, _, lowered = found["symbol"].partition("_")
            runs += _run(letter, look) + _run(lowered, look + '<w:vertAlign w:val="subscript"/>')
        done = found.end()
    return runs + _run(text[done:], look)


def _run(text: str, look: str = "") -> str:
    """All text passes through here, and so is never markup."""
    lines = (f'<w:t xml:space="preserve">{escape(line)}</w:t>' for line in text.split("\n"))
    return f"<w:r><w:rPr>{look}</w:rPr>{'<w:br/>'.join(lines)}</w:r>" if text else ""


def _with_fields(text: Message, *fields: str) -> str:
    """The runs of a message that has #1 and #2 where the fields go."""
    pieces = re.split(r"#(\d)", shown(text))
    return "".join(fields[int(p) - 1] if n % 2 else _run(p) for n, p in enumerate(pieces))


def _field(instruction: str, value: int | str) -> str:
    begin, separate, end = (
        f'<w:r><w:fldChar w:fldCharType="{kind}"/></w:r>' for kind in ("begin", "separate", "end")
    )
    code = f'<w:r><w:instrText xml:space="preserve"> {escape(instruction)} </w:instrText></w:r>'
    return begin + code + separate + _run(str(value)) + end


def _colour(name: str) -> str:
    return f'<w:color w:val="{_COLOURS[name]}"/>'


def _fill(name: str) -> str:
    return f'<w:shd w:val="clear" w:color="auto" w:fill="{_COLOURS[name]}"/>'
