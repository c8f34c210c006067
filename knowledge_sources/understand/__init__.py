"""Sources that model the searcher and read the query."""
