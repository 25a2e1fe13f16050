"""What `--help` prints. It is drawn like the console's help, from the same definitions."""

from popsys_tui.cli.subcommands import OF_POPSYS, SESSION_SUBCOMMANDS, VERSION, all_subcommands
from popsys_tui.cli.terminal import Terminal
from popsys_tui.messages import Text, say
from popsys_tui.methods.catalog import GROUPS
from popsys_tui.render.blocks import Block, Note
from popsys_tui.session import help
from popsys_tui.session.help import two_columns
from popsys_tui.session.output import Output

_FIRST_STEPS = (
    ("popsys DATA", say("Walk the eight steps in the guided app; `popsys` alone offers a menu.")),
    ("popsys advise DATA", say("Cut, hold or raise? Next year's catch and effort.")),  # verbatim
    ("popsys samples", say("List the samples, to try or to use as templates.")),  # verbatim
    ("popsys COMMAND -h", say("Explain a command and its flags.")),  # verbatim
)
_FLAGS = (
    ("-h, --help", say("Show this page.")),
    *((f"{s.flag} {s.metavar}".strip(), s.described) for s in (VERSION, *OF_POPSYS)),
    ("--install-completion", say("Make Tab complete commands and flags in your shell.")),
    ("--show-completion", say("Print the script that does so.")),
)


def show_help(name: str) -> None:
    """Of a subcommand, of a group of them, or with no name of the program."""
    page = _group_page(name) if name in GROUPS else _command_page(name) if name else _overview()
    Terminal(Output()).show_event(page)


def _usage(words: str) -> Text:
    return say("Usage: popsys {words} [FLAGS]", words=words)


def _overview() -> list[Block]:
    """The way in comes last, where it stays in view."""
    sessions = [(subcommand.name, subcommand.summary) for subcommand in SESSION_SUBCOMMANDS]
    return [
        Note(
            say("Population analysis in eight steps, and harvest advice for a fishery."),
            _usage("[COMMAND] [DATA]"),
        ),
        *help.menu_blocks(),
        two_columns(SESSION_SUBCOMMANDS[0].panel, sessions),
        two_columns(help.FLAGS, _FLAGS),
        two_columns(say("Start here"), _FIRST_STEPS),
        Note(
            say(
                "DATA is a spreadsheet or CSV file, - for standard input, or a sample's name.\n"
                "Try `popsys bitung`, or `popsys advise talaud-bonito`."
            )
        ),
    ]


def _group_page(word: str) -> list[Block]:
    first = next(one.name for one in all_subcommands() if one.name.startswith(f"{word} "))
    return [
        Note(GROUPS[word], _usage(f"{word} COMMAND [DATA]")),
        help.group_block(word),
        Note(say("`popsys {command} -h` explains a command and its flags.", command=first)),
    ]


def _command_page(name: str) -> list[Block]:
    one = next(subcommand for subcommand in all_subcommands() if subcommand.name == name)
    example = one.example and f"popsys {one.example}"
    return [
        Note(help.described(one.summary, one.reading, example), _usage(one.usage)),
        two_columns(say("Arguments"), [(a.name, a.help) for a in one.arguments]),
        *help.flag_blocks(one.settings),
    ]
