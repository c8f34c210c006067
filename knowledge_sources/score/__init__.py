"""Sources that give each candidate record a score."""
