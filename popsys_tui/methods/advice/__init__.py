"""Cut, hold or raise: the assessment of a stock and the advice that follows."""
