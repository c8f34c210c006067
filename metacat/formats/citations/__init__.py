"""Reads the files of citation managers."""
