// Merging is the union of two sets of facts. Rows are matched by their portable keys (a campaign's
// or an event's uid, a signature's key, an input's digest), never by their ids.

#include "db/schema.h"

// Of two records of one running campaign, the later has the larger counts.
static const char CAMPAIGNS[] =
    "INSERT INTO main.campaign (uid, engine, sanitizer, seed, jobs, commit_id, host, command,"
    "  started, ended, solver, revision)"
    " SELECT uid, engine, sanitizer, seed, jobs, commit_id, host, command, started, ended,"
    "  solver, revision"
    " FROM other.campaign WHERE true ORDER BY id"
    " ON CONFLICT DO UPDATE SET ended = excluded.ended WHERE ended IS NULL;"

    "CREATE TEMP TABLE campaign_map AS SELECT o.id AS old, m.id AS new"
    " FROM other.campaign o JOIN main.campaign m USING (uid);"

    "INSERT INTO main.campaign_target"
    " SELECT new, target, executions, seconds, covered, coverable, corpus"
    " FROM other.campaign_target JOIN campaign_map ON old = campaign_id WHERE true"
    " ON CONFLICT DO UPDATE SET executions = excluded.executions, seconds = excluded.seconds,"
    "  covered = excluded.covered, coverable = excluded.coverable, corpus = excluded.corpus"
    " WHERE excluded.seconds > seconds;"

    "INSERT INTO main.campaign_check SELECT new, name, judged, skipped"
    " FROM other.campaign_check JOIN campaign_map ON old = campaign_id WHERE true"
    " ON CONFLICT DO UPDATE SET judged = max(judged, excluded.judged),"
    "  skipped = max(skipped, excluded.skipped);";

static const char FAILURES[] =
    "INSERT INTO main.failure (signature, variant) SELECT signature, variant FROM other.failure"
    " WHERE id IN (SELECT min(id) FROM other.failure GROUP BY signature_key(signature), variant)"
    " AND (signature_key(signature), variant) NOT IN"
    "  (SELECT signature_key(signature), variant FROM main.failure) ORDER BY id;"

    "CREATE TEMP TABLE failure_map AS SELECT o.id AS old, coalesce("
    "  (SELECT id FROM main.failure WHERE signature = o.signature AND variant = o.variant),"
    "  (SELECT min(id) FROM main.failure WHERE variant = o.variant"
    "   AND signature_key(signature) = signature_key(o.signature))) AS new FROM other.failure o;"

    "INSERT OR IGNORE INTO main.event SELECT uid, f.new, c.new, at, kind, hits, commit_id, note,"
    "  revision, (SELECT new FROM failure_map WHERE old = original_id)"
    " FROM other.event JOIN failure_map f ON f.old = failure_id"
    " LEFT JOIN campaign_map c ON c.old = campaign_id;";

// Where both have an input, the earlier record of it stands, with its answers.
static const char INPUTS[] =
    "CREATE TEMP VIEW input_map AS SELECT o.id AS old, m.id AS new, o.at < m.at AS is_earlier"
    " FROM other.input o JOIN failure_map f ON f.old = o.failure_id JOIN main.input m"
    " ON m.failure_id = f.new AND m.digest = o.digest AND m.is_minimal = o.is_minimal;"

    "DELETE FROM main.answer WHERE input_id IN (SELECT new FROM input_map WHERE is_earlier);"

    "INSERT INTO main.input (is_merged, failure_id, digest, is_minimal, at, target, against,"
    "  timeout, solver, serves, skip_status,"
    "  vertices, edges, commit_id, engine, sanitizer, seed, message, command, log, instance, bytes)"
    " SELECT 1, new, digest, is_minimal, at, target, against, timeout, solver, serves, skip_status,"
    "  vertices, edges, commit_id, engine, sanitizer, seed, message, command, log, instance, bytes"
    " FROM other.input JOIN failure_map ON old = failure_id WHERE true ORDER BY id"
    " ON CONFLICT DO UPDATE SET (at, timeout, commit_id, engine, sanitizer, seed, message, command,"
    "  log) = (excluded.at, excluded.timeout, excluded.commit_id, excluded.engine,"
    "  excluded.sanitizer, excluded.seed, excluded.message, excluded.command, excluded.log)"
    " WHERE excluded.at < at;"

    "INSERT INTO main.answer SELECT new, place, name, note, pairs"
    " FROM other.answer JOIN input_map ON old = input_id"
    " WHERE (SELECT at FROM other.input WHERE id = old) ="
    "  (SELECT at FROM main.input WHERE id = new) ON CONFLICT DO NOTHING;"

    "INSERT INTO main.replay SELECT new, sanitizer, at, signature"
    " FROM other.replay JOIN input_map ON old = input_id WHERE true"
    " ON CONFLICT DO UPDATE SET at = excluded.at, signature = excluded.signature"
    " WHERE excluded.at > at;"

    "DROP VIEW input_map; DROP TABLE failure_map; DROP TABLE campaign_map;";

// Errors are kept in `blamed`.
static void copy_pages(Database *from, Database *to, const char *schema, Database *blamed) {
  if (blamed->status != TF2M_OK) return;
  sqlite3_backup *backup = sqlite3_backup_init(to->handle, schema, from->handle, "main");
  db_check(blamed, backup ? sqlite3_backup_step(backup, -1) : sqlite3_errcode(to->handle));
  (void)sqlite3_backup_finish(backup);
}

tf2m_status db_open_copy(const char *path, int wait_ms, Database **copy) {
  Database *source;
  tf2m_status status = db_connect(path, DB_EXISTING, wait_ms, &source);
  if (status == TF2M_OK) status = db_connect(NULL, DB_CREATE, wait_ms, copy);
  if (status == TF2M_OK) {
    char *name = source->path; // errors in the copy are errors in the file
    if (!db_integer(source, "SELECT quick_check = 'ok' FROM pragma_quick_check", NO_VALUES))
      db_check(source, SQLITE_CORRUPT);
    copy_pages(source, *copy, "main", source);
    status = db_take_error(source);
    source->path = (*copy)->path;
    (*copy)->path = name;
  }
  db_close(source);
  return status == TF2M_OK ? db_migrate(*copy, &DB_SCHEMA) : status;
}

static tf2m_status merge_copy(Database *database, Database *copy) {
  db_script(database, "ATTACH ':memory:' AS other");
  copy_pages(copy, database, "other", database);
  db_begin_writing(database);
  db_script(database, CAMPAIGNS);
  db_script(database, FAILURES);
  db_script(database, INPUTS);
  const tf2m_status status = db_end(database);
  (void)sqlite3_exec(database->handle, "DETACH other", NULL, NULL, NULL);
  return status;
}

tf2m_status db_merge(Database *database, const char *path) {
  Database *copy = NULL;
  tf2m_status status = db_open_copy(path, database->wait_ms, &copy);
  if (status == TF2M_OK) status = merge_copy(database, copy);
  db_close(copy);
  return status;
}
