"""Telling words that mean alike from words that only look alike."""

from metacat.blackboard import Desk

_SHARED_ROOT = 6


def only_spelled_alike(one: str, other: str, desk: Desk) -> bool:
    """Words made of a common piece have close vectors whatever they mean: cats and rats."""
    shorter, longer = sorted((one, other), key=len)
    has_common_root = len(shorter) >= _SHARED_ROOT and (
        longer.startswith(shorter[:_SHARED_ROOT]) or shorter[:-1] in longer
    )
    ours, theirs = desk.catalog.lexicon.pieces([one, other]).tolist()
    return not has_common_root and bool(set(ours) & set(theirs) - {0})
