// Scratch directories, sample rows and assertions for the tests of db/.
#include "tests/db/fixture.h"

#include <ftw.h>
#include <limits.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

int enter_scratch(void **state) {
  char scratch[] = "/tmp/tf2m-db-XXXXXX";
  *state = getcwd(NULL, 0);
  return mkdtemp(scratch) ? chdir(scratch) : -1;
}

static int remove_entry(const char *path, const struct stat *status, int type, struct FTW *walk) {
  (void)status, (void)type, (void)walk;
  return remove(path);
}

int leave_scratch(void **state) {
  char *scratch = getcwd(NULL, 0);
  const int result = chdir(*state) || nftw(scratch, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
  free(scratch);
  free(*state);
  return result;
}

Database *open_or_fail(const char *path) {
  Database *database;
  if (db_open(path, DB_CREATE, INT_MAX, &database) != TF2M_OK)
    print_error("%s\n", last_error.message);
  assert_non_null(database);
  return database;
}

FailingInput sample_input(void) {
  static const char GRAPH[] = "p edge 4 5\ne 1 2 10\ne 1 3 10\ne 2 3 9\ne 3 4 1\ne 4 4 3\n"
                              "t 1 2 3\nforbid listed\n";
  static const LoggedAnswer ANSWERS[] = {{"ref", "weight 23", "1-2 1-3 4-4"},
                                         {"fast", "weight 21", "1-2 1-3 3-4"},
                                         {"witness", NULL, "3-4 4-4"}};
  static const Replay REPLAYS[] = {{"memory", NULL}};
  return (FailingInput){.bytes = GRAPH,
                        .size = sizeof GRAPH - 1,
                        .vertices = 4,
                        .edges = 5,
                        .target = "solvers",
                        .engine = "libfuzzer",
                        .seed = 7,
                        .message = "only ref finds a trail",
                        .command = "tf2m-fuzz check 1.tf2m",
                        .answers = ANSWERS,
                        .answer_count = 3,
                        .replays = REPLAYS,
                        .replay_count = 1};
}

Failure log_or_fail(Database *database, const char *signature, const FailingInput *input) {
  Failure failure;
  const Event event = {.kind = EVENT_FAILED, .hits = 1};
  assert_int_equal(
      db_log_failure(database, (FailureKey){.signature = signature}, &event, input, &failure),
      TF2M_OK);
  return failure;
}

FailureStatus status_after(Database *database, int64_t id, EventKind kind) {
  Failure failure;
  assert_int_equal(db_add_event(database, id, &(Event){.kind = kind}, &failure), TF2M_OK);
  return failure.status;
}

char *rows_of(Database *database, const char *sql) {
  char *text;
  size_t size;
  FILE *out = open_memstream(&text, &size);
  *last_error.message = '\0';
  (void)db_print_query(database, sql, TABLE_TABBED, out);
  fclose(out);
  assert_string_equal(last_error.message, "");
  return text;
}

void expect_rows(Database *database, const char *sql, const char *expected) {
  char *text = rows_of(database, sql);
  assert_string_equal(text, expected);
  free(text);
}

void expect_contains(const char *text, const char *part) {
  if (!strstr(text, part)) assert_string_equal(text, part);
}

char *file_contents(const char *path, size_t *size) {
  char *contents;
  FILE *in = fopen(path, "rb"), *out = open_memstream(&contents, size);
  assert_non_null(in);
  for (int byte; (byte = fgetc(in)) != EOF;) fputc(byte, out);
  fclose(in);
  fclose(out);
  return contents;
}
