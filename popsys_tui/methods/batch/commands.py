"""Name, settings and help of `batch`."""

from typing import Any

from popsys_tui.engine import settings
from popsys_tui.engine import shared_settings as shared
from popsys_tui.engine.command import Command, Menu, Needs
from popsys_tui.engine.settings import Setting
from popsys_tui.methods.advice.commands import ASSUMPTIONS
from popsys_tui.methods.production.commands import (
    ALLOWABLE,
    BOOTSTRAP,
    FIRST_BIOMASS,
    PRODUCTION_MODELS,
)
from popsys_tui.methods.rfunction.commands import ADVICE

_OF_PRODUCTION = (PRODUCTION_MODELS, ALLOWABLE, FIRST_BIOMASS, BOOTSTRAP)
FLAGS_OF: dict[str, tuple[Setting[Any], ...]] = {
    "rfunction": (*ADVICE, *ASSUMPTIONS, *shared.MODEL),
    "advise": (*ASSUMPTIONS, *shared.MODEL, shared.SEED),
    "assess": (*ASSUMPTIONS, shared.SEED),
    "production": (*_OF_PRODUCTION, shared.SEED),
}
"""The methods, each with the flags that it heeds."""

METHOD = settings.choice(
    "method",
    "What to run on each series; rfunction gives the advice too.",
    [*FLAGS_OF],
    "rfunction",
).labelled("Method")
BY = settings.repeated(
    settings.column("by", "Split each file into one series for each value of this column.")
).labelled("A series for each", unset="file")
EACH_COLUMN = settings.switch(
    "each-column", "Take each column of numbers as a series of its own."
).labelled("A series for each column")
JOBS = settings.whole(
    "jobs", "Processor cores to use (default: all). Results do not depend on it.", None, minimum=1
).labelled("Processor cores", unset="all")

BATCH = Command(
    name="batch",
    title="Batch summary",
    summary="Advise on many series, or assess them, one row each.",
    reading="Read a row's warnings before you use its figures. A series that fails has its reason "
    "in its row.",
    action="methods.batch.actions:batch",
    needs=Needs.FILES,
    menu=Menu.MORE,
    own_settings=(METHOD, BY, EACH_COLUMN, *ADVICE, *ASSUMPTIONS, *_OF_PRODUCTION, JOBS),
    form=(METHOD, BY, EACH_COLUMN),
    example="batch layang talaud-bonito bitung sorong ambon",
)

PLACE = 30
COMMANDS = (BATCH,)
