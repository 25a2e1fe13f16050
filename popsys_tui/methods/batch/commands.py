"""Name, settings and help of `batch`."""

from dataclasses import replace
from typing import Any

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.messages import say
from popsys_tui.methods.advice.commands import ASSUMPTIONS, AUTHOR, DATE, RULE
from popsys_tui.methods.prepare.commands import SHARED_YEARS, STANDARD
from popsys_tui.methods.production.commands import (
    ALLOWABLE,
    BOOTSTRAP,
    FIRST_BIOMASS,
    PRODUCTION_MODELS,
)
from popsys_tui.methods.rfunction.commands import ADVICE

KIND = replace(shared.KIND, stays=False)  # it is of the files, not of the session's data
_OF_PRODUCTION = (PRODUCTION_MODELS, ALLOWABLE, FIRST_BIOMASS, BOOTSTRAP)
FLAGS_OF: dict[str, tuple[Setting[Any], ...]] = {
    "rfunction": (*ADVICE, *ASSUMPTIONS, RULE, KIND, *shared.MODEL),
    "advise": (*ASSUMPTIONS, RULE, KIND, *shared.MODEL, shared.SEED),
    "assess": (*ASSUMPTIONS, shared.SEED),
    "production": (*_OF_PRODUCTION, shared.SEED),
}
"""The methods, each with the flags that it heeds."""

METHOD = settings.choice(
    "method",
    say("What to run on each series; rfunction gives the advice too."),
    [*FLAGS_OF],
    "rfunction",
).labelled(say("Method"))
BY = settings.repeated(
    settings.column("by", say("Split each file into one series for each value of this column."))
).labelled(say("A series for each"), unset=say("file"))
EACH_COLUMN = settings.switch(
    "each-column", say("Take each column of numbers as a series of its own.")
).labelled(say("A series for each column"))
STANDARDISE = settings.switch(
    "standardise",
    say(
        "Find each stock of a file by gear, standardise its gears, and give it a sheet in a "
        "printout."
    ),
).labelled(say("Stocks by gear"))
WITH_STANDARDISE = (STANDARD, SHARED_YEARS, AUTHOR, DATE)
JOBS = settings.whole(
    "jobs",
    say("Processor cores to use (default: all). Results do not depend on it."),
    None,
    minimum=1,
).labelled(say("Processor cores"), unset=say("all"))

BATCH = Command(
    name="batch",
    title=say("Batch summary"),
    summary=say("Advise on many series, or assess them, one row each."),
    reading=say(
        "Read a row's warnings before you use its figures. A series that fails has its "
        "reason in its row."
    ),
    action="methods.batch.actions:batch",
    needs=Needs.FILES,
    menu=Menu.ADVICE,
    own_settings=(
        *(METHOD, BY, EACH_COLUMN, STANDARDISE, *WITH_STANDARDISE),
        *(*ADVICE, *ASSUMPTIONS, RULE, KIND, *_OF_PRODUCTION, JOBS),
    ),
    form=(METHOD, BY, EACH_COLUMN, STANDARDISE),
    example="batch layang talaud-bonito bitung sorong ambon",
)

PLACE = 30
COMMANDS = (BATCH,)
