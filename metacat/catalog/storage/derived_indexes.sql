-- The indexes of the tables of derived.sql. Any change here needs a new INDEX_VERSION.

CREATE UNIQUE INDEX IF NOT EXISTS words_by_word ON words (word);
CREATE INDEX IF NOT EXISTS words_by_family ON words (family);
CREATE UNIQUE INDEX IF NOT EXISTS terms_by_key ON terms (key);
CREATE INDEX IF NOT EXISTS terms_by_parent ON terms (parent);
CREATE INDEX IF NOT EXISTS entries_by_families ON entries (families);
CREATE INDEX IF NOT EXISTS joins_by_key ON joins (key);
