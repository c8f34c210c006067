"""Sources that widen the headings and propose candidate records."""
