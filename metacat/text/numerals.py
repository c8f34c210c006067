"""Numbers in figures and in letters: catalogs and searchers use both."""

_UNITS = "one two three four five six seven eight nine"
_TEENS = "ten eleven twelve thirteen fourteen fifteen sixteen seventeen eighteen nineteen"
_TENS = "twenty thirty forty fifty sixty seventy eighty ninety"
_IRREGULAR_ORDINALS = {
    "one": "first", "two": "second", "three": "third", "five": "fifth", "eight": "eighth",
    "nine": "ninth", "twelve": "twelfth",
}  # fmt: skip
_ROMAN_UNITS = ("", "i", "ii", "iii", "iv", "v", "vi", "vii", "viii", "ix")
_LAST_ROMAN = 39


def other_forms(number: str) -> list[str]:
    """'12' gives 'twelve' and 'xii', and '20th' gives 'twentieth'. Each also gives the others."""
    return [form for form in _FORMS.get(number, ()) if form != number]


def _cardinals() -> dict[int, str]:
    names = dict(enumerate(f"{_UNITS} {_TEENS}".split(), start=1))
    for tens, name in enumerate(_TENS.split(), start=2):
        names |= {10 * tens + unit: f"{name} {names.get(unit, '')}".strip() for unit in range(10)}
    return names | {100: "hundred", 1000: "thousand"}


def _ordinal_forms(number: int, cardinal: str) -> tuple[str, str]:
    start, space, last = cardinal.rpartition(" ")
    last = _IRREGULAR_ORDINALS.get(last) or (f"{last[:-1]}ieth" if last[-1] == "y" else f"{last}th")
    return f"{number}{last[-2:]}", start + space + last


def _all_forms() -> dict[str, tuple[str, ...]]:
    groups: list[tuple[str, ...]] = []
    for number, name in _cardinals().items():
        roman = ["x" * (number // 10) + _ROMAN_UNITS[number % 10]] if number <= _LAST_ROMAN else []
        groups += (str(number), name, *roman), _ordinal_forms(number, name)
    return {form: group for group in groups for form in group}


_FORMS = _all_forms()
