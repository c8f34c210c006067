"""Metacat's experts, one a module. The core finds them through entry points."""
