"""The searchers' web site: the session loop behind addresses that hold the whole search."""
