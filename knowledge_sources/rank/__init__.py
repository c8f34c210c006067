"""Sources that order, group and count what was found."""
