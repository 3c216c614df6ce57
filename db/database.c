// Opening a database and migrating it. The journal is SQLite's default, not a write-ahead log: at
// rest the database is then one file, which a CI cache or scp can carry.

#include "db/schema.h"
#include "db/signature.h"

enum { APPLICATION_ID = 0x7466326d }; // "tf2m"

// For what cannot be bound: names, and the values of pragmas. Releases `sql`.
static void run_formatted(Database *database, char *sql) {
  if (sql)
    db_script(database, sql);
  else
    db_check(database, SQLITE_NOMEM);
  sqlite3_free(sql);
}

static int64_t checked_version(Database *database, const Schema *schema) {
  const int64_t owner = db_integer(database, "PRAGMA application_id", NO_VALUES);
  const int64_t version = db_integer(database, "PRAGMA user_version", NO_VALUES);
  const int64_t objects = db_integer(database, "SELECT count(*) FROM sqlite_master", NO_VALUES);
  const bool is_blank = owner == 0 && version == 0 && objects == 0;
  if (!is_blank && (owner != APPLICATION_ID || version < 1))
    db_refuse(database, TF2M_BAD_INPUT, "this is a SQLite file, but not a tf2m failure database");
  if (version > schema->step_count)
    db_refuse(database, TF2M_BAD_INPUT,
              "the database is newer than this program (schema version %lld, not %d); "
              "update tf2m-fuzz",
              (long long)version, schema->step_count);
  return version;
}

// Views that a user has added stay.
static void drop_views(Database *database, const Schema *schema) {
  for (const char *const *view = schema->views; *view; view++) {
    const char *name = *view + strlen("CREATE VIEW ");
    run_formatted(database,
                  sqlite3_mprintf("DROP VIEW IF EXISTS %.*s", (int)strcspn(name, " "), name));
  }
}

static void take_steps(Database *database, const Schema *schema) {
  // Another process may have migrated the file while this one waited for the lock.
  const int64_t version = checked_version(database, schema);
  if (database->status != TF2M_OK || version == schema->step_count) return;
  drop_views(database, schema);
  for (int64_t step = version; step < schema->step_count; step++)
    db_script(database, schema->steps[step]);
  for (const char *const *view = schema->views; *view; view++) db_script(database, *view);
  if (db_integer(database, "SELECT count(*) FROM pragma_foreign_key_check", NO_VALUES))
    db_refuse(database, TF2M_BAD_INPUT, "the database is corrupt: rows refer to missing rows");
  run_formatted(database, sqlite3_mprintf("PRAGMA application_id = %d; PRAGMA user_version = %d",
                                          APPLICATION_ID, schema->step_count));
}

tf2m_status db_migrate(Database *database, const Schema *schema) {
  db_begin_reading(database);
  const int64_t version = checked_version(database, schema);
  tf2m_status status = db_end(database);
  if (status == TF2M_OK && version < schema->step_count) {
    // A step may rebuild a table, which must not cascade into the tables that refer to it.
    db_script(database, "PRAGMA foreign_keys = OFF");
    db_begin_writing(database);
    take_steps(database, schema);
    status = db_end(database);
  }
  if (status != TF2M_OK) return status;
  db_script(database, "PRAGMA foreign_keys = ON");
  return db_take_error(database);
}

static void give_signature_key(sqlite3_context *context, int count, sqlite3_value **values) {
  const char *signature = count == 1 ? (const char *)sqlite3_value_text(*values) : NULL;
  if (signature) sqlite3_result_text(context, signature_key(signature), -1, free);
}

static void open_file(Database *database, const char *path, OpenMode mode) {
  // Without a directory, SQLite would give ":memory:" and "file:..." a meaning of its own.
  char *name =
      path ? sqlite3_mprintf("%s%s", *path == '/' ? "" : "./", path) : sqlite3_mprintf(":memory:");
  const int flags = SQLITE_OPEN_READWRITE | (mode == DB_CREATE ? SQLITE_OPEN_CREATE : 0);
  db_check(database, name ? sqlite3_open_v2(name, &database->handle, flags, NULL) : SQLITE_NOMEM);
  sqlite3_free(name);
  if (database->status != TF2M_OK) return;
  (void)sqlite3_busy_timeout(database->handle, database->wait_ms);
  db_check(database, sqlite3_create_function(database->handle, "signature_key", 1,
                                             SQLITE_UTF8 | SQLITE_DETERMINISTIC, NULL,
                                             give_signature_key, NULL, NULL));
}

tf2m_status db_connect(const char *path, OpenMode mode, int wait_ms, Database **database) {
  *database = NULL;
  Database *opened = allocate(1, sizeof *opened);
  *opened =
      (Database){.path = format_text("%s", path ? path : "the empty database"), .wait_ms = wait_ms};
  open_file(opened, path, mode);
  const tf2m_status status = db_take_error(opened);
  if (status == TF2M_OK)
    *database = opened;
  else
    db_close(opened);
  return status;
}

tf2m_status db_open(const char *path, OpenMode mode, int wait_ms, Database **database) {
  tf2m_status status = db_connect(path, mode, wait_ms, database);
  if (status == TF2M_OK) {
    (*database)->is_stand_in = !path;
    status = db_migrate(*database, &DB_SCHEMA);
  }
  if (status != TF2M_OK) {
    db_close(*database);
    *database = NULL;
  }
  return status;
}

void db_close(Database *database) {
  if (!database) return;
  (void)sqlite3_close(database->handle);
  free(database->path);
  free(database);
}
