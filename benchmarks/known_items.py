"""How often a known item comes first, however it is typed into the main box.

Usage: python benchmarks/known_items.py CATALOG [--seed N] [--items N]
The items are by people who are also subjects, so that books about them compete.
"""

import argparse
import random
import re
from collections.abc import Iterator
from pathlib import Path
from string import ascii_lowercase

import metacat
from metacat.catalog.conditions import Field, Phrase
from metacat.catalog.snapshot import Snapshot
from metacat.model import Record
from metacat.text.normalise import key, words

_INVERTED = re.compile(r"([^,]+), ([^,(\[\d]+?) ?(?:[,(\[].*)?")


def name_of(record: Record) -> tuple[str, str]:
    """The first author's surname and given names, or nothing."""
    found = _INVERTED.fullmatch(record.authors[0]) if record.authors else None
    return (found[1], found[2]) if found else ("", "")


def short_title(title: str) -> str:
    return re.split(r"\s*[:;]", title)[0]


def with_a_slip(text: str, chance: random.Random) -> str:
    """One letter of a longer word is dropped, changed, doubled or swapped with the next."""
    if not (
        places := [
            p for w in re.finditer(r"[A-Za-z]{5,}", text) for p in range(w.start() + 1, w.end() - 1)
        ]
    ):
        return text
    place = chance.choice(places)
    one, other = text[place], text[place + 1]
    slip = chance.choice(
        [other, chance.choice(ascii_lowercase) + other, one * 2 + other, other + one]
    )
    return text[:place] + slip + text[place + 2 :]


def shapes(record: Record, chance: random.Random) -> dict[str, str]:
    (surname, given), title, year = name_of(record), short_title(record.title), record.year or 1900
    initials = " ".join(f"{name[0]}." for name in given.split())
    publisher = record.publisher or "Harper & Brothers"
    return {
        "title": title.lower(),
        "title and surname": f"{title} {surname}".lower(),
        "title with a slip": with_a_slip(title.lower(), chance),
        "APA": f"{surname}, {initials} ({year}). {title}. {publisher}.",
        "Chicago": f"{surname}, {given}. {title}. London: {publisher}, {year}.",
        "name": f"{given} {surname}".lower(),
    }


def is_right(shape: str, record: Record, title: str, authors: list[str]) -> bool:
    """Any edition will do, and for a title alone so will another author's work of that title."""
    surname, given = name_of(record)
    is_by = any(f"{key(author)} ".startswith(key(f"{surname} {given}") + " ") for author in authors)
    is_titled = f"{key(title)} ".startswith(key(short_title(record.title)) + " ")
    needs = {"title": is_titled, "title with a slip": is_titled, "name": is_by}
    return needs.get(shape, is_titled and is_by)


def drawn(catalog: Snapshot, chance: random.Random) -> Iterator[Record]:
    numbers = [number for batch in catalog.all_numbers() for number in batch]
    chance.shuffle(numbers)
    for number in numbers:
        record = catalog.records([number])[number]
        name = tuple(words(" ".join(name_of(record))))
        if (
            len(name) > 1
            and words(record.title)
            and catalog.store.count(Phrase(Field.SUBJECT, name))
        ):
            yield record


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--items", type=int, default=300)
    parser.add_argument("--misses", action="store_true", help="print each query that fails")
    given = parser.parse_args()
    chance, right = random.Random(given.seed), dict[str, int]()
    with metacat.open_catalog(given.catalog) as catalog:
        records = drawn(catalog.library.current().desk.catalog, chance)
        for record in [next(records) for _ in range(given.items)]:
            for shape, typed in shapes(record, chance).items():
                first = catalog.search(typed, limit=1).records
                is_first = any(is_right(shape, record, r.title, r.authors) for r in first)
                right[shape] = right.get(shape, 0) + is_first
                if given.misses and not is_first:
                    print(f"{shape}: {typed} => {[(r.title, r.authors[:1]) for r in first]}")
    for shape, count in right.items():
        print(f"| {shape} | {count / given.items:.1%} |")


if __name__ == "__main__":
    main()
