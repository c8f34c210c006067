"""How a library teaches Metacat: edit its rules, and see the effect first. There is no web code."""
