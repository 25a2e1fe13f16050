"""The command language and the session format, on inputs that nobody thought of."""

import shlex
from contextlib import suppress
from functools import cache

from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st
from support import session_of

from popsys_tui.engine.command import Call, Needs
from popsys_tui.messages import PopsysError, UsageError
from popsys_tui.methods.catalog import COMMANDS
from popsys_tui.session.language import parse_words, split_words
from popsys_tui.session.record import HEADER, SavedStep, parse_session, step_bytes
from popsys_tui.session.recorded import record_of
from popsys_tui.session.replay import replay, runnable
from popsys_tui.session.script import decode_lines

quick = settings(
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=100,
    suppress_health_check=list(HealthCheck),
)
texts = st.text(" \t\n\r'\"\\#&-=(*a1.:/\u00e9\u2028\x85\0", max_size=8)
sentences = st.text("ab #=>|:\u00e9", max_size=8).map(str.strip)
PIECES = (b'"', b"'", b"\n", b"\\", b"--", b"\xff", b"\0", b"#", b"= ", b"> ", b"| ", b"[", b"-")
damages = st.lists(
    st.tuples(
        st.integers(0, 10**6), st.integers(0, 8), st.sampled_from((*PIECES, b"null", b"1e999"))
    ),
    min_size=1,
    max_size=3,
)


def damaged(content, damage):
    for at, length, piece in damage:
        at = at * 7919 % len(content)  # Hypothesis favours small numbers
        content = content[:at] + piece + content[at + length :]
    return content


@quick
@given(st.lists(texts, max_size=4))
def test_quoted_words_come_back_as_they_were(words):
    assert split_words(shlex.join(["data", *words]) + " # why") == ["data", *words]


@st.composite
def calls(draw):
    command = draw(st.sampled_from(list(COMMANDS.values())))
    given = {}
    for setting in draw(st.lists(st.sampled_from(command.settings), max_size=4)):
        values = st.sampled_from(setting.choices or ("2", "0.5", "-1", "Q=2", "1981=7")) | texts
        text = "" if setting.is_switch else draw(values)
        with suppress(UsageError):
            setting.parse([text])
            given[setting.name] = (text,) * (2 if setting.repeatable else 1)
    if command.needs is Needs.FILES:
        return Call(command, given=given, files=tuple(draw(st.lists(texts, max_size=3))))
    return Call(command, draw(st.none() | texts), given)


@quick
@given(calls())
def test_any_call_survives_being_written_as_a_line(call):
    assert parse_words(split_words(call.line))[0] == call


@quick
@given(damages)
def test_a_damaged_script_is_refused_or_read_as_some_call(damage):
    script = b"data 'a b.csv' --from 1970\nfit --set Q=2 --curved\nmanage --remove=30 # why\n"
    for line in decode_lines(damaged(script, damage)):
        try:
            call, _ = parse_words(split_words(line))
        except UsageError:
            continue
        assert parse_words(split_words(call.line))[0] == call


figures = st.none() | st.booleans() | st.integers() | st.floats(allow_nan=False) | texts
saved_steps = st.lists(
    st.builds(
        SavedStep,
        texts.map("fit {}".format),
        st.lists(sentences, max_size=2).map(tuple),
        st.lists(sentences, max_size=2).map(tuple),
        st.sampled_from([{}, {"popsys": "1.0.0"}, {"popsys": "1.1.0", "numpy": "2.4.6"}]),
        st.dictionaries(texts, texts | st.lists(sentences, max_size=2), max_size=2),
        st.dictionaries(texts, figures, max_size=3),
    ),
    max_size=3,
)


def pieces_of(steps):
    before = [{}, *(step.versions for step in steps)]
    return [step_bytes(step, versions) for step, versions in zip(steps, before, strict=False)]


@quick
@given(saved_steps, st.sampled_from([("utf-8", "\n"), ("utf-8-sig", "\r\n"), ("utf-16", "\r")]))
def test_any_steps_are_read_back_as_they_were_written(steps, editor):
    text = (HEADER + b"".join(pieces_of(steps))).decode()
    saved = parse_session(text.replace("\n", editor[1]).encode(editor[0]), "any")
    assert (saved.steps, saved.damage, saved.cut) == (steps, None, None)


@quick
@given(saved_steps, saved_steps.filter(len), damages)
def test_damage_costs_no_step_before_it(whole, later, damage):
    pieces = pieces_of([*whole, *later])
    before, after = b"".join(pieces[: len(whole)]), b"".join(pieces[len(whole) :])
    saved = parse_session(HEADER + before + damaged(after, damage), "damaged")
    assert saved.steps[: len(whole)] == whole


@cache
def real_session():
    steps = session_of("data sorong --from 1978", "phase --lag 2", "lag").steps
    return HEADER + b"".join(pieces_of([record_of(step) for step in steps]))


@settings(quick, max_examples=300)
@given(damages)
def test_a_damaged_session_replays_as_far_as_it_can_without_a_crash(damage):
    try:
        saved = runnable(parse_session(damaged(real_session(), damage), "damaged"))
    except PopsysError as problem:
        assert str(problem).startswith("damaged")  # noqa: PT017 - most damage raises nothing
        return
    steps = list(replay(saved))
    assert [step.record for step in steps] == saved.steps
    assert not [step for step in steps if "POPSYS itself" in step.json().get("error", "")]
