"""The default store: records in the catalog's own SQLite file, postings in tantivy."""
