"""Rules as text that a librarian can paste under `rules:`."""

import json
import re
from collections.abc import Mapping, Sequence

Written = Mapping[str, str | Sequence[str]]

_PLAIN = re.compile(r"-?\w[\w ().'/+;-]*(?<! )")
_PLAIN_ALONE = re.compile(r'-?\w[\w ().\'/+;,?!"-]*(?<! )')


def rule_text(
    name: str, reason: str, when: Written, then: Written, dates: Mapping[str, str] | None = None
) -> str:
    """`dates` has `from`, `until` or both. An empty one is left out."""
    lines = [f"  - name: {_value(name)}", f"    reason: {_value(reason)}"]
    lines += (f"    {end}: {_value(day)}" for end, day in (dates or {}).items() if day)
    for part, fields in (("when", when), ("then", then)):
        if fields:
            lines.append(f"    {part}:")
            lines.extend(f"      {slot}: {_value(value)}" for slot, value in fields.items())
    return "\n".join(lines) + "\n"


def see_reference_text(typed: str, heading: str) -> str:
    return rule_text(
        f"{typed} see {heading}",
        f"Searchers type {typed} when the catalog says {heading}.",
        {"typed": typed},
        {"see": heading},
    )


def _value(value: str | Sequence[str]) -> str:
    if isinstance(value, str):
        return _scalar(value, _PLAIN_ALONE)
    if len(value) == 1:
        return _value(value[0])
    return f"[{', '.join(_scalar(item, _PLAIN) for item in value)}]"


def _scalar(text: str, plain: re.Pattern[str]) -> str:
    text = " ".join("".join(c if c.isprintable() else " " for c in text).split())
    return text if plain.fullmatch(text) else json.dumps(text, ensure_ascii=False)
