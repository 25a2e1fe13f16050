"""The figures, verdict, cautions and JSON of `stabilize`."""
