"""Draws session.svg by replaying a recording on the sample: python docs/make_picture.py"""

import io
from itertools import islice
from pathlib import Path

from rich.console import Console
from rich.terminal_theme import TerminalTheme
from rich.text import Text

from metacat.control.screen import OPENING, Answer, RecordItem, Screen
from metacat.control.sources import load_sources
from metacat.locations import shipped
from metacat.opening import open_snapshot, sample_catalog
from metacat.recording.player import Player
from metacat.recording.reader import read_recording
from metacat.rules import load_rules
from metacat.terminal import render, styles
from metacat.terminal.dialogue import PROMPT

RECORDING = shipped("sessions") / "own-words.yaml"
STEPS = 2
WIDTH, HEIGHT = 80, 28
THEME = TerminalTheme((24, 26, 30), (225, 225, 225), [(0, 0, 0)] * 8)
# Rich's own template would fetch a font from the web.
TEMPLATE = """<svg viewBox="0 0 {width} {height}" xmlns="http://www.w3.org/2000/svg">
<style>
.{unique_id}-matrix {{
  font-family: "DejaVu Sans Mono", Menlo, Consolas, monospace; font-size: {char_height}px;
}}
.{unique_id}-title {{ font: bold 18px sans-serif; }}
{styles}
</style>
<defs>{lines}</defs>
{chrome}
<g transform="translate({terminal_x}, {terminal_y})" class="{unique_id}-matrix">{matrix}</g>
</svg>
"""


def typed(answer: Answer | str, screen: Screen) -> str:
    """The line that gives this answer. A recording names records, not their numbers."""
    if isinstance(answer, str):
        return answer
    numbers = [
        str(number)
        for number, item in enumerate(screen.items, 1)
        if isinstance(item, RecordItem) and item.record.id in answer.records
    ]
    code = "" if answer.command in ("FIND", "SEL") else answer.command.lower()
    return " ".join(filter(None, (code, answer.text, *numbers)))


def main() -> None:
    console = Console(file=io.StringIO(), width=WIDTH, record=True, soft_wrap=True)
    screen = OPENING
    console.print(Text(screen.title, styles.TITLE))
    with open_snapshot(sample_catalog()) as catalog:
        player = Player(read_recording(RECORDING), load_sources(catalog, load_rules()))
        for played in islice(player.steps(), STEPS):
            console.print(Text.assemble((PROMPT, styles.KEY), typed(played.step.act, screen)))
            screen = played.screen
            console.print(Text("\n").join([Text(), *render.lines(screen, WIDTH, HEIGHT)]))
    picture = console.export_svg(title="metacat", theme=THEME, code_format=TEMPLATE, unique_id="m")
    Path(__file__).with_name("session.svg").write_text(picture, encoding="utf-8")


if __name__ == "__main__":
    main()
