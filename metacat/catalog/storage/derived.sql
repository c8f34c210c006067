-- Derived from the tables of the schema, and dropped when the index is rebuilt.
-- Any change here needs a new INDEX_VERSION.

CREATE TABLE record_tokens (number INTEGER PRIMARY KEY, data BLOB NOT NULL);
CREATE TABLE shelf (key TEXT, number INTEGER, PRIMARY KEY (key, number)) WITHOUT ROWID;

-- Everywhere that a copy has stood, with the names that the records give.
CREATE TABLE places (
    library_code TEXT,
    library TEXT NOT NULL,
    location_code TEXT,
    location TEXT NOT NULL,
    PRIMARY KEY (library_code, location_code)
) WITHOUT ROWID;

CREATE TABLE families (stem TEXT PRIMARY KEY, id INTEGER NOT NULL) WITHOUT ROWID;
CREATE TABLE words (
    id INTEGER PRIMARY KEY,
    word TEXT NOT NULL,
    family INTEGER NOT NULL
);

-- Every heading in use, and every shorter heading that one subdivides.
CREATE TABLE terms (
    id INTEGER PRIMARY KEY,
    key TEXT NOT NULL,
    parent INTEGER,
    part TEXT NOT NULL,
    kind TEXT NOT NULL
);
CREATE TABLE term_authorities (
    term INTEGER,
    scheme TEXT,
    uri TEXT,
    PRIMARY KEY (term, scheme, uri)
) WITHOUT ROWID;
CREATE VIRTUAL TABLE term_words USING fts5 (
    tokens, content = '', detail = none, columnsize = 0, tokenize = "ascii tokenchars '_+#'"
);
-- Main headings are few among the terms, and most look-ups want only those.
CREATE VIRTUAL TABLE main_words USING fts5 (
    tokens, content = '', detail = none, columnsize = 0, tokenize = "ascii tokenchars '_+#'"
);

-- The ways in to a main heading or concept: as filed, in direct order, without its qualifier.
CREATE TABLE entries (
    form TEXT,
    way TEXT,
    target TEXT,
    concept INTEGER,
    families INTEGER NOT NULL,
    label TEXT NOT NULL,
    kind TEXT NOT NULL,
    PRIMARY KEY (form, way, target, concept)
) WITHOUT ROWID;

-- Headings in use that belong to a concept with another label.
CREATE TABLE joins (term INTEGER PRIMARY KEY, key TEXT NOT NULL);

-- Links between keys, inverses included.
CREATE TABLE edges (
    key TEXT,
    relation TEXT,
    other TEXT,
    scheme TEXT,
    other_scheme TEXT,
    PRIMARY KEY (key, relation, other, scheme, other_scheme)
) WITHOUT ROWID;
