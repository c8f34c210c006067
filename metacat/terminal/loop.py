"""Read a line, send it to the session, show the next screen."""

import os
import shutil
import sys
from contextlib import closing, suppress

from metacat.control.screen import OPENING, Answer
from metacat.errors import MetacatError
from metacat.terminal import render, styles
from metacat.terminal.dialogue import Dialogue, PlainDialogue
from metacat.terminal.opener import CatalogOpener
from metacat.terminal.saving import Saver
from metacat.terminal.visit import Options, Visit


def run(options: Options) -> None:
    opener = CatalogOpener(options, render.page_size_for(_height()))
    dialogue = _dialogue(opener, is_resuming=bool(options.resume))
    opener.start(warm_up=sys.stdin.isatty())
    try:
        with suppress(EOFError, KeyboardInterrupt):
            _converse(dialogue, opener)
    finally:
        with closing(opener):
            if opener.is_ready:
                _say_goodbye(dialogue, opener)


def _say_goodbye(dialogue: Dialogue, opener: CatalogOpener) -> None:
    """However the session ended, the searcher leaves with their picks."""
    session = opener.visit.result().session
    with opener.lock:
        # Not recorded, so that an interrupted session resumes where it stopped.
        session.send(Answer("QUIT"))
        dialogue.show(session.screen)


def _converse(dialogue: Dialogue, opener: CatalogOpener) -> None:
    def ask(question: str) -> str:
        dialogue.say(question)
        return dialogue.read()

    line = dialogue.greet()
    visit = opener.visit.result()
    saver = Saver(visit.session, ask)
    while True:
        with opener.lock:
            before = visit.session.screen
            try:
                if message := _act(line, visit, saver):
                    dialogue.say(message)
            except MetacatError as error:
                dialogue.say(str(error), styles.WARNING)
            if visit.session.is_over:
                return
            screen = visit.session.screen
        if screen is not before:
            dialogue.show(screen)
        line = dialogue.read(screen)


def _act(line: str, visit: Visit, saver: Saver) -> str:
    """Returns what to tell the searcher, apart from the next screen."""
    from metacat.control.typed import understand

    screen = visit.session.screen
    answer = understand(line, screen)
    if answer.command == "SAVE":
        return saver.save(answer.text)
    # One END too many must not cost a searcher their picks.
    is_leaving = answer.command == "END" and screen.name == OPENING.name
    message = saver.offer() if is_leaving else ""
    visit.send(answer)
    return message


def _height() -> int:
    """A pipe has room for anything."""
    return shutil.get_terminal_size().lines if sys.stdout.isatty() else sys.maxsize


def _dialogue(opener: CatalogOpener, is_resuming: bool) -> Dialogue:
    is_terminal = sys.stdin.isatty() and sys.stdout.isatty() and os.environ.get("TERM") != "dumb"
    if not is_terminal or os.environ.get("NO_COLOR"):
        return PlainDialogue(opener)
    from metacat.terminal.prompt import PromptDialogue

    return PromptDialogue(opener, is_resuming)
