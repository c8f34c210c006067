"""How good the first screen is for everyday questions, by the labels in everyday.tsv.

Usage: python benchmarks/everyday.py NAME=CATALOG... [--half HALF] [--misses]
Faults are looked for in the half "mended". The half "held out" is only ever counted.
"""

import argparse
from pathlib import Path
from statistics import fmean

import metacat

FIRST = 5
GOOD = 3
"""Of the first five records."""


def fits(subjects: list[str], answer: str) -> bool:
    text = " ".join(subjects).casefold()
    alternatives = (each.split(" & ") for each in answer.casefold().split(";"))
    return any(all(needed in text for needed in alternative) for alternative in alternatives)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("catalogs", nargs="+", metavar="NAME=CATALOG")
    parser.add_argument("--half", choices=["mended", "held out"], default="held out")
    parser.add_argument("--misses", action="store_true", help="print each question that fails")
    given = parser.parse_args()
    lines = Path(__file__).with_suffix(".tsv").read_text(encoding="utf-8").splitlines()
    rows = [line.split("\t") for line in lines if not line.startswith("#")]
    fitting = []
    for name, folder in (catalog.split("=") for catalog in given.catalogs):
        with metacat.open_catalog(folder) as catalog:
            for question, answer in (row[2:] for row in rows if row[:2] == [name, given.half]):
                records = catalog.search(question, limit=FIRST).records
                fitting.append(sum(fits(record.subjects, answer) for record in records))
                if given.misses and fitting[-1] < GOOD:
                    print(f"{question}: {fitting[-1]} of {FIRST}")
    good = sum(count >= GOOD for count in fitting)
    print(f"{good} of {len(fitting)} are good; {fmean(fitting) / FIRST:.0%} of their records fit")


if __name__ == "__main__":
    main()
