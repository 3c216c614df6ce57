// Runs corpus files, named a line each on standard input as .../TARGET/FILE, and prints those that
// take a branch of the library that no earlier one took. Pruning and coverage both build on it.
#include <libgen.h>

#include "fuzz/corpus/refusals.h"
#include "fuzz/targets/targets.h"

void __sanitizer_cov_trace_pc_guard_init(const uint32_t *first, const uint32_t *end);
void __sanitizer_cov_trace_pc_guard(uint32_t *guard);

// A bit for the readers together, and one for each other target, which thus keeps seeds of its own.
static uint32_t group;
static _Atomic bool took_new_branch;

void __sanitizer_cov_trace_pc_guard_init(const uint32_t *first, const uint32_t *end) {
  (void)first;
  (void)end;
}

// The compiler gives each branch a guard, which begins as 0.
void __sanitizer_cov_trace_pc_guard(uint32_t *guard) {
  if (*guard & group) return;
  *guard |= group;
  took_new_branch = true;
}

// Every test run replays the corpus, so only a file with a name of its own may be a large recipe.
static bool is_too_slow_to_keep(const Target *target, const char *path) {
  enum { MOST_VERTICES = 1000 };
  uint8_t bytes[MAX_INPUT_SIZE];
  FILE *file = target->takes_recipes && !strstr(path, ".tf2m") ? fopen(path, "rb") : NULL;
  if (!file) return false;
  Case c = case_decode(bytes, fread(bytes, 1, sizeof bytes, file));
  (void)fclose(file);
  const bool is_large = c.recipe[RECIPE_VERTICES] > MOST_VERTICES;
  case_free(&c);
  return is_large;
}

static bool run(const char *path, Tally *tally) {
  char *folder = strdup(path);
  const Target *target = folder ? target_find(basename(dirname(folder))) : NULL;
  free(folder);
  if (!target) return false;
  group = target->input == INPUT_BYTES ? 1 : 2U << (target - TARGETS);
  if (is_too_slow_to_keep(target, path)) return true;
  Findings findings;
  refusals_enable(true);
  const bool has_run = target_run_file(target, path, &findings);
  refusals_enable(false);
  if (!has_run) return false;
  tally_add(tally, &findings);
  if (findings.failed) failure_print(stderr, &findings.failure);
  return !findings.failed;
}

int main(int argc, char **argv) {
  if (argc > 1) refusals_record_in(argv[1]);
  Tally tally = {0};
  char path[4096];
  while (fgets(path, sizeof path, stdin)) {
    path[strcspn(path, "\n")] = '\0';
    took_new_branch = false;
    if (!run(path, &tally)) {
      (void)fprintf(stderr, "%s cannot be read, has no target, or fails a check\n", path);
      return 1;
    }
    if (took_new_branch) (void)puts(path);
  }
  (void)fprintf(stderr, "%ju inputs; ref judged %ju of the %ju for the solvers\n",
                (uintmax_t)tally.inputs, (uintmax_t)tally.judged_by_ref,
                (uintmax_t)tally.solver_inputs);
  return 0;
}
