"""Stores separate holdings records, whether they come before or after their records."""

from metacat.formats.items import Holdings, Problem
from metacat.importing.identity import bytes_name, number_name, scoped
from metacat.importing.summary import Summary
from metacat.importing.update import Update

_STRAY = "holdings for a record that the catalog lacks; they will join it when it is imported"


class HoldingsImport:
    def __init__(self, update: Update, source: str, summary: Summary) -> None:
        self._update = update
        self._database = update.database
        self._source = source
        self._summary = summary
        self._awaited: dict[str, str] = {}
        """The ids of records that had not come when their holdings did, each with that file."""

    def put(self, holdings: Holdings, exported: int) -> None:
        own_id = scoped(self._source, holdings.id or bytes_name(holdings.source))
        record_id = scoped(self._source, holdings.record_id)
        if not self._update.find(record_id):
            record_id = self._update.aliases.meaning(number_name(record_id), "number") or record_id
        sql = "SELECT record_id, data, exported FROM holdings WHERE id = ?"
        earlier_record, earlier_data, earlier_day = self._database.row(sql, own_id) or ("", b"", 0)
        if (earlier_record, earlier_data) == (record_id, holdings.source.data):
            self._summary.holdings["unchanged"] += 1
            if exported > earlier_day:
                sql = "UPDATE holdings SET exported = ? WHERE id = ?"
                self._database.run(sql, exported, own_id)
                self._update.records_changed = True
        else:
            self._summary.holdings["replaced" if earlier_record else "added"] += 1
            with self._update.changing_holdings(record_id, earlier_record):
                row = (own_id, record_id, self._source, exported, *holdings.source)
                self._database.run("REPLACE INTO holdings VALUES (?, ?, ?, ?, ?, ?)", *row)
        for alias in holdings.aliases:
            self._update.aliases.give(scoped(self._source, alias), "holdings", own_id)
        if not self._update.find(record_id):
            self._awaited[record_id] = self._summary.current_file

    def delete(self, holdings_id: str) -> bool:
        """Whether there was a holdings record with this id."""
        return self._remove(scoped(self._source, holdings_id))

    def withdraw(self, alias: str) -> bool:
        """Whether there was one with this alias. A bare id is a bibliographic record's."""
        own_id = self._update.aliases.meaning(scoped(self._source, alias), "holdings")
        return own_id is not None and self._remove(own_id)

    def remove_source(self) -> None:
        sql = "SELECT id FROM holdings WHERE source = ?"
        for own_id in self._database.column(sql, self._source):
            self._remove(own_id)

    def count_strays(self) -> None:
        for record_id, file in self._awaited.items():
            if self._update.has_holdings(record_id) and not self._update.find(record_id):
                self._summary.warn(Problem(f"004 {record_id}", _STRAY), file)

    def _remove(self, own_id: str) -> bool:
        record_id = self._database.value("SELECT record_id FROM holdings WHERE id = ?", own_id)
        if record_id is None:
            return False
        with self._update.changing_holdings(record_id):
            self._database.run("DELETE FROM holdings WHERE id = ?", own_id)
        self._update.aliases.forget(own_id, "holdings")
        self._summary.holdings["deleted"] += 1
        return True
