"""A JSON Schema of rules files, with which an editor can complete and check as you type."""

import json
from collections.abc import Mapping, Sequence

from metacat.rules import vocabulary
from metacat.rules.examples import ABOUT_RULES
from metacat.rules.folders import FORMAT_VERSION
from metacat.rules.periods import PERIOD_FIELDS
from metacat.rules.read_questions import askable
from metacat.rules.slots import Slot
from metacat.rules.trace import DATE

SCHEMA_FILE = "rules.schema.json"

Schema = dict[str, object]

_TEXT: Schema = {"type": ["string", "number", "boolean"]}
_NUMBER: Schema = {"type": "number"}
_DAY: Schema = {"description": "a day, as year-month-day", "examples": ["2027-01-31"]}
_YES_NO: Schema = {"enum": ["yes", "no", True, False]}


def schema_text(own_slots: Sequence[Slot] = ()) -> str:
    """Names that depend on other files are left open: `metacat rules check` knows those."""
    kinds = vocabulary.kinds({}, own_slots)
    facts = {n: slot for kind in reversed(kinds.values()) for n, slot in kind.facts.items()}
    results = {n: slot for kind in kinds.values() for n, slot in kind.results.items()}
    rule = _entry(
        **dict.fromkeys(PERIOD_FIELDS, _DAY),
        enabled=_YES_NO,
        when=_table({name: _condition(slot) for name, slot in sorted(facts.items())}),
        then=_table({name: _result(slot) for name, slot in sorted(results.items())}),
    )
    texts = _one_or_list(_TEXT)
    setting = _entry(value=texts, choices=texts, least=_NUMBER, most=_NUMBER)
    by_name = {"type": "object", "propertyNames": {"pattern": r"\."}, "additionalProperties": texts}
    choices = _one_or_list({"anyOf": [_TEXT, {"type": "object", "additionalProperties": _TEXT}]})
    question = _entry(
        enabled=_YES_NO,
        slot={"type": "string", "examples": askable(kinds[vocabulary.SEARCHER].facts)},
        text=_TEXT,
        choices=choices,
        add_choices=choices,
        remove_choices=texts,
    )
    example = _entry(
        given=_table(dict.fromkeys(sorted(facts), texts) | {DATE: _DAY}),
        expect=_table(dict.fromkeys((*sorted(results), *ABOUT_RULES), texts)),
    )
    words = {"anyOf": [texts, _table({"add": texts, "remove": texts}), {"type": "null"}]}
    sections: dict[str, object] = {
        "version": {"const": FORMAT_VERSION},
        "rules": _section(rule),
        "settings": {"anyOf": [_section({"anyOf": [setting, by_name]}), by_name]},
        "questions": _section(question),
        "stop_words": words,
        "request_phrases": words,
        "examples": _section(example),
    }
    header = {"$schema": "http://json-schema.org/draft-07/schema#", "title": "Metacat rules"}
    return json.dumps(header | _table(sections), indent=1) + "\n"


def _table(properties: Mapping[str, object]) -> Schema:
    return {"type": "object", "properties": properties, "additionalProperties": False}


def _entry(**fields: object) -> Schema:
    return _table({"name": _TEXT, "reason": _TEXT, **fields}) | {"required": ["name"]}


def _section(entry: Schema) -> Schema:
    return {"type": ["array", "null"], "items": entry}


def _one_or_list(item: Schema) -> Schema:
    return {"type": ["string", "number", "boolean", "array"], "items": item}


def _condition(slot: Slot) -> Schema:
    if slot.kind == "yes/no":
        return {"description": slot.meaning} | _YES_NO
    return {"description": slot.meaning} | ({"examples": slot.choices} if slot.choices else {})


def _result(slot: Slot) -> Schema:
    described: Schema = {"description": slot.meaning}
    if slot.is_numeric:
        limits = {"minimum": slot.least, "maximum": slot.most}
        kind = "integer" if slot.kind == "whole number" else "number"
        return described | {"type": kind} | {k: v for k, v in limits.items() if v is not None}
    if slot.choices and slot.name not in vocabulary.OPEN_SLOTS:
        return described | {"enum": slot.choices}
    return described | (_one_or_list(_TEXT) if slot.many else _TEXT)
