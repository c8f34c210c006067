"""The screen of facets: ways to cut a large result down."""

from dataclasses import dataclass
from itertools import groupby

from metacat.blackboard.findings import Demand, Facet
from metacat.control.screen import (
    Answer,
    Choice,
    Screen,
    Section,
    actions,
)
from metacat.control.workspace import View, Workspace
from metacat.text.wording import counted


@dataclass(frozen=True, kw_only=True)
class Narrowing(View):
    def demand(self, page_size: int) -> Demand:
        return Demand(facets=True)

    def screen(self, work: Workspace) -> Screen:
        citations = work.board.citations
        return Screen(
            "narrowing",
            f"Narrow down {counted(citations.total)}",
            total=citations.total,
            sections=tuple(
                Section(group, tuple(map(_choice, facets)))
                for group, facets in groupby(citations.facets, lambda facet: facet.group)
            ),
            actions=actions("END", "HELP"),
            on_text=Answer("ONLY"),
        )


def _choice(facet: Facet) -> Choice:
    return Choice(facet.label, Answer("ONLY", facet.value, facet.kind), records=facet.records)
