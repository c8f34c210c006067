-- What format 2 adds to format 1. A day is an ordinal, or 0 when it is not known.

-- The day of the export that the record came in, which dates the status of its copies.
ALTER TABLE records ADD COLUMN exported INTEGER NOT NULL DEFAULT 0;

-- These have no number and are in no store, so nothing that searches can come upon them.
CREATE TABLE suppressed_records (
    id TEXT NOT NULL UNIQUE,
    source TEXT NOT NULL,
    digest INTEGER NOT NULL,
    exported INTEGER NOT NULL,
    data BLOB NOT NULL
);

-- A holdings record may be here before the record that it belongs to.
CREATE TABLE holdings (
    id TEXT NOT NULL UNIQUE,
    record_id TEXT NOT NULL,
    source TEXT NOT NULL,
    exported INTEGER NOT NULL,
    format TEXT NOT NULL,
    data BLOB NOT NULL
);
CREATE INDEX holdings_by_record ON holdings (record_id);

-- Of a record, a holdings record or a concept, whose `id` is its uri.
ALTER TABLE aliases ADD COLUMN kind TEXT NOT NULL DEFAULT 'record';
CREATE INDEX aliases_by_id ON aliases (id);
DELETE FROM aliases WHERE id NOT IN (SELECT id FROM records);

-- One row at most: the file in which the library describes its export, as it was given.
CREATE TABLE library_file (data BLOB NOT NULL);
