"""Read a line, send it to the session, show the next screen."""

import os
import shutil
import sys
from contextlib import closing, suppress

from metacat.control.screen import Answer
from metacat.errors import MetacatError
from metacat.terminal import render, styles
from metacat.terminal.backstage import Backstage
from metacat.terminal.dialogue import Dialogue, PlainDialogue
from metacat.terminal.visit import Options, Visit


def run(options: Options) -> None:
    backstage = Backstage(options, render.page_size_for(_height()))
    dialogue = _dialogue(backstage, is_resuming=bool(options.resume))
    backstage.start(warm_up=sys.stdin.isatty())
    try:
        with suppress(EOFError, KeyboardInterrupt):
            _converse(dialogue, backstage)
    finally:
        with closing(backstage):
            if backstage.is_ready:
                _say_goodbye(dialogue, backstage)


def _say_goodbye(dialogue: Dialogue, backstage: Backstage) -> None:
    """However the session ended, the searcher leaves with their picks."""
    session = backstage.visit.result().session
    with backstage.lock:
        # Not recorded, so that an interrupted session resumes where it stopped.
        session.send(Answer("QUIT"))
        dialogue.show(session.screen)


def _converse(dialogue: Dialogue, backstage: Backstage) -> None:
    line = dialogue.greet()
    visit = backstage.visit.result()
    while True:
        with backstage.lock:
            before = visit.session.screen
            _act(line, visit, dialogue)
            if visit.session.is_over:
                return
            screen = visit.session.screen
        if screen is not before:
            dialogue.show(screen)
        line = dialogue.read(screen)


def _act(line: str, visit: Visit, dialogue: Dialogue) -> None:
    from metacat.control.typed import understand

    def ask(question: str) -> str:
        dialogue.say(question)
        return dialogue.read()

    try:
        answer = understand(line, visit.session.screen)
        if answer.command == "SAVE":
            from metacat.terminal.saving import save

            dialogue.say(save(visit.session, answer.text, ask))
        else:
            visit.send(answer)
    except MetacatError as error:
        dialogue.say(str(error), styles.WARNING)


def _height() -> int:
    """A pipe has room for anything."""
    return shutil.get_terminal_size().lines if sys.stdout.isatty() else sys.maxsize


def _dialogue(backstage: Backstage, is_resuming: bool) -> Dialogue:
    is_terminal = sys.stdin.isatty() and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
    if not is_terminal or os.environ.get("NO_COLOR"):
        return PlainDialogue(backstage)
    from metacat.terminal.prompt import PromptDialogue

    return PromptDialogue(backstage, is_resuming)
