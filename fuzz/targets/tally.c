// How many inputs each check judged and skipped, counted across processes.
#include "fuzz/targets/targets.h"

// NOLINTNEXTLINE(readability-non-const-parameter): the built-in writes through it
static void count(uint64_t *counter, bool is_counted) {
  if (is_counted) __atomic_fetch_add(counter, 1, __ATOMIC_RELAXED);
}

void tally_add(Tally *tally, const Findings *findings) {
  const bool is_solver_input = findings->verdicts[CHECK_SAME_MOVE] != VERDICT_NOT_RUN;
  count(&tally->inputs, true);
  count(&tally->solver_inputs, is_solver_input);
  count(&tally->judged_by_ref, is_solver_input && findings->judged_by_ref);
  for (size_t check = 0; check < CHECK_COUNT; check++) {
    const CheckVerdict verdict = findings->verdicts[check];
    count(&tally->judged[check], verdict == VERDICT_PASSED || verdict == VERDICT_FAILED);
    count(&tally->skipped[check], verdict == VERDICT_SKIPPED);
  }
}

Tally tally_read(const char *path) {
  Tally tally = {0};
  FILE *file = fopen(path, "rb");
  if (!file) return tally;
  if (fread(&tally, sizeof tally, 1, file) != 1) tally = (Tally){0};
  (void)fclose(file);
  return tally;
}
