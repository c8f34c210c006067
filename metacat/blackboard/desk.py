"""What is handed to every active source: the catalog, the rules and the passive sources."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple, Protocol

from metacat.blackboard.sharing import Sharing
from metacat.catalog.meaning import Meaning
from metacat.catalog.snapshot import Snapshot
from metacat.catalog.vocabulary.lexicon import Word
from metacat.catalog.vocabulary.lookup import EntryTerm, Vocabulary
from metacat.catalog.vocabulary.terms import Term
from metacat.errors import QueryError
from metacat.rules import Rulebook
from metacat.text.normalise import words

LinkKind = Literal["narrower", "related", "broader", "derived"]


class Neighbour(NamedTuple):
    kind: LinkKind
    key: str
    links: int
    """How many links it has in its turn. Specific terms have few."""


class Suffixer(Protocol):
    def family(self, word: str) -> int | None:
        """The catalog's family for a normalised word, whether or not the word itself is used."""

    @property
    def families(self) -> Callable[[str], tuple[int, ...]]:
        """That family, then those of its other spellings and its inflections in other languages."""

    @property
    def spellings(self) -> Callable[[str], tuple[Word, ...]]:
        """The catalog's ways to write the very same word, such as COLOUR and COLOR."""

    def variants(self, word: str) -> list[str]:
        """The catalog's words in those families."""


class StopList(Protocol):
    def __contains__(self, word: str) -> bool: ...

    def content(self, words: Sequence[str]) -> tuple[str, ...]:
        """The words that carry meaning; all of them, when none does."""


class OnlineThesaurus(Protocol):
    """The catalog's headings and thesauri, with the library's local rules laid over them."""

    @property
    def vocabulary(self) -> Vocabulary: ...

    def under(self, rules: Rulebook) -> "OnlineThesaurus":
        """The same thesaurus with these rules laid over it instead."""

    def entries(self, words: Sequence[str]) -> list[EntryTerm]:
        """The headings and see references that read exactly so."""

    def variant_entries(self, words: Sequence[str], suffixer: Suffixer) -> list[EntryTerm]:
        """Those that read so but for the words' endings."""

    def alphabetical(
        self, form: str, limit: int, *, backwards: bool = False
    ) -> list[EntryTerm]: ...

    def neighbours(self, key: str) -> list[Neighbour]:
        """The stated links of a term, and of nothing derived."""

    def linked(self, term: Term, kind: LinkKind) -> list[Term]:
        """Terms one link away, most used first."""

    def scope_note(self, term: Term) -> str: ...

    def used_for(self, term: Term) -> list[str]: ...


@dataclass(frozen=True, eq=False)
class Desk(Sharing):
    catalog: Snapshot
    rules: Rulebook
    suffixer: Suffixer
    stop_list: StopList
    thesaurus: OnlineThesaurus
    meaning: Meaning

    @property
    def vocabulary(self) -> Vocabulary:
        return self.thesaurus.vocabulary

    def terms_for(self, label: str) -> list[Term]:
        """The heading with this label, or else those that it is a way in to."""
        if (term := self.vocabulary.term(label)) and term.records:
            return [term]
        found = (self.vocabulary.with_key(e.target) for e in self.thesaurus.entries(words(label)))
        terms = dict.fromkeys(filter(None, (*found, term)))
        return sorted(terms, key=lambda other: -other.records)

    def term(self, label: str) -> Term:
        """The likeliest of `terms_for`, or a QueryError."""
        if terms := self.terms_for(label):
            return terms[0]
        raise QueryError(f"The catalog has no heading “{label}”.")
