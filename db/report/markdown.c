// The report in GitHub's Markdown, for a job summary, which may have at most 1 MiB.
#include "db/report/phrases.h"
#include "db/report/table.h"
#include "program/escape.h"

enum { MOST_SHOWN = 50, BLOCK_BYTES = 3000, MESSAGE_BYTES = 1000 };

// Indented, a block has no fence that its text could close.
static void write_block(FILE *out, const char *heading, const char *text) {
  if (!*text) return;
  fprintf(out, "%s:\n\n", heading);
  const char *line = text;
  for (; *line && line < text + BLOCK_BYTES; line = next_line(line)) {
    const size_t length = strcspn(line, "\n");
    fputs("    ", out);
    write_visibly(out, ESCAPE_LINE, line, length < BLOCK_BYTES ? length : BLOCK_BYTES);
    fputc('\n', out);
  }
  fputs(*line ? "\nThe rest is in the database.\n\n" : "\n", out);
}

static void write_failure(Database *database, sqlite3_stmt *failure, FILE *out) {
  const int64_t id = column_integer(failure, "id");
  const char *news = column_text(failure, "news");
  fprintf(out, "\n### Failure %lld (%s): ", (long long)id,
          *news ? news : column_text(failure, "status"));
  write_markdown(out, column_text(failure, "signature"));
  char *message = format_text("%.*s", MESSAGE_BYTES, column_text(failure, "message"));
  fputs("\n\n- reason: ", out);
  write_markdown(out, message);
  free(message);
  sqlite3_stmt *row = db_query(database, ORIGIN_PHRASES, BIND(integer_value(id)));
  while (db_next(database, row)) {
    fprintf(out, "\n- %s: ", column_text(row, "name"));
    write_markdown(out, column_text(row, "text"));
  }
  fputs("\n\n", out);
  write_block(out, "Smallest input", column_text(failure, "instance"));
  write_block(out, "Log", column_text(failure, "log"));
  char *command = reproducing_command(database, failure, false);
  write_block(out, "To reproduce it", command);
  free(command);
}

tf2m_status db_print_markdown(Database *database, FILE *out) {
  db_begin_reading(database);
  fputs("# tf2m fuzzing report\n\n", out);
  print_table(database, db_query(database, SUMMARY_PHRASE, NO_VALUES), TABLE_TABBED, out);
  fputs("\n## Failures\n\n", out);
  if (!print_table(database, db_query(database, OVERVIEW_TABLE, NO_VALUES), TABLE_MARKDOWN, out))
    fputs("None.\n", out);
  size_t shown = 0;
  sqlite3_stmt *row = db_query(database, FAILURE_ROWS, NO_VALUES);
  while (db_next(database, row))
    if (is_unfixed(row) && shown++ < MOST_SHOWN) write_failure(database, row, out);
  fputs("\n## Latest campaigns\n\n", out);
  row = db_query(database,
                 "SELECT id, engine, solver, revision, started, seconds, executions,"
                 " per_second AS 'a second', coverage, failures FROM campaigns"
                 " ORDER BY started DESC, id DESC LIMIT 10",
                 NO_VALUES);
  if (!print_table(database, row, TABLE_MARKDOWN, out)) fputs("None.\n", out);
  return db_end(database);
}
