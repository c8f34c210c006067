"""A catalog and its rules, kept current for as long as a program has them open."""

import logging
from collections.abc import Mapping
from pathlib import Path
from threading import Lock
from weakref import WeakSet

from metacat.catalog.meaning import stamp
from metacat.control.sources import SourceSet, load_sources
from metacat.errors import CatalogError, RulesError
from metacat.opening import open_snapshot
from metacat.rules import Rulebook, load_rules
from metacat.rules.folders import last_edits

Settings = Mapping[str, str | bool | None]
"""Changes to the rules' settings. None leaves one as it is."""

_log = logging.getLogger(__name__)


class Library:
    """Any number of sessions, on any number of threads, can share one."""

    def __init__(self, folder: Path, rules: Rulebook | Path | None = None) -> None:
        """`rules` is a rulebook that stays as it is, or a folder that is read again when edited."""
        self.folder = folder
        self.rules_folder = None if isinstance(rules, Rulebook) else rules
        self.rules_fault = ""
        """Why the latest edit of the rules is not in use, if it is not."""
        self._edits = last_edits(self.rules_folder)
        self._rules = rules if isinstance(rules, Rulebook) else load_rules(rules)
        self._snapshot = open_snapshot(folder)
        self._learned = stamp(folder)
        self._in_use = WeakSet([self._snapshot])
        self._by_settings: dict[frozenset[object], SourceSet] = {}
        self._lock = Lock()
        self._is_closed = False

    def current(self, settings: Settings | None = None) -> SourceSet:
        """The sources for the latest finished import and the latest rules that have no faults."""
        changes = {name: value for name, value in (settings or {}).items() if value is not None}
        with self._lock:
            if self._is_closed:
                raise CatalogError(f"{self.folder}: this catalog has been closed.")
            self._follow_imports()
            self._follow_learning()
            self._follow_edits()
            if (key := frozenset(changes.items())) not in self._by_settings:
                rules = self._rules.with_settings(changes) if changes else self._rules
                self._by_settings[key] = load_sources(self._snapshot, rules)
            return self._by_settings[key]

    def close(self) -> None:
        with self._lock:
            self._is_closed = True
            self._by_settings.clear()
            for snapshot in list(self._in_use):
                snapshot.close()

    def _follow_imports(self) -> None:
        if not self._snapshot.is_current():
            _log.info("%s has changed: opening it again", self.folder)
            self._snapshot = open_snapshot(self.folder)
            self._in_use.add(self._snapshot)
            self._by_settings.clear()

    def _follow_learning(self) -> None:
        if (learned := stamp(self.folder)) != self._learned:
            self._learned = learned
            self._by_settings.clear()

    def _follow_edits(self) -> None:
        if (edits := last_edits(self.rules_folder)) == self._edits:
            return
        self._edits = edits
        try:
            self._rules, self.rules_fault = load_rules(self.rules_folder), ""
        except RulesError as error:
            self.rules_fault = f"The earlier rules still apply. {error}"
            _log.warning("%s", self.rules_fault)
        else:
            _log.info("%s has changed: the new rules apply", self.rules_folder)
            self._by_settings.clear()
