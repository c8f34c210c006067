"""The blackboard, and everything a knowledge source needs to work on it."""

from metacat.blackboard.board import Blackboard, Post
from metacat.blackboard.desk import Desk
from metacat.blackboard.findings import Note, Signal
from metacat.blackboard.source import KnowledgeSource, Proposer, Scorer, Stage

__all__ = [
    "Blackboard",
    "Desk",
    "KnowledgeSource",
    "Note",
    "Post",
    "Proposer",
    "Scorer",
    "Signal",
    "Stage",
]
