"""Tells the terms of a text thesaurus from the BT, NT, RT, UF, USE and SN lines below them."""

import re
from collections.abc import Sequence

_RELATION = re.compile(r"\s*(BT|NT|RT|UF|USE|SN)\d?(\s*:|\t|\s|$)\s*(.*)", re.IGNORECASE)


def is_indented(lines: Sequence[str]) -> bool:
    """Whether relations are set in from the margin, so that 'RT PCR' in column one is a term."""
    indents = [line[0].isspace() for line in lines if relation(line, indented=False)]
    return sum(indents) * 2 >= len(indents) > 0


def relation(line: str, indented: bool) -> tuple[str, str] | None:
    """The code and the value of a relation line."""
    match = _RELATION.match(line)
    if not match:
        return None
    code, gap, value = match.groups()
    marked = line[0].isspace() or gap.endswith((":", "\t"))
    if not marked and (indented or code.istitle()):  # 'Use of force' and 'Bt cotton' are terms
        return None
    return code.upper(), value.strip()


def is_thesaurus(lines: Sequence[str]) -> bool:
    relations = [line for line in lines if relation(line, indented=False)]
    if any(line[0].isspace() and line.split()[0].isupper() for line in relations):
        return len(relations) * 100 >= len(lines)
    rows = sum(bool(re.search(r",\S|\t.*\t", line)) for line in lines)
    return len(relations) * 10 >= len(lines) > rows * 2
