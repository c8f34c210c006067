"""A word that only a cataloger or librarian has used is neither a slip nor unknown."""

from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.rulings.dependencies import is_catalogers_word
from knowledge_sources.common.rulings.mappings import librarians_rulings
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.text.normalise import words


class LocalWordKeeper:
    name = "local word keeper"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        query = board.query
        return (query.texts, query.repairs, query.unknown_words) if query.parts else None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        query = board.query
        typed = desk.stop_list.content(words(" ".join(query.texts)))
        local = {ruling.word for ruling in librarians_rulings(typed, desk)}
        local |= {word for word in typed if is_catalogers_word(word, desk)}
        kept = replace(
            query,
            repairs=tuple(r for r in query.repairs if local.isdisjoint(r.typed.split())),
            unknown_words=tuple(word for word in query.unknown_words if word not in local),
        )
        if kept != query:
            yield Post(kept, "local words", ", ".join(sorted(local)))
