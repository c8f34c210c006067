"""The knowledge sources, by stage. The core finds them through entry points."""
