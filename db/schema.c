// The tables. They hold facts that are only ever added, each with a key that means the same on
// every machine, so a merge is a union. Times are microseconds since 1970.
#include "db/schema.h"

static const char VERSION_1[] =
    "CREATE TABLE campaign ("
    "  id INTEGER PRIMARY KEY,"
    "  uid TEXT NOT NULL UNIQUE DEFAULT (lower(hex(randomblob(16)))),"
    "  engine TEXT NOT NULL, sanitizer TEXT, seed INTEGER, jobs INTEGER,"
    "  commit_id TEXT, host TEXT, command TEXT,"
    "  started INTEGER NOT NULL, ended INTEGER);"

    "CREATE TABLE campaign_target ("
    "  campaign_id INTEGER NOT NULL REFERENCES campaign ON DELETE CASCADE,"
    "  target TEXT NOT NULL, executions INTEGER NOT NULL, seconds REAL NOT NULL,"
    "  covered INTEGER, coverable INTEGER, corpus INTEGER,"
    "  PRIMARY KEY (campaign_id, target));"

    "CREATE TABLE campaign_check ("
    "  campaign_id INTEGER NOT NULL REFERENCES campaign ON DELETE CASCADE,"
    "  name TEXT NOT NULL, judged INTEGER NOT NULL, skipped INTEGER NOT NULL,"
    "  PRIMARY KEY (campaign_id, name));"

    "CREATE TABLE failure (id INTEGER PRIMARY KEY AUTOINCREMENT, signature TEXT NOT NULL UNIQUE);"

    "CREATE TABLE event ("
    "  uid TEXT NOT NULL PRIMARY KEY DEFAULT (lower(hex(randomblob(16)))),"
    "  failure_id INTEGER NOT NULL REFERENCES failure ON DELETE CASCADE,"
    "  campaign_id INTEGER REFERENCES campaign ON DELETE SET NULL,"
    "  at INTEGER NOT NULL, kind TEXT NOT NULL, hits INTEGER NOT NULL,"
    "  commit_id TEXT, note TEXT);"
    "CREATE INDEX event_of_failure ON event (failure_id, at);"
    "CREATE INDEX event_of_campaign ON event (campaign_id);"

    "CREATE TABLE input ("
    "  id INTEGER PRIMARY KEY,"
    "  failure_id INTEGER NOT NULL REFERENCES failure ON DELETE CASCADE,"
    "  digest TEXT NOT NULL, is_minimal INTEGER NOT NULL, at INTEGER NOT NULL,"
    "  target TEXT NOT NULL, against TEXT, timeout REAL,"
    "  vertices INTEGER, edges INTEGER, is_merged INTEGER NOT NULL DEFAULT 0,"
    "  commit_id TEXT, engine TEXT, sanitizer TEXT, seed INTEGER,"
    "  message TEXT, command TEXT, log TEXT, instance TEXT NOT NULL, bytes BLOB NOT NULL,"
    "  UNIQUE (failure_id, digest, is_minimal));"

    "CREATE TABLE answer ("
    "  input_id INTEGER NOT NULL REFERENCES input ON DELETE CASCADE,"
    "  place INTEGER NOT NULL, name TEXT NOT NULL, note TEXT, pairs TEXT NOT NULL,"
    "  PRIMARY KEY (input_id, place));"

    "CREATE TABLE replay ("
    "  input_id INTEGER NOT NULL REFERENCES input ON DELETE CASCADE,"
    "  sanitizer TEXT NOT NULL, at INTEGER NOT NULL, signature TEXT,"
    "  PRIMARY KEY (input_id, sanitizer));";

// Several failures may have one signature. The first has no variant, and each later one the digest
// of the input that showed it to be another. The legacy mode leaves a user's own views alone.
static const char VERSION_2[] =
    "CREATE TABLE new_failure (id INTEGER PRIMARY KEY AUTOINCREMENT, signature TEXT NOT NULL,"
    "  variant TEXT NOT NULL DEFAULT '', UNIQUE (signature, variant));"
    "INSERT INTO sqlite_sequence SELECT 'new_failure', seq FROM sqlite_sequence"
    "  WHERE name = 'failure';"
    "INSERT INTO new_failure (id, signature) SELECT id, signature FROM failure;"
    "DROP TABLE failure;"
    "PRAGMA legacy_alter_table = ON;"
    "ALTER TABLE new_failure RENAME TO failure;"
    "PRAGMA legacy_alter_table = OFF;"

    "ALTER TABLE event ADD COLUMN revision TEXT;"
    "ALTER TABLE event ADD COLUMN original_id INTEGER REFERENCES failure ON DELETE SET NULL;"

    "ALTER TABLE input ADD COLUMN solver TEXT;"
    "ALTER TABLE input ADD COLUMN serves INTEGER NOT NULL DEFAULT 0;"
    "ALTER TABLE input ADD COLUMN skip_status INTEGER;"
    "UPDATE input SET solver = against;"

    "ALTER TABLE campaign ADD COLUMN solver TEXT;"
    "ALTER TABLE campaign ADD COLUMN revision TEXT;"
    "UPDATE campaign SET solver = coalesce((SELECT against FROM event JOIN input USING (failure_id)"
    "  WHERE campaign_id = campaign.id), '') WHERE engine = 'against';";

static const char *const STEPS[] = {VERSION_1, VERSION_2};

const Schema DB_SCHEMA = {STEPS, sizeof STEPS / sizeof *STEPS, DB_VIEWS};
