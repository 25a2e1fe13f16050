"""Read a script's lines."""

import codecs
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress

from popsys_tui.errors import PopsysError
from popsys_tui.files import matching_files, read_file
from popsys_tui.library import SCRIPTS
from popsys_tui.session.language import parse_words, split_words
from popsys_tui.session.overwriting import inputs_named


def script_lines(name: str) -> list[str]:
    """Of a file, a bundled script or standard input."""
    content = sys.stdin.buffer.read() if name == "-" else read_file(SCRIPTS.locate(name), "script")
    return decode_lines(content)


def decode_lines(content: bytes) -> list[str]:
    """Editors save scripts as UTF-8, UTF-16 or the Windows code page, with any line end."""
    wide = content.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    try:
        text = content.decode("utf-16" if wide else "utf-8-sig")
    except UnicodeDecodeError:
        text = content.decode("cp1252", errors="replace")
    return text.replace("\r\n", "\n").replace("\r", "\n").split("\n")


def files_read_by(lines: Iterable[str]) -> Iterator[str]:
    for line in lines:
        with suppress(PopsysError):  # a wrong line is reported when its turn comes
            yield from matching_files(inputs_named(parse_words(split_words(line))[0]))
