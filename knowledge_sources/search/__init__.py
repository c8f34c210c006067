"""The search engines. The control table picks one at a time."""
