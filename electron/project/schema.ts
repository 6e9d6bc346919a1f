/** "Posn", in the file's header. */
export const APPLICATION_ID = 0x506f736e;

/**
 * A file's `user_version` counts how many of these it has had. Never change one that is released: append another.
 * A new type or field in the stored JSON needs one too, if only an empty one, so that older releases refuse the file.
 */
export const MIGRATIONS: readonly string[] = [
  `CREATE TABLE settings (
    name TEXT PRIMARY KEY,
    json TEXT NOT NULL
  ) STRICT;
  CREATE TABLE inputs (
    id INTEGER PRIMARY KEY,
    name TEXT NOT NULL,
    bytes INTEGER NOT NULL,
    sha256 TEXT NOT NULL,
    UNIQUE (name, sha256)
  ) STRICT;
  CREATE TABLE series (
    id INTEGER PRIMARY KEY,
    station TEXT NOT NULL UNIQUE,
    source_station TEXT NOT NULL,
    source_file TEXT NOT NULL,
    source_format TEXT NOT NULL,
    reference_frame TEXT,
    origin_metres BLOB,
    epochs INTEGER NOT NULL
  ) STRICT;
  CREATE TABLE chunks (
    series INTEGER NOT NULL REFERENCES series (id),
    first_row INTEGER NOT NULL,
    sha256 TEXT NOT NULL,
    epochs_ms BLOB NOT NULL,
    positions_mm BLOB NOT NULL,
    covariances_mm2 BLOB,
    PRIMARY KEY (series, first_row)
  ) STRICT;
  CREATE TABLE entries (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    json TEXT NOT NULL
  ) STRICT;
  CREATE TABLE events (
    station TEXT NOT NULL,
    onset TEXT NOT NULL,
    kind TEXT NOT NULL,
    json TEXT NOT NULL
  ) STRICT;`,
  `CREATE TABLE processing_changes (
    series INTEGER NOT NULL REFERENCES series (id),
    epoch_ms INTEGER NOT NULL,
    cause TEXT NOT NULL,
    PRIMARY KEY (series, epoch_ms)
  ) STRICT;
  CREATE TABLE hours (
    hour_ms INTEGER PRIMARY KEY,
    epoch_ms INTEGER NOT NULL,
    state TEXT NOT NULL,
    is_open INTEGER NOT NULL,
    cells TEXT NOT NULL,
    record BLOB NOT NULL
  ) STRICT;
  CREATE INDEX hours_by_epoch ON hours (epoch_ms);
  CREATE TABLE monitor_state (
    name TEXT PRIMARY KEY,
    json TEXT NOT NULL
  ) STRICT;
  CREATE TABLE detectors (
    station TEXT PRIMARY KEY,
    json TEXT NOT NULL
  ) STRICT;
  CREATE TABLE detector_numbers (
    station TEXT NOT NULL,
    first_row INTEGER NOT NULL,
    numbers BLOB NOT NULL,
    PRIMARY KEY (station, first_row)
  ) STRICT;
  CREATE TABLE alarms (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    station TEXT NOT NULL,
    hour_ms INTEGER NOT NULL,
    review_ms INTEGER,
    acknowledged_ms INTEGER,
    json TEXT NOT NULL
  ) STRICT;
  CREATE TABLE messages (
    position INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    queued_ms INTEGER NOT NULL,
    is_shown INTEGER NOT NULL DEFAULT 0,
    json TEXT NOT NULL
  ) STRICT;
  CREATE INDEX messages_unshown ON messages (position) WHERE is_shown = 0;
  CREATE TABLE deliveries (
    channel TEXT NOT NULL,
    message INTEGER NOT NULL REFERENCES messages (position),
    label TEXT NOT NULL,
    state TEXT NOT NULL DEFAULT 'waiting',
    attempts INTEGER NOT NULL DEFAULT 0,
    refusals INTEGER NOT NULL DEFAULT 0,
    attempted_ms INTEGER,
    due_ms INTEGER NOT NULL DEFAULT 0,
    problem TEXT,
    PRIMARY KEY (channel, message)
  ) STRICT;
  CREATE INDEX deliveries_by_state ON deliveries (state, channel, message);`,
  `CREATE TABLE cross_covariances (
    source TEXT NOT NULL,
    epoch_ms INTEGER NOT NULL,
    stations TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    values_mm2 BLOB NOT NULL,
    PRIMARY KEY (source, epoch_ms, stations)
  ) STRICT;
  CREATE TABLE watched_files (
    path TEXT PRIMARY KEY,
    stamp TEXT NOT NULL,
    modified_ms INTEGER NOT NULL,
    state TEXT NOT NULL,
    epoch_ms INTEGER,
    length_ms INTEGER
  ) STRICT;`,
  `CREATE TABLE history (
    series INTEGER NOT NULL REFERENCES series (id),
    position INTEGER NOT NULL,
    json TEXT NOT NULL,
    PRIMARY KEY (series, position)
  ) STRICT;
  CREATE TABLE subtracted (
    position INTEGER PRIMARY KEY,
    station TEXT NOT NULL,
    source_file TEXT NOT NULL,
    source_format TEXT NOT NULL,
    sha256 TEXT NOT NULL,
    epochs_ms BLOB NOT NULL,
    positions_mm BLOB NOT NULL,
    covariances_mm2 BLOB
  ) STRICT;`,
];
