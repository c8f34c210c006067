"""The parts of a title: its opening article, the title proper and the subtitle."""

import re

END_OF_ARTICLE = "\x9c"
"""Unicode MARC's sign that filing begins here."""

# MARC has two pairs of control characters for an article, and Aleph and Alma write << >>.
_BRACKETED = re.compile(r"<<([^<>\x1f]{1,20})>>")
_CONTROLS = re.compile("[\x88\x89\x98\x9c]")


def with_article_marked(text: str) -> str:
    """With END_OF_ARTICLE after an opening article that is marked in any way, and no other mark."""
    text = _BRACKETED.sub("\x98\\1\x9c", text).replace("\x88", "\x98").replace("\x89", "\x9c")
    opening = re.match("(?:[^\x1f]*(?:\x1f6[^\x1f]*)?\x1fa)?\\s*\x98[^\x9c\x1f]*\x9c", text)
    if not opening:
        return without_marks(text)
    return without_marks(opening[0]) + END_OF_ARTICLE + without_marks(text[opening.end() :])


def without_marks(text: str) -> str:
    return _CONTROLS.sub("", _BRACKETED.sub(r"\1", text))


def split_article(marked: str) -> tuple[str, int]:
    """A title from `with_article_marked`, and how many characters come before filing begins."""
    article, mark, filed = marked.partition(END_OF_ARTICLE)
    title = article + filed
    return title, len(title) - len(filed.lstrip()) if mark and filed.strip() else 0


def title_proper(title: str) -> str:
    """A title without its subtitle."""
    return title.partition(": ")[0].partition("= ")[0].partition(" / ")[0].rstrip()
