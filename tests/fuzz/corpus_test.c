// Replays every file of corpus/ through its target.
#include <glob.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#include "fuzz/targets/targets.h"

#include <cmocka.h>

static void replay(const Target *target, const char *path, Tally *tally) {
  Findings findings;
  assert_true(target_run_file(target, path, &findings));
  tally_add(tally, &findings);
  if (!findings.failed) return;
  failure_print(stderr, &findings.failure);
  fail_msg("%s fails", path);
}

static size_t count_files(const char *pattern) {
  glob_t found;
  assert_int_equal(glob(pattern, 0, NULL, &found), 0);
  const size_t count = found.gl_pathc;
  globfree(&found);
  return count;
}

static void every_input_passes_and_every_check_judges_some(void **state) {
  (void)state;
  Tally tally = {0};
  for (size_t i = 0; i < TARGET_COUNT; i++) {
    char pattern[64];
    (void)snprintf(pattern, sizeof pattern, "corpus/%s/*", TARGETS[i].name);
    glob_t found;
    if (glob(pattern, 0, NULL, &found) != 0) fail_msg("nothing matches %s", pattern);
    for (size_t k = 0; k < found.gl_pathc; k++) replay(&TARGETS[i], found.gl_pathv[k], &tally);
    globfree(&found);
  }
  assert_int_equal(tally.inputs, count_files("corpus/*/*"));
  // Only the fuzzers' own builds count work, which "cost" needs.
  for (Check check = 0; check < CHECK_COUNT; check++)
    assert_true((check == CHECK_COST ? tally.skipped : tally.judged)[check] > 0);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_input_passes_and_every_check_judges_some)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
