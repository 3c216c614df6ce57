// A failure and a campaign as JSON, whose members are the columns of the views.
#include "db/report/phrases.h"
#include "db/report/table.h"
#include "program/escape.h"

static void write_array(Database *database, const char *name, const char *sql, int64_t id,
                        FILE *out) {
  fprintf(out, ",\n\"%s\": ", name);
  print_table(database, db_query(database, sql, BIND(integer_value(id))), TABLE_JSON, out);
}

static void write_failure(Database *database, int64_t id, FILE *out) {
  bool is_known = false;
  sqlite3_stmt *row = db_query(database, FAILURE_ROWS, BIND(integer_value(id)));
  for (; db_next(database, row); is_known = true) {
    const int64_t input = column_integer(row, "smallest_input");
    char *command = reproducing_command(database, row, true);
    fputc('{', out);
    write_json_members(out, row);
    write_between(out, ESCAPE_JSON, ", \"reproduce\": \"", command, "\"");
    free(command);
    write_array(database, "answers",
                "SELECT name, note, pairs FROM answer WHERE input_id = ? ORDER BY place", input,
                out);
    write_array(database, "replays",
                "SELECT sanitizer, signature FROM replay WHERE input_id = ? ORDER BY 1", input,
                out);
    write_array(database, "history", "SELECT * FROM history WHERE failure_id = ?", id, out);
    fputs("}\n", out);
  }
  if (!is_known) db_refuse(database, TF2M_BAD_ARGUMENT, "there is no failure %lld", (long long)id);
}

tf2m_status db_print_failure_json(Database *database, int64_t id, FILE *out) {
  db_begin_reading(database);
  write_failure(database, id, out);
  return db_end(database);
}

tf2m_status db_print_campaign_json(Database *database, int64_t campaign, FILE *out) {
  db_begin_reading(database);
  fputs("{\"campaign\": {", out);
  sqlite3_stmt *row =
      db_query(database, "SELECT * FROM campaigns WHERE id = ?", BIND(integer_value(campaign)));
  while (db_next(database, row)) write_json_members(out, row);
  fputc('}', out);
  write_array(database, "coverage", "SELECT * FROM coverage WHERE campaign_id = ?", campaign, out);
  write_array(database, "checks",
              "SELECT name, judged, skipped FROM campaign_check"
              " WHERE campaign_id = ? AND judged + skipped > 0",
              campaign, out);
  fputs(",\n\"failures\": [", out);
  row = db_query(database,
                 "SELECT DISTINCT failure_id FROM event"
                 " WHERE campaign_id = ? AND kind <> 'passed' ORDER BY 1",
                 BIND(integer_value(campaign)));
  for (const char *comma = ""; db_next(database, row); comma = ",") {
    fputs(comma, out);
    write_failure(database, column_integer(row, "failure_id"), out);
  }
  fputs("]}\n", out);
  return db_end(database);
}
