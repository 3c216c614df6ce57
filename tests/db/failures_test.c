// Statuses, the inputs that are kept, and merging.
#include <stdlib.h>
#include <string.h>

#include "tests/db/fixture.h"

static FailingInput small_input(void) {
  static const char LOOP[] = "p edge 1 1\ne 1 1 1\nforbid all\n";
  FailingInput input = sample_input();
  input.bytes = LOOP;
  input.size = sizeof LOOP - 1;
  input.vertices = input.edges = 1;
  input.is_minimal = true;
  return input;
}

static void status_follows_the_events(void **state) {
  (void)state;
  static const struct {
    EventKind event;
    FailureStatus status;
  } LIFE[] = {{EVENT_FAILED, FAILURE_OPEN},       {EVENT_CHANGED, FAILURE_OPEN},
              {EVENT_FLAKY, FAILURE_FLAKY},       {EVENT_FAILED, FAILURE_OPEN},
              {EVENT_PASSED, FAILURE_FIXED},      {EVENT_FAILED, FAILURE_REGRESSED},
              {EVENT_FAILED, FAILURE_REGRESSED},  {EVENT_PASSED, FAILURE_FIXED},
              {EVENT_CHANGED, FAILURE_REGRESSED}, {EVENT_SUPPRESSED, FAILURE_SUPPRESSED},
              {EVENT_FAILED, FAILURE_SUPPRESSED}, {EVENT_PASSED, FAILURE_SUPPRESSED},
              {EVENT_UNSUPPRESSED, FAILURE_FIXED}};
  Database *database = open_or_fail(NULL);
  const Failure failure = log_or_fail(database, "a", NULL);
  assert_int_equal(failure.status, FAILURE_OPEN);
  for (size_t i = 0; i < sizeof LIFE / sizeof *LIFE; i++)
    assert_int_equal(status_after(database, failure.id, LIFE[i].event), LIFE[i].status);
  expect_rows(database, "SELECT hits FROM failures", "1\n");
  db_close(database);
}

static void a_clock_that_is_ahead_does_not_freeze_the_status(void **state) {
  (void)state;
  Database *database = open_or_fail(NULL);
  log_or_fail(database, "a", NULL);
  db_script(database, "UPDATE event SET at = at + 86400000000");
  assert_int_equal(status_after(database, 1, EVENT_PASSED), FAILURE_FIXED);
  db_close(database);
}

static void the_original_and_the_smallest_are_kept(void **state) {
  (void)state;
  Database *database = open_or_fail(NULL);
  const FailingInput large = sample_input(), small = small_input();
  log_or_fail(database, "a", &large);
  log_or_fail(database, "a", &small);
  log_or_fail(database, "a", &large);
  assert_int_equal(log_or_fail(database, "b", &large).id, 2);
  expect_rows(database,
              "SELECT hits, f.edges, o.edges FROM failures f JOIN input o ON o.id = original_input "
              "ORDER BY f.id",
              "3\t1\t5\n1\t5\t5\n");
  StoredFailure stored;
  assert_int_equal(db_load_failure(database, 1, &stored), TF2M_OK);
  assert_int_equal(stored.input_count, 2);
  assert_string_equal(stored.inputs[0].bytes, small.bytes);
  stored_failure_free(&stored);
  assert_int_equal(db_load_failure(database, 3, &stored), TF2M_BAD_ARGUMENT);
  db_close(database);
}

static void raw_bytes_and_quotes_survive(void **state) {
  (void)state;
  static const char SIGNATURE[] = "'); DROP TABLE failure; --";
  Database *database = open_or_fail(NULL);
  const FailingInput input = {
      .bytes = "a\0\xff", .size = 3, .vertices = DB_UNKNOWN, .edges = DB_UNKNOWN, .target = "t"};
  log_or_fail(database, SIGNATURE, &input);
  StoredFailure stored;
  assert_int_equal(db_load_failure(database, 1, &stored), TF2M_OK);
  assert_string_equal(stored.signature, SIGNATURE);
  assert_int_equal(stored.inputs[0].size, 3);
  assert_memory_equal(stored.inputs[0].bytes, input.bytes, 3);
  assert_false(stored.inputs[0].is_graph);
  expect_rows(database, "SELECT instance FROM failures", "a\\x00\\xff\n");
  stored_failure_free(&stored);
  db_close(database);
}

static void add_campaign(Database *database, const char *engine, int64_t executions) {
  int64_t id;
  assert_int_equal(db_start_campaign(database, &(Campaign){.engine = engine}, &id), TF2M_OK);
  const TargetProgress target = {"solvers", executions, 2, 10, 40, 3};
  const CheckProgress check = {"ratio", executions, 1};
  assert_int_equal(db_record_progress(database, id, &target, &check, 1), TF2M_OK);
}

static const char EVERYTHING[] =
    "SELECT signature, status, hits, first_seen, edges, engine FROM failures ORDER BY signature;"
    "SELECT engine, executions, coverage, ended IS NULL FROM campaigns ORDER BY engine;"
    "SELECT * FROM checks; SELECT count(*) FROM answer; SELECT count(*) FROM replay";

static void merging_is_idempotent_and_commutative(void **state) {
  (void)state;
  Database *a = open_or_fail("a.db"), *b = open_or_fail("b.db");
  FailingInput large = sample_input(), small = small_input();
  add_campaign(a, "libfuzzer", 100);
  add_campaign(b, "afl", 50);
  log_or_fail(a, "only a", &large);
  status_after(a, log_or_fail(a, "both", &large).id, EVENT_PASSED);
  large.engine = "afl";
  log_or_fail(b, "both", &large);
  log_or_fail(b, "both", &small);
  log_or_fail(b, "only a", &large);

  Database *ab = open_or_fail(NULL), *ba = open_or_fail(NULL);
  for (int i = 0; i < 4; i++) {
    assert_int_equal(db_merge(ab, i % 2 ? "b.db" : "a.db"), TF2M_OK);
    assert_int_equal(db_merge(ba, i % 2 ? "a.db" : "b.db"), TF2M_OK);
  }
  expect_rows(ab, "SELECT signature, status, hits, edges FROM failures ORDER BY id",
              "only a\topen\t2\t5\nboth\tregressed\t3\t1\n");
  char *merged = rows_of(ab, EVERYTHING);
  expect_contains(merged, "ratio\t150\t2\t98.7\n9\n3\n");
  expect_rows(ba, EVERYTHING, merged);

  assert_int_equal(db_merge(a, "b.db"), TF2M_OK);
  assert_int_equal(db_merge(b, "a.db"), TF2M_OK);
  assert_int_equal(db_merge(b, "b.db"), TF2M_OK);
  expect_rows(b, EVERYTHING, merged);
  free(merged);
  db_close(a), db_close(b), db_close(ab), db_close(ba);
}

static void a_running_campaign_is_updated_by_a_later_merge(void **state) {
  (void)state;
  Database *running = open_or_fail("running.db"), *all = open_or_fail(NULL);
  add_campaign(running, "afl", 10);
  assert_int_equal(db_merge(all, "running.db"), TF2M_OK);
  const TargetProgress later = {"solvers", 80, 4, 20, 40, 5};
  assert_int_equal(db_record_progress(running, 1, &later, NULL, 0), TF2M_OK);
  assert_int_equal(db_end_campaign(running, 1), TF2M_OK);
  assert_int_equal(db_merge(all, "running.db"), TF2M_OK);
  expect_rows(all, "SELECT executions, coverage, ended IS NULL FROM campaigns", "80\t20\t0\n");
  expect_rows(all, "SELECT per_second, percent FROM coverage", "20\t50.0\n");
  assert_int_equal(db_merge(all, "missing.db"), TF2M_IO_ERROR);
  db_close(running), db_close(all);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(status_follows_the_events),
      cmocka_unit_test(a_clock_that_is_ahead_does_not_freeze_the_status),
      cmocka_unit_test(the_original_and_the_smallest_are_kept),
      cmocka_unit_test(raw_bytes_and_quotes_survive),
      SCRATCH_TEST(merging_is_idempotent_and_commutative),
      SCRATCH_TEST(a_running_campaign_is_updated_by_a_later_merge)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
