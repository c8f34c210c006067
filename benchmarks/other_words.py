"""How often a heading is among the first five offered for words that it does not share.

Usage: python benchmarks/other_words.py CATALOG PAIRS
Each line of PAIRS has a see reference, a tab and its heading. Use a catalog with no thesaurus.
"""

import argparse
from pathlib import Path

import metacat
from metacat.text.headings import KEY_SEPARATOR, heading_key

OFFERED = 5


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalog", type=Path)
    parser.add_argument("pairs", type=Path)
    given = parser.parse_args()
    pairs = [line.split("\t") for line in given.pairs.read_text(encoding="utf-8").splitlines()]
    reached = 0
    with metacat.open_catalog(given.catalog) as catalog:
        for typed, heading in pairs:
            offered = catalog.search(typed, limit=OFFERED).headings
            mains = (heading_key(found.label).partition(KEY_SEPARATOR)[0] for found in offered)
            reached += heading_key(heading) in mains
    print(f"{reached} of {len(pairs)} among the first {OFFERED}: {reached / len(pairs):.1%}")


if __name__ == "__main__":
    main()
