"""Ways to cut a large result down. The candidates suggest them; the index counts them."""

from collections import Counter
from dataclasses import dataclass

from metacat.catalog.conditions import all_of
from metacat.catalog.cooccurrence import characteristic_terms
from metacat.control.limits import limit_for
from metacat.control.screen import Answer, Choice, Screen, Section
from metacat.control.workspace import View, Workspace
from metacat.text.languages import language_name
from metacat.text.wording import counted

_SAMPLE = 100
_OF_EACH_KIND = 3
_RECENT_SPANS = (5, 15)
_LONG_AGO = 40
_WHEN_AND_WHAT = "Years, material and language"


@dataclass(frozen=True, kw_only=True)
class Narrowing(View):
    def screen(self, work: Workspace) -> Screen:
        work.scheduler.settle()
        citations, store = work.board.citations, work.desk.catalog.store
        sections: dict[str, list[Choice]] = {}
        for title, kind, values in _ideas(work):
            choices: list[Choice] = []
            for value in dict.fromkeys(values):
                limit = limit_for(kind, value, work)
                count = store.count(all_of([citations.matching, limit.condition]))
                if 0 < count < citations.total and len(choices) < _OF_EACH_KIND:
                    answer = Answer("ONLY", value, kind)
                    choices.append(Choice(limit.label, answer, detail=f"({count:,})"))
            sections.setdefault(title, []).extend(choices)
        return Screen(
            "narrowing",
            f"Narrow down {counted(citations.total)}",
            "Type a number, some years, or a word of a heading. Enter goes back.",
            sections=tuple(
                Section(title, tuple(found)) for title, found in sections.items() if found
            ),
            commands=("END", "HELP"),
            on_text=Answer("ONLY"),
        )


def _ideas(work: Workspace) -> list[tuple[str, str, list[str]]]:
    desk, terms = work.desk, work.board.terms
    same = [match.term for match in terms.exact_matches]
    subjects = terms.selected or same
    numbers = desk.catalog.store.select(work.board.citations.matching, _SAMPLE)
    records = desk.catalog.records(numbers).values()
    together = characteristic_terms(desk.catalog, desk.catalog.tokens(numbers), 10)
    narrower = [found for term in subjects for found in desk.thesaurus.linked(term, "narrower")[:5]]
    others = [*narrower, *desk.vocabulary.with_ids(term_id for term_id, _ in together)]
    aspects = [form for term in subjects for form in desk.vocabulary.subdivisions(term, 5)]
    year = work.board.task.today.year
    years = [*(f"{year - span}-" for span in _RECENT_SPANS), f"-{year - _LONG_AGO}"]
    materials = Counter(record.material for record in records)
    languages = Counter(language_name(record.language) for record in records if record.language)
    return [
        ("Aspects", "heading", [term.label for term in aspects]),
        ("Narrower and other headings", "heading", [t.label for t in others if t not in subjects]),
        (_WHEN_AND_WHAT, "years", years),
        (_WHEN_AND_WHAT, "material", [name for name, _ in materials.most_common()]),
        (_WHEN_AND_WHAT, "language", [name for name, _ in languages.most_common()]),
    ]
