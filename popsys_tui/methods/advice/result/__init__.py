"""The assessment and the advice: their figures, verdicts, cautions and JSON."""

from popsys_tui.methods.advice.result.advice import Advice, Basis
from popsys_tui.methods.advice.result.assessment import Assessment
from popsys_tui.methods.advice.result.judgement import (
    advice_for,
    advice_of,
    assessed,
    assessment_of,
)

__all__ = ["Advice", "Assessment", "Basis", "advice_for", "advice_of", "assessed", "assessment_of"]
