"""The TeX inside BibTeX values."""

import re
from collections.abc import Callable
from functools import cache
from itertools import accumulate

_BRACE = re.compile(r"(?<!\\)[{}]")
# In a bibliography these are nearly always meant literally, and TeX would drop them.
_UNESCAPED = re.compile(r"(?<!\\)[%&#]")
_LITERALS = {"textbraceleft": "{", "textbraceright": "}", "textasciicircum": "^",
             "textasciitilde": "~", "textbackslash": "\\", "textunderscore": "_",
             "textless": "<", "textgreater": ">", "textbar": "|", "TeX": "TeX",
             "LaTeX": "LaTeX", "vphantom": ""}  # fmt: skip
_STEPS = {"{": 1, "}": -1}


def depth(text: str) -> int:
    return max(accumulate(_STEPS[brace[0]] for brace in _BRACE.finditer(text)), default=0)


def split_outside_braces(text: str, separator: str, quotes: bool = False) -> list[str]:
    pieces = []
    level = start = 0
    is_quoted = False
    for match in re.finditer(rf'({separator})|\\.|[{{}}"]', text):
        level += _STEPS.get(match[0], 0)
        if level or match[0] == '"':
            is_quoted ^= quotes and not level
        elif match[1] and not is_quoted:
            pieces.append(text[start : match.start()])
            start = match.end()
    return [*pieces, text[start:]]


def to_text(latex: str) -> str:
    if "\\" in latex:
        try:
            return _converter()(_UNESCAPED.sub(r"\\\g<0>", latex))
        except (AttributeError, IndexError, KeyError, RecursionError, TypeError, ValueError):
            pass  # a macro without its arguments: the text is still worth having as written
    latex = latex.replace("---", "—").replace("--", "–").replace("``", "“").replace("''", "”")
    return _BRACE.sub("", latex).replace("~", " ")


@cache
def _converter() -> Callable[[str], str]:
    import logging

    from pylatexenc import latex2text

    logging.getLogger("pylatexenc").addHandler(logging.NullHandler())
    context = latex2text.get_default_latex_context_db()
    macros = [latex2text.MacroTextSpec(name, text) for name, text in _LITERALS.items()]
    context.add_context_category("literals", macros=macros, prepend=True)
    convert: Callable[[str], str] = latex2text.LatexNodes2Text(context).latex_to_text
    return convert
