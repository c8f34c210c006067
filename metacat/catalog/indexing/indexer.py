"""Turns analysed records into postings, and keeps the catalog's counts true."""

from metacat.catalog.conditions import GAP, Field
from metacat.catalog.database import Database
from metacat.catalog.generations import Arrays
from metacat.catalog.indexing.analysis import WORD_ROLES, Analysis
from metacat.catalog.indexing.tally import Tally
from metacat.catalog.indexing.terms import TermIds
from metacat.catalog.indexing.tokens import token, tokens
from metacat.catalog.indexing.words import WordIds
from metacat.catalog.profiles import MATERIALS, Role
from metacat.catalog.store import Posting

_MATERIAL_TOKENS = {name: token(Role.MATERIAL, code) for code, name in enumerate(MATERIALS)}
_NO_HEADINGS = ((),) * 7
_GAP = f" {GAP} "


class Indexer:
    def __init__(self, database: Database, arrays: Arrays) -> None:
        self._database = database
        self.words = WordIds(database, arrays)
        self.terms = TermIds(database, self.words, arrays)
        self._tally = Tally(arrays, self.words.family_of)
        self._word_total = database.state("word_total")

    def add(self, number: int, analysis: Analysis) -> Posting:
        for key in analysis.shelf_keys:
            self._database.defer("INSERT INTO shelf VALUES (?, ?)", (key, number))
        return self._counted(number, analysis, 1)

    def remove(self, number: int, analysis: Analysis) -> None:
        self._database.flush()
        for key in analysis.shelf_keys:
            self._database.run("DELETE FROM shelf WHERE key = ? AND number = ?", key, number)
        self._counted(number, analysis, -1)

    def finish(self) -> Arrays:
        self._database.set_state("word_total", self._word_total)
        self.terms.forget()
        pieces = self.words.piece_array()
        words, families, terms = self._tally.totals(
            len(pieces), self.words.family_count, self.terms.count
        )
        vectors = self.terms.vector_arrays(pieces)
        return Arrays(self.words.family_array(), pieces, words, families, terms, *vectors)

    def _counted(self, number: int, analysis: Analysis, step: int) -> Posting:
        profile = [token(Role.YEAR, analysis.year or 0), _MATERIAL_TOKENS[analysis.material]]
        title_families, other_families, word_count = "", [], 0
        for role, text in zip(WORD_ROLES, analysis.texts, strict=True):
            if text:
                ids = list(map(self.words.__getitem__, text.split()))
                word_count += len(ids)
                profile.append(tokens(role, ids))
                if role is Role.TITLE:
                    title_families = self.words.family_text(ids)
                else:
                    other_families.append(self.words.family_text(ids))

        headings = list(map(self.terms.indexed, analysis.subjects))
        heading_tokens, word_counts, families, subjects, whole, under, schemes = (
            zip(*headings, strict=True) if headings else _NO_HEADINGS
        )
        # A heading repeated in a second scheme says nothing new about the record.
        profile += dict.fromkeys(heading_tokens)
        stressed = " ".join([title_families, *families])
        fields = analysis.fields | {
            Field.FAMILY: " ".join([stressed, stressed, *other_families]),
            Field.SUBJECT: _GAP.join(subjects),
            Field.HEADING: " ".join(whole),
            Field.UNDER: " ".join(under),
            Field.SCHEME: " ".join(schemes),
        }
        posting = Posting(number, analysis.year, fields, b"".join(profile))
        self._word_total += step * (word_count + sum(word_counts))
        self._tally.change(posting.profile, step)
        return posting
