// The steps of a sweep, each on a range of the graph that no other thread is changing.
#pragma once

#include "fast/dual/line_search.h"
#include "fast/dual/sweep.h"

// A rise of a vertex's price that one of its edges has yet to feel.
typedef struct {
  EdgeId edge;
  Ticks rise;
} Debt;

// One thread's share.
typedef struct {
  const Dual *dual;
  LineSearch line_search;
  SweepSettings settings;
  EdgeBlock *blocks; // on the stack, until a row needs more
  EdgeBlock *allocated;
  size_t capacity;
  uint64_t steps;
  Slices slices;
  Debt *debts; // of the edges that another slice of the wave may be reading
  size_t debt_count, debt_capacity;
  Status status;
} Sweep;

void move_centres(Sweep *sweep, const Part *range);
Status reprice_vertices(Sweep *sweep, const Part *range);

// The rows of this part or slice, which needs rows_index_by_part().
Status reprice_rows(Sweep *sweep, size_t part);

Status make_exchanges(Sweep *sweep, size_t first_part, size_t last_part);
