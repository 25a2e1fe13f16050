"""From bytes to clean lines of text."""

import codecs
import re
import unicodedata

from popsys_tui.data.reading.messages import files as messages
from popsys_tui.data.reading.source import check_rows
from popsys_tui.messages import PopsysError, Text, UsageError, say
from popsys_tui.system.limits import MAX_ROWS

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_OTHER_FORMATS: dict[bytes, Text] = {
    rb"%PDF-": say("a PDF file"),
    rb"\x1f\x8b|BZh\d|\xfd7zXZ|7z\xbc|Rar!": say("a compressed file"),
    rb"\x89PNG|\xff\xd8\xff|GIF8": say("a picture"),
    rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype|html|table|\?xml|meta)": say("a web page or XML"),
    rb'\s*(\[\s*)?\{\s*"': "JSON",
}
_COLOUR_CODE = re.compile("\x1b\\[[0-9;]*[A-Za-z]")
_INVISIBLE = re.compile(
    "[\x00-\x08\x0b\x0c\x0e-\x1f\x7f-\x9f\xad\u200b\u200e\u200f"
    "\u202a-\u202e\u2066-\u2069\ud800-\udfff\ufeff\ufffe\uffff]"
)
_INVISIBLE_ASCII = dict.fromkeys(code for code in range(128) if _INVISIBLE.match(chr(code)))
_ODD_SPACE = "[\xa0\u2000-\u200a\u2028\u2029\u202f\u3000]"
THOUSANDS_SPACE = "\u202f"
_SPACES = re.compile(rf"{_ODD_SPACE}(?P<thousands>(?<=\d.)(?<!\d{{4}}.)(?=\d{{3}}(?!\d)))?")
_MARGIN = 20_000  # characters at each end, for titles and footnotes


def decode(content: bytes, source: str, encoding: str | None) -> tuple[str, tuple[Text, ...]]:
    """The text, by --encoding, the byte-order mark, UTF-8 or cp1252; and a note if guessed."""
    for start, kind in _OTHER_FORMATS.items():
        if re.match(start, content[:200]):
            raise PopsysError(messages.not_a_table(source, kind))
    encoding = encoding or _marked_encoding(content)
    if encoding:
        return _decode_as(content, source, encoding), ()
    if len(re.findall(rb"[\x01-\x08\x0e-\x19]", content[:2000])) > 20:
        raise PopsysError(messages.not_a_table(source, say("a binary file")))
    try:
        return content.decode("utf-8"), ()
    except UnicodeDecodeError:
        # Byte by byte, since a file that was edited on two systems can hold both.
        letters = bytes(range(0x80, 0x100)).decode("cp1252", "replace")
        escaped = content.decode("utf-8", "surrogateescape")
        return escaped.translate(dict(enumerate(letters, 0xDC80))), (messages.not_utf8(),)


def lines_of(text: str, source: str) -> list[str]:
    """Split at any kind of line end, without the codes that cannot be seen."""
    count = max(text.count("\n"), text.count("\r")) + (text[-1:] not in "\r\n")
    if count > MAX_ROWS:
        ends = (*text[:_MARGIN].splitlines()[:-1], *text[-_MARGIN:].splitlines()[1:])
        check_rows(source, count - sum(not re.match(r"[^#]*\d", line) for line in ends))
    return visible(text).replace("\r\n", "\n").replace("\r", "\n").split("\n")


def visible(text: str) -> str:
    """Control codes go, and special spaces become plain unless they group thousands."""
    text = _COLOUR_CODE.sub("", text)
    if text.isascii():
        return text.translate(_INVISIBLE_ASCII)
    text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))  # one spelling of each accent
    return _SPACES.sub(lambda space: " " if space["thousands"] is None else THOUSANDS_SPACE, text)


def _marked_encoding(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    for start, encoding in ((1, "utf-16-le"), (0, "utf-16-be")):
        high_bytes = content[start:400:2]
        if high_bytes.count(0) > 0.8 * len(high_bytes) > 0:
            return encoding
    return None


def _decode_as(content: bytes, source: str, encoding: str) -> str:
    try:
        return content.decode(encoding)
    except UnicodeError as problem:
        line = content.count(b"\n", 0, getattr(problem, "start", 0)) + 1
        raise PopsysError(messages.wrong_encoding(source, line, encoding)) from None
    except (LookupError, ValueError):
        raise UsageError(messages.unknown_encoding(encoding)) from None
