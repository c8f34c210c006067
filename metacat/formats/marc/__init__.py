"""MARC in every serialisation, and the mapping from its fields to records and concepts."""
