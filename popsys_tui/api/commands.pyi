# Written by `python tasks.py docs` from the definitions of the commands. Do not edit.
# ruff: noqa
# fmt: off
from collections.abc import Callable, Iterable, Mapping
from typing import Any, Literal

from popsys_tui.api.frames import Data, FileName
from popsys_tui.api.result import Result

class Commands:
    def read(self, data: Data | None = None, *, log: bool = ..., with_: str | Iterable[str] | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., predator: str | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Read a series; show its rates of increase and statistics.

        Look for a trend, a jump or odd years. MRT is how long the series stays on one side of its
        mean; under 2 means a quick return.

        Args:
            data: New data to read first; by default, the current data.
            log: Draw density on a log scale.
            with_: Let this column, such as effort or rain, act on next year's growth. (repeatable)
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            predator: Column of a predator, to be fitted and run together with its prey; none ends
                that.
        """
    def phase(self, data: Data | None = None, *, lag: int | None = ..., log: bool = ..., with_: str | Iterable[str] | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., predator: str | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Plot the rate of increase against density, in time order.

        Points falling to the right show a population that regulates itself. A wide clockwise loop
        means the lag is too short; two groups, two equilibria.

        Args:
            data: New data to read first; by default, the current data.
            lag: Lag T of the density axis (default: the model's).
            log: Draw density on a log scale.
            with_: Let this column, such as effort or rain, act on next year's growth. (repeatable)
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            predator: Column of a predator, to be fitted and run together with its prey; none ends
                that.
        """
    def lag(self, data: Data | None = None, *, longest: int | None = ..., with_: str | Iterable[str] | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., predator: str | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Find how many periods the feedback takes.

        The lag whose partial correlation (PRCF) reaches lowest governs growth. It counts only if it
        passes the dotted limit of chance.

        Args:
            data: New data to read first; by default, the current data.
            longest: Longest lag to test. (default 3)
            with_: Let this column, such as effort or rain, act on next year's growth. (repeatable)
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            predator: Column of a predator, to be fitted and run together with its prey; none ends
                that.
        """
    def fit(self, data: Data | None = None, *, title: str | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., predator: str | None = ..., seed: int | None = ..., lag: int | None = ..., curved: bool = ..., lower_root: bool = ..., set: Mapping[Any, Any] | str | Iterable[str] | None = ..., escape: float | None = ..., with_: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Fit the R-function, or type one in; later steps use it.

        The curve crosses R = 0 at K, the level under present conditions; a flat line has no K. A is
        growth when sparse; the scatter S is left to chance.

        Args:
            data: New data to read first; by default, the current data.
            title: Name of a model that is typed in without data.
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            predator: Column of a predator, to be fitted and run together with its prey; none ends
                that.
            seed: Seed of the random numbers. (default 1990)
        """
    def simulate(self, data: Data | None = None, *, periods: int | None = ..., start: float | Iterable[float] | None = ..., deterministic: bool = ..., noise: float | Iterable[float] | None = ..., runs: int | None = ..., at: Mapping[Any, Any] | str | Iterable[str] | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., predator: str | None = ..., seed: int | None = ..., lag: int | None = ..., curved: bool = ..., lower_root: bool = ..., set: Mapping[Any, Any] | str | Iterable[str] | None = ..., escape: float | None = ..., with_: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Run the model and compare it with the data.

        The run should swing like the data, not match them year by year. Try other seeds to see what
        chance can do.

        Args:
            data: New data to read first; by default, the current data.
            periods: Periods to run (default: as long as the data).
            start: Starting density; with a lag, give one for each period, oldest first.
                (repeatable)
            deterministic: Run without noise.
            noise: Use this random variation V in place of a draw; one a period. (repeatable)
            runs: Runs that the observed statistics are compared with. (default 1000)
            at: Hold a column of --with at this value, as in effort=15000 (default: its mean).
                (repeatable)
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            predator: Column of a predator, to be fitted and run together with its prey; none ends
                that.
            seed: Seed of the random numbers. (default 1990)
        """
    def sensitivity(self, data: Data | None = None, *, vary: Literal['A', 'K', 'L', 'Q', 'S', 'T', 'X', 'A2', 'K2', 'L2', 'Q2', 'S2', 'T2'] | None = ..., low: float | None = ..., high: float | None = ..., steps: int | None = ..., at: Mapping[Any, Any] | str | Iterable[str] | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., predator: str | None = ..., seed: int | None = ..., lag: int | None = ..., curved: bool = ..., lower_root: bool = ..., set: Mapping[Any, Any] | str | Iterable[str] | None = ..., escape: float | None = ..., with_: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Vary one parameter and see where the population settles.

        One line is a steady level, a fork a cycle, a smear chaos; far from the first fork is
        sturdy. Without a K, the line shows where each value leads.

        Args:
            data: New data to read first; by default, the current data.
            vary: Parameter to vary, or a column of --with; X is the first of those. One of: A K L Q
                S T X A2 K2 L2 Q2 S2 T2 (default A)
            low: Lowest value of the parameter.
            high: Highest value of the parameter.
            steps: Number of values, both ends included. (default 50)
            at: Hold a column of --with at this value, as in effort=15000 (default: its mean).
                (repeatable)
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            predator: Column of a predator, to be fitted and run together with its prey; none ends
                that.
            seed: Seed of the random numbers. (default 1990)
        """
    def predict(self, data: Data | None = None, *, periods: int | None = ..., start: float | Iterable[float] | None = ..., danger: float | None = ..., damage: float | None = ..., runs: int | None = ..., at: Mapping[Any, Any] | str | Iterable[str] | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., predator: str | None = ..., seed: int | None = ..., lag: int | None = ..., curved: bool = ..., lower_root: bool = ..., set: Mapping[Any, Any] | str | Iterable[str] | None = ..., escape: float | None = ..., with_: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Predict the next periods, with the chance of danger.

        The next record should fall inside the band 19 times in 20. The cautious range allows for
        the doubt in the fit as well as for chance.

        Args:
            data: New data to read first; by default, the current data.
            periods: Periods to predict. (default 5)
            start: Starting density; with a lag, give one for each period, oldest first.
                (repeatable)
            danger: Danger level (default 25% of K, or of the mean where there is no K).
            damage: Level above which a pest does damage (default: the file's).
            runs: Number of random runs. (default 10000)
            at: Hold a column of --with at this value, as in effort=15000 (default: its mean).
                (repeatable)
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            predator: Column of a predator, to be fitted and run together with its prey; none ends
                that.
            seed: Seed of the random numbers. (default 1990)
        """
    def play(self, data: Data | None = None, *, remove: float | Iterable[float] | None = ..., start: float | Iterable[float] | None = ..., danger: float | None = ..., at: Mapping[Any, Any] | str | Iterable[str] | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., predator: str | None = ..., seed: int | None = ..., lag: int | None = ..., curved: bool = ..., lower_root: bool = ..., set: Mapping[Any, Any] | str | Iterable[str] | None = ..., escape: float | None = ..., with_: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Manage by hand, choosing each period's removal.

        A game on the model, not advice. Type the percentage to remove and press Enter to play a
        year. Try to keep the density above the danger level.

        Args:
            data: New data to read first; by default, the current data.
            remove: Percentage to remove this period; without it a new game starts. (repeatable)
            start: Starting density; with a lag, give one for each period, oldest first.
                (repeatable)
            danger: Danger level (default 25% of K, or of the mean where there is no K).
            at: Hold a column of --with at this value, as in effort=15000 (default: its mean).
                (repeatable)
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            predator: Column of a predator, to be fitted and run together with its prey; none ends
                that.
            seed: Seed of the random numbers. (default 1990)
        """
    def manage(self, data: Data | None = None, *, remove: float | Iterable[float] | None = ..., down_to: float | Iterable[float] | None = ..., start: float | Iterable[float] | None = ..., damage: float | None = ..., at: Mapping[Any, Any] | str | Iterable[str] | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., predator: str | None = ..., danger: float | None = ..., above: float | None = ..., risk: float | None = ..., periods: int | None = ..., runs: int | None = ..., seed: int | None = ..., species: str | None = ..., resilience: Literal['very-low', 'low', 'medium', 'high', 'unknown'] | None = ..., first_state: Literal['unfished', 'lightly-fished', 'fully-fished', 'overfished', 'unknown'] | None = ..., limit: float | None = ..., creep: float | None = ..., catch_error: float | None = ..., index: str | Iterable[str] | None = ..., shape: str | float | None = ..., prior: Mapping[Any, Any] | str | Iterable[str] | None = ..., index_floor: float | None = ..., preset: Literal['jabba', 'default'] | None = ..., rule: str | None = ..., reopen: bool = ..., share: Mapping[Any, Any] | str | Iterable[str] | None = ..., earlier: str | float | Iterable[str | float] | None = ..., catch: float | Iterable[float] | None = ..., title: str | None = ..., author: str | None = ..., date: str | None = ..., lag: int | None = ..., curved: bool = ..., lower_root: bool = ..., set: Mapping[Any, Any] | str | Iterable[str] | None = ..., escape: float | None = ..., with_: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Find a safe removal, the growth that is needed, or the least pest control.

        Risk is the share of years below the danger level or, for a pest, above the damage level. A
        removal is on top of whatever was taken in the past.

        Args:
            data: New data to read first; by default, the current data.
            remove: Strategy: remove this percentage each period, on top of what the data already
                contain. (repeatable)
            down_to: Strategy: remove everything above this level. (repeatable)
            start: Starting density; with a lag, give one for each period, oldest first.
                (repeatable)
            damage: Level above which a pest does damage (default: the file's).
            at: Hold a column of --with at this value, as in effort=15000 (default: its mean).
                (repeatable)
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            predator: Column of a predator, to be fitted and run together with its prey; none ends
                that.
            danger: Danger level (default 25% of K, or of the mean where there is no K).
            above: Remove only above this density (default: the danger level; sought for a pest).
            risk: Acceptable share of dangerous periods. (default 0.05)
            periods: Periods to run. (default 50)
            runs: Runs of each strategy; 1 gives a single run, as POPSYS did. (default 2000)
            seed: Seed of the random numbers. (default 1990)
            species: The species, by its English, Indonesian or scientific name; none sets aside the
                file's. (default unknown)
            resilience: How fast the species recovers, as FishBase gives it. One of: very-low low
                medium high unknown (default unknown)
            first_state: The state of the stock when the record began. One of: unfished
                lightly-fished fully-fished overfished unknown (default unknown)
            limit: The catch limit in force in the last year of catches, in the unit of the data.
            creep: The yearly gain in fishing power from better boats and gear, in percent; 0 for a
                survey (default: about 1.5).
            catch_error: How far a year's recorded catch may be off, as a log SD: 0.2 is about 20%.
                (default 0)
            index: Column of an index to use (default: all). (repeatable)
            shape: The production curve: schaefer, fox or its shape m (default: uncertain).
            prior: Median and log SD of r, K, msy, shape, depletion (first biomass over K), final
                (the last over K), sigma, error or error:COLUMN, as in r=0.25,0.5. (repeatable)
            index_floor: Log SD of an error that every index has. (default 0)
            preset: With jabba: JABBA's error priors, no creep, and no allowance for model error.
                One of: jabba default (default default)
            rule: The harvest rule: steps, ices, threshold, trend, constant. Set its constants as in
                threshold:rate=0.6,below=0.4. (default steps)
            reopen: Let a closed or tightly limited fishery come back faster, if it has recovered.
            share: A gear's share of the limit (default: as in the recent catch). (repeatable)
            earlier: An earlier advice, as in year=2025,advice=cut,catch=7000; `renew` fills these
                in. (repeatable)
            catch: A yearly catch to add to the options. (repeatable)
            title: Title of the advice sheet.
            author: Author, to print on the sheet.
            date: Date, to print on the sheet.
        """
    def advise(self, data: Data | None = None, *, species: str | None = ..., resilience: Literal['very-low', 'low', 'medium', 'high', 'unknown'] | None = ..., first_state: Literal['unfished', 'lightly-fished', 'fully-fished', 'overfished', 'unknown'] | None = ..., limit: float | None = ..., creep: float | None = ..., catch_error: float | None = ..., index: str | Iterable[str] | None = ..., shape: str | float | None = ..., prior: Mapping[Any, Any] | str | Iterable[str] | None = ..., index_floor: float | None = ..., preset: Literal['jabba', 'default'] | None = ..., rule: str | None = ..., reopen: bool = ..., share: Mapping[Any, Any] | str | Iterable[str] | None = ..., earlier: str | float | Iterable[str | float] | None = ..., catch: float | Iterable[float] | None = ..., title: str | None = ..., author: str | None = ..., date: str | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., seed: int | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Cut, hold or raise: next year's catch and effort.

        The advice moves in steps, since few years leave wide doubt. Renew it each year with the new
        catch and effort.

        Args:
            data: New data to read first; by default, the current data.
            species: The species, by its English, Indonesian or scientific name; none sets aside the
                file's. (default unknown)
            resilience: How fast the species recovers, as FishBase gives it. One of: very-low low
                medium high unknown (default unknown)
            first_state: The state of the stock when the record began. One of: unfished
                lightly-fished fully-fished overfished unknown (default unknown)
            limit: The catch limit in force in the last year of catches, in the unit of the data.
            creep: The yearly gain in fishing power from better boats and gear, in percent; 0 for a
                survey (default: about 1.5).
            catch_error: How far a year's recorded catch may be off, as a log SD: 0.2 is about 20%.
                (default 0)
            index: Column of an index to use (default: all). (repeatable)
            shape: The production curve: schaefer, fox or its shape m (default: uncertain).
            prior: Median and log SD of r, K, msy, shape, depletion (first biomass over K), final
                (the last over K), sigma, error or error:COLUMN, as in r=0.25,0.5. (repeatable)
            index_floor: Log SD of an error that every index has. (default 0)
            preset: With jabba: JABBA's error priors, no creep, and no allowance for model error.
                One of: jabba default (default default)
            rule: The harvest rule: steps, ices, threshold, trend, constant. Set its constants as in
                threshold:rate=0.6,below=0.4. (default steps)
            reopen: Let a closed or tightly limited fishery come back faster, if it has recovered.
            share: A gear's share of the limit (default: as in the recent catch). (repeatable)
            earlier: An earlier advice, as in year=2025,advice=cut,catch=7000; `renew` fills these
                in. (repeatable)
            catch: A yearly catch to add to the options. (repeatable)
            title: Title of the advice sheet.
            author: Author, to print on the sheet.
            date: Date, to print on the sheet.
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            seed: Seed of the random numbers. (default 1990)
        """
    def assess(self, data: Data | None = None, *, species: str | None = ..., resilience: Literal['very-low', 'low', 'medium', 'high', 'unknown'] | None = ..., first_state: Literal['unfished', 'lightly-fished', 'fully-fished', 'overfished', 'unknown'] | None = ..., limit: float | None = ..., creep: float | None = ..., catch_error: float | None = ..., index: str | Iterable[str] | None = ..., shape: str | float | None = ..., prior: Mapping[Any, Any] | str | Iterable[str] | None = ..., index_floor: float | None = ..., preset: Literal['jabba', 'default'] | None = ..., seed: int | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Find whether the stock is overfished, and check the model.

        Under 1, B/B_MSY means an overfished stock. Over 1, F/F_MSY means that it is fished too
        hard. The bands hold 95% of what the data allow.

        Args:
            data: New data to read first; by default, the current data.
            species: The species, by its English, Indonesian or scientific name; none sets aside the
                file's. (default unknown)
            resilience: How fast the species recovers, as FishBase gives it. One of: very-low low
                medium high unknown (default unknown)
            first_state: The state of the stock when the record began. One of: unfished
                lightly-fished fully-fished overfished unknown (default unknown)
            limit: The catch limit in force in the last year of catches, in the unit of the data.
            creep: The yearly gain in fishing power from better boats and gear, in percent; 0 for a
                survey (default: about 1.5).
            catch_error: How far a year's recorded catch may be off, as a log SD: 0.2 is about 20%.
                (default 0)
            index: Column of an index to use (default: all). (repeatable)
            shape: The production curve: schaefer, fox or its shape m (default: uncertain).
            prior: Median and log SD of r, K, msy, shape, depletion (first biomass over K), final
                (the last over K), sigma, error or error:COLUMN, as in r=0.25,0.5. (repeatable)
            index_floor: Log SD of an error that every index has. (default 0)
            preset: With jabba: JABBA's error priors, no creep, and no allowance for model error.
                One of: jabba default (default default)
            seed: Seed of the random numbers. (default 1990)
        """
    def try_rules(self, data: Data | None = None, *, rule: Mapping[Any, Any] | str | Callable[..., float] | Iterable[str | Callable[..., float]] | None = ..., years: int | None = ..., runs: int | None = ..., risk: float | None = ..., worse_creep: float | None = ..., overshoot: float | None = ..., species: str | None = ..., resilience: Literal['very-low', 'low', 'medium', 'high', 'unknown'] | None = ..., first_state: Literal['unfished', 'lightly-fished', 'fully-fished', 'overfished', 'unknown'] | None = ..., limit: float | None = ..., creep: float | None = ..., catch_error: float | None = ..., index: str | Iterable[str] | None = ..., shape: str | float | None = ..., prior: Mapping[Any, Any] | str | Iterable[str] | None = ..., index_floor: float | None = ..., preset: Literal['jabba', 'default'] | None = ..., seed: int | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Follow harvest rules for years on your stock, and rank them.

        A good rule lies high and to the left: much catch at little risk. One that holds up moves
        little in the worse case.

        Args:
            data: New data to read first; by default, the current data.
            rule: The harvest rule: steps, ices, threshold, trend, constant. Set its constants as in
                threshold:rate=0.6,below=0.4. (repeatable)
            years: Years for which each rule is followed. (default 20)
            runs: Number of possible stocks to try them on. (default 300)
            risk: The chance of depletion that a rule may run. (default 0.2)
            worse_creep: In the worse case: a further yearly gain in fishing power, in percent,
                unknown to the rule. (default 2)
            overshoot: In the worse case: the percentage by which each limit is exceeded. (default
                20)
            species: The species, by its English, Indonesian or scientific name; none sets aside the
                file's. (default unknown)
            resilience: How fast the species recovers, as FishBase gives it. One of: very-low low
                medium high unknown (default unknown)
            first_state: The state of the stock when the record began. One of: unfished
                lightly-fished fully-fished overfished unknown (default unknown)
            limit: The catch limit in force in the last year of catches, in the unit of the data.
            creep: The yearly gain in fishing power from better boats and gear, in percent; 0 for a
                survey (default: about 1.5).
            catch_error: How far a year's recorded catch may be off, as a log SD: 0.2 is about 20%.
                (default 0)
            index: Column of an index to use (default: all). (repeatable)
            shape: The production curve: schaefer, fox or its shape m (default: uncertain).
            prior: Median and log SD of r, K, msy, shape, depletion (first biomass over K), final
                (the last over K), sigma, error or error:COLUMN, as in r=0.25,0.5. (repeatable)
            index_floor: Log SD of an error that every index has. (default 0)
            preset: With jabba: JABBA's error priors, no creep, and no allowance for model error.
                One of: jabba default (default default)
            seed: Seed of the random numbers. (default 1990)
        """
    def report(self, data: Data | None = None, *, remove: float | Iterable[float] | None = ..., down_to: float | Iterable[float] | None = ..., danger: float | None = ..., above: float | None = ..., risk: float | None = ..., damage: float | None = ..., at: Mapping[Any, Any] | str | Iterable[str] | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., predator: str | None = ..., species: str | None = ..., resilience: Literal['very-low', 'low', 'medium', 'high', 'unknown'] | None = ..., first_state: Literal['unfished', 'lightly-fished', 'fully-fished', 'overfished', 'unknown'] | None = ..., limit: float | None = ..., creep: float | None = ..., catch_error: float | None = ..., index: str | Iterable[str] | None = ..., shape: str | float | None = ..., prior: Mapping[Any, Any] | str | Iterable[str] | None = ..., index_floor: float | None = ..., preset: Literal['jabba', 'default'] | None = ..., rule: str | None = ..., reopen: bool = ..., share: Mapping[Any, Any] | str | Iterable[str] | None = ..., earlier: str | float | Iterable[str | float] | None = ..., catch: float | Iterable[float] | None = ..., title: str | None = ..., author: str | None = ..., date: str | None = ..., seed: int | None = ..., lag: int | None = ..., curved: bool = ..., lower_root: bool = ..., set: Mapping[Any, Any] | str | Iterable[str] | None = ..., escape: float | None = ..., with_: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Run all eight steps with their defaults; for a fishery, give the advice too.

        Each step is shown with the command that repeats it.

        Args:
            data: New data to read first; by default, the current data.
            remove: Strategy: remove this percentage each period, on top of what the data already
                contain. (repeatable)
            down_to: Strategy: remove everything above this level. (repeatable)
            danger: Danger level (default 25% of K, or of the mean where there is no K).
            above: Remove only above this density (default: the danger level; sought for a pest).
            risk: Acceptable share of dangerous periods. (default 0.05)
            damage: Level above which a pest does damage (default: the file's).
            at: Hold a column of --with at this value, as in effort=15000 (default: its mean).
                (repeatable)
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            predator: Column of a predator, to be fitted and run together with its prey; none ends
                that.
            species: The species, by its English, Indonesian or scientific name; none sets aside the
                file's. (default unknown)
            resilience: How fast the species recovers, as FishBase gives it. One of: very-low low
                medium high unknown (default unknown)
            first_state: The state of the stock when the record began. One of: unfished
                lightly-fished fully-fished overfished unknown (default unknown)
            limit: The catch limit in force in the last year of catches, in the unit of the data.
            creep: The yearly gain in fishing power from better boats and gear, in percent; 0 for a
                survey (default: about 1.5).
            catch_error: How far a year's recorded catch may be off, as a log SD: 0.2 is about 20%.
                (default 0)
            index: Column of an index to use (default: all). (repeatable)
            shape: The production curve: schaefer, fox or its shape m (default: uncertain).
            prior: Median and log SD of r, K, msy, shape, depletion (first biomass over K), final
                (the last over K), sigma, error or error:COLUMN, as in r=0.25,0.5. (repeatable)
            index_floor: Log SD of an error that every index has. (default 0)
            preset: With jabba: JABBA's error priors, no creep, and no allowance for model error.
                One of: jabba default (default default)
            rule: The harvest rule: steps, ices, threshold, trend, constant. Set its constants as in
                threshold:rate=0.6,below=0.4. (default steps)
            reopen: Let a closed or tightly limited fishery come back faster, if it has recovered.
            share: A gear's share of the limit (default: as in the recent catch). (repeatable)
            earlier: An earlier advice, as in year=2025,advice=cut,catch=7000; `renew` fills these
                in. (repeatable)
            catch: A yearly catch to add to the options. (repeatable)
            title: Title of the advice sheet.
            author: Author, to print on the sheet.
            date: Date, to print on the sheet.
            seed: Seed of the random numbers. (default 1990)
        """
    def batch(self, data: Data | Iterable[FileName] | None = None, *, method: Literal['rfunction', 'advise', 'assess', 'production'] | None = ..., by: str | Iterable[str] | None = ..., each_column: bool = ..., standardise: bool = ..., standard: str | None = ..., shared_years: bool = ..., author: str | None = ..., date: str | None = ..., danger: float | None = ..., above: float | None = ..., risk: float | None = ..., periods: int | None = ..., runs: int | None = ..., seed: int | None = ..., species: str | None = ..., resilience: Literal['very-low', 'low', 'medium', 'high', 'unknown'] | None = ..., first_state: Literal['unfished', 'lightly-fished', 'fully-fished', 'overfished', 'unknown'] | None = ..., limit: float | None = ..., creep: float | None = ..., catch_error: float | None = ..., index: str | Iterable[str] | None = ..., shape: str | float | None = ..., prior: Mapping[Any, Any] | str | Iterable[str] | None = ..., index_floor: float | None = ..., preset: Literal['jabba', 'default'] | None = ..., rule: str | None = ..., kind: Literal['fishery', 'wildlife', 'pest', 'default'] | None = ..., model: Literal['schaefer', 'fox', 'schnute', 'walters-hilborn', 'cyp', 'prodfit', 'dynamic-schaefer', 'dynamic-fox', 'all'] | Iterable[Literal['schaefer', 'fox', 'schnute', 'walters-hilborn', 'cyp', 'prodfit', 'dynamic-schaefer', 'dynamic-fox', 'all']] | None = ..., allowable: float | None = ..., first_biomass: Literal['K', 'free'] | None = ..., bootstrap: int | None = ..., jobs: int | None = ..., lag: int | None = ..., curved: bool = ..., lower_root: bool = ..., set: Mapping[Any, Any] | str | Iterable[str] | None = ..., escape: float | None = ..., with_: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Advise on many series, or assess them, one row each.

        Read a row's warnings before you use its figures. A series that fails has its reason in its
        row.

        Args:
            data: New data to read first; by default, the current data.
            method: What to run on each series; rfunction gives the advice too. One of: rfunction
                advise assess production (default rfunction)
            by: Split each file into one series for each value of this column. (repeatable)
            each_column: Take each column of numbers as a series of its own.
            standardise: Find each stock of a file by gear, standardise its gears, and give it a
                sheet in a printout.
            standard: The standard gear (default: of the well-recorded gears, that with the highest
                catch rate).
            shared_years: Compare the gears only within the years that they share.
            author: Author, to print on the sheet.
            date: Date, to print on the sheet.
            danger: Danger level (default 25% of K, or of the mean where there is no K).
            above: Remove only above this density (default: the danger level; sought for a pest).
            risk: Acceptable share of dangerous periods. (default 0.05)
            periods: Periods to run. (default 50)
            runs: Runs of each strategy; 1 gives a single run, as POPSYS did. (default 2000)
            seed: Seed of the random numbers. (default 1990)
            species: The species, by its English, Indonesian or scientific name; none sets aside the
                file's. (default unknown)
            resilience: How fast the species recovers, as FishBase gives it. One of: very-low low
                medium high unknown (default unknown)
            first_state: The state of the stock when the record began. One of: unfished
                lightly-fished fully-fished overfished unknown (default unknown)
            limit: The catch limit in force in the last year of catches, in the unit of the data.
            creep: The yearly gain in fishing power from better boats and gear, in percent; 0 for a
                survey (default: about 1.5).
            catch_error: How far a year's recorded catch may be off, as a log SD: 0.2 is about 20%.
                (default 0)
            index: Column of an index to use (default: all). (repeatable)
            shape: The production curve: schaefer, fox or its shape m (default: uncertain).
            prior: Median and log SD of r, K, msy, shape, depletion (first biomass over K), final
                (the last over K), sigma, error or error:COLUMN, as in r=0.25,0.5. (repeatable)
            index_floor: Log SD of an error that every index has. (default 0)
            preset: With jabba: JABBA's error priors, no creep, and no allowance for model error.
                One of: jabba default (default default)
            rule: The harvest rule: steps, ices, threshold, trend, constant. Set its constants as in
                threshold:rate=0.6,below=0.4. (default steps)
            kind: The kind of population, which sets the words and the question of step 8. One of:
                fishery wildlife pest default (default default)
            model: Model to fit (default: all). One of: schaefer fox schnute walters-hilborn cyp
                prodfit dynamic-schaefer dynamic-fox all (repeatable)
            allowable: Allowable catch, as a percentage of MSY. (default 80)
            first_biomass: Start the dynamic models unfished (K), or fit their start (free). One of:
                K free (default K)
            bootstrap: Refits for the dynamic intervals; 0 for none. (default 1000)
            jobs: Processor cores to use (default: all). Results do not depend on it.
        """
    def columns(self, data: Data | None = None, *, time: str | None = ..., catch: str | None = ..., effort: str | None = ..., gear: str | None = ..., month: str | None = ..., index: str | None = ..., trip: str | None = ..., limit: str | None = ..., ignore: str | Iterable[str] | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Show any table as it was read; name its columns' roles.

        Check each column's role and unit. Text in a column of numbers is a typing error; a role
        that is wrong can be given to another column.

        Args:
            data: New data to read first; by default, the current data.
            time: Column that holds the years or dates.
            catch: Column that holds the catch.
            effort: Column that holds the effort.
            gear: Column that names the gear.
            month: Column that holds the month or quarter.
            index: Column that holds the catch rate or other density.
            trip: Column that tells which rows belong to one trip.
            limit: Column that holds each year's catch limit.
            ignore: Column to leave unused. (repeatable)
        """
    def edit(self, data: Data | None = None, *, value: Mapping[Any, Any] | str | Iterable[str] | None = ..., year: int | None = ..., row: int | Iterable[int] | None = ..., add_row: bool = ..., cell: Mapping[Any, Any] | str | Iterable[str] | None = ..., delete: bool = ..., title: str | None = ..., unit: str | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Change or add cells and years, the title or the unit.

        Only the data in use change, never the file. A year that is new is added, and NA makes a
        gap.

        Args:
            data: New data to read first; by default, the current data.
            value: Set or add a year's density, as in 1981=731; 1983=NA makes a gap. (repeatable)
            year: Choose the row of this year, or add it if it is new.
            row: Choose a row by its number; the first record is 1. (repeatable)
            add_row: Put the cells in a new row.
            cell: Set a cell of the chosen row, as in catch=5800; NA empties it. (repeatable)
            delete: Delete the chosen rows.
            title: New title of the data.
            unit: New unit of the density.
        """
    def window(self, data: Data | None = None, *, all: bool = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Use only some of the years, or all of them again.

        Later steps use the years inside the window. The others are kept, so the window can be
        widened again.

        Args:
            data: New data to read first; by default, the current data.
            all: Start again from all the years, with their gaps open.
        """
    def exclude(self, data: Data | None = None, *, year: int | Iterable[int] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Make a gap of a year that cannot be trusted.

        No rate of increase spans a gap, so each year that is left out costs the fit two points.

        Args:
            data: New data to read first; by default, the current data.
            year: Year to leave out. (repeatable)
        """
    def outliers(self, data: Data | None = None, *, level: float | None = ..., exclude: bool = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Flag values too far from the rest to be chance.

        A value outside the band is unlikely to be chance. That is a reason to check the record, not
        by itself to drop it: a real crash looks the same.

        Args:
            data: New data to read first; by default, the current data.
            level: Chance of a false alarm in a clean series. (default 0.05)
            exclude: Make a gap of each outlier.
        """
    def scale(self, data: Data | None = None, *, factor: float | None = ..., mean: float | None = ..., unit: str | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Multiply the series by a factor, or set its mean.

        Scaling changes K and every level in proportion. Rates of increase, A and the safe
        percentage stay the same.

        Args:
            data: New data to read first; by default, the current data.
            factor: Multiply every value by this.
            mean: Scale the series to have this mean.
            unit: New unit of the density.
        """
    def detrend(self, data: Data | None = None, *, log: bool = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Remove a steady rise or fall, keeping the mean.

        Detrend when the trend comes from the fleet or the records. If the stock itself is falling,
        removing the fall hides the danger.

        Args:
            data: New data to read first; by default, the current data.
            log: Remove a constant percentage a period, not a constant amount.
        """
    def fishing_power(self, data: Data | None = None, *, year: int | None = ..., correct: bool = ..., ratio: float | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Test, and correct for, a change of vessel or gear.

        A small p says that the mean catch rate changed in that year. Only your knowledge of the
        fleet can say that the boats did it, not the stock.

        Args:
            data: New data to read first; by default, the current data.
            year: First year of the new vessels or gear.
            correct: Divide the values from that year on by the ratio of means.
            ratio: Correct by this ratio, known from elsewhere.
        """
    def sum_years(self, data: Data | None = None, *, time: str | None = ..., catch: str | None = ..., effort: str | None = ..., trip: str | None = ..., ignore: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Combine trip or monthly records, or repeated years.

        A year's catch rate is its total catch over its total effort. Beware of partial years, and
        of adding up gears that differ in power.

        Args:
            data: New data to read first; by default, the current data.
            time: Column that holds the years or dates.
            catch: Column that holds the catch.
            effort: Column that holds the effort.
            trip: Column that tells which rows belong to one trip.
            ignore: Column to leave unused. (repeatable)
        """
    def standardise(self, data: Data | None = None, *, standard: str | None = ..., shared_years: bool = ..., gear: str | None = ..., time: str | None = ..., catch: str | None = ..., effort: str | None = ..., trip: str | None = ..., ignore: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Sum several gears to yearly catch and standard effort.

        A gear's power is its catch rate over the standard gear's. Its effort counts in proportion,
        so a shift between gears does not pass for a trend.

        Args:
            data: New data to read first; by default, the current data.
            standard: The standard gear (default: of the well-recorded gears, that with the highest
                catch rate).
            shared_years: Compare the gears only within the years that they share.
            gear: Column that names the gear.
            time: Column that holds the years or dates.
            catch: Column that holds the catch.
            effort: Column that holds the effort.
            trip: Column that tells which rows belong to one trip.
            ignore: Column to leave unused. (repeatable)
        """
    def revisions(self, data: Data | None = None, *, since: FileName | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""List the figures that differ from an earlier copy of the file.

        A revised figure can move the advice as much as a new year does. Check that each was meant.

        Args:
            data: New data to read first; by default, the current data.
            since: An earlier copy of the same file.
        """
    def production(self, data: Data | None = None, *, model: Literal['schaefer', 'fox', 'schnute', 'walters-hilborn', 'cyp', 'prodfit', 'dynamic-schaefer', 'dynamic-fox', 'all'] | Iterable[Literal['schaefer', 'fox', 'schnute', 'walters-hilborn', 'cyp', 'prodfit', 'dynamic-schaefer', 'dynamic-fox', 'all']] | None = ..., allowable: float | None = ..., year: int | None = ..., shape: str | float | None = ..., year_classes: int | None = ..., first_biomass: Literal['K', 'free'] | None = ..., bootstrap: int | None = ..., catch: float | Iterable[float] | None = ..., periods: int | None = ..., price: float | None = ..., cost: float | None = ..., title: str | None = ..., seed: int | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Estimate MSY by equilibrium and dynamic models.

        The top of a curve is its MSY; effort to the right of it is too much. MSY holds in the long
        run. For next year's catch, use `advise`.

        Args:
            data: New data to read first; by default, the current data.
            model: Model to fit (default: all). One of: schaefer fox schnute walters-hilborn cyp
                prodfit dynamic-schaefer dynamic-fox all (repeatable)
            allowable: Allowable catch, as a percentage of MSY. (default 80)
            year: Year of the effort and utilisation levels (default: the last).
            shape: PRODFIT's shape m, or 'free' to fit it. (default 2)
            year_classes: Years over which PRODFIT averages effort (default 4; 1 for data without
                years).
            first_biomass: Start the dynamic models unfished (K), or fit their start (free). One of:
                K free (default K)
            bootstrap: Refits for the dynamic intervals; 0 for none. (default 1000)
            catch: Constant catch to project (default: 0, the allowable, MSY and the last).
                (repeatable)
            periods: Years to project. (default 10)
            price: Price of one unit of catch, in the data's unit. With --cost, it gives MEY and the
                rent.
            cost: Cost of one unit of effort, in the same money.
            title: Title of the figures and tables.
            seed: Seed of the random numbers. (default 1990)
        """
    def forecast(self, data: Data | None = None, *, model: Literal['smave', 'lmave', 'regress', 'single', 'double', 'triple', 'adaptive', 'holt', 'winters', 'rfunction', 'all'] | Iterable[Literal['smave', 'lmave', 'regress', 'single', 'double', 'triple', 'adaptive', 'holt', 'winters', 'rfunction', 'all']] | None = ..., periods: int | None = ..., window: int | None = ..., alpha: float | None = ..., beta: float | None = ..., gamma: float | None = ..., season: int | None = ..., lag: int | None = ..., curved: bool = ..., lower_root: bool = ..., set: Mapping[Any, Any] | str | Iterable[str] | None = ..., escape: float | None = ..., with_: str | Iterable[str] | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Rank nine classical forecast models and the R-function.

        Each line forecasts a period from those before it. The lowest mean squared error (MSE) wins;
        the fair ranking is on the periods that all share.

        Args:
            data: New data to read first; by default, the current data.
            model: Model to run and print in full (default: run all, print the best). One of: smave
                lmave regress single double triple adaptive holt winters rfunction all (repeatable)
            periods: Periods to forecast. (default 5)
            window: Values in a moving window. (default 4)
            alpha: Smoothing constant of the level. (default 0.2)
            beta: Smoothing constant of the slope, and of the adaptive model. (default 0.1)
            gamma: Smoothing constant of the seasonal factors. (default 0.1)
            season: Periods in a season, for Winters. (default 4)
        """
    def trend(self, data: Data | None = None, *, degree: int | None = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Test for a trend in density, by least squares on time.

        If a level line fits inside the band, the trend may be chance. A real one breaks the
        R-function's assumption of a fixed equilibrium.

        Args:
            data: New data to read first; by default, the current data.
            degree: Above 1, fit a polynomial of this degree as well. (default 1)
        """
    def regress(self, data: Data | None = None, *, x: str | None = ..., y: str | None = ..., degree: int | None = ..., through_origin: bool = ..., column: str | None = ..., from_: int | None = ..., to: int | None = ..., close_gaps: bool = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Fit straight lines or a polynomial through two columns.

        Least squares takes x as exact, and its slope is too flat when x has error. Then use the
        functional line, in the last table.

        Args:
            data: New data to read first; by default, the current data.
            x: Column to regress on (default: effort, or the first of two).
            y: Column to explain (default: catch, or the second of two); cpue is catch over effort.
            degree: Above 1, fit a polynomial of this degree as well. (default 1)
            through_origin: Fit the polynomial without an intercept.
        """
    def tags_fit(self, data: Data | None = None, *, mixing: int | None = ..., reporting: float | None = ..., immediate_shedding: float | None = ..., shedding_rate: float | None = ..., immediate_tag_mortality: float | None = ..., tag_mortality_rate: float | None = ..., catch: float | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Estimate stock size and mortality from tag returns.

        Returns dwindle at the total loss rate, and their level gives the share caught. Points far
        above the curve at first mean that tags had not mixed.

        Args:
            data: New data to read first; by default, the current data.
            mixing: Periods that tagged fish need to mix, m (default: the file's, or 0).
            reporting: Share of recaptured tags that are reported, beta, from 0 to 1 (default: the
                file's).
            immediate_shedding: Share of tags shed at once, alpha (default: the file's, or 0).
            shedding_rate: Rate at which tags are shed later, S (default: the file's, or 0).
            immediate_tag_mortality: Share killed by tagging, delta (default: the file's, or 0).
            tag_mortality_rate: Rate of later deaths from tagging, G (default: the file's, or 0).
            catch: One total catch for every period (default: the file's).
        """
    def tags_mixing(self, data: Data | None = None, *, longest: int | None = ..., mixing: int | None = ..., reporting: float | None = ..., immediate_shedding: float | None = ..., shedding_rate: float | None = ..., immediate_tag_mortality: float | None = ..., tag_mortality_rate: float | None = ..., catch: float | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Show the tag estimates against the mixing time.

        Choose the shortest mixing time after which the estimate stops drifting. A longer one throws
        returns away and widens the band.

        Args:
            data: New data to read first; by default, the current data.
            longest: Longest mixing time to try, in periods; the one in use is always tried.
                (default 10)
            mixing: Periods that tagged fish need to mix, m (default: the file's, or 0).
            reporting: Share of recaptured tags that are reported, beta, from 0 to 1 (default: the
                file's).
            immediate_shedding: Share of tags shed at once, alpha (default: the file's, or 0).
            shedding_rate: Rate at which tags are shed later, S (default: the file's, or 0).
            immediate_tag_mortality: Share killed by tagging, delta (default: the file's, or 0).
            tag_mortality_rate: Rate of later deaths from tagging, G (default: the file's, or 0).
            catch: One total catch for every period (default: the file's).
        """
    def tags_intervals(self, data: Data | None = None, *, catch_cv: float | None = ..., reporting_cv: float | None = ..., reporting_range: tuple[float, float] | str | None = ..., runs: int | None = ..., seed: int | None = ..., mixing: int | None = ..., reporting: float | None = ..., immediate_shedding: float | None = ..., shedding_rate: float | None = ..., immediate_tag_mortality: float | None = ..., tag_mortality_rate: float | None = ..., catch: float | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Find intervals with errors in catch and reporting.

        Each dot is the refit of one simulated experiment. Quote the wide intervals, which also
        allow for returns that come in clumps.

        Args:
            data: New data to read first; by default, the current data.
            catch_cv: Error of each catch, as a cv: 0.1 is 10% (default: the file's, or 0.1).
            reporting_cv: Error of the reporting rate, as a cv: 0.1 is 10% (default: the file's, or
                0.1).
            reporting_range: Draw the reporting rate evenly from this range instead.
            runs: Simulated experiments to refit, for each model. (default 100)
            seed: Seed of the random numbers. (default 1990)
            mixing: Periods that tagged fish need to mix, m (default: the file's, or 0).
            reporting: Share of recaptured tags that are reported, beta, from 0 to 1 (default: the
                file's).
            immediate_shedding: Share of tags shed at once, alpha (default: the file's, or 0).
            shedding_rate: Rate at which tags are shed later, S (default: the file's, or 0).
            immediate_tag_mortality: Share killed by tagging, delta (default: the file's, or 0).
            tag_mortality_rate: Rate of later deaths from tagging, G (default: the file's, or 0).
            catch: One total catch for every period (default: the file's).
        """
    def tags_project(self, data: Data | None = None, *, factor: float | Iterable[float] | None = ..., catch_cv: float | None = ..., reporting_cv: float | None = ..., reporting_range: tuple[float, float] | str | None = ..., runs: int | None = ..., seed: int | None = ..., mixing: int | None = ..., reporting: float | None = ..., immediate_shedding: float | None = ..., shedding_rate: float | None = ..., immediate_tag_mortality: float | None = ..., tag_mortality_rate: float | None = ..., catch: float | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Project the tagged stock under other catches.

        The curve is where the stock settles if loss and recruitment stay as they are. A catch as
        large as the recruitment has no equilibrium.

        Args:
            data: New data to read first; by default, the current data.
            factor: Multiple of the mean catch to project (default 1, 1.5 and 2). (repeatable)
            catch_cv: Error of each catch, as a cv: 0.1 is 10% (default: the file's, or 0.1).
            reporting_cv: Error of the reporting rate, as a cv: 0.1 is 10% (default: the file's, or
                0.1).
            reporting_range: Draw the reporting rate evenly from this range instead.
            runs: Simulated experiments to refit, for each model. (default 100)
            seed: Seed of the random numbers. (default 1990)
            mixing: Periods that tagged fish need to mix, m (default: the file's, or 0).
            reporting: Share of recaptured tags that are reported, beta, from 0 to 1 (default: the
                file's).
            immediate_shedding: Share of tags shed at once, alpha (default: the file's, or 0).
            shedding_rate: Rate at which tags are shed later, S (default: the file's, or 0).
            immediate_tag_mortality: Share killed by tagging, delta (default: the file's, or 0).
            tag_mortality_rate: Rate of later deaths from tagging, G (default: the file's, or 0).
            catch: One total catch for every period (default: the file's).
        """
    def tags_shedding(self, data: Data | None = None, *, two_tags: int | None = ..., one_tag: int | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Estimate tag shedding from double-tagged fish.

        The curve is the chance that a tag is still attached. It starts below 100% as some are shed
        at once, and then falls at a steady rate.

        Args:
            data: New data to read first; by default, the current data.
            two_tags: Without data: fish recaptured with both tags.
            one_tag: Without data: fish recaptured with one tag of two.
        """
    def tags_reporting(self, data: Data | None = None, *, planted: int | None = ..., returned: int | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Estimate the reporting rate from planted tags.

        The narrower the peak, the better the rate is known. The stock estimate moves almost in
        proportion to it.

        Args:
            data: New data to read first; by default, the current data.
            planted: Without data: tags planted in the catch.
            returned: Without data: planted tags that came back.
        """
    def tags_spatial(self, data: Data | None = None, *, diffusion: float | None = ..., longest: int | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Simulate the bias of unmixed tags; needs no data.

        The true stock is the dotted line. Releases in heavy fishing shrink the estimate until they
        mix; releases in light fishing inflate it for long.

        Args:
            data: New data to read first; by default, the current data.
            diffusion: Diffusion D, in square degrees a month. (default 4.0)
            longest: Longest mixing time to try, in periods; the one in use is always tried.
                (default 10)
        """
    def stabilize(self, data: Data | None = None, *, method: Literal['composition', 'maximum', 'gear', 'fleets'] | None = ..., fleet: str | None = ..., effort: Mapping[Any, Any] | str | float | Iterable[str | float] | None = ..., min_effort: Mapping[Any, Any] | str | float | Iterable[str | float] | None = ..., max_effort: Mapping[Any, Any] | str | float | Iterable[str | float] | None = ..., recruits: float | None = ..., parental_biomass: float | None = ..., sensitivity: bool = ..., change: float | Iterable[float] | None = ..., ages: tuple[float, float] | str | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Find the catch that holds parental biomass steady.

        Fishing the young leaves less catch for the same spawning stock. This is a steady state: a
        real stock needs about a lifespan to settle.

        Args:
            data: New data to read first; by default, the current data.
            method: Chosen age composition, the best composition, one gear, or several fleets
                (default: what the other flags and the columns suit). One of: composition maximum
                gear fleets
            fleet: Fleet whose effort is solved for. Without it, method fleets finds the best
                allocation.
            effort: Hold a fleet, or all the others, at this effort; several values make a grid.
                (repeatable)
            min_effort: Least effort of a fleet, or of all, in the best allocation. (repeatable)
            max_effort: Most effort of a fleet, or of all, in the best allocation. (repeatable)
            recruits: Fish entering the first age (default: the file's).
            parental_biomass: Parental biomass to hold, in the unit of the weights (default: the
                file's).
            sensitivity: Scale each input in turn and solve again.
            change: Percentage by which inputs are scaled (default -25, -1, 1 and 25). (repeatable)
            ages: Ages whose catch fractions are scaled (default: the youngest 5).
        """
    def search_estimate(self, data: Data | None = None, *, rate: float | None = ..., width: float | None = ..., speed: float | None = ..., area: float | None = ..., schools_per_patch: float | None = ..., fish_per_school: float | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Estimate patches and stock from finds and search time.

        Every number of patches whose curve is above the dotted line fits the finds. With few finds
        that range is wide.

        Args:
            data: New data to read first; by default, the current data.
            rate: Share of the area swept in one unit of the search times, eps (default: the
                file's).
            width: Sweep width in nautical miles, for the rate (default: the file's).
            speed: Search speed in knots, for the rate (default: the file's).
            area: Area in square nautical miles, for the rate (default: the file's).
            schools_per_patch: Schools in a patch, d (default: the file's).
            fish_per_school: Fish in a school, V (default: the file's).
        """
    def search_log(self, data: Data | None = None, *, time_limit: float | None = ..., near: float | None = ..., far: float | None = ..., sizes: str | float | Iterable[float] | None = ..., handling: str | float | Iterable[float] | None = ..., rate: float | None = ..., width: float | None = ..., speed: float | None = ..., area: float | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Group logged schools into patches and search times.

        Only search between patches is random, so handling and moves within a patch are left out.
        Try other limits: the estimate should not hang on them.

        Args:
            data: New data to read first; by default, the current data.
            time_limit: Minutes within which a school between --near and --far joins the patch
                (default: the file's).
            near: Miles under which a school always joins the patch (default: the file's, or 2).
            far: Miles under which it joins within the time limit (default: the file's, or 3).
            sizes: Most fish in each class of school but the last (default 350,650).
            handling: Minutes to handle a school of each class (default 5,10,15).
            rate: Share of the area swept in one unit of the search times, eps (default: the
                file's).
            width: Sweep width in nautical miles, for the rate (default: the file's).
            speed: Search speed in knots, for the rate (default: the file's).
            area: Area in square nautical miles, for the rate (default: the file's).
        """
    def search_migratory(self, data: Data | None = None, *, presence: FileName | None = ..., scenario: str | None = ..., rate: float | None = ..., width: float | None = ..., speed: float | None = ..., area: float | None = ..., schools_per_patch: float | None = ..., fish_per_school: float | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Estimate patches when the stock may be in another cell.

        A blank day is bad luck or an absent stock. Two peaks mean that the finds fit both a small
        stock that was there and a large one that was away.

        Args:
            data: New data to read first; by default, the current data.
            presence: Daily presence probabilities, if the data do not hold them.
            scenario: Which set of presence probabilities to use.
            rate: Share of the area swept in one unit of the search times, eps (default: the
                file's).
            width: Sweep width in nautical miles, for the rate (default: the file's).
            speed: Search speed in knots, for the rate (default: the file's).
            area: Area in square nautical miles, for the rate (default: the file's).
            schools_per_patch: Schools in a patch, d (default: the file's).
            fish_per_school: Fish in a school, V (default: the file's).
        """
    def search_simulate(self, data: Data | None = None, *, scenario: str | None = ..., patches: int | None = ..., patience: int | Iterable[int] | None = ..., absence: Literal['independent', 'absorbing'] | None = ..., days: int | None = ..., hours: float | None = ..., rate: float | None = ..., width: float | None = ..., speed: float | None = ..., area: float | None = ..., runs: int | None = ..., seed: int | None = ..., where: Mapping[Any, Any] | str | Iterable[str] | None = ..., join: FileName | Iterable[FileName] | None = ..., role: Mapping[Any, Any] | str | Iterable[str] | None = ..., sheet: str | Iterable[str] | None = ..., decimal: Literal['.', ','] | None = ..., encoding: str | None = ..., language: Literal['en', 'id'] | None = ...) -> Result:
        r"""Simulate seasons to compare rules for changing cell.

        The best patience gives the smallest error. If absences last (absorbing), the estimate is
        biased low, most of all for a small stock.

        Args:
            data: New data to read first; by default, the current data.
            scenario: Which set of presence probabilities to use.
            patches: True number of patches. (default 100)
            patience: Blank days in a row before the vessel moves on (default 1 to 10). (repeatable)
            absence: Whether presence is drawn afresh daily (independent), or an absence lasts until
                the vessel moves (absorbing) (default: both). One of: independent absorbing
            days: Days in a season (default: the file's).
            hours: Hours of search a day (default: the file's, or 12).
            rate: Share of the area swept in one unit of the search times, eps (default: the
                file's).
            width: Sweep width in nautical miles, for the rate (default: the file's).
            speed: Search speed in knots, for the rate (default: the file's).
            area: Area in square nautical miles, for the rate (default: the file's).
            runs: Seasons for each patience. (default 500)
            seed: Seed of the random numbers. (default 1990)
        """
