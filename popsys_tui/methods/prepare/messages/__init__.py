"""Findings, cautions and refusals: of editing, of adjusting a series, and of records."""
