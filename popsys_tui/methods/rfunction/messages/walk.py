"""How the eight steps stand to a fishery's advice, and what is said of a step that is left out."""

from popsys_tui.messages import Message, Text, joined, say

NO_RFUNCTION = say("These data give no R-function, so no removal can be tried on it.")
LEFT_OUT_AGAIN = say("Left out, for the reason given above.")

LOWER = say("The advice is lower.")
HIGHER = say(
    "The advice allows more: it is renewed each year, while these runs never change course."
)
FROM_THE_LIMIT = say("The advice allows more: it starts from the limit in force, not the catch.")
SIZES_THE_CUT = say("The advice says how deep to cut, which the R-function cannot.")
BY_ASSESSMENT = say(
    "It weighs the catches and the chance of overfishing, and moves in yearly steps."
)
BY_RATES = say("It goes by how the catch rate stands to its best, and moves in yearly steps.")
WITHIN_REMOVAL = say("The advice adds no more than the cautious removal, and nothing without one.")
NO_CUT = say("So the advice allows no raise. It makes no cut, since the catch rate has held up.")


def advice_line(headline: Text) -> Message:
    return say("Advice: {headline}. {`advise`} gives it in full.", headline=headline)


def no_removal(problem: Message, asked: bool) -> Message:
    text = joined([say("The R-function gives no removal."), problem])
    return text.as_caution("step-left-out") if asked else text.as_note("step-left-out")


def left_out(problem: Message) -> Message:
    return joined([say("Left out."), problem]).as_note("step-left-out")


def no_advice(problem: Message) -> Message:
    warning = say("There is no advice, so allow no more fishing on the removals alone.")
    return joined([warning, problem]).as_caution("no-advice")
