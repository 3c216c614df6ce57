// The database as a file: old and new versions, other writers, kills, locks and damage.
#include <limits.h>
#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/wait.h>
#include <unistd.h>

#include "tests/db/fixture.h"

static void run_raw(const char *path, const char *sql) {
  sqlite3 *handle;
  assert_int_equal(sqlite3_open(path, &handle), SQLITE_OK);
  assert_int_equal(sqlite3_exec(handle, sql, NULL, NULL, NULL), SQLITE_OK);
  sqlite3_close(handle);
}

// Neither opening nor merging takes the file, and neither changes it.
static void expect_refusal(const char *path, const char *cause) {
  size_t size, later_size;
  char *before = file_contents(path, &size);
  Database *database, *other = open_or_fail(NULL);
  assert_int_not_equal(db_open(path, DB_CREATE, 0, &database), TF2M_OK);
  expect_contains(last_error.message, cause);
  assert_int_not_equal(db_merge(other, path), TF2M_OK);
  expect_contains(last_error.message, cause);
  expect_contains(last_error.message, path);
  char *after = file_contents(path, &later_size);
  assert_int_equal(size, later_size);
  assert_memory_equal(before, after, size);
  free(before), free(after), db_close(other);
}

// Each released version leaves a dump in tests/db/, which never changes.
static void version_1_still_opens(void **state) {
  char path[4096];
  size_t size;
  (void)snprintf(path, sizeof path, "%s/tests/db/version-1.sql", (const char *)*state);
  char *dump = file_contents(path, &size);
  run_raw("old.db", dump);
  free(dump);
  Database *merged = open_or_fail(NULL);
  assert_int_equal(db_merge(merged, "old.db"), TF2M_OK);
  Database *opened = open_or_fail("old.db");
  const FailingInput again = sample_input();
  log_or_fail(opened, "same move", &again);
  expect_rows(opened, "SELECT status, hits, (SELECT count(*) FROM input) FROM failures",
              "regressed\t2\t1\n");
  expect_rows(merged, "SELECT status, hits, edges FROM failures; SELECT executions FROM campaigns",
              "fixed\t1\t5\n100\n");

  // So a change to the schema without a step of its own fails here.
  static const char SCHEMA[] = "SELECT sql FROM sqlite_master ORDER BY name";
  char *schema = rows_of(merged, SCHEMA);
  expect_rows(opened, SCHEMA, schema);
  free(schema), db_close(merged), db_close(opened);
}

static void migrations_are_all_or_nothing(void **state) {
  (void)state;
  const char *steps[] = {"CREATE TABLE t (a); INSERT INTO t VALUES (1)",
                         "ALTER TABLE t ADD b DEFAULT 2", "no SQL"};
  const char *const old_views[] = {"CREATE VIEW v AS SELECT a FROM t", NULL};
  const char *const new_views[] = {"CREATE VIEW v AS SELECT a, b FROM t", NULL};
  Database *database;
  assert_int_equal(db_connect("m.db", DB_CREATE, 0, &database), TF2M_OK);
  assert_int_equal(db_migrate(database, &(Schema){steps, 1, old_views}), TF2M_OK);
  db_script(database, "CREATE VIEW own AS SELECT a + 10 FROM t");
  assert_int_not_equal(db_migrate(database, &(Schema){steps, 3, new_views}), TF2M_OK);
  expect_rows(database, "SELECT * FROM v, t; PRAGMA user_version", "1\t1\n1\n");
  steps[2] = "UPDATE t SET b = b + 1";
  for (int i = 0; i < 2; i++)
    assert_int_equal(db_migrate(database, &(Schema){steps, 3, new_views}), TF2M_OK);
  expect_rows(database, "SELECT * FROM v, own; PRAGMA user_version", "1\t3\t11\n3\n");
  db_close(database);
}

static void newer_foreign_and_corrupt_files_are_refused(void **state) {
  (void)state;
  db_close(open_or_fail("newer.db"));
  run_raw("newer.db", "PRAGMA user_version = 1000");
  expect_refusal("newer.db", "newer than this program");
  run_raw("foreign.db", "CREATE TABLE accounts (name)");
  expect_refusal("foreign.db", "not a tf2m failure database");
  db_close(open_or_fail("cut.db"));
  assert_int_equal(truncate("cut.db", 5000), 0);
  expect_refusal("cut.db", "corrupt");
}

static void a_locked_or_full_database_says_so_and_recovers(void **state) {
  (void)state;
  static const char LARGE[100000];
  const FailingInput input = {.bytes = LARGE, .size = sizeof LARGE, .target = "t"};
  Database *holder = open_or_fail("f.db"), *database;
  assert_int_equal(db_open("f.db", DB_EXISTING, 5, &database), TF2M_OK);
  Failure failure;
  db_begin_writing(holder);
  assert_int_equal(db_log_failure(database, (FailureKey){.signature = "a"}, NULL, &input, &failure),
                   TF2M_IO_ERROR);
  expect_contains(last_error.message, "locked");
  assert_int_equal(db_end(holder), TF2M_OK);

  db_script(database, "PRAGMA max_page_count = 1");
  assert_int_equal(db_log_failure(database, (FailureKey){.signature = "a"}, NULL, &input, &failure),
                   TF2M_IO_ERROR);
  expect_contains(last_error.message, "full");
  expect_rows(database, "SELECT count(*) FROM failure", "0\n");
  db_script(database, "PRAGMA max_page_count = 100000");
  log_or_fail(database, "a", &input);
  db_close(holder), db_close(database);
}

// Writes a byte to `receipts` for each failure that it has logged.
static pid_t start_writer(int count, int receipts) {
  const pid_t child = fork();
  if (child) return child;
  const FailingInput input = sample_input();
  const Event event = {.kind = EVENT_FAILED, .hits = 1};
  Database *database;
  Failure failure;
  if (db_open("shared.db", DB_CREATE, INT_MAX, &database) != TF2M_OK) _exit(1);
  for (int i = 0; i < count; i++)
    if (db_log_failure(database, (FailureKey){.signature = i % 2 ? "a" : "b"}, &event, &input,
                       &failure) != TF2M_OK ||
        write(receipts, "", 1) != 1)
      _exit(1);
  _exit(0);
}

static void writers_share_a_new_file(void **state) {
  (void)state;
  int receipts[2], status;
  assert_int_equal(pipe(receipts), 0);
  for (int i = 0; i < 4; i++) start_writer(10, receipts[1]);
  while (wait(&status) > 0) assert_int_equal(status, 0);
  Database *database = open_or_fail("shared.db");
  expect_rows(database, "SELECT hits FROM failures", "20\n20\n");
  db_close(database);
}

static void a_kill_loses_nothing_that_was_logged(void **state) {
  (void)state;
  int64_t logged = 0;
  for (unsigned round = 0; round < 8; round++) {
    int receipts[2];
    char receipt;
    assert_int_equal(pipe(receipts), 0);
    const pid_t writer = start_writer(1000000, receipts[1]);
    close(receipts[1]);
    assert_int_equal(read(receipts[0], &receipt, 1), 1);
    usleep(round * 700); // to land in different parts of a transaction
    kill(writer, SIGKILL);
    waitpid(writer, NULL, 0);
    for (logged++; read(receipts[0], &receipt, 1) == 1;) logged++;
    close(receipts[0]);
    Database *database = open_or_fail("shared.db");
    const int64_t hits = db_integer(database, "SELECT sum(hits) FROM failures", NO_VALUES);
    assert_in_range(hits, logged, logged + 1);
    logged = hits;
    expect_rows(database, "PRAGMA integrity_check", "ok\n");
    db_close(database);
  }
}

static void a_path_is_only_a_path(void **state) {
  (void)state;
  db_close(open_or_fail(":memory:"));
  db_close(open_or_fail("file:x?mode=ro"));
  assert_int_equal(access(":memory:", F_OK), 0);
  assert_int_equal(access("file:x?mode=ro", F_OK), 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {SCRATCH_TEST(version_1_still_opens),
                                     SCRATCH_TEST(migrations_are_all_or_nothing),
                                     SCRATCH_TEST(newer_foreign_and_corrupt_files_are_refused),
                                     SCRATCH_TEST(a_locked_or_full_database_says_so_and_recovers),
                                     SCRATCH_TEST(writers_share_a_new_file),
                                     SCRATCH_TEST(a_kill_loses_nothing_that_was_logged),
                                     SCRATCH_TEST(a_path_is_only_a_path)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
