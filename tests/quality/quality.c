// Makes the check "quality" on each seed of each stated family, and prints those that fail.
#include "fuzz/checks/large/families.h"

int main(void) {
  size_t failed = 0;
  for (size_t i = 0; i < STATED_FAMILY_COUNT; i++)
    for (uint32_t seed = 0; seed < STATED_SEEDS; seed++) {
      Findings findings = {0};
      Case recipe = stated_case(&STATED_FAMILIES[i], seed);
      check_quality(&(Judge){1U << CHECK_QUALITY, CHECK_COUNT, &findings}, &recipe);
      if (findings.failed) (void)printf("seed %u: %s\n", seed, findings.failure.reason);
      failed += findings.failed;
      case_free(&recipe);
    }
  (void)printf("%zu of %zu graphs miss a limit\n", failed, STATED_FAMILY_COUNT * STATED_SEEDS);
  return failed > 0;
}
