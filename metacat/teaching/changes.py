"""The changes that can be made to a library's rules. Nothing is written until one is saved."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from ruamel.yaml.comments import CommentedMap

from metacat.errors import RulesError
from metacat.rules.authoring import NEW_RULES_FILE
from metacat.rules.faults import Findings, nearest
from metacat.rules.folders import Declaration, read_entries, read_folder
from metacat.rules.loader import load
from metacat.rules.model import Rule
from metacat.rules.nodes import spelling
from metacat.rules.read_rules import RULE_FIELDS
from metacat.teaching.documents import Document, part_of, put
from metacat.teaching.drafts import Draft, Values, draft_of
from metacat.teaching.folder import Change, RulesFolder
from metacat.text.wording import counted


class Editor:
    """Works out changes to the folder as it was when the editor was made."""

    def __init__(self, folder: RulesFolder) -> None:
        self._path = folder.path
        # Taken first, so that an edit made while the files are being read is noticed too.
        self._fingerprint = folder.fingerprint()
        self.loaded = load(folder.path)
        self.written = {spelling(entry.name): entry for entry in written_rules(folder.path)}
        """The library's own entries, by the spelling of their names."""

    def rule(self, name: str) -> Rule:
        """The rule in use with this name."""
        name = self._proper(name)
        if rule := next((rule for rule in self.loaded.rulebook.rules if rule.name == name), None):
            return rule
        self.loaded.findings.raise_faults()
        raise RulesError(f"“{name}” is switched off. Switch it on first.")

    def named(self, drafts: Iterable[Draft]) -> list[Draft]:
        """The drafts, each with a name that no other rule has."""
        taken, named = set(map(spelling, self.loaded.rule_names)), []
        for draft in drafts:
            name = draft.name or draft.free_name(taken)
            if spelling(name) in taken:
                raise RulesError(f"There is already a rule named “{name}”. Choose another name.")
            taken.add(spelling(name))
            named.append(replace(draft, name=name))
        return named

    def add(self, drafts: Sequence[Draft], file: str = NEW_RULES_FILE) -> Change:
        drafts = self.named(drafts)
        what = f"“{drafts[0].name}”" if len(drafts) == 1 else counted(len(drafts), "rule")
        return self._appended(f"Add {what}", drafts[0].name, [d.text for d in drafts], file)

    def change(self, name: str, draft: Draft) -> Change:
        """Only the fields that differ are written, so `not faculty` stays as it was put."""
        rule = self.rule(name)
        old, summary = draft_of(rule), f"Change “{rule.name}”"
        draft = replace(draft, name=draft.name or old.name)
        if draft == old:
            raise RulesError(f"That leaves “{rule.name}” as it is.")
        if spelling(draft.name) != spelling(old.name):
            if rule.origin != "added":
                raise RulesError(f"“{rule.name}” is a shipped rule, and must keep its name.")
            self.named([draft])
        if not (entry := self.written.get(spelling(rule.name))):
            return self._appended(summary, draft.name, [draft.text])
        document = Document(_file_of(entry))
        with document.editing(entry) as fields:
            _update(fields, _outline(old), _outline(draft))
            for part, was, now in (("when", old.when, draft.when), ("then", old.then, draft.then)):
                if was != now:
                    # A part that the entry lacks came from the shipped rule, and is written whole.
                    _update(part_of(fields, part), was if part in entry.fields else {}, now)
        return self._change(summary, draft.name, document)

    def switch(self, name: str, on: bool) -> Change:
        name, state = self._proper(name), "on" if on else "off"
        if on == all(entry.name != name for entry in self.loaded.switched_off):
            raise RulesError(f"“{name}” is {state} already.")
        summary, enabled = f"Switch {state} “{name}”", "yes" if on else "no"
        if not (entry := self.written.get(spelling(name))):
            first_line = Draft(name, "", {}, {}).text.partition("\n")[0]
            return self._appended(summary, name, [f"{first_line}\n    enabled: {enabled}\n"])
        document = Document(_file_of(entry))
        with document.editing(entry) as fields:
            put(fields, "enabled", [enabled])
        return self._change(summary, name, document)

    def remove(self, name: str) -> Change:
        """Removing the library's entry for a shipped rule brings back the shipped one."""
        name = self._proper(name)
        if not (entry := self.written.get(spelling(name))):
            raise RulesError(f"“{name}” is a shipped rule. It can be switched off, not removed.")
        document = Document(_file_of(entry))
        document.remove(entry)
        return self._change(f"Remove “{name}”", name, document)

    def _appended(
        self, summary: str, name: str, texts: list[str], file: str = NEW_RULES_FILE
    ) -> Change:
        document = Document(self._path / file)
        document.append(texts)
        return self._change(summary, name, document)

    def _change(self, summary: str, name: str, document: Document) -> Change:
        return Change(summary, document.path.name, document.content, self._fingerprint, name)

    def _proper(self, name: str) -> str:
        names = [*self.loaded.rule_names, *(entry.name for entry in self.written.values())]
        if found := next((other for other in names if spelling(other) == spelling(name)), None):
            return found
        hint = f" Did you mean “{meant}”?" if (meant := nearest(name, names)) else ""
        raise RulesError(f"No rule is named “{name}”.{hint}")


def written_rules(folder: Path) -> list[Declaration]:
    """The entries under `rules:` in a folder's files, sound or not."""
    section = read_folder(folder, Findings())["rules"]
    return read_entries(section, "rule", RULE_FIELDS, "added", Findings())


def _file_of(entry: Declaration) -> Path:
    assert entry.place.path, "it was read from a file"
    return entry.place.path


def _outline(draft: Draft) -> Values:
    texts = {"name": draft.name, "reason": draft.reason, **draft.dates}
    return {name: (text,) for name, text in texts.items() if text}


def _update(fields: CommentedMap, old: Values, new: Values) -> None:
    for name in {**old, **new}:
        if old.get(name) != new.get(name):
            put(fields, name, new.get(name, ()))
