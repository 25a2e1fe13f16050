"""What a front end shows of a step whose call has --language. JSON and journals stay English."""

from dataclasses import replace

from popsys_tui.engine.command import Call
from popsys_tui.engine.runner import Step
from popsys_tui.messages import Rank
from popsys_tui.messages.translation import ENGLISH, languages, translate
from popsys_tui.render.wording import RANK_WORDS

_SHOWN = ("blocks", "findings", "cautions", "headline", "sheet")


def language_of(call: Call) -> str:
    asked = call.given.get("language", (ENGLISH,))[-1].lower()
    return asked if asked == ENGLISH or asked in languages() else ENGLISH


def translated(step: Step) -> Step:
    """A copy for display alone."""
    language = language_of(step.call)
    if language == ENGLISH:
        return step
    from popsys_tui.render.translated import in_language

    shown = {name: in_language(getattr(step.result, name), language) for name in _SHOWN}
    return replace(step, result=replace(step.result, **shown))


def rank_word(rank: Rank, call: Call) -> str:
    """What stands before a caution's text."""
    return translate(RANK_WORDS[rank], language_of(call))


def refusal_text(problem: Exception, call: Call) -> str:
    """Why the call was refused, in its language."""
    return translate(getattr(problem, "message", str(problem)), language_of(call))
