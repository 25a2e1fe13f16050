"""The R-function's part of `manage`, without the advice that stands above it."""

from dataclasses import replace

from support import call_of, session_of

from popsys_tui.engine.runner import execute
from popsys_tui.methods.rfunction.commands import REMOVALS


def removals_step(words, *before):
    """`words` follow `manage`; the lines `before` are run first."""
    call = replace(call_of(f"manage {words}"), command=REMOVALS)
    return execute(call, session_of(*before).workspace)


def removals(words, *before):
    return removals_step(words, *before).json()
