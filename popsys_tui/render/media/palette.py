"""The colours of printouts. They differ in lightness too, so that they read in greyscale."""

INK = "#1c2733"
ACCENT = "#0b5c8a"
GREY = "#5c6770"
RULE = "#c9d2d9"
WASH = "#f1f5f8"

# After Okabe and Ito, whose colours stay apart for colour-blind readers.
LINES = ("#0072b2", "#d55e00", "#009e73", "#cc79a7", "#e69f00", "#56b4e9", "#000000")
BARS = ("#9dc3dd", "#b84a00", "#009e73", "#f0e442")
TINTS = {"good": "#c9e9de", "doubtful": "#fdf4c6", "bad": "#f0b9a0"}
TONES = {"good": "#00694d", "doubtful": "#7d5a00", "bad": "#a33a00"}

NAMED = {
    "ink": INK,
    "accent": ACCENT,
    "grey": GREY,
    "rule": RULE,
    "wash": WASH,
    "unknown": GREY,
    **TONES,
}
"""For the HTML stylesheet and the PDF template."""
