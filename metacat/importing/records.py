"""Decides whether an incoming record is new, the same, an update, or another with its id."""

import json
import re

from metacat.catalog.copies import ID_SUFFIX, Entry
from metacat.catalog.storage.packing import checksum, serialise
from metacat.formats.items import Problem, TermDependencies
from metacat.importing.identity import earlier_name, number_name, scoped, with_suffix
from metacat.importing.preparation import Prepared
from metacat.importing.summary import Summary
from metacat.importing.update import Kept, Update
from metacat.model import UNTITLED
from metacat.text.normalise import key

_SHARED_ID = "one id is used for different titles; both records are kept"
_TAKEN_ID = "one id is used by records that their source tells apart; both are kept"
_OTHER_TITLE = (
    "replaced a record with a different title; "
    "if this is another library's file, import it with --source NAME"
)
_NO_TITLE = key(UNTITLED)
_AS_A_DECIMAL = re.compile(r"([0-9]+)\.0+")


class RecordImport:
    def __init__(self, update: Update, source: str, summary: Summary) -> None:
        self._update = update
        self._aliases = update.aliases
        self._source = source
        self._summary = summary
        self._titles_in_file: dict[str, int] = {}
        self._read = self._untitled = 0

    def end_file(self) -> None:
        if 2 * self._untitled > self._read:
            self._summary.untitled[self._summary.current_file] = (self._untitled, self._read)
        self._titles_in_file.clear()
        self._read = self._untitled = 0

    def put(self, record: Prepared, exported: int) -> None:
        self._read += 1
        self._untitled += record.analysis.title in ("", _NO_TITLE)
        if record.aliases and not record.has_own_id and self._shares_its_number(record):
            record = record._replace(aliases=(), system_number="")
        record_id, earlier_id = self._identify(record)
        is_repeat = record_id in self._titles_in_file
        self._titles_in_file[record_id] = hash(record.analysis.title)
        entry = Entry(record_id, self._source, record.digest, exported)
        outcome = self._store(record, entry, self._update.find(earlier_id))
        self._summary.records["repeated" if is_repeat else outcome] += 1
        self._summary.suppressed += record.is_suppressed and not is_repeat
        for alias in record.aliases:
            self._aliases.give(self._scoped(alias), "record", record_id)
        if record.system_number:
            self._claim_holdings(self._scoped(record.system_number), record_id)

    def delete(self, name: str) -> bool:
        """Whether there was a record with this id or alias."""
        name = self._scoped(name)
        kept = self._update.find(self._aliases.meaning(name, "record") or name)
        if kept:
            self._remove(kept)
            self._summary.records["deleted"] += 1
        return kept is not None

    def remove_source(self) -> None:
        database = self._update.database
        for table in ("records", "suppressed_records"):
            sql = f"SELECT id FROM {table} WHERE source = ?"
            for kept in filter(None, map(self._update.find, database.column(sql, self._source))):
                self._remove(kept)
                self._summary.records["deleted"] += 1
        database.run("DELETE FROM dependencies WHERE source = ?", self._source)

    def put_dependencies(self, item: TermDependencies) -> None:
        changed = self._update.database.run(
            "INSERT INTO dependencies VALUES (?, ?, ?) "
            "ON CONFLICT (id) DO UPDATE SET terms = excluded.terms WHERE terms != excluded.terms",
            self._scoped(item.record_id),
            self._source,
            json.dumps(dict(item.terms)),
        )
        self._summary.dependencies += 1
        self._update.records_changed |= changed.rowcount > 0

    def _store(self, record: Prepared, entry: Entry, kept: Kept | None) -> str:
        if kept and kept.entry.id != entry.id:
            self._remove(kept)
        elif kept and self._is_the_same(kept, record):
            if record.has_status and entry.exported > kept.entry.exported:
                self._update.redate(kept, entry.exported)
            return "unchanged"
        elif kept:
            self._update.remove(kept)
        self._update.add(entry, record.packed, None if record.is_suppressed else record.analysis)
        return "replaced" if kept else "added"

    def _is_the_same(self, kept: Kept, record: Prepared) -> bool:
        if kept.entry.digest == record.digest:
            return True
        # An upgrade leaves the digests as they were, because the model's vectors name them.
        earlier = self._update.record(kept)
        if checksum(serialise(earlier)) == record.digest:
            return True
        if key(earlier.title) != record.analysis.title:
            self._summary.warn(Problem(f"{earlier.id} (was “{earlier.title}”)", _OTHER_TITLE))
        return False

    def _claim_holdings(self, number: str, record_id: str) -> None:
        """Those that came first, and that give its number in the library's system."""
        self._aliases.give(number_name(number), "number", record_id)
        update = self._update
        if update.has_holdings(number) and not update.find(number):
            with update.changing_holdings(record_id):
                sql = "UPDATE holdings SET record_id = ? WHERE record_id = ?"
                update.database.run(sql, record_id, number)

    def _remove(self, kept: Kept) -> None:
        self._update.remove(kept)
        self._aliases.forget(kept.entry.id, "record", "earlier", "number")

    def _shares_its_number(self, record: Prepared) -> bool:
        """With another title in this file. Then that field cannot be what it seems."""
        known = self._aliases.meaning(self._scoped(record.aliases[-1]), "record")
        return known is not None and self._has_other_title(known, record)

    def _has_other_title(self, record_id: str, record: Prepared) -> bool:
        return self._titles_in_file.get(record_id) not in (None, hash(record.analysis.title))

    def _identify(self, record: Prepared) -> tuple[str, str]:
        """The record's id in the catalog, and the id under which the catalog may have it now."""
        record_id = self._scoped(record.id)
        for alias in map(self._scoped, record.aliases):
            if known := self._aliases.meaning(alias, "record"):
                has_new_id = record.has_own_id and ID_SUFFIX.sub("", known) != record_id
                is_free = has_new_id and not self._update.find(record_id)
                return record_id if is_free else known, known
        record_id = self._as_kept(record_id, record)
        if record.aliases and self._aliases.of("record", record_id):
            if record.has_own_id:
                self._summary.warn(Problem(f"id {record.id}", _TAKEN_ID))
            record_id = with_suffix(record_id, self._scoped(record.aliases[0]))
        elif self._has_other_title(record_id, record):
            self._summary.report(Problem(f"id {record.id}", _SHARED_ID))
            record_id = self._as_kept(with_suffix(record_id, record.analysis.title), record)
        return record_id, record_id

    def _as_kept(self, record_id: str, record: Prepared) -> str:
        """An earlier format may have given it another id, and a spreadsheet turns 1 into 1.0."""
        if self._update.was_upgraded:
            for name in (self._scoped(record.by_bytes), earlier_name(record_id)):
                if earlier := self._aliases.meaning(name, "earlier"):
                    return earlier
        if record.id[-1:] == "0" and (decimal := _AS_A_DECIMAL.fullmatch(record.id)):
            whole = self._scoped(decimal[1])
            is_update = whole not in self._titles_in_file and self._update.find(whole)
            if is_update and not self._update.find(record_id):
                return whole
        return record_id

    def _scoped(self, name: str) -> str:
        return scoped(self._source, name)
