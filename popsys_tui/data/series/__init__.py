"""One stock's yearly series, and the doubts about it."""
