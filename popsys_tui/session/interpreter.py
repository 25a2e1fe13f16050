"""Carry out lines of the one language, for the console, the app and scripts."""

import shlex
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import takewhile
from pathlib import Path

from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import Step
from popsys_tui.messages import (
    CommandLine,
    Flag,
    Message,
    PopsysError,
    Rank,
    UsageError,
    joined,
    say,
    worded,
)
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.render.blocks import Block
from popsys_tui.session.housekeeping import CHORES, Chore
from popsys_tui.session.language import (
    HELP_FLAGS,
    Given,
    check_count,
    make_call,
    parse_flags,
    parse_words,
    split_words,
)
from popsys_tui.session.output import LANGUAGE, SAVE, Output, language_in, speaking
from popsys_tui.session.overwriting import check_outputs, inputs_named, write_from_script
from popsys_tui.session.session import Session
from popsys_tui.system.files import check_destination, matching_files, user_path, write_file
from popsys_tui.system.progress import Progress, no_progress, part_of


@dataclass(frozen=True)
class Finished:
    """A command ran; show its result as `output` asks."""

    step: Step
    output: Output


Event = Finished | Message | CommandLine | list[Block]
"""A Message that `warns` is a warning. A CommandLine is to be copied, so it must not be wrapped."""


def written(name: str) -> Iterator[Event]:
    """What to say of a file that has been saved."""
    yield say("Wrote {name}", name=name)
    yield from how_to_fetch(name)


def how_to_fetch(name: str) -> Iterator[Event]:
    from popsys_tui.session.remote import fetch_line

    if line := fetch_line(name):
        yield say("To fetch {name}, run this on your own computer:", name=Path(name).name)
        yield CommandLine(line)


class Interpreter:
    """Acts on a session and tells `show` what happened. Errors are raised, not shown.

    Lines that are `piped` were not typed by the user, so they are trusted no more than a script.
    """

    def __init__(
        self,
        session: Session,
        show: Callable[[Event], None],
        stdin_is_free: bool = True,
        piped: bool = False,
    ) -> None:
        self.session, self._show, self._stdin_is_free = session, show, stdin_is_free
        self.wants_to_quit = False
        self._piped, self._in_script = piped, False
        self._given_to_script: Sequence[str] = ()

    def do(self, line: str, progress: Progress = no_progress) -> None:
        if line.lstrip().startswith("#"):
            self.session.comments.append(line.lstrip()[1:].strip())
        elif words := split_words(line):
            with speaking(language_in(words)):
                self._do_words(words, progress)

    def run_script(
        self,
        name: str,
        reading: Call | None,
        progress: Progress = no_progress,
        outputs: Sequence[str | None] = (),
    ) -> None:
        """Stop at the first error and name its line. What ran before it stays in the session.

        `reading` is the `data` command for the caller's DATA. `outputs` are the files that the
        caller will write, which the script must not read.
        """
        from popsys_tui.session.record import place_in
        from popsys_tui.session.script import files_read_by, script_lines

        data = [] if reading is None else list(inputs_named(reading))
        if name == "-" and name in data:
            raise UsageError(say("The script and the data cannot both come from standard input."))
        self._check_stdin([name])
        lines = script_lines(name)
        check_outputs(outputs, [name, *data, *files_read_by(lines)])
        self._in_script, self._given_to_script = True, (name, *data)
        try:
            for number, line in enumerate(lines, 1):
                stage = part_of(progress, (number - 1) / len(lines), number / len(lines))
                words = []
                try:
                    if (words := split_words(line)) and reading and words[0] not in CHORES:
                        self._do_first(words, reading, stage)
                        reading = None
                    else:
                        self.do(line, stage)
                except PopsysError as problem:
                    source = say("standard input") if name == "-" else name
                    said = problem.message.about(place_in(source, number))
                    if language := language_in(words):  # the error is shown after the line is left
                        with speaking(language):
                            said = joined([worded(said)]).as_stop(said.code)
                    kind = UsageError if isinstance(problem, UsageError) else PopsysError
                    raise kind(said) from None
                if self.wants_to_quit:
                    break
        finally:
            self._in_script = self.wants_to_quit = False
            self._given_to_script = ()

    def open(self, name: str | Path, progress: Progress = no_progress) -> None:
        """Replay a saved session and carry on from it. The one before stays as a journal."""
        from popsys_tui.session import recent
        from popsys_tui.session.recorded import record_remarks
        from popsys_tui.session.replay import first_difference, load_session, replay

        saved = load_session(name)
        steps = list(replay(saved, progress))
        self.session.replace_steps(steps)
        self.session.comments = saved.comments
        if self.session.is_safe:
            recent.set_aside(Path(name))
        doubts = (*record_remarks(steps), first_difference(saved, steps), saved.cut)
        for warning in filter(None, doubts):
            self._warn(warning)
        self._show_troubles()
        opened = say("Opened {count} command.", "Opened {count} commands.", count=len(steps))
        last = say("The last was: {line}", line=steps[-1].call.line) if steps else ""
        self._show(joined([opened, last]))

    def renew(
        self, names: Sequence[str], given: Given, progress: Progress, typed: bool = False
    ) -> None:
        """Carry on from the session `names[0]`, renewed with the data `names[1]` or its own."""
        from popsys_tui.session.renewal import renew

        call, save = make_call(COMMANDS["advise"], names[1:], given), SAVE.among(given)
        output = Output.from_given(given, call.command.settings)
        inputs = [names[0], *inputs_named(call)]
        check_outputs((output.out, output.save_data, save), inputs)
        output.check()
        if save is not None:
            check_destination(user_path(save), output.force)
        self._check_stdin(inputs)
        renewed = renew(names[0], call.data, dict(call.given), progress)
        self.session.replace_steps(renewed.steps, renews=names[0])
        self._deliver(renewed.shown, output)
        if save is not None:
            self._save(save, output.force)
        else:
            name = shlex.quote(f"{renewed.name}.session")
            way = CommandLine(f"save {name}") if typed else Flag("save", name)  # verbatim
            self._show(say("To renew it next year, keep this session with {way}.", way=way))

    def _save(self, name: str, force: bool) -> None:
        self.session.save(name, force)
        for event in (say("Saved the session as {name}", name=name), *how_to_fetch(name)):
            self._show(event)

    def _do_first(self, words: list[str], reading: Call, progress: Progress) -> None:
        """A script's first command, on the DATA that the caller gave."""
        from popsys_tui.session.script import on_data

        call, output = parse_words(words)
        *loading, call = on_data(call, reading)
        for first in loading:
            self.run(first, Output(), progress)
        self.run(call, output, progress)

    def _do_words(self, words: list[str], progress: Progress) -> None:
        from popsys_tui.session.help import help_blocks

        if set(takewhile(lambda word: word != "--", words)) & set(HELP_FLAGS):
            self._show(help_blocks([*takewhile(lambda word: not word.startswith("-"), words)][:2]))
        elif words[0] in CHORES:
            self._do_chore(CHORES[words[0]], words[1:], progress)
            self._show_troubles()
        else:
            self.run(*parse_words(words), progress)

    def run(self, call: Call, output: Output, progress: Progress) -> None:
        inputs = list(matching_files(inputs_named(call)))
        check_outputs((output.out, output.save_data), inputs)
        output.check()
        self._check_stdin(inputs)
        step = self.session.run(call, progress)
        self._deliver(step, output)
        if any(caution.code == "all-failed" for caution in step.result.cautions):
            raise PopsysError(say("Every series failed. Each row gives its reason."))

    def _deliver(self, step: Step, output: Output) -> None:
        try:
            self._show(Finished(step, output))
            self._show_troubles()
        finally:  # its files are wanted even if the reader has left, as `head` does
            self.write([step], output)

    def _check_stdin(self, names: Sequence[str]) -> None:
        if "-" in names and not self._stdin_is_free:
            raise UsageError(
                say("Standard input carries your commands here. Name a file in place of -.")
            )

    def _show_troubles(self) -> None:
        for trouble in self.session.take_troubles():
            self._warn(trouble)

    def _warn(self, message: Message) -> None:
        self._show(replace(message, rank=Rank.CAUTION))

    def write(self, steps: Sequence[Step], output: Output, with_comments: bool = False) -> None:
        """Write the files that `output` names."""
        if output.out is None and output.save_data is None:
            return
        from popsys_tui.data.reading.messages.layouts import gears_not_saved
        from popsys_tui.session.export import write_outputs

        check_outputs((output.out, output.save_data), self._given_to_script)
        write = write_from_script if self._in_script or self._piped else write_file
        for name in write_outputs(steps, output, with_comments, write):
            for message in written(name):
                self._show(message)
        if output.save_data and (dataset := steps[-1].workspace.dataset) and dataset.gears:
            self._show(gears_not_saved())

    def _do_chore(self, chore: Chore, words: list[str], progress: Progress) -> None:
        from popsys_tui.session.help import bundled_blocks, help_blocks, history_blocks

        names, given = parse_flags(chore.name, words, (*chore.settings, LANGUAGE))
        check_count(chore.name, chore.arguments, names)
        output = Output.from_given(given)
        if self._in_script and chore.name in ("open", "resume", "renew", "run"):
            raise UsageError(
                say("`{name}` works in the console, not in a script.", name=chore.name)
            )
        match chore.name:
            case "help":
                self._show(help_blocks(names))
            case "samples":
                self._show(bundled_blocks())
            case "history":
                self._show(history_blocks(self.session.steps))
            case "undo":
                self._show(say("Undid: {line}", line=self.session.undo().call.line))
            case "printout":
                self.write(self.session.steps, replace(output, out=names[0]))
            case "save":
                self._save(names[0], output.force)
            case "open":
                self.open(names[0], progress)
            case "resume":
                if not (journals := self.session.other_journals()):
                    raise PopsysError(say("There is no journal to resume."))
                self.open(journals[0], progress)
            case "renew":
                self.renew(names, given, progress, typed=True)
            case "run":
                reading = Call(COMMANDS["data"], names[1]) if len(names) > 1 else None
                self.run_script(names[0], reading, progress)
            case "quit":
                self.wants_to_quit = True
