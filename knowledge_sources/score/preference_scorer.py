"""Lifts records of the wanted type and age, and those that the library's rules boost."""

from collections.abc import Iterator

import numpy as np

from knowledge_sources.common.features import features_of
from metacat.blackboard import Blackboard, Desk, Scorer, Signal
from metacat.blackboard.findings import Candidates
from metacat.blackboard.mentions import is_about, topic_texts
from metacat.blackboard.source import scores_so_far
from metacat.blackboard.wording import by_rule
from metacat.catalog.tokens import MATERIALS, Mask, Role
from metacat.rules import vocabulary
from metacat.text.normalise import words


class PreferenceScorer(Scorer):
    name = "preference scorer"
    applies = (vocabulary.BOOST,)

    def score(self, candidates: Candidates, board: Blackboard, desk: Desk) -> Signal | None:
        if not (preferences := list(_preferences(candidates, board, desk))):
            return None
        # A lift is a share of the score so far: it never makes an off-topic record relevant.
        lift = np.sum([weight * rows for rows, weight, _ in preferences], axis=0)
        return Signal(
            np.maximum(lift, -1) * np.maximum(scores_so_far(board), 0),
            lambda row: [reason for rows, _, reason in preferences if rows[row]],
        )


def _preferences(
    candidates: Candidates, board: Blackboard, desk: Desk
) -> Iterator[tuple[Mask, float, str]]:
    task, rules = board.task, desk.rules
    if task.material in MATERIALS or task.form_subdivisions:
        rows = _of_material(task.material or "", candidates)
        for form in task.form_subdivisions:
            rows |= _in_form(form, candidates, desk)
        yield rows, rules.number("ranking.wanted_material"), "the type of material you asked for"
    if task.recency:
        rows = candidates.tokens.attribute(Role.YEAR) >= task.today.year - task.recency
        yield rows, rules.number("ranking.recent"), f"from the last {task.recency} years"
    for boost in rules.boosts:
        if boost.topics and not is_about(boost.topics, topic_texts(board), desk):
            continue
        rows = np.ones(len(candidates), np.bool_)
        if boost.heading:
            terms = desk.terms_for(boost.heading)
            rows &= candidates.tokens.rows_under(
                [term_id for term in terms for term_id in term.ids]
            )
        if boost.material:
            rows &= _of_material(boost.material, candidates)
        moved = "raised" if boost.weight > 0 else "lowered"
        yield rows, boost.weight, f"{moved} by {by_rule(boost.rule)}"


def _of_material(material: str, candidates: Candidates) -> Mask:
    code = MATERIALS.index(material) if material in MATERIALS else -1
    return np.equal(candidates.tokens.attribute(Role.MATERIAL), code)


def _in_form(form: str, candidates: Candidates, desk: Desk) -> Mask:
    """Records with the form's leading word in a subdivision, a genre heading or a code."""
    family = next((desk.suffixer.family(word) for word in words(form)), None) or -1
    has_word = features_of(candidates, desk).token_family == family
    return candidates.tokens.rows_with(
        has_word & candidates.tokens.playing(Role.SUBDIVISION, Role.FORM)
    )
