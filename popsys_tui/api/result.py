"""What one command found, for a notebook: its figures, tables, plots and draws."""

from __future__ import annotations

import os
from collections.abc import Iterator, Mapping, Sequence, ValuesView
from dataclasses import replace
from functools import partial
from typing import TYPE_CHECKING, Any, SupportsIndex, overload

import pandas as pd

from popsys_tui.api.frames import FileName, frame_of_block
from popsys_tui.engine.command import Needs
from popsys_tui.engine.runner import Step
from popsys_tui.messages import PopsysError, english, joined, say
from popsys_tui.render.media.look import Look
from popsys_tui.render.media.text import bare, result_lines
from popsys_tui.render.wording import rank_word
from popsys_tui.session.export import figures_in, tables_in, write_outputs
from popsys_tui.session.output import Output, speaking

if TYPE_CHECKING:
    from matplotlib.figure import Figure


class Values(dict[str, Any]):
    """The JSON object. Called, it gives what `values()` of any Mapping does."""

    def __call__(self) -> ValuesView[Any]:
        return self.values()


class Tables(list[pd.DataFrame]):
    """Found by position, or by a title or any part that only one title has."""

    @property
    def titles(self) -> list[str]:
        return [frame.attrs["title"] for frame in self]

    @overload
    def __getitem__(self, key: SupportsIndex | str) -> pd.DataFrame: ...
    @overload
    def __getitem__(self, key: slice) -> list[pd.DataFrame]: ...
    def __getitem__(self, key: SupportsIndex | str | slice) -> pd.DataFrame | list[pd.DataFrame]:
        return super().__getitem__(_position(key, self.titles) if isinstance(key, str) else key)

    def __contains__(self, key: object) -> bool:
        return isinstance(key, str) and len(_matching(key, self.titles)) == 1

    def _ipython_key_completions_(self) -> list[str]:
        return self.titles


class Result(Mapping[str, Any]):
    """What one command found. It maps the keys of the command's JSON to their values."""

    values: Values

    def __init__(self, step: Step, language: str | None = None) -> None:
        self._step, self._language = step, step.call.language or language
        self.values = Values(step.json())
        self.findings: list[str] = [english(finding) for finding in step.result.findings]
        self.warnings: list[str] = step.result.warnings
        self.cautions: list[dict[str, str]] = [caution.json() for caution in step.result.cautions]

    def __getitem__(self, key: str) -> Any:
        return self.values[key]

    def __iter__(self) -> Iterator[str]:
        return iter(self.values)

    def __len__(self) -> int:
        return len(self.values)

    def __hash__(self) -> int:
        return hash(self._step.call.command.name)

    @property
    def unit(self) -> str:
        """Of the amounts among the values and draws, such as "1000 t"; "" if the data give none."""
        if isinstance(stated := self.get("unit"), str):
            return stated
        needs, units = self._step.call.command.needs, self.units
        if needs is Needs.YEARS and "catch" in units:
            return units["catch"]
        return "" if needs is Needs.TABLE else units.get("density", "")

    @property
    def units(self) -> dict[str, str]:
        """The units of `catch`, `effort` and `density`, for those that the data have."""
        dataset = self._step.workspace.dataset
        if dataset is None or self._step.call.files:
            return {}
        units = {role: dataset.unit(role) for role in ("catch", "effort") if dataset.has(role)}
        return {**units, "density": dataset.unit("index")}

    @property
    def tables(self) -> Tables:
        """The printout's tables, unrounded. Each has `attrs["title"]` and `attrs["units"]`."""
        return Tables(map(frame_of_block, tables_in(self._step.result.blocks)))

    @property
    def plots(self) -> list[str]:
        """The titles of the figures that `plot` can draw."""
        return [english(plot.title) for plot in figures_in(self._step.result.blocks)]

    def plot(self, which: int | str = 0, *, title: str | None = None) -> Figure:
        """A matplotlib figure, chosen as a table is: by position, or by words of its title."""
        from popsys_tui.render.media.figure import figure_of

        if not (plots := figures_in(self._step.result.blocks)):
            raise PopsysError(say("This result has no figure."))
        chosen = plots[_position(which, self.plots) if isinstance(which, str) else which]
        with speaking(self._language):
            figure = figure_of(chosen if title is None else replace(chosen, title=title))
        # A notebook shows figures by itself only once pyplot has been used.
        vars(figure)["_repr_png_"] = partial(_png, figure)
        return figure

    @property
    def draws(self) -> pd.DataFrame:
        """An assessment's draws from the posterior, one a row. Amounts are in `unit`."""
        if (draws := self._step.result.draws) is None:
            raise NoDrawsError(say("This result has no draws. Those of `assess` have."))
        frame = pd.DataFrame(dict(draws()))
        frame.attrs["unit"] = self.unit
        return frame

    def write(
        self,
        path: FileName,
        *,
        part: int | None = None,
        title: str | None = None,
        force: bool = False,
    ) -> None:
        """Write the result as `--out` would: a printout, a workbook, or table or figure `part`."""
        output = Output(out=os.fspath(path), part=part, title=title, force=force)
        with speaking(self._language):
            write_outputs([self._step], output)

    def __repr__(self) -> str:
        result = self._step.result
        cautions = (joined([rank_word(caution), caution], ": ") for caution in result.cautions)
        with speaking(self._language):
            return bare(result_lines(result.blocks, [*result.findings, *cautions], Look()))

    def _ipython_key_completions_(self) -> list[str]:
        return list(self)

    def _repr_html_(self) -> str:
        from popsys_tui.render.media.html import html_fragment

        result = self._step.result
        with speaking(self._language):
            warnings = [caution for caution in result.cautions if caution.warns]
            return html_fragment(result.findings, warnings, result.blocks)


class NoDrawsError(PopsysError, AttributeError):
    """So that `hasattr` and a notebook's inspector can ask."""


class NoTitleError(PopsysError, KeyError):
    def __str__(self) -> str:
        return str(self.message)


def _matching(words: str, titles: Sequence[str]) -> list[int]:
    wanted, folded = words.casefold(), [title.casefold() for title in titles]
    whole = [n for n, title in enumerate(folded) if title == wanted]
    return whole or [n for n, title in enumerate(folded) if wanted in title]


def _position(words: str, titles: Sequence[str]) -> int:
    if len(found := _matching(words, titles)) == 1:
        return found[0]
    offered = "; ".join(f"{n} '{titles[n]}'" for n in found or range(len(titles)))
    raise NoTitleError(
        say(
            "'{words}' does not pick out one title. Choose from: {titles}.",
            words=words,
            titles=offered,
        )
    )


def _png(figure: Figure) -> bytes:
    from io import BytesIO

    figure.savefig(buffer := BytesIO(), format="png", dpi=120)
    return buffer.getvalue()
