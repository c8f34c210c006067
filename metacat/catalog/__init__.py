"""Records, the thesaurus and their index, in one folder."""
