"""Derives everything that search needs from records and concepts."""
