"""Rules that librarians write: the loader, the engine and the checker."""

from metacat.rules.loader import load_rules
from metacat.rules.model import (
    Advice,
    Boost,
    Caution,
    Choice,
    Conclusion,
    Decision,
    Inference,
    Question,
    Replacement,
    SeeReference,
    Selection,
    TermMapping,
)
from metacat.rules.rulebook import Rulebook
from metacat.rules.slots import Value
from metacat.rules.vocabulary import TASK_SLOTS, USER_SLOTS
from metacat.rules.writing import see_reference_text

__all__ = [
    "TASK_SLOTS",
    "USER_SLOTS",
    "Advice",
    "Boost",
    "Caution",
    "Choice",
    "Conclusion",
    "Decision",
    "Inference",
    "Question",
    "Replacement",
    "Rulebook",
    "SeeReference",
    "Selection",
    "TermMapping",
    "Value",
    "load_rules",
    "see_reference_text",
]
