"""The kinds of rule, and what each may say under `when` and `then`."""

from collections.abc import Mapping, Sequence
from typing import NamedTuple, get_args

from metacat.model import Material
from metacat.rules.slots import Slot

_LEVELS = ("low", "medium", "high")
_MATERIALS: tuple[str, ...] = get_args(Material)
_YEAR = Slot("year", "whole number", least=1, most=9999)
_FACTOR = Slot("factor", "number", default=1, least=0.01, most=100)

_USER = (
    Slot("edu_level", "choice", "how far the searcher has studied"),
    Slot("edu_field", "choice", "what the searcher studies"),
    Slot("sessions", "whole number", "earlier sessions under this nickname", default=0, least=0),
    Slot("subject_familiarity", "choice", "knowledge of the subject", _LEVELS, "medium"),
    Slot("indexing_familiarity", "choice", "knowledge of subject headings", _LEVELS, "low"),
    Slot("system_familiarity", "choice", "knowledge of Metacat", _LEVELS, "low"),
    Slot("detail", "choice", "how much a screen explains", ("full", "normal", "terse"), "full"),
)
_TASK = (
    Slot("purpose", "choice", "what the search is for"),
    Slot("material", "choice", "the type wanted", ("any", "textbook", "handbook", *_MATERIALS),
         "any"),
    Slot("wanted", "whole number", "records wanted", default=10, least=1, most=100_000),
    Slot("recency", "whole number", "prefer the last so many years", least=1, most=9999),
    _YEAR._replace(name="year_from", meaning="the first year of publication"),
    _YEAR._replace(name="year_to", meaning="the last year of publication"),
    Slot("recall", "choice", "how complete the search should be", _LEVELS, "medium"),
    Slot("precision", "choice", "how free of strays it should be", _LEVELS, "medium"),
    _FACTOR._replace(name="recall_factor", meaning="multiplies `wanted` into the target"),
    _FACTOR._replace(name="precision_factor", meaning="multiplies `wanted` into the target"),
    Slot("form_subdivisions", "words", "subdivisions to prefer", default=(), many=True),
)  # fmt: skip

USER_SLOTS = tuple(slot.name for slot in _USER)
TASK_SLOTS = tuple(slot.name for slot in _TASK)
OPEN_SLOTS = ("edu_level", "edu_field", "purpose", "material")
"""Slots whose values a question's choices add to."""

SEARCHER = "searcher"
CONTROL = "control"
STRATEGY = "strategy"
SEE = "see reference"
REPLACEMENT = "replacement"
BOOST = "boost"
ADVICE = "advice"
MAPPING = "term mapping"
FORM = "form"


class Kind(NamedTuple):
    name: str
    facts: Mapping[str, Slot]
    results: Mapping[str, Slot]
    needs_condition: bool = False


def kinds(names: Mapping[str, Sequence[str]]) -> dict[str, Kind]:
    """Every kind of rule, given the further values that the files declare for each slot."""

    def table(*slots: Slot) -> dict[str, Slot]:
        return {
            slot.name: slot._replace(
                choices=tuple(dict.fromkeys((*slot.choices, *names.get(slot.name, ()))))
            )
            for slot in slots
        }

    model = table(*_USER, *_TASK)
    heading = Slot("heading", "words", "a subject heading of the catalog")
    every = (
        Kind(SEARCHER, model, model | table(Slot("warn", "text", "a caution for the searcher"))),
        Kind(
            SEE,
            table(Slot("typed", "words", "what the searcher types")),
            table(Slot("see", "words", "headings to lead them to", many=True)),
            needs_condition=True,
        ),
        Kind(
            REPLACEMENT,
            table(heading),
            table(Slot("show_as", "words", "the heading to show in its place")),
            needs_condition=True,
        ),
        Kind(
            BOOST,
            {
                "heading": heading,
                "material": Slot("material", "choice", "the record's type", _MATERIALS),
            },
            table(Slot("boost", "number", "1 lifts strongly; below 0 demotes", least=-5, most=5)),
            needs_condition=True,
        ),
        Kind(
            ADVICE,
            table(Slot("topic", "words", "what the search is about")),
            table(Slot("advise", "text", "a note to show")),
            needs_condition=True,
        ),
        Kind(
            MAPPING,
            table(Slot("term", "words", "a term of another vocabulary")),
            table(Slot("query", "text", "an expression of the expert query language")),
            needs_condition=True,
        ),
        Kind(
            FORM,
            table(Slot("asks_for", "words", "words that ask for a form or an audience")),
            table(Slot("form", "words", "how headings and codes name it", many=True)),
            needs_condition=True,
        ),
        Kind(
            CONTROL,
            table(
                Slot("new_picks", "yes/no", "whether records were just picked"),
                Slot("last_engine", "choice", "the source that ran last", ("none",)),
            ),
            table(Slot("try", "choice", "the sources to try, in order", many=True)),
        ),
        Kind(
            STRATEGY,
            table(
                Slot("strategy", "choice", "a named order of search steps"),
                Slot("shape", "choice", "what the query looks like"),
            ),
            table(Slot("steps", "choice", "the search steps, in order", many=True)),
        ),
    )
    return {kind.name: kind for kind in every}
