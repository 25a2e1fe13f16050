"""What `assess` finds."""

from popsys_tui.messages import Message, joined, say
from popsys_tui.methods.advice.messages.reasons import fallen_catch, size_sentence
from popsys_tui.methods.advice.messages.terms import Terms
from popsys_tui.methods.advice.messages.verdict import columns_sentence, status_sentence
from popsys_tui.methods.advice.result import Assessment


def findings(assessment: Assessment) -> list[Message]:
    stock, terms = assessment.stock, Terms(assessment.stock.fishery)
    columns = columns_sentence(stock.fishery, stock.assumptions)
    if assessment.status is None:
        scenario = say(
            "SCENARIO, not an assessment. If your guess at what is left holds, the most that the "
            "stock can yield year after year (MSY) is about {msy}, and could be from {lower} to "
            "{upper}.",
            msy=terms.catch(stock.msy.median),
            lower=terms.catch(stock.msy.lower),
            upper=terms.catch(stock.msy.upper),
        )
        return [scenario, joined([say("Catches alone give no status and no advice."), columns])]
    return [
        status_sentence(assessment.status),
        joined([size_sentence(stock), fallen_catch(stock)]),
        joined([columns, say("For next year's catch and effort, use {`advise`}.")]),
    ]
