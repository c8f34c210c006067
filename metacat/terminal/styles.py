"""The palette. Its colours are mid-tones, which read on light and dark backgrounds alike."""

TITLE = "bold"
MUTED = "dim"
KEY = "bold color(32)"
"""Anything that can be typed: a number or a code."""
MATCH = "bold"
WARNING = "color(166)"
GOOD = "bold color(28)"

NOTES = {"info": "", "reading": "", "warning": WARNING, "advice": GOOD}
