"""Reads settings. A shipped setting declares the type and limits that a library's must keep."""

from collections.abc import Iterable, Mapping, Sequence

from metacat.rules.faults import FaultError, Findings, quoted, suggestion
from metacat.rules.folders import Declaration, read_entries
from metacat.rules.model import Setting
from metacat.rules.nodes import Items, Node, Pairs, Text, spelling, text_of
from metacat.rules.slots import NUMBER, Slot

_LIBRARY_FIELDS = ("value", "reason")
_SHIPPED_FIELDS = (*_LIBRARY_FIELDS, "choices", "least", "most")


def shipped_settings(section: Iterable[Node], findings: Findings) -> dict[str, Setting]:
    settings = {}
    for entry in read_entries(section, "setting", _SHIPPED_FIELDS, "shipped", findings):
        with findings.catching():
            slot = _declared(entry, findings)
            value = slot.read(_value(entry), findings)
            settings[entry.name] = Setting(slot, value, _reason(entry), entry.origin)
    return settings


def changed_settings(
    settings: Mapping[str, Setting], section: Iterable[Node], findings: Findings
) -> dict[str, Setting]:
    changed = dict(settings)
    nodes = map(_in_long_form, section)
    for entry in read_entries(nodes, "setting", _LIBRARY_FIELDS, "changed", findings):
        with findings.catching():
            base = find_setting(settings, Text(entry.place, entry.name))
            value = base.slot.read(_value(entry), findings)
            reason = _reason(entry) or base.reason
            changed[base.slot.name] = Setting(base.slot, value, reason, entry.origin)
    return changed


def find_setting(settings: Mapping[str, Setting], name: Text) -> Setting:
    for known, setting in settings.items():
        if spelling(known) == spelling(name.text):
            return setting
    hint = suggestion(name.text, settings)
    raise FaultError(name.place, f"There is no setting named {quoted(name.text)}. {hint}")


def limited_to(setting: Setting, choices: Sequence[str]) -> Setting:
    return setting._replace(slot=setting.slot._replace(kind="choice", choices=tuple(choices)))


def _in_long_form(node: Node) -> Node:
    """`browser.narrower: 2` is short for an entry with a name and a value."""
    if isinstance(node, Items):
        items = map(_in_long_form, node.items)
        return Items(
            node.place,
            tuple(e for item in items for e in (item.items if isinstance(item, Items) else [item])),
        )
    if not isinstance(node, Pairs) or not any("." in key.text for key, _ in node.pairs):
        return node
    entries = (
        Pairs(key.place, ((Text(key.place, "name"), key), (Text(key.place, "value"), value)))
        for key, value in node.pairs
    )
    return Items(node.place, tuple(entries))


def _declared(entry: Declaration, findings: Findings) -> Slot:
    value, fields = _value(entry), entry.fields
    slot = Slot(entry.name, "text", _reason(entry), many=isinstance(value, Items))
    if isinstance(value, Text) and not value.in_quotes and NUMBER.fullmatch(value.text):
        slot = slot._replace(kind="number")
        least, most = (
            slot.read_number(fields[end]) if end in fields else None for end in ("least", "most")
        )
        return slot._replace(least=least, most=most)
    if "choices" in fields:
        return slot._replace(kind="choice", choices=slot.read_each(fields["choices"], findings))
    if isinstance(value, Text) and value.text in ("yes", "no", "true", "false"):
        return slot._replace(kind="yes/no")
    return slot


def _value(entry: Declaration) -> Node:
    if "value" not in entry.fields:
        raise FaultError(entry.place, f"The setting {quoted(entry.name)} needs a `value:`.")
    return entry.fields["value"]


def _reason(entry: Declaration) -> str:
    return text_of(entry.fields["reason"], "reason") if "reason" in entry.fields else ""
