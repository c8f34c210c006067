"""Sentence models: finding one, and turning texts into vectors with it."""

from metacat.text.sentence_model.model import SentenceModel

__all__ = ["SentenceModel"]
