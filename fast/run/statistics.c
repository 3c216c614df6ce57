// The table of statistics. Programs read these names, so a name that has been released stays.
#include "fast/run/statistics.h"

#include <inttypes.h>
#include <string.h>

static const struct {
  const char *seconds, *steps, *meaning;
} PHASES[PHASE_COUNT] = {
    [PHASE_SETUP] = {"setup_seconds", "setup_steps", "copying and renumbering the graph"},
    [PHASE_REPAIR] = {"repair_seconds", "repair_steps", "repairing prices near edits"},
    [PHASE_SIFTING] = {"sifting_seconds", "sifting_steps", "choosing candidate edges"},
    [PHASE_SWEEP] = {"sweep_seconds", "sweep_steps", "sweeping the prices"},
    [PHASE_TRIANGLES] = {"triangle_seconds", "triangle_steps", "finding triangle rows"},
    [PHASE_HALVES] = {"half_seconds", "half_steps", "finding blossom and half rows"},
    [PHASE_BOUND] = {"bound_seconds", "bound_steps", "adding up the exact bound"},
    [PHASE_ROUNDING] = {"rounding_seconds", "rounding_steps", "rounding and merging matchings"},
    [PHASE_QUICK_SEARCH] = {"quick_seconds", "quick_steps", "the quick search"},
    [PHASE_COMPLETE_SEARCH] = {"complete_seconds", "complete_steps", "the complete search"},
    [PHASE_ELIMINATION] = {"elimination_seconds", "elimination_steps",
                           "closing pieces by elimination"}};

static const struct {
  const char *name, *meaning, *thing;
} COUNTERS[COUNTER_COUNT] = {
    [ROUNDS] = {"rounds", "of sweeps, rounding and search", NULL},
    [SWEEPS] = {"sweeps", "over all rows", "sweep"},
    [TRIANGLE_ROWS] = {"triangle_rows", "added", "triangle row"},
    [BLOSSOM_ROWS] = {"blossom_rows", "added", "blossom row"},
    [HALF_ROWS] = {"half_rows", "added, blossoms aside", "half row"},
    [DROPPED_ROWS] = {"dropped_rows", "for want of a price, or after an edit", "dropped row"},
    [QUICK_TRAILS] = {"quick_trails", "applied by the quick search", "trail"},
    [COMPLETE_TRAILS] = {"complete_trails", "applied by the complete search", "trail"}};

void statistics_describe(const Statistics *statistics, uint64_t *since, char *text, size_t size) {
  for (Counter c = 0; c < COUNTER_COUNT; c++) {
    const uint64_t count = statistics->counters[c] - since[c];
    const size_t length = strlen(text);
    if (count > 0 && COUNTERS[c].thing)
      (void)snprintf(text + length, size - length, ", %" PRIu64 " %s%s", count, COUNTERS[c].thing,
                     count == 1 ? "" : "s");
    since[c] += count;
  }
}

static void add(tf2m_statistic *entry, const char *name, const char *meaning, double value) {
  *entry = (tf2m_statistic){.name = name, .meaning = meaning, .value = entry->value + value};
}

void statistics_move_to_table(Statistics *statistics, tf2m_statistic *table) {
  tf2m_statistic *next = table + 1;
  for (Phase p = 0; p < PHASE_COUNT; p++) {
    add(table, "steps", "of all phases; a step visits about one edge",
        (double)statistics->steps[p]);
    add(next++, PHASES[p].seconds, PHASES[p].meaning, statistics->seconds[p]);
    add(next++, PHASES[p].steps, PHASES[p].meaning, (double)statistics->steps[p]);
  }
  for (Counter c = 0; c < COUNTER_COUNT; c++)
    add(next++, COUNTERS[c].name, COUNTERS[c].meaning, (double)statistics->counters[c]);
  *statistics = (Statistics){0};
}
