"""A catalog that is fed MarcEdit text, and asked as its users ask."""

import os
from datetime import date, datetime
from itertools import count

from click.testing import CliRunner

from metacat.cli import metacat
from metacat.importing import import_files
from metacat.opening import open_snapshot

EXPORTED = date(2024, 5, 1)


def marc(record_id, *fields, kind="nam"):
    """Each field is its tag, a space and its content. `kind` is the leader's status and type."""
    lines = [f"LDR 00000{kind} a2200000 a 4500", *([f"001 {record_id}"] if record_id else [])]
    return "".join(f"={line[:3]}  {line[4:]}\n" for line in (*lines, *fields)) + "\n"


def book(record_id, title, *fields, year=2001, kind="nam"):
    """A serial's year is its whole run as the 008 has it: `c19859999`."""
    dates = f"s{year}    " if isinstance(year, int) else year
    codes = f"008 010101{dates}xxu{' ' * 17}eng d".replace(" ", "\\").replace("\\", " ", 1)
    return marc(record_id, codes, f"245 00$a{title}", *fields, kind=kind)


def holdings(own_id, record_id, library, location="Stacks", number="QA1 .B2", kind="nx "):
    shelf = f"852 0\\$b{library}$c{location}$h{number}"
    return marc(own_id, f"004 {record_id}", shelf, kind=kind)


def authority(record_id, heading, *variants):
    tag = heading[1:3]
    return marc(record_id, heading, *(f"4{tag} {variant}" for variant in variants), kind="nz ")


class MarcCatalog:
    def __init__(self, folder):
        self.folder = folder
        self._numbers = count()

    def file(self, text, suffix=".mrk", day=EXPORTED):
        path = self.folder.with_name(f"{self.folder.name}-{next(self._numbers)}{suffix}")
        path.write_text(text, encoding="utf-8")
        noon = datetime(day.year, day.month, day.day, 12).timestamp()
        os.utime(path, (noon, noon))
        return str(path)

    def take(self, *texts, suffix=".mrk", day=EXPORTED, **options):
        """Import them as one file, and return the summary."""
        return import_files(self.folder, [self.file("".join(texts), suffix, day)], **options)

    def describe(self, text):
        return self.run("library", self.file(f"version: 1\n{text}", ".yaml"))

    def run(self, *arguments, typed=None):
        arguments = ["--catalog", str(self.folder), *arguments]
        return CliRunner().invoke(metacat, arguments, input=typed, catch_exceptions=False)

    def records(self):
        with open_snapshot(self.folder) as catalog:
            batches = [catalog.records(numbers).values() for numbers in catalog.all_numbers()]
        return {record.id: record for batch in batches for record in batch}

    def held_at(self, name):
        """By the index."""
        with open_snapshot(self.folder) as catalog:
            place = catalog.places.called(name)
            numbers = catalog.store.select(place.condition) if place else []
            return sorted(catalog.ids(numbers)[number] for number in numbers)
