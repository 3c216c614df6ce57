// Signatures, from the reports that the checks, glibc and the sanitizers print.
#include <setjmp.h>
#include <signal.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include "fuzz/checks/checks.h"
#include "fuzz/driver/judge/outcome.h"

#include <cmocka.h>

#define CALLERS                                                                                    \
  "    #7 fast_solve /src/fuzz/tf2m/fast/solve.c:80\n"                                             \
  "    #8 answer_by_fast /src/fuzz/tf2m/fuzz/checks/trial.c:9\n"                                   \
  "    #9 main /src/fuzz/tf2m/fuzz/driver/main.c:1\n\n"

static void expect_signature(EndKind kind, const char *report, const char *signature) {
  ProcessResult ended = {.kind = kind, .code = SIGKILL, .err = bytes_copy(report, strlen(report))};
  Outcome outcome = outcome_of(&ended);
  assert_string_equal(outcome.signature, signature);
  outcome_free(&outcome);
  process_result_free(&ended);
}

static void a_check_is_signed_by_its_name_and_operation(void **state) {
  (void)state;
  expect_signature(END_SIGNALLED,
                   "tf2m-fuzz: check \"ratio\" failed in fast_solve: 3 < 4\n" CALLERS,
                   "check: ratio: fast_solve");
}

static void assertions_are_told_apart_by_their_conditions(void **state) {
  (void)state;
  expect_signature(
      END_SIGNALLED,
      "x\ntarget: fast/dual/rows.c:12: Row *row_at(Engine *): Assertion `f(i) < n' failed.\n",
      "assertion: fast/dual/rows.c: row_at: f(i) < n");
  expect_signature(END_SIGNALLED, "target: fast/dual/rows.c:13: row_at: Assertion `n' failed.\n",
                   "assertion: fast/dual/rows.c: row_at: n");
}

static void a_report_is_signed_by_its_top_frames_in_the_library(void **state) {
  (void)state;
  expect_signature(END_EXITED,
                   "==1==ERROR: AddressSanitizer: heap-use-after-free on address 0x1\n"
                   "    #0 __asan_memcpy ??:0\n"
                   "    #1 0x55 in push /src/fuzz/tf2m/fast/primal/quick_search.h:3:9\n" CALLERS
                   "freed by thread T0 here:\n    #0 other /src/fuzz/tf2m/fast/dual/rows.c:1\n"
                   "SUMMARY: AddressSanitizer: heap-use-after-free (x+0x1)\n",
                   "crash: heap-use-after-free: push < fast_solve");
  expect_signature(END_EXITED,
                   "==1==ERROR: LeakSanitizer: detected memory leaks\n"
                   "    #0 array_new /src/core/base/memory.c:5\n" CALLERS
                   "SUMMARY: AddressSanitizer: 24 byte(s) leaked in 1 allocation(s).\n",
                   "crash: leak: fast_solve");
  expect_signature(END_EXITED,
                   "WARNING: ThreadSanitizer: data race (pid=1)\n"
                   "    #0 sweep_part /src/fast/dual/sweep.c:5\n"
                   "    #1 play /src/fuzz/hooks/schedule.c:9\n" CALLERS
                   "SUMMARY: ThreadSanitizer: data race (x+0x1)\n",
                   "crash: data-race: sweep_part < fast_solve");
  expect_signature(END_SIGNALLED, "", "crash: SIGKILL");
}

static void chance_frames_do_not_count(void **state) {
  (void)state;
  expect_signature(END_TIMEOUT, "    #0 push /src/fast/primal/quick_search.h:3\n" CALLERS,
                   "timeout: fast_solve");
  expect_signature(END_EXITED,
                   " #0 leaf ref/a.c:1\n #1 odd ref/a.c:2\n #2 even ref/a.c:3\n #3 odd ref/a.c:2\n"
                   "SUMMARY: AddressSanitizer: stack-overflow\n",
                   "crash: stack-overflow: even");
}

static void a_signature_outlasts_moves_and_renames(void **state) {
  (void)state;
  const Outcome assertion = {.signature = "assertion: fast/primal/matching.c: matching_load: "
                                          "edge != NO_EDGE && fits(graph, &graph->links[edge])"};
  assert_true(fails_as(&assertion, "assertion: fast/matching.c: matching_load: "
                                   "edge != NO_EDGE && fits(engine, &engine->links[edge])"));
  assert_false(fails_as(&assertion, "assertion: fast/matching.c: matching_load: edge != NO_EDGE"));
  const Outcome crash = {.signature = "crash: SEGV: symmetric_difference < eliminate"};
  assert_true(fails_as(&crash, "crash: SEGV: either < eliminate"));
  assert_false(fails_as(&crash, "crash: SEGV: either_way < eliminate"));
  assert_false(fails_as(&(Outcome){.signature = "solver: hang: ./symmetric_difference"},
                        "solver: hang: ./either"));
}

static void a_failure_is_read_back_from_its_line(void **state) {
  (void)state;
  const CheckFailure failure = {
      CHECK_SAME_MOVE,  "fast_find_trail",  "it: fails", {0, 4, 0}, 3, true,
      {{0, 4}, {2, 2}}, .matching_count = 2};
  ProcessResult ended = {.code = 1};
  FILE *out = capture_open(&ended.err);
  failure_print(out, &failure);
  capture_close(out);
  assert_string_equal(
      ended.err.data,
      "tf2m-fuzz: check \"same move\" failed in fast_find_trail: it: fails [trail 1 5 1]"
      " [matching 1-5 3-3]\n");
  Outcome outcome = outcome_of(&ended);
  assert_string_equal(outcome.signature, "check: same move: fast_find_trail");
  assert_string_equal(outcome.message, "it: fails");
  assert_string_equal(outcome.witness, "1-5 5-1");
  assert_string_equal(outcome.matching, "1-5 3-3");
  outcome_free(&outcome);
  process_result_free(&ended);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(a_check_is_signed_by_its_name_and_operation),
      cmocka_unit_test(assertions_are_told_apart_by_their_conditions),
      cmocka_unit_test(a_report_is_signed_by_its_top_frames_in_the_library),
      cmocka_unit_test(a_signature_outlasts_moves_and_renames),
      cmocka_unit_test(a_failure_is_read_back_from_its_line),
      cmocka_unit_test(chance_frames_do_not_count)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
