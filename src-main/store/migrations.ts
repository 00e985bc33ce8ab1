/**
 * Migration n takes a database from `user_version` n − 1 to n. A released one is never edited: add the next.
 * Times are milliseconds since 1970.
 */
export const MIGRATIONS: readonly string[] = [
  `
  CREATE TABLE settings (key TEXT PRIMARY KEY, value TEXT NOT NULL) STRICT;

  -- The id is the SHA-256 of the encoded series. released_at is when it was last stored or a portfolio let go of it.
  CREATE TABLE datasets (id TEXT PRIMARY KEY, released_at INTEGER NOT NULL) STRICT;
  CREATE TABLE dataset_series (
    dataset_id TEXT PRIMARY KEY REFERENCES datasets ON DELETE CASCADE,
    series BLOB NOT NULL
  ) STRICT;

  CREATE TABLE portfolios (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    revision INTEGER NOT NULL,
    updated_at INTEGER NOT NULL,
    deleted_at INTEGER,
    dataset_id TEXT REFERENCES datasets,
    portfolio TEXT NOT NULL
  ) STRICT;

  CREATE TABLE solves (
    id INTEGER PRIMARY KEY,
    portfolio_id TEXT NOT NULL REFERENCES portfolios ON DELETE CASCADE,
    dataset_id TEXT REFERENCES datasets,
    kept_at INTEGER NOT NULL,
    note TEXT NOT NULL,
    summary TEXT NOT NULL,
    snapshot BLOB NOT NULL
  ) STRICT;
  CREATE INDEX solves_by_portfolio ON solves (portfolio_id, id);
  CREATE INDEX solves_by_dataset ON solves (dataset_id);
  CREATE TRIGGER solves_are_immutable BEFORE UPDATE OF portfolio_id, dataset_id, kept_at, summary, snapshot ON solves
  BEGIN SELECT RAISE(ABORT, 'A kept solve cannot be changed.'); END;

  CREATE TABLE problems (
    id TEXT PRIMARY KEY,
    name TEXT NOT NULL,
    revision INTEGER NOT NULL,
    updated_at INTEGER NOT NULL,
    deleted_at INTEGER,
    problem TEXT NOT NULL
  ) STRICT;

  CREATE TABLE problem_solves (
    id INTEGER PRIMARY KEY,
    problem_id TEXT NOT NULL REFERENCES problems ON DELETE CASCADE,
    solved_at INTEGER NOT NULL,
    summary TEXT NOT NULL,
    result BLOB NOT NULL
  ) STRICT;
  CREATE INDEX problem_solves_by_problem ON problem_solves (problem_id, id);
  `,
  `
  -- See blocks.ts. A layout names its blocks by id, so an id is never issued twice.
  CREATE TABLE blocks (id INTEGER PRIMARY KEY AUTOINCREMENT, hash BLOB NOT NULL UNIQUE, bytes BLOB NOT NULL) STRICT;
  -- A series moves here from dataset_series at the first launch that can write.
  CREATE TABLE dataset_layouts (
    dataset_id TEXT PRIMARY KEY REFERENCES datasets ON DELETE CASCADE,
    layout BLOB NOT NULL
  ) STRICT;

  ALTER TABLE solves ADD deleted_at INTEGER;
  CREATE INDEX deleted_solves ON solves (deleted_at) WHERE deleted_at IS NOT NULL;
  `,
];
