"""The commands of this family, in the order of the menu."""

from popsys_tui.methods.search import commands as search
from popsys_tui.methods.stabilize import commands as stabilize
from popsys_tui.methods.tags import commands as tags

COMMANDS = (*tags.COMMANDS, *stabilize.COMMANDS, *search.COMMANDS)

GROUPS = {
    "tags": "Estimate stock size and mortality from tag returns.",
    "search": "Estimate abundance from search effort.",
}
