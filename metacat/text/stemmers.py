"""Snowball's stemmers for the languages other than English."""

from typing import NamedTuple


class Language(NamedTuple):
    name: str
    code: str
    """As in MARC."""
    marker: str
    """A small word that tells the language where records do not state it."""

    def stems(self, words: list[str]) -> list[str]:
        from Stemmer import Stemmer

        # One cannot be shared by threads, and costs little to make.
        stems: list[str] = Stemmer(self.name, 0).stemWords(words)
        return stems


_TABLE = """
    arabic ara في, catalan cat amb, danish dan af, dutch dut het, finnish fin ja, french fre les,
    german ger und, greek gre και, hungarian hun az, indonesian ind yang, italian ita della,
    norwegian nor av, portuguese por dos, romanian rum si, russian rus и, spanish spa los,
    swedish swe och, turkish tur ve
"""
LANGUAGES = tuple(Language(*row.split()) for row in _TABLE.split(","))
