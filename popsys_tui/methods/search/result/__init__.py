"""The figures, verdict, cautions and JSON of each command."""
