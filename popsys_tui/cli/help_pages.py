"""What `--help` prints. It is drawn like the console's help, from the same definitions."""

from collections.abc import Sequence

from popsys_tui.cli.subcommands import SUBCOMMANDS, Subcommand
from popsys_tui.methods.catalog import GROUPS
from popsys_tui.render.blocks import Block, Note
from popsys_tui.session.help import flag_blocks, two_columns

_FIRST_STEPS = (
    ("popsys advise DATA", "Cut, hold or raise? Next year's catch and effort."),
    ("popsys DATA", "Open the data in the guided app; `popsys` alone offers a menu."),
    ("popsys samples", "List the samples, to try or to use as templates."),
    ("popsys COMMAND -h", "Explain a command and its flags."),
)
_FLAGS = (
    ("-h, --help", "Show this page."),
    ("--version", "Print the version."),
    ("--ascii", "Draw with ASCII characters only."),
    ("--install-completion", "Make Tab complete commands and flags in your shell."),
    ("--show-completion", "Print the script that does so."),
)


def overview() -> list[Block]:
    """The way in comes last, where it stays in view."""
    rows: dict[str, dict[str, str]] = {}
    for subcommand in SUBCOMMANDS:
        word, _, second = subcommand.name.partition(" ")
        rows.setdefault(subcommand.panel, {})[word] = GROUPS[word] if second else subcommand.summary
    return [
        Note(
            "Population analysis and harvest advice from yearly catches and catch rates.",
            "Usage: popsys [COMMAND] [DATA] [FLAGS]",
        ),
        *(two_columns(panel, list(members.items())) for panel, members in rows.items()),
        two_columns("Flags", _FLAGS),
        two_columns("Start here", _FIRST_STEPS),
        Note(
            "DATA is a spreadsheet or CSV file, - for standard input, or a sample's name.\n"
            "Try: popsys advise talaud-bonito"
        ),
    ]


def group_page(word: str) -> list[Block]:
    members = [(s.name, s.summary) for s in SUBCOMMANDS if s.name.startswith(f"{word} ")]
    return [
        Note(GROUPS[word], f"Usage: popsys {word} COMMAND [DATA] [FLAGS]"),
        two_columns("Commands", members),
        Note(f"`popsys {members[0][0]} -h` explains a command and its flags."),
    ]


def command_page(subcommand: Subcommand) -> list[Block]:
    usage = f"Usage: popsys {subcommand.name} {' '.join(usage_words(subcommand))}"
    about = "\n".join(filter(None, [subcommand.summary, *subcommand.details.splitlines()]))
    return [
        Note(about, usage),
        two_columns("Arguments", [(a.name, a.help) for a in subcommand.arguments]),
        *flag_blocks(subcommand.settings),
    ]


def usage_words(subcommand: Subcommand) -> Sequence[str]:
    arguments = subcommand.arguments
    return [
        *(a.name if a.required else f"[{a.name}{'...' * a.many}]" for a in arguments),
        "[FLAGS]",
    ]
