"""The commands of this family, in the order of the menu."""

from popsys_tui.steps.stock_size.search import definitions as search
from popsys_tui.steps.stock_size.stabilize import definitions as stabilize
from popsys_tui.steps.stock_size.tags import definitions as tags

COMMANDS = (*tags.COMMANDS, *stabilize.COMMANDS, *search.COMMANDS)

GROUPS = {
    "tags": "Estimate stock size and mortality from tag returns.",
    "search": "Estimate abundance from search effort.",
}
