"""The commands of this family, in the order of the menu."""

from popsys_tui.methods.stabilize import commands as stabilize
from popsys_tui.methods.tags import commands as tags
from popsys_tui.steps.stock_size.search import definitions as search

COMMANDS = (*tags.COMMANDS, *stabilize.COMMANDS, *search.COMMANDS)

GROUPS = {
    "tags": "Estimate stock size and mortality from tag returns.",
    "search": "Estimate abundance from search effort.",
}
