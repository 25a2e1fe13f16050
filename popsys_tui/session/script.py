"""Read a script's lines, and put them to the data that the caller names."""

import codecs
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress

from popsys_tui.engine.command import Call, Needs
from popsys_tui.engine.shared_settings import READING
from popsys_tui.messages import PopsysError, UsageError, say
from popsys_tui.session.language import make_call, parse_words, split_words
from popsys_tui.session.overwriting import inputs_named
from popsys_tui.system.files import matching_files, read_file
from popsys_tui.system.library import SCRIPTS


def script_lines(name: str) -> list[str]:
    """Of a file, a bundled script or standard input."""
    content = sys.stdin.buffer.read() if name == "-" else read_file(SCRIPTS.locate(name))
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


def on_data(first: Call, reading: Call) -> list[Call]:
    """What stands for a script's first command when `reading` names the data and their flags."""
    if first.data is not None or first.files:
        raise UsageError(
            say(
                "The script names its own data, so '{data}' would be ignored. Leave one out.",
                data=reading.data,
            )
        )
    command, names, given = first.command, [reading.data or ""], dict(first.given)
    settings = {setting.name: setting for setting in command.settings}
    for name, texts in reading.given.items():
        if name not in settings:
            raise UsageError(
                say(
                    "The script begins with `{command}`, which has no {flag}.",
                    command=command.name,
                    flag=f"--{name}",
                )
            )
        given[name] = (*given.get(name, ()), *texts) if settings[name].repeatable else texts
    if command is reading.command or command.needs not in (Needs.SERIES, Needs.MODEL):
        return [make_call(command, names, given)]
    rest = {k: v for k, v in given.items() if k not in (setting.name for setting in READING)}
    return [make_call(reading.command, names, given), make_call(command, [], rest)]
