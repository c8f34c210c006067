"""The interactive front end: it draws the session's screens and reads the searcher's lines."""
