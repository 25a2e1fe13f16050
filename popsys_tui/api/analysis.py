"""A sequence of commands on one stock, from Python."""

import os
import warnings
from collections.abc import Iterable, Mapping
from dataclasses import replace
from typing import Any, Literal

import pandas as pd

from popsys_tui.api.commands import Commands
from popsys_tui.api.frames import FROM_PANDAS, Data, FileName, frame_of_data, table_of
from popsys_tui.api.keywords import arguments_of
from popsys_tui.api.result import Result
from popsys_tui.engine.command import Command
from popsys_tui.engine.opening import Reader, Tables, opened
from popsys_tui.engine.runner import Step
from popsys_tui.messages import PopsysWarning, UsageError, say
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.export import write_outputs
from popsys_tui.session.language import find_command, make_call, respelled
from popsys_tui.session.output import LANGUAGE, Output, language_asked, language_by_default
from popsys_tui.session.session import Session


class Analysis(Commands):
    """A sequence of commands on the current data and model, as in the console.

    `data` is a path, a sample's name, a Series indexed by year, or a DataFrame; for `batch`, a list
    of paths too. The first command reads it. Each command is a method, such as `fit` or `advise`.
    `language` is that of displays, figures and files.
    """

    def __init__(
        self,
        data: "Data | Iterable[FileName] | None" = None,
        *,
        language: Literal["en", "id"] | None = None,
    ) -> None:
        self._session, self._unread = Session(), data
        self._chosen_language = LANGUAGE.parse([language] if language else [])
        self._language = self._chosen_language or language_by_default()

    @property
    def data(self) -> pd.DataFrame:
        """The table as it was read, with any edits made since. `attrs["units"]` has its units."""
        dataset = self._session.workspace.dataset
        if self._unread is not None:
            names, tables = _named(self._unread)
            call = make_call(COMMANDS["data"], names, {})
            dataset = opened(call, Reader(call, tables, opens_files=True).read, names[0])
        if dataset is None:
            raise UsageError(say("No data yet. Give them to Analysis, or to any of its commands."))
        return frame_of_data(dataset)

    def run(
        self, command: str, data: "Data | Iterable[FileName] | None" = None, **settings: Any
    ) -> Result:
        """Run a command by its name, with the keywords of its method."""
        found = find_command(command.split())
        if found.name.split() != respelled(command.split()):
            raise UsageError(
                say(
                    "Give the command alone, '{command}', and the rest as arguments.",
                    command=found.name,
                )
            )
        return self._run(found, data, settings)

    def renew(
        self,
        session: FileName,
        data: "Data | None" = None,
        *,
        limit: float | None = None,
        **settings: Any,
    ) -> Result:
        """Renew a saved session's advice with a new year of data, and carry on from there.

        Without `data` here or in `Analysis`, the session's own file is read again. `limit` is the
        one that was in force, if that was not the advice. Other keywords are those of `advise`.
        """
        from popsys_tui.session.renewal import renew

        names, tables = _named(self._unread if data is None else data)
        given = arguments_of(COMMANDS["advise"], {**settings, "limit": limit}).given
        call, name = make_call(COMMANDS["advise"], names, given), os.fspath(session)
        renewed = renew(name, call.data, dict(call.given), at_hand=tables)
        self._session.replace_steps(renewed.steps, renews=name)
        shown = replace(renewed.shown, call=replace(renewed.shown.call, language=call.language))
        return self._finished(shown, depth=3)

    def write(self, path: FileName, *, title: str | None = None, force: bool = False) -> None:
        """Write all so far as a printout (.txt, .html, .pdf, .docx), or its tables (.xlsx)."""
        steps = self._session.steps
        language = self._chosen_language or language_asked(steps) or self._language
        output = Output(out=os.fspath(path), title=title, force=force, language=language)
        write_outputs(steps, output)

    def save(self, path: FileName, *, force: bool = False) -> None:
        """Save a session that `popsys replay` runs again."""
        self._session.save(os.fspath(path), force)

    def _run(
        self,
        command: Command,
        data: "Data | Iterable[FileName] | None",
        settings: Mapping[str, Any],
    ) -> Result:
        names, tables = _named(self._unread if data is None else data)
        given, functions = arguments_of(command, settings)
        call = replace(make_call(command, names, given), functions=functions)
        return self._finished(self._session.run(call, at_hand=tables), depth=4)

    def _finished(self, step: Step, depth: int) -> Result:
        """`depth` leads from here to the caller's own line, at which a warning should point."""
        self._unread = None
        for warning in step.result.warnings:
            warnings.warn(warning, PopsysWarning, stacklevel=depth)
        return Result(step, self._language)


def _named(data: "Data | Iterable[FileName] | None") -> tuple[list[str], Tables]:
    if isinstance(data, pd.Series | pd.DataFrame):
        return [FROM_PANDAS], {FROM_PANDAS: table_of(data)}
    names = [data] if isinstance(data, str | os.PathLike) else [] if data is None else data
    return [os.fspath(name) for name in names], {}
