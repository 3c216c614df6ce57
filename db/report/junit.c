// The report as JUnit XML, in the form of Apache Ant. Each failure is a test: it fails until it is
// fixed, and is skipped if it is suppressed or a duplicate. Each campaign that met none is one
// that passes.
#include "db/report/phrases.h"
#include "db/report/print.h"
#include "program/escape.h"

#define CLEAN_CAMPAIGNS "campaigns WHERE failures = 0 AND ended IS NOT NULL"

static void write_failure(const Database *database, sqlite3_stmt *failure, FILE *out) {
  const char *status = column_text(failure, "status"), *news = column_text(failure, "news");
  fprintf(out, "<testcase classname=\"tf2m-fuzz.failures\" time=\"0\" name=\"failure %lld",
          (long long)column_integer(failure, "id"));
  write_between(out, ESCAPE_MARKUP, ": ", column_text(failure, "signature"), "\">");
  if (is_unfixed(failure)) {
    char *command = reproducing_command(database, failure, false);
    write_between(out, ESCAPE_MARKUP, "<failure type=\"", *news ? news : status, "\"");
    write_between(out, ESCAPE_MARKUP, " message=\"", column_text(failure, "message"), "\">");
    write_between(out, ESCAPE_MARKUP, "", column_text(failure, "instance"), "\n");
    write_between(out, ESCAPE_MARKUP, "", column_text(failure, "log"), "\n");
    write_between(out, ESCAPE_MARKUP, "reproduce: ", command, "\n</failure>");
    free(command);
  } else if (strcmp(status, "fixed") != 0) {
    fprintf(out, "<skipped message=\"%s\"/>", status);
  }
  fputs("</testcase>\n", out);
}

tf2m_status db_print_junit(Database *database, FILE *out) {
  db_begin_reading(database);
  sqlite3_stmt *row = db_query(
      database,
      "SELECT printf('tests=\"%d\" failures=\"%d\" errors=\"0\" skipped=\"%d\" timestamp=\"%s\"',"
      " count(*) + (SELECT count(*) FROM " CLEAN_CAMPAIGNS "),"
      " total(status IN ('open', 'regressed', 'flaky')),"
      " total(status IN ('suppressed', 'duplicate')), strftime('%Y-%m-%dT%H:%M:%S', 'now'))"
      " AS counts FROM statuses",
      NO_VALUES);
  fputs("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n", out);
  while (db_next(database, row))
    fprintf(out,
            "<testsuite name=\"tf2m-fuzz\" package=\"tf2m-fuzz\" id=\"0\" hostname=\"localhost\""
            " time=\"0\" %s>\n<properties/>\n",
            column_text(row, "counts"));
  row = db_query(database, FAILURE_ROWS, NO_VALUES);
  while (db_next(database, row)) write_failure(database, row, out);
  row =
      db_query(database, "SELECT id, engine, printf('%.1f', seconds) AS time FROM " CLEAN_CAMPAIGNS,
               NO_VALUES);
  while (db_next(database, row)) {
    fputs("<testcase classname=\"tf2m-fuzz.campaigns\"", out);
    write_between(out, ESCAPE_MARKUP, " name=\"campaign ", column_text(row, "id"), ": ");
    write_between(out, ESCAPE_MARKUP, "", column_text(row, "engine"), "\"");
    write_between(out, ESCAPE_MARKUP, " time=\"", column_text(row, "time"), "\"/>\n");
  }
  fputs("<system-out/>\n<system-err/>\n</testsuite>\n</testsuites>\n", out);
  return db_end(database);
}
