"""The files that not even --force replaces."""

import os
import re
from codecs import BOM_UTF8
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import Step
from popsys_tui.messages import PopsysError, say
from popsys_tui.system.files import cannot_write, same_file, user_path, write_file

_MARKS_OF_POPSYS = {
    ".txt": rb"\APOPSYS (\||analysis)",
    ".html": rb'<meta name="generator" content="POPSYS|<title>POPSYS analysis',
    ".pdf": rb"/(Title|Author|Creator|Keywords) ?\(POPSYS",
    ".png": rb"tEXtSoftware\0POPSYS",
    ".svg": rb"<dc:title>POPSYS",
}
# Word and Excel add their user's name, so a file that someone has edited is no longer ours.
_MARK_IN_A_PACKAGE = rb"(?s)\A(?!.*<cp:lastModifiedBy>(?!POPSYS|<)).*<dc:creator>POPSYS"


def inputs_named(call: Call) -> Iterator[str]:
    """The files that a call reads."""
    flags = (setting for setting in call.command.settings if setting.names_a == "file")
    for name in (name for setting in flags for name in call.given.get(setting.name, ())):
        from popsys_tui.data.reading.source import file_and_sheet  # it needs NumPy

        yield file_and_sheet(name)[0]
    yield from call.files if call.data is None else [call.data]


def inputs_of(steps: Iterable[Step]) -> list[str]:
    """A replayed step read no file, whatever its data were once called."""
    from popsys_tui.session.recorded import ReplayedStep

    fresh = (step for step in steps if not isinstance(step, ReplayedStep))
    return [name for step in fresh for name in inputs_named(step.call)]


def check_outputs(outputs: Sequence[str | None], inputs: Iterable[str | None]) -> None:
    """Refuse to write over what the same call reads, or twice to one file."""
    paths = [user_path(name) for name in outputs if name is not None]
    for number, path in enumerate(paths):
        if any(same_file(path, earlier) for earlier in paths[:number]):
            raise PopsysError(
                say("Two outputs would both go to {path}. Give each its own name.", path=path)
            )
    if existing := [path for path in paths if _has_content(path)]:
        for name in inputs:
            if name and name.strip() and any(same_file(user_path(name), p) for p in existing):
                raise PopsysError(
                    say(
                        "{name} is read by this same call, so it is not replaced, even with "
                        "{--force}. Choose another name.",
                        name=name,
                    )
                )


def check_holds_a_session(path: Path) -> None:
    """`save` replaces only a session, or an empty file that is named as one."""
    from popsys_tui.session.record import holds_a_session

    is_free = not os.path.isfile(path) or (path.suffix == ".session" and not _has_content(path))  # noqa: PTH113
    if not (is_free or holds_a_session(path)):
        raise PopsysError(
            say(
                "{path} exists and is not a session, so `save` will not replace it. Choose "
                "another name, ending in .session.",
                path=path,
            )
        )


def write_from_script(path: Path, content: bytes, force: bool) -> None:
    """A script may have come from anyone, so its --force replaces only what POPSYS wrote."""
    if force and _has_content(path) and not _is_our_own(path, content):
        raise PopsysError(
            say(
                "{path} exists and does not look like a file that POPSYS wrote, so a script "
                "may not replace it, even with {--force}. Delete it yourself, or choose "
                "another name.",
                path=path,
            )
        )
    write_file(path, content, force)


def _has_content(path: Path) -> bool:
    try:
        return path.is_file() and path.stat().st_size > 0
    except OSError as problem:
        raise cannot_write(path, problem) from None


def _is_our_own(path: Path, new: bytes) -> bool:
    """By the mark that each kind of file bears. CSV has no room for one."""
    try:
        old, suffix = path.read_bytes(), path.suffix.lower()
    except OSError:
        return False
    if suffix == ".csv":
        return _csv_heading(old) == _csv_heading(new)
    if suffix in (".docx", ".xlsx"):
        return _is_our_package(path)
    return re.search(_MARKS_OF_POPSYS[suffix], old) is not None


def _is_our_package(path: Path) -> bool:
    from zipfile import BadZipFile, ZipFile

    try:
        with ZipFile(path) as package:
            return re.search(_MARK_IN_A_PACKAGE, package.read("docProps/core.xml")) is not None
    except (BadZipFile, KeyError, OSError):
        return False


def _csv_heading(content: bytes) -> tuple[bytes, bool]:
    """A table's header; or the title of saved data, and the line that --save-data always adds."""
    return content.removeprefix(BOM_UTF8).split(b"\n")[0], b"\n# decimal: point\n" in content
