"""How often a heading typed in a wrong way is among the first five headings offered.

Usage: python benchmarks/repairs.py CATALOG [--each 200] [--seed 1] [--misses]
"""

import argparse
import random
import re
from collections.abc import Callable
from pathlib import Path
from string import ascii_lowercase

import metacat
from metacat.catalog.vocabulary.terms import Term
from metacat.opening import open_snapshot
from metacat.text.headings import direct_order, heading_key, unqualified
from metacat.text.numerals import other_forms

LEAST_RECORDS = 3
WELL_USED = 100
SMALL_WORDS = ("and", "for", "in", "of", "on", "the", "to")
Mistake = Callable[[Term, random.Random], str | None]


def plain(term: Term) -> str:
    return direct_order(unqualified(term.label)).lower()


def on_a_long_word(change: Callable[[str, random.Random], str], shortest: int) -> Mistake:
    def mistake(term: Term, chance: random.Random) -> str | None:
        long_words = re.findall(rf"[a-z]{{{shortest},}}", plain(term))
        if not long_words:
            return None
        word = chance.choice(long_words)
        changed = change(word, chance)
        return plain(term).replace(word, changed, 1) if changed != word else None

    return mistake


def slip(word: str, chance: random.Random) -> str:
    """One letter dropped, added, changed or swapped with the next, anywhere in the word."""
    at, letter = chance.randrange(len(word) - 1), chance.choice(ascii_lowercase)
    middles = (
        word[at + 1],
        letter + word[at : at + 2],
        letter + word[at + 1],
        word[at + 1] + word[at],
    )
    return word[:at] + chance.choice(middles) + word[at + 2 :]


def split(word: str, chance: random.Random) -> str:
    at = chance.randrange(3, len(word) - 2)
    return f"{word[:at]} {word[at:]}"


def joined(term: Term, chance: random.Random) -> str | None:
    return plain(term).replace(" ", "", 1) if re.match(r"[a-z]+ [a-z]", plain(term)) else None


def reordered(term: Term, chance: random.Random) -> str | None:
    if "," in unqualified(term.label):
        return plain(term) if "," not in plain(term) else None
    first, _, last = plain(term).rpartition(" ")
    return f"{last}, {first}" if first and " " not in first else None


def initials(term: Term, chance: random.Random) -> str | None:
    words = [word for word in re.findall(r"[a-z]+", plain(term)) if word not in SMALL_WORDS]
    is_fit = term.records >= WELL_USED and len(words) >= 3
    return "".join(word[0] for word in words).upper() if is_fit else None


def abbreviated(term: Term, chance: random.Random) -> str | None:
    shorten = on_a_long_word(lambda word, _: f"{word[: len(word) // 2 + 1]}.", 9)
    return shorten(term, chance) if term.records >= WELL_USED else None


def ordinal(term: Term, chance: random.Random) -> str | None:
    typed = re.sub(
        r"\w+(?:st|nd|rd|th)\b", lambda word: [*other_forms(word[0]), word[0]][0], plain(term)
    )
    return typed if typed != plain(term) else None


MISTAKES: dict[str, Mistake] = {
    "one wrong letter": on_a_long_word(slip, 5),
    "two wrong letters": on_a_long_word(lambda word, chance: slip(slip(word, chance), chance), 9),
    "joined words": joined,
    "split word": on_a_long_word(split, 7),
    "other word order": reordered,
    "singular for plural": lambda term, _: (
        re.sub(r"ies$", "y", plain(term)).removesuffix("s")
        if re.search(r"[a-z]{3}(ies|[^aeiosuc]s)$", plain(term))
        else None
    ),
    "ordinal in the other form": ordinal,
    "abbreviation": abbreviated,
    "initials": initials,
    "inside a request": lambda term, _: f"I am looking for books about {plain(term)}",
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path)
    parser.add_argument("--each", type=int, default=200, help="headings for each kind of mistake")
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--misses", action="store_true", help="list what was not found")
    arguments = parser.parse_args()
    with open_snapshot(arguments.catalog) as stored:
        topics = stored.vocabulary.with_ids(stored.arrays.vector_terms.tolist())
    terms = sorted((t for t in topics if t.records >= LEAST_RECORDS), key=lambda term: term.key)

    print("| typed as | headings | in the first five |\n| --- | --- | --- |")
    every: list[bool] = []
    with metacat.open_catalog(arguments.catalog) as catalog:
        for name, mistake in MISTAKES.items():
            chance = random.Random(f"{arguments.seed} {name}")
            cases = [(term, typed) for term in terms if (typed := mistake(term, chance))]
            hits = []
            for term, typed in chance.sample(cases, min(len(cases), arguments.each)):
                offered = [heading.label for heading in catalog.search(typed, limit=5).headings]
                hits.append(term.key in map(heading_key, offered))
                if arguments.misses and not hits[-1]:
                    print(f"    {typed!r} for {term.label!r}: {offered[:3]}")
            every += hits
            print(f"| {name} | {len(hits)} | {sum(hits) / max(len(hits), 1):.1%} |", flush=True)
    print(f"| all | {len(every)} | {sum(every) / len(every):.1%} |")


if __name__ == "__main__":
    main()
