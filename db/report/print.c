// Lists, single failures and summaries as text.
#include "db/report/print.h"

#include <inttypes.h>

#include "db/report/phrases.h"
#include "db/report/table.h"
#include "program/escape.h"

tf2m_status db_print_list(Database *database, const char *status, TableForm form, FILE *out) {
  const char *sql = form == TABLE_JSON
                        ? "SELECT * FROM failures WHERE status = coalesce(?, status) ORDER BY id"
                        : "SELECT id, status, hits, vertices, edges, last_seen, signature"
                          " FROM failures WHERE status = coalesce(?, status) ORDER BY id";
  db_begin_reading(database);
  const size_t count =
      print_table(database, db_query(database, sql, BIND(text_value(status))), form, out);
  if (count == 0 && form == TABLE_ALIGNED) fputs("no failures\n", out);
  return db_end(database);
}

static void print_field(FILE *out, const char *name, const char *text) {
  if (!*text) return;
  write_between(out, ESCAPE_PLAIN, "  ", name, "");
  fprintf(out, "%*s", strlen(name) < 10 ? 10 - (int)strlen(name) : 0, "");
  write_between(out, ESCAPE_PLAIN, " ", text, "\n");
}

// Prints rows of a name and a text.
static void print_fields(Database *database, const char *sql, int64_t id, FILE *out) {
  sqlite3_stmt *row = db_query(database, sql, BIND(integer_value(id)));
  while (db_next(database, row))
    print_field(out, column_text(row, "name"), column_text(row, "text"));
}

static void print_block(FILE *out, const char *text) {
  fputc('\n', out);
  while (*text) {
    const size_t length = strcspn(text, "\n");
    fputs("    ", out);
    write_visibly(out, ESCAPE_PLAIN, text, length);
    fputc('\n', out);
    text += length + (text[length] == '\n');
  }
  fputc('\n', out);
}

// What a failed check shows, and a solver's traceback, belong with the reason.
static bool has_short_log(sqlite3_stmt *failure) {
  const char *signature = column_text(failure, "signature");
  return starts_with(signature, "check: ") || starts_with(signature, "solver: crash: ") ||
         starts_with(signature, "counterexample: ");
}

static void print_details(Database *database, sqlite3_stmt *failure, FILE *out) {
  const int64_t id = column_integer(failure, "id");
  print_fields(database, ORIGIN_PHRASES, id, out);
  fputc('\n', out);
  print_table(database, db_query(database, HISTORY_TABLE, BIND(integer_value(id))), TABLE_ALIGNED,
              out);
  if (*column_text(failure, "log") && !has_short_log(failure))
    print_block(out, column_text(failure, "log"));
}

static void print_failure(Database *database, sqlite3_stmt *failure, bool in_full, FILE *out) {
  const int64_t input = column_integer(failure, "smallest_input");
  fprintf(out, "failure %" PRId64 " (%s)", column_integer(failure, "id"),
          column_text(failure, "status"));
  write_between(out, ESCAPE_PLAIN, ": ", column_text(failure, "signature"), "\n");
  print_field(out, "reason", column_text(failure, "message"));
  print_field(out, "input", column_text(failure, "extent"));
  print_block(out, column_text(failure, "instance"));
  print_fields(
      database,
      "SELECT name, iif(note LIKE 'no answer%', note, iif(pairs = '', 'no edges', pairs) ||"
      " coalesce(' (' || nullif(note, '') || ')', '')) AS text"
      " FROM answer WHERE input_id = ? ORDER BY place",
      input, out);
  if (*column_text(failure, "log") && has_short_log(failure))
    print_block(out, column_text(failure, "log"));
  print_fields(database, REPLAY_PHRASES, input, out);
  char *command = reproducing_command(database, failure, true);
  print_field(out, "reproduce", command);
  free(command);
  if (in_full) print_details(database, failure, out);
}

tf2m_status db_print_failure(Database *database, int64_t id, bool in_full, FILE *out) {
  bool is_known = false;
  db_begin_reading(database);
  sqlite3_stmt *row = db_query(database, FAILURE_ROWS, BIND(integer_value(id)));
  for (; db_next(database, row); is_known = true) print_failure(database, row, in_full, out);
  if (!is_known) db_refuse(database, TF2M_BAD_ARGUMENT, "there is no failure %" PRId64, id);
  return db_end(database);
}

tf2m_status db_print_input(Database *database, int64_t id, bool original, FILE *out) {
  bool is_known = false;
  sqlite3_stmt *row =
      db_query(database,
               "SELECT bytes FROM input WHERE id ="
               " (SELECT iif(?, original_input, smallest_input) FROM failures WHERE id = ?)",
               BIND(integer_value(original), integer_value(id)));
  for (; db_next(database, row); is_known = true) {
    const void *bytes = sqlite3_column_blob(row, 0);
    if (bytes) fwrite(bytes, 1, (size_t)sqlite3_column_bytes(row, 0), out);
  }
  if (!is_known) db_refuse(database, TF2M_BAD_ARGUMENT, "there is no failure %" PRId64, id);
  return db_take_error(database);
}

tf2m_status db_print_campaign(Database *database, int64_t campaign, FILE *out) {
  static const char *const TABLES[] = {
      "SELECT target, executions, per_second AS 'a second', covered, coverable, corpus"
      " FROM coverage WHERE campaign_id = ? AND covered IS NOT NULL",
      "SELECT target, executions, per_second AS 'a second'"
      " FROM coverage WHERE campaign_id = ? AND covered IS NULL",
      "SELECT name AS 'check', judged, skipped FROM campaign_check"
      " WHERE campaign_id = ? AND judged + skipped > 0",
      "SELECT id AS failure, status, hits, vertices, edges, signature FROM failures"
      " WHERE id IN (SELECT failure_id FROM event WHERE campaign_id = ? AND kind <> 'passed')"};
  db_begin_reading(database);
  for (size_t i = 0; i < COUNT_OF(TABLES); i++) {
    sqlite3_stmt *rows = db_query(database, TABLES[i], BIND(integer_value(campaign)));
    if (print_table(database, rows, TABLE_ALIGNED, out)) fputc('\n', out);
  }
  return db_end(database);
}

tf2m_status db_print_summary(Database *database, FILE *out) {
  write_between(out, ESCAPE_PLAIN, "", database->path, ": ");
  print_table(database, db_query(database, SUMMARY_PHRASE, NO_VALUES), TABLE_TABBED, out);
  return db_take_error(database);
}

// SQLite calls ATTACH read-only, though it creates a file.
static int refuse_attach(void *context, int action, const char *first, const char *second,
                         const char *schema, const char *trigger) {
  (void)context, (void)first, (void)second, (void)schema, (void)trigger;
  return action == SQLITE_ATTACH ? SQLITE_DENY : SQLITE_OK;
}

tf2m_status db_print_query(Database *database, const char *sql, TableForm form, FILE *out) {
  (void)sqlite3_set_authorizer(database->handle, refuse_attach, NULL);
  while (*sql && database->status == TF2M_OK) {
    sqlite3_stmt *rows = NULL;
    db_check(database, sqlite3_prepare_v2(database->handle, sql, -1, &rows, &sql));
    if (rows && !sqlite3_stmt_readonly(rows))
      db_refuse(database, TF2M_BAD_ARGUMENT, "a query may only read; to write, use sqlite3");
    if (rows) print_table(database, rows, form, out);
  }
  (void)sqlite3_set_authorizer(database->handle, NULL, NULL);
  return db_take_error(database);
}
