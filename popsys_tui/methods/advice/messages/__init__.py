"""Every finding, caution and refusal of the advice and the assessment."""
