// Separation: finding the rows that the centres violate, and adding them to the pool.
#pragma once

#include "fast/dual/dual.h"

// When rows are sought.
typedef enum {
  WHILE_OPENING, // a dense graph
  BEFORE_ROUND,  // any but the first
  BEFORE_SWEEPS, // after each choice of candidates
  OCCASION_COUNT
} Occasion;

// Runs each separator that has a turn on this occasion.
Status separate(Dual *dual, Run *run, Occasion occasion);

// Each has a file of its own, and a line in the table of separators.c.
typedef Status Separator(Dual *dual, Run *run, float least_violation);
Separator rows_add_triangles, rows_add_halves;
