-- The truth: what was imported. This is format 1, and each later format has a script that adds to it.

CREATE TABLE state (name TEXT PRIMARY KEY, value INTEGER NOT NULL) WITHOUT ROWID;

CREATE TABLE records (
    number INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    source TEXT NOT NULL,
    digest INTEGER NOT NULL
);
CREATE TABLE packed_records (number INTEGER PRIMARY KEY, data BLOB NOT NULL);
CREATE TABLE aliases (alias TEXT PRIMARY KEY, id TEXT NOT NULL) WITHOUT ROWID;
CREATE TABLE dependencies (id TEXT PRIMARY KEY, source TEXT NOT NULL, terms TEXT NOT NULL);

-- Several files may describe one concept. Each replaces only what it said before.
CREATE TABLE documents (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    source TEXT NOT NULL,
    UNIQUE (name, source)
);
CREATE TABLE concepts (
    id INTEGER PRIMARY KEY,
    uri TEXT NOT NULL UNIQUE,
    scheme TEXT NOT NULL,
    label TEXT NOT NULL,
    key TEXT NOT NULL,
    kind TEXT NOT NULL,
    note TEXT NOT NULL,
    deprecated INTEGER NOT NULL,
    changed_in INTEGER NOT NULL
);
CREATE INDEX concepts_by_key ON concepts (key);
CREATE TABLE definitions (
    concept INTEGER,
    document INTEGER,
    digest INTEGER NOT NULL,
    seen_in INTEGER NOT NULL,
    PRIMARY KEY (concept, document)
) WITHOUT ROWID;
CREATE TABLE labels (
    concept INTEGER,
    document INTEGER,
    text TEXT,
    kind TEXT,
    language TEXT,
    PRIMARY KEY (concept, document, text, kind, language)
) WITHOUT ROWID;
CREATE TABLE links (
    concept INTEGER,
    document INTEGER,
    relation TEXT,
    uri TEXT,
    label TEXT,
    key TEXT,
    scheme TEXT,
    PRIMARY KEY (concept, document, relation, uri, label, key, scheme)
) WITHOUT ROWID;
