// What the solver has spent and done. statistics.c has the name and meaning of each figure.
#pragma once

#include "core/tf2m.h"

typedef enum {
  PHASE_SETUP,
  PHASE_REPAIR,
  PHASE_SIFTING,
  PHASE_SWEEP,
  PHASE_TRIANGLES,
  PHASE_HALVES,
  PHASE_BOUND,
  PHASE_ROUNDING,
  PHASE_QUICK_SEARCH,
  PHASE_COMPLETE_SEARCH,
  PHASE_ELIMINATION,
  PHASE_COUNT
} Phase;

typedef enum {
  ROUNDS,
  SWEEPS,
  TRIANGLE_ROWS,
  BLOSSOM_ROWS,
  HALF_ROWS,
  DROPPED_ROWS,
  QUICK_TRAILS,
  COMPLETE_TRAILS,
  COUNTER_COUNT
} Counter;

typedef struct {
  double seconds[PHASE_COUNT];
  uint64_t steps[PHASE_COUNT], counters[COUNTER_COUNT];
} Statistics;

// Appends ", 3 sweeps" and the like for each counter that is past `since`, which then catches up.
void statistics_describe(const Statistics *statistics, uint64_t *since, char *text, size_t size);

// Adds each figure to its entry in the table, names the entries, and zeroes the figures.
void statistics_move_to_table(Statistics *statistics, tf2m_statistic *table);
