"""Volume, issue and pages, from the loose text that says where an article stands in its host."""

import re
from typing import NamedTuple

_NUMBER = r"(\d+[a-z]?(?:[-/]\d+)?|[ivxlc]+\b)"
_PAGE = r"[a-z]?\d+|[ivxlc]+\b"
_PAGE_RANGE = rf"((?:{_PAGE})(?:\s*[-–]+\s*(?:{_PAGE}))?)"
_VOLUME = re.compile(rf"\b(?:volume|vol|v|bd|band|jg|jahrg|tome|t)(?:[.:]\s*|\s+){_NUMBER}", re.I)
_ISSUE = re.compile(rf"\b(?:number|issue|no|nr|n°|heft|h|fasc)(?:[.:]\s*|\s+){_NUMBER}", re.I)
_PAGES = re.compile(rf"\b(?:pages|page|pp|p|seiten?|s)(?:[.:]\s*|\s+){_PAGE_RANGE}", re.I)
_CODED = re.compile(r"(\w+)(?::(\w+))?(?::\w+)*(?:<(\w+))?")
_BARE = re.compile(r"(\d{1,3})\s*(?:\(\d{4}\),\s*(\d{1,3})\b(?![-–])|\((\d{1,3})\)|\(\d{4}\))")
_BARE_PAGES = re.compile(r"[,;:]\s*(\d+\s*[-–]\s*\d+)\.?\s*$")


class Position(NamedTuple):
    volume: str = ""
    issue: str = ""
    pages: str = ""


def position_in_host(text: str, coded: str = "") -> Position:
    """From `Vol. 12, no. 3 (2001), p. 45-67`, and from MARC's coded form of it, `12:3<45`."""
    text = text.replace("[", "").replace("]", "")
    volume, issue, pages = (
        match[1] if (match := pattern.search(text)) else "" for pattern in (_VOLUME, _ISSUE, _PAGES)
    )
    if not volume and (bare := _BARE.match(text)):
        volume, issue = bare[1], issue or bare[2] or bare[3] or ""
    if not pages and (bare := _BARE_PAGES.search(text)):
        pages = bare[1]
    if match := _CODED.fullmatch(coded):
        volume, issue, pages = volume or match[1], issue or match[2] or "", pages or match[3] or ""
    return Position(volume, issue, page_range(pages))


def page_range(text: str) -> str:
    return re.sub(r"\s*[-–—]+\s*", "-", text.strip())
