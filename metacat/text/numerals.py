"""Numbers in figures and in letters: catalogs and searchers use both."""

_UNITS = "first second third fourth fifth sixth seventh eighth ninth"
_TEENS = "eleventh twelfth thirteenth fourteenth fifteenth sixteenth seventeenth eighteenth"
_ORDINALS = [*f"{_UNITS} tenth {_TEENS} nineteenth twentieth".split()]
_ORDINALS += [f"twenty {unit}" for unit in _UNITS.split()]


def _in_figures(number: int) -> str:
    ending = "th" if 10 < number < 20 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"


_IN_WORDS = {_in_figures(number): word for number, word in enumerate(_ORDINALS, start=1)}
_IN_WORDS |= {"1": "i", "2": "ii", "3": "iii", "4": "iv", "8": "viii"}
_OTHER_FORM = _IN_WORDS | {word: figures for figures, word in _IN_WORDS.items()}


def other_form(ordinal: str) -> str | None:
    """'twentieth' for '20th' and 'ii' for '2', and the reverse."""
    return _OTHER_FORM.get(ordinal)
