"""Takes words such as FOR CHILDREN or MAPS OF as a form or audience, where the catalog agrees."""

import re
from collections.abc import Iterator
from dataclasses import replace

from knowledge_sources.common.lookups import anywhere, as_phrase, entries_for, has_hits
from metacat.blackboard import Blackboard, Desk, Post, Stage
from metacat.blackboard.findings import Intent
from metacat.blackboard.wording import repaired
from metacat.catalog.conditions import (
    EVERYTHING,
    Condition,
    Field,
    Not,
    all_of,
    any_of,
    has,
    joined,
)
from metacat.rules.model import FormRequest
from metacat.text.normalise import fold, key, words

_MOST_WORDS = 10
_LEAST_SHARE = 0.25
"""Of the records that have the words as a subject: HEALTH INSURANCE FOR CHILDREN is about them."""


class IntentReader:
    name = "intent reader"
    stage = Stage.UNDERSTAND

    def wants(self, board: Blackboard) -> object:
        query = board.query
        return (query.texts, query.repairs, query.struck) if query.texts else None

    def run(self, board: Blackboard, desk: Desk) -> Iterator[Post]:
        if (intents := tuple(_intents(board, desk))) != board.query.intents:
            evidence = "; ".join(f"{intent.typed} > {intent.label}" for intent in intents)
            yield Post(replace(board.query, intents=intents), "forms", evidence)


def _intents(board: Blackboard, desk: Desk) -> Iterator[Intent]:
    text = " ".join(board.query.texts)
    rest = repaired(text, board.query.repairs)
    if len(rest) > _MOST_WORDS or entries_for(rest, desk):
        return
    for request in desk.rules.form_requests:
        asked = key(request.typed)
        before, found, after = f" {' '.join(rest)} ".partition(f" {asked} ")
        # CHILDREN'S asks for an audience, and CHILDREN does not, though their words are the same.
        if not (found and re.search(rf"\b{re.escape(fold(request.typed))}(?!\w)", fold(text))):
            continue
        left, right = before.split(), after.split()
        if _is_in_a_heading(left, asked.split(), right, desk) or asked in board.query.struck:
            continue
        topic = [word for word in (*left, *right) if word not in desk.stop_list]
        if topic and _is_borne_out(request, topic, desk):
            rest = [*left, *right]
            yield Intent(
                asked, " or ".join(request.forms).replace(" or not ", " or "), _in_form(request)
            )


def _is_in_a_heading(left: list[str], asked: list[str], right: list[str], desk: Desk) -> bool:
    """SCIENCE FICTION and JUVENILE DELINQUENCY are subjects."""
    runs = [[*left[-1:], *asked], [*asked, *right[:1]]]
    return any(len(run) > len(asked) and entries_for(run, desk) for run in runs)


def _is_borne_out(request: FormRequest, topic: list[str], desk: Desk) -> bool:
    count, known = desk.catalog.store.count, [word for word in topic if has_hits(word, desk)]
    on_topic = anywhere(known, desk)
    as_subject = anywhere(desk.stop_list.content(words(request.typed)), desk)
    in_form = count(all_of([on_topic, _in_form(request)]))
    return in_form > 0 and in_form >= _LEAST_SHARE * count(all_of([on_topic, as_subject]))


def _in_form(request: FormRequest) -> Condition:
    spelled = list(map(words, request.forms))
    wanted = [form for form in spelled if form[:1] != ["not"]]
    unwanted = [Not(_marked([form[1:]])) for form in spelled if form not in wanted]
    return all_of([_marked(wanted) if wanted else EVERYTHING, *unwanted])


def _marked(spelled: list[list[str]]) -> Condition:
    coded = has(Field.FORM, *map(joined, spelled))
    return any_of([coded, *(as_phrase(form, [Field.SUBJECT]) for form in spelled)])
