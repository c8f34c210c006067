"""Other ways to write the same normalised word. The caller keeps those that a catalog uses."""

import re
from collections.abc import Iterator
from functools import cache
from importlib.resources import files
from itertools import islice, product

from metacat.text.morphology import is_english
from metacat.text.numerals import other_forms

# British, American, and what may follow. Where the American dictionary knows both words they are
# different words (FOUR and FOR), unless the change is one of those that it accepts either way.
_CHANGES = (
    ("our", "or", r"[a-z]*"), ("re", "er", r"s?"), ("red", "ered", ""), ("mme", "m", r"s?"),
    ("is", "iz", r"[aei][a-z]*"), ("ys", "yz", r"e[drs]?s?|ing"), ("enc", "ens", r"e[sd]?|eless"),
    ("ae", "e", r"[a-z]{2,}"), ("oe", "e", r"[a-z]{2,}"), ("ll", "l", r"(?:ed|ing|er|or|ous)s?"),
    ("l", "ll", r"(?:ment|ful)?s?"), ("lph", "lf", r"[aiu][a-z]+"), ("oul", "ol", r"[dt][a-z]*"),
)  # fmt: skip
_ACCEPTED_EITHER_WAY = (("ogue", "og", r"s?"), ("atre", "ater", r"s?"), ("aeo", "eo", r"[a-z]{3,}"))
_PAIRS = """
    ageing aging, aeroplane airplane, aluminium aluminum, artefact artifact, cheque check,
    draught draft, gaol jail, grey gray, jewellery jewelry, judgement judgment, kerb curb,
    manoeuvre maneuver, plough plow, practise practice, pyjamas pajamas, sceptic skeptic,
    scepticism skepticism, storey story, tyre tire, whisky whiskey
"""
_SHORTEST = 4

_HAN = re.compile("[\u3400-\u9fff\U00020000-\U0002fa1f]")
_MOST_HAN_FORMS = 30
# What a script attaches before and after a word: articles, prepositions and particles.
_ATTACHED = (
    (re.compile("[\u05d0-\u05ea]{2,}"), "ה ו ב ל מ ש כ וה וב ול ומ מה שה שב של", ""),
    (re.compile("[\u0620-\u064a]{2,}"), "ال و ب ل وال بال فال كال لل ولل", ""),
    (re.compile("[\uac00-\ud7a3]+"), "", "의 은 는 이 가 을 를 과 와 에 에서 로 으로 도"),
)
_SHORTEST_BEHIND_A_PREFIX, _SHORTEST_BEFORE_A_PARTICLE = 3, 2


def other_spellings(word: str) -> set[str]:
    found = {*across_the_atlantic(word), *_han_forms(word), *_with_and_without_affixes(word)}
    # A lone I, V or X is more often a letter than a number.
    numbers = (form for form in other_forms(word) if " " not in form)
    found.update(form for form in numbers if not {word, form} & {"i", "v", "x"})
    return found - {word}


def across_the_atlantic(word: str) -> Iterator[str]:
    """The American spellings of a British word, and the British ones of an American word."""
    if len(word) < _SHORTEST or not (word.isascii() and word.isalpha()):
        return
    for ending in ("", "s"):
        if word.endswith(ending) and (other := _pairs().get(word.removesuffix(ending))):
            yield other + ending
    for british, american, rest in (*_CHANGES, *_ACCEPTED_EITHER_WAY):
        is_safe = (british, american, rest) in _ACCEPTED_EITHER_WAY
        pairs = [(word, other) for other in _changed(word, british, american, rest)]
        pairs += [(other, word) for other in _changed(word, american, british, rest)]
        for in_britain, in_america in pairs:
            is_american = len(in_america) >= _SHORTEST and is_english(in_america)
            if is_american and (is_safe or not is_english(in_britain)):
                yield in_america if in_britain == word else in_britain


def _changed(word: str, old: str, new: str, rest: str) -> Iterator[str]:
    for found in re.finditer(rf"{old}(?=(?:{rest})$)", word) if old in word else ():
        yield word[: found.start()] + new + word[found.end() :]


@cache
def _pairs() -> dict[str, str]:
    """From British to American, and back unless the American word also means something else."""
    to_american = dict(pair.split() for pair in _PAIRS.split(","))
    one_way = ("check", "curb", "draft", "story", "tire")
    return to_american | {a: british for british, a in to_american.items() if a not in one_way}


def _han_forms(word: str) -> Iterator[str]:
    if _HAN.search(word):
        choices = (sorted(_han_variants().get(character, character)) for character in word)
        yield from map("".join, islice(product(*choices), _MOST_HAN_FORMS))


@cache
def _han_variants() -> dict[str, set[str]]:
    """Each character's simplified, traditional and Japanese forms, from OpenCC's tables."""
    variants: dict[str, set[str]] = {}
    for table in ("STCharacters", "JPVariants"):
        text = (files("opencc") / "dictionary" / f"{table}.txt").read_text(encoding="utf-8")
        for characters in map(str.split, text.splitlines()):
            group = set(characters).union(*(variants.get(each, ()) for each in characters))
            variants |= dict.fromkeys(group, group)
    return variants


def _with_and_without_affixes(word: str) -> Iterator[str]:
    for script, before, after in _ATTACHED:
        if script.fullmatch(word):
            prefixes, particles = ("", *before.split()), ("", *after.split())
            shortest = _SHORTEST_BEHIND_A_PREFIX if before else _SHORTEST_BEFORE_A_PARTICLE
            affixes = list(product(prefixes, particles))
            for bare in {word.removeprefix(start).removesuffix(end) for start, end in affixes}:
                if len(bare) >= shortest:
                    yield from (start + bare + end for start, end in affixes)
