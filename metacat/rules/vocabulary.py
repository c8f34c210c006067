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
PIN = "pin"
HIDING = "hiding"
MAPPING = "term mapping"
FORM = "form"


class Kind(NamedTuple):
    name: str
    facts: Mapping[str, Slot]
    results: Mapping[str, Slot]
    subjects: tuple[str, ...] = ()
    """The facts of which a rule must test one."""
    searcher_facts: frozenset[str] = frozenset()
    """The facts that say for whom a local rule holds."""

    @property
    def needs_condition(self) -> bool:
        return bool(self.subjects)

    @property
    def own_facts(self) -> dict[str, Slot]:
        return {name: slot for name, slot in self.facts.items() if name not in self.searcher_facts}


def kinds(names: Mapping[str, Sequence[str]], own_slots: Sequence[Slot] = ()) -> dict[str, Kind]:
    """Every kind of rule, given the further values and slots that the files declare."""

    def table(*slots: Slot) -> dict[str, Slot]:
        return {
            slot.name: slot._replace(
                choices=tuple(dict.fromkeys((*slot.choices, *names.get(slot.name, ()))))
            )
            for slot in slots
        }

    def for_everybody(name: str, subject: Slot, result: Slot) -> Kind:
        return Kind(name, table(subject), table(result), (subject.name,))

    def for_searchers(name: str, subjects: list[Slot], result: Slot, *further: Slot) -> Kind:
        own = {slot.name: slot for slot in (*subjects, *further)}
        others = {name: slot for name, slot in model.items() if name not in own}
        required = tuple(slot.name for slot in subjects)
        return Kind(name, own | others, table(result), required, frozenset(others))

    model = table(*_USER, *_TASK, *own_slots)
    heading = Slot("heading", "words", "a subject heading of the catalog")
    topic = Slot("topic", "words", "what the search is about")
    every = (
        Kind(SEARCHER, model, model | table(Slot("warn", "text", "a caution for the searcher"))),
        for_searchers(
            SEE,
            [Slot("typed", "words", "what the searcher types")],
            Slot("see", "words", "headings to lead them to", many=True),
        ),
        for_everybody(
            REPLACEMENT, heading, Slot("show_as", "words", "the heading to show in its place")
        ),
        for_searchers(
            BOOST,
            [heading, Slot("material", "choice", "the record's type", _MATERIALS)],
            Slot("boost", "number", "1 lifts strongly; below 0 demotes", least=-5, most=5),
            topic,
        ),
        for_searchers(ADVICE, [topic], Slot("advise", "text", "a note to show")),
        for_searchers(PIN, [topic], Slot("pin", "text", "ids of records to put first", many=True)),
        for_searchers(
            HIDING, [topic], Slot("hide", "text", "ids of records to leave out", many=True)
        ),
        for_everybody(
            MAPPING,
            Slot("term", "words", "a term of another vocabulary"),
            Slot("query", "text", "an expression of the expert query language"),
        ),
        for_everybody(
            FORM,
            Slot("asks_for", "words", "words that ask for a form or an audience"),
            Slot("form", "words", "how headings and codes name it", many=True),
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
