"""Ways to run commands from tests."""

from popsys_tui.printout.media.look import Look
from popsys_tui.printout.media.text import bare, result_lines
from popsys_tui.session.language import parse_words, split_words
from popsys_tui.session.session import Session


def session_of(*lines):
    """A session that has run these console lines."""
    session = Session()
    for line in lines:
        session.run(parse_words(split_words(line))[0])
    return session


def values(*lines):
    """The JSON object of the last of these console lines."""
    return session_of(*lines).steps[-1].json()


def printed(*lines):
    """The last line's result as the shell prints it at 80 columns, without its warnings."""
    result = session_of(*lines).steps[-1].result
    return bare(result_lines(result.blocks, result.findings, Look()))
