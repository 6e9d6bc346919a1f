/** Part of a migration, so never to be changed. A message stays after it has gone: its id keeps it from going twice. */
export const OUTBOX_TABLES = `CREATE TABLE messages (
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
  CREATE INDEX deliveries_by_state ON deliveries (state, channel, message);`;
