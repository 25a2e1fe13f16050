"""`popsys samples`: list what is bundled, or copy one out as a template."""

from popsys_tui.cli.subcommands import COPY_TO
from popsys_tui.cli.terminal import Terminal
from popsys_tui.messages import PopsysError, UsageError, say
from popsys_tui.render.blocks import Note
from popsys_tui.session.help import bundled_blocks
from popsys_tui.session.language import Given
from popsys_tui.session.output import Output
from popsys_tui.system.files import user_path, write_file
from popsys_tui.system.library import SHELVES, describe


def samples(names: list[str], given: Given) -> None:
    output, out = Output.from_given(given), COPY_TO.among(given)
    terminal = Terminal(output)
    if names:
        copy = _copy(names[0], out, output.force)
        terminal.tell_written(copy)
        if output.json:
            terminal.show_json({"command": "samples", "file": copy, "warnings": [], "cautions": []})
    elif out is not None:
        raise UsageError(
            say("Name what to copy, as in `popsys samples sorong --out my-stock.csv`.")
        )
    elif output.json:
        listing = {
            f"{shelf.kind}s": [{"name": p.stem, "title": describe(p)} for p in shelf.paths()]
            for shelf in SHELVES
        }
        terminal.show_json({"command": "samples", **listing, "warnings": [], "cautions": []})
    else:
        hint = Note(say("`popsys samples NAME` copies one into this folder, to use as a template."))
        terminal.show_event([*bundled_blocks(), hint])


def _copy(name: str, out: str | None, force: bool) -> str:
    found = (shelf.find_file(name) for shelf in SHELVES)
    source = next(filter(None, found), None)
    if source is None:
        raise PopsysError(
            say("Nothing bundled is called '{name}'. `popsys samples` lists what is.", name=name)
        )
    target = user_path(out or ".")
    target = target / source.name if target.is_dir() else target
    write_file(target, source.read_bytes(), force)
    return str(target)
