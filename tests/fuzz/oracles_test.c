// The checks "folklore" and "bounds" on seeded cases from the mutator. The second holds tours and
// covers to brute force.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "fuzz/mutator/mutator.h"

#include <cmocka.h>

// Returns how many of the cases were judged.
static int check_mutated_cases(Check check, int count, Vertex least_vertices,
                               Vertex most_vertices) {
  Random random = {7};
  Case c = {0};
  int judged = 0;
  for (int i = 0; i < count; i++) {
    mutate_case(&c, 1U << check, &random);
    assert_in_range(c.vertex_count, least_vertices, most_vertices);
    const Findings findings = check_case(&c, 1U << check);
    judged += findings.verdicts[check] == VERDICT_PASSED;
    if (!findings.failed) continue;
    case_write_text(&c, 0, stderr);
    fail_msg("%s: %s", findings.failure.operation, findings.failure.reason);
  }
  case_free(&c);
  return judged;
}

static void folklore_judges_every_graph_of_20_to_100_vertices(void **state) {
  (void)state;
  assert_int_equal(check_mutated_cases(CHECK_FOLKLORE, 100, 20, 100), 100);
}

static void tours_and_covers_agree_with_brute_force(void **state) {
  (void)state;
  assert_true(check_mutated_cases(CHECK_BOUNDS, 3000, 0, 9) > 2000);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(folklore_judges_every_graph_of_20_to_100_vertices),
      cmocka_unit_test(tours_and_covers_agree_with_brute_force)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
