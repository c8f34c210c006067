"""Decides whether an incoming record is new, the same, an update, or another with its id."""

import json

from metacat.catalog.storage.database import digest, storable
from metacat.formats.items import Problem, TermDependencies
from metacat.importing.preparation import Prepared
from metacat.importing.summary import Summary
from metacat.importing.update import Update
from metacat.text.normalise import key

_SHARED_ID = "one id is used for different titles; both records are kept"
_OTHER_TITLE = (
    "replaced a record with a different title; "
    "if this is another library's file, import it with --source NAME"
)


class RecordImport:
    def __init__(self, update: Update, source: str, summary: Summary) -> None:
        self._update = update
        self._database = update.database
        self._source = source
        self._summary = summary
        self._titles_in_file: dict[str, int] = {}

    def start_file(self) -> None:
        self._titles_in_file.clear()

    def put(self, record: Prepared) -> None:
        record_id, is_repeat = self._identify(record)
        known = self._update.known(record_id)
        outcome = "added" if not known else "unchanged" if known[1] == record.digest else "replaced"
        self._summary.records["repeated" if is_repeat else outcome] += 1
        if outcome == "unchanged":
            return
        if known:
            earlier = self._update.record(known[0]).title
            if key(earlier) != record.analysis.title:
                position = f"{record_id} (was “{earlier}”)"
                self._summary.warn(Problem(position, _OTHER_TITLE))
            self._update.remove(known[0])
        self._update.add(record_id, self._source, record.digest, record.packed, record.analysis)
        for alias in record.aliases:
            self._database.run("REPLACE INTO aliases VALUES (?, ?)", self._scoped(alias), record_id)

    def delete(self, name: str) -> None:
        self._database.flush()
        number = self._database.value(
            "SELECT number FROM records "
            "WHERE id = ?1 OR id IN (SELECT id FROM aliases WHERE alias = ?1)",
            self._scoped(name),
        )
        if number:
            self._update.remove(number)
        self._summary.records["deleted" if number else "to delete but not found"] += 1

    def put_dependencies(self, item: TermDependencies) -> None:
        changed = self._database.run(
            "INSERT INTO dependencies VALUES (?, ?, ?) "
            "ON CONFLICT DO UPDATE SET terms = excluded.terms WHERE terms != excluded.terms",
            self._scoped(item.record_id),
            self._source,
            json.dumps(dict(item.terms)),
        )
        self._summary.dependencies += 1
        self._update.records_changed |= changed.rowcount > 0

    def _identify(self, record: Prepared) -> tuple[str, bool]:
        """The record's id in the catalog, and whether this file has already given that record."""
        record_id, title = self._scoped(record.id), hash(record.analysis.title)
        if self._titles_in_file.get(record_id, title) != title:
            self._summary.report(Problem(f"id {record.id}", _SHARED_ID))
            record_id += f"~{digest(record.analysis.title.encode()) % 16**6:06x}"
        is_repeat = record_id in self._titles_in_file
        self._titles_in_file[record_id] = title
        return record_id, is_repeat

    def _scoped(self, record_id: str) -> str:
        return storable(f"{self._source}:{record_id}" if self._source else record_id)
