// The report as SARIF 2.1.0: a result for each failure that is neither fixed nor a duplicate.
#include <ctype.h>
#include <inttypes.h>

#include "db/report/phrases.h"
#include "db/report/print.h"
#include "db/signature.h"
#include "program/escape.h"

// A signature opens with one of these, and the last stands for any other.
static const char *const RULES[][2] = {{"check", "A check of tf2m's promises fails"},
                                       {"assertion", "An assertion fails"},
                                       {"timeout", "A call does not end in time"},
                                       {"solver", "The solver under test fails"},
                                       {"counterexample", "A conjecture has a counterexample"},
                                       {"crash", "The code crashes or runs out of memory"}};

// In a message, braces make a placeholder and brackets a link.
static void write_message(FILE *out, const char *text) {
  Bytes plain;
  FILE *escaped = capture_open(&plain);
  for (; *text; text++) {
    if (strchr("{}[]", *text)) fputc(strchr("{}", *text) ? *text : '\\', escaped);
    fputc(*text, escaped);
  }
  capture_close(escaped);
  write_between(out, ESCAPE_JSON, ", \"message\": {\"text\": \"", plain.data, "\"}");
  free(plain.data);
}

static void write_place(FILE *out, const char *path, size_t length, long line) {
  fputs(", \"locations\": [{\"physicalLocation\": {\"artifactLocation\": {\"uri\": \"", out);
  if (*path == '/') fputs("file://", out);
  for (size_t i = starts_with(path, "./") ? 2 : 0; i < length; i++)
    fprintf(out, isalnum((unsigned char)path[i]) || strchr("/._-", path[i]) ? "%c" : "%%%02X",
            (unsigned char)path[i]);
  fprintf(out, "\"}, \"region\": {\"startLine\": %ld}}}]", line);
}

// A reason ends with " at FILE:LINE" if the place is known. Code scanning shows no result without
// one, so the others stand at the database that holds them.
static void write_location(const Database *database, const char *message, FILE *out) {
  const char *place = NULL;
  for (const char *at = message; (at = strstr(at, " at ")); at++) place = at + strlen(" at ");
  const size_t length = place ? strcspn(place, ":") : 0;
  const long line = length && place[length] ? strtol(place + length + 1, NULL, 10) : 0;
  if (line > 0 && line <= INT32_MAX)
    write_place(out, place, length, line);
  else
    write_place(out, database->path, strlen(database->path), 1);
}

static void write_result(Database *database, sqlite3_stmt *failure, FILE *out) {
  const int64_t id = column_integer(failure, "id");
  const char *signature = column_text(failure, "signature"),
             *status = column_text(failure, "status");
  size_t rule = 0;
  while (rule + 1 < COUNT_OF(RULES) && !starts_with(signature, RULES[rule][0])) rule++;
  fprintf(out,
          "{\"ruleId\": \"%s\", \"ruleIndex\": %zu, \"level\": \"%s\", \"baselineState\": \"%s\","
          " \"suppressions\": [%s]",
          RULES[rule][0], rule, strcmp(status, "flaky") == 0 ? "warning" : "error",
          *column_text(failure, "news") ? "new" : "unchanged",
          is_unfixed(failure) ? "" : "{\"kind\": \"external\"}");
  char *command = reproducing_command(database, failure, false), *key = signature_key(signature);
  char *text = format_text("%s: %s\nTo reproduce it: %s", signature,
                           column_text(failure, "message"), command);
  write_message(out, text);
  write_location(database, column_text(failure, "message"), out);
  sqlite3_stmt *row =
      db_query(database, "SELECT variant FROM failure WHERE id = ?", BIND(integer_value(id)));
  while (db_next(database, row))
    fprintf(out, ", \"partialFingerprints\": {\"signature/v1\": \"%016" PRIx64 "%s\"}",
            fnv1a(FNV_OFFSET, key, strlen(key)), column_text(row, "variant"));
  fprintf(out, ", \"properties\": {\"failure\": %" PRId64 ", \"status\": \"%s\"", id, status);
  write_between(out, ESCAPE_JSON, ", \"instance\": \"", column_text(failure, "instance"), "\"}}");
  free(text);
  free(key);
  free(command);
}

tf2m_status db_print_sarif(Database *database, FILE *out) {
  db_begin_reading(database);
  fprintf(out,
          "{\"$schema\": \"https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/"
          "sarif-schema-2.1.0.json\",\n\"version\": \"2.1.0\",\n\"runs\": [{\"tool\": {\"driver\":"
          " {\"name\": \"tf2m-fuzz\", \"version\": \"%s\", \"rules\": [",
          tf2m_version());
  for (size_t i = 0; i < COUNT_OF(RULES); i++)
    fprintf(out, "%s\n{\"id\": \"%s\", \"shortDescription\": {\"text\": \"%s.\"}}", i ? "," : "",
            RULES[i][0], RULES[i][1]);
  fputs("]}},\n\"results\": [", out);
  sqlite3_stmt *row = db_query(database, FAILURE_ROWS, NO_VALUES);
  for (const char *separator = "\n"; db_next(database, row);) {
    if (!is_unfixed(row) && strcmp(column_text(row, "status"), "suppressed") != 0) continue;
    fputs(separator, out);
    write_result(database, row, out);
    separator = ",\n";
  }
  fputs("]}]}\n", out);
  return db_end(database);
}
