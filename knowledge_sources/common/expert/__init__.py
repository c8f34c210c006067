"""The expert query language (Miles): from typed text to an exact, scored set of records."""
