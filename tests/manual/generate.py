"""Write the parts of the manual that come from the program itself: `make docs`."""

import asyncio
import os
import re
import shutil
import sys
import tempfile
from contextlib import chdir, contextmanager
from importlib import import_module
from pathlib import Path
from unittest import mock

ROOT = Path(__file__).parents[2]
SCREEN = re.compile(r"(<!-- screen after: (.*?) -->\n```text\n).*?(```)", re.DOTALL)
TUTORIALS = ("tutorial.md", "tutorial-id.md")
# The command that illustrates a method, where that is not its first.
MAIN_COMMANDS = {"advice": "advise", "prepare": "standardise", "rfunction": "fit"}


def reference():
    from popsys_tui.cli.subcommands import all_subcommands
    from popsys_tui.session.help import PANELS
    from popsys_tui.session.housekeeping import CHORES

    def flags(settings):
        rows = [f"| `{f'{s.flag} {s.metavar}'.strip()}` | {s.described} |" for s in settings]
        return ["", "| Flag | Meaning |", "|---|---|", *rows] if rows else []

    lines = [
        "# Command reference",
        "",
        "`make docs` writes this page from the command definitions. DATA is a file, `-` for",
        "standard input, or a sample's name. JSON keys and exit statuses are in",
        "[scripts and sessions](sessions.md).",
    ]
    panel = None
    for command in all_subcommands():
        if command.panel != panel:
            panel = command.panel
            lines += ["", f"## {panel}"]
        whole = [name for name, group in PANELS.items() if set(group) <= set(command.settings)]
        shared = {setting for name in whole for setting in PANELS[name]}
        lines += ["", f"### {command.usage}", "", str(command.summary)]
        if command.example:
            lines[-1] += f" Example: `{command.example}`."
        if whole:
            lines[-1] += f" Shared flags: {', '.join(map(str, whole)).lower()}."
        lines += flags([setting for setting in command.settings if setting not in shared])
    lines += ["", "## Shared flags"]
    for name, group in PANELS.items():
        lines += ["", f"### {name}", *flags(group)]
    lines += ["", "## In the console and scripts", "", "| Word | Meaning |", "|---|---|"]
    lines += [f"| `{c.usage}` | {c.summary} |" for c in dict.fromkeys(CHORES.values())]
    return "\n".join(lines) + "\n"


async def _walk(text):
    """The tutorial with each screen as the app draws it after the keys that the page names."""
    from pilot import running

    screens = []
    async with running() as user:
        for match in SCREEN.finditer(text):
            for keys in match[2].split():
                await user.press(keys)
            screens.append("\n".join(user.lines) + "\n")
    return SCREEN.sub(lambda match: match[1] + screens.pop(0) + match[3], text)


@contextmanager
def _empty_folder():
    with (
        tempfile.TemporaryDirectory() as folder,
        chdir(folder),
        mock.patch.dict(os.environ, XDG_STATE_HOME=str(Path(folder, ".state"))),
    ):
        yield


def tutorial(name="tutorial.md"):
    from popsys_tui.system.library import SAMPLES

    with _empty_folder():
        shutil.copy(SAMPLES.find("layang"), "layang.csv")
        return asyncio.run(_walk((ROOT / "docs" / name).read_text(encoding="utf-8")))


def picture():
    """The walk at its fourth step, for the README."""
    from pilot import running

    async def shoot():
        async with running("data sorong", size=(100, 30), every_frame=True) as user:
            await user.press("nnn")
            return user.app.export_screenshot(title="popsys", simplify=True)

    with _empty_folder():
        # The picture must not fetch a font.
        return re.sub(r"@font-face \{.*?\}", "", asyncio.run(shoot()), flags=re.DOTALL)


def figures():
    """For each method, the first plot of its main command's example."""
    from popsys_tui.methods.catalog import COMMANDS
    from popsys_tui.render.media.figure import image
    from popsys_tui.session.export import figures_in
    from popsys_tui.session.session import Session
    from popsys_tui.tui.pages import example_of

    for definitions in sorted(ROOT.glob("popsys_tui/methods/*/commands.py")):
        method = definitions.parent.name
        first = import_module(f"popsys_tui.methods.{method}.commands").COMMANDS[0]
        command = COMMANDS[MAIN_COMMANDS.get(method, first.name)]
        for plot in figures_in(Session().run(example_of(command)).result.blocks)[:1]:
            yield f"figures/{method}.svg", image(plot, "svg").decode()


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT / "tests"))
    from manual.caution_codes import caution_codes

    (ROOT / "docs/figures").mkdir(exist_ok=True)
    pages = {"commands.md": reference(), "cautions.md": caution_codes(), "screen.svg": picture()}
    pages |= {name: tutorial(name) for name in TUTORIALS}
    for name, content in (*pages.items(), *figures()):
        (ROOT / "docs" / name).write_text(content, encoding="utf-8")
