"""How the eight steps stand to a fishery's advice, and what is said of a step that is left out."""

from popsys_tui.messages import Message, Text, joined, say

NO_RFUNCTION = say("These data give no R-function, so no removal can be tried on it.")
LEFT_OUT_AGAIN = say("Left out, for the reason given above.")
ADVICE_DIFFERS = say("The advice differs because it weighs overfishing and moves in yearly steps.")
ADVICE_IS_HIGHER = say(
    "The advice allows more because it is renewed each year, while these runs never correct "
    "their course and count every natural low as danger."
)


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
