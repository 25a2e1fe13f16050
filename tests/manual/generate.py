"""Write the parts of the manual that come from the program itself: `make docs`."""

import asyncio
import os
import re
import sys
import tempfile
from contextlib import chdir
from pathlib import Path

ROOT = Path(__file__).parents[2]
SCREEN = re.compile(r"(<!-- screen after: (.*?) -->\n```text\n).*?(```)", re.DOTALL)


def reference():
    from popsys_tui.cli.subcommands import SUBCOMMANDS
    from popsys_tui.cli.typer_app import PANELS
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
    for command in SUBCOMMANDS:
        if command.panel != panel:
            panel = command.panel
            lines += ["", f"## {panel}"]
        words = [a.name if a.required else f"[{a.name}{'...' * a.many}]" for a in command.arguments]
        whole = [name for name, group in PANELS.items() if set(group) <= set(command.settings)]
        shared = {setting for name in whole for setting in PANELS[name]}
        lines += ["", f"### {' '.join([command.name, *words])}", "", command.summary]
        if example := re.search("Example: (.*)", command.details):
            lines[-1] += f" Example: `{example[1]}`."
        if whole:
            lines[-1] += f" Shared flags: {', '.join(whole).lower()}."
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
            await user.press(*match[2].split())
            screens.append("\n".join(user.lines) + "\n")
        await user.press("<escape>", "4")
        picture = user.app.export_screenshot(title="popsys", simplify=True)
    return SCREEN.sub(lambda match: match[1] + screens.pop(0) + match[3], text), picture


def tutorial_and_picture():
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        os.environ["XDG_STATE_HOME"] = str(Path(folder, ".state"))
        return asyncio.run(_walk((ROOT / "docs/tutorial.md").read_text(encoding="utf-8")))


if __name__ == "__main__":
    sys.path.insert(0, str(ROOT / "tests"))
    tutorial, picture = tutorial_and_picture()
    # The picture must not fetch a font.
    picture = re.sub(r"@font-face \{.*?\}", "", picture, flags=re.DOTALL)
    for name, content in (
        ("commands.md", reference()),
        ("tutorial.md", tutorial),
        ("screen.svg", picture),
    ):
        (ROOT / "docs" / name).write_text(content, encoding="utf-8")
