// The steps of a sweep, each on a range of the graph that no other thread is changing.
// sweep.h has the method, and what c, p and x are.
#pragma once

#include "fast/dual/exchanges.h"
#include "fast/dual/line_search.h"

// p, in ticks. A large one moves the prices fast and the centres slowly, a small one the opposite.
static inline float proximal_weight(const Dual *dual, const Link *link) {
  return dual->proximal_share * dual->ticks_per_unit * (float)link->weight + LEAST_PROXIMAL_TICKS;
}

// c + r/p, for a candidate.
static inline float unclamped_x(const Dual *dual, const Link *link) {
  return link->centre + (float)link->reduced / proximal_weight(dual, link);
}

// With masks, since compilers make branches of the plain comparisons, and nothing predicts those.
static inline float clamped(float value, float least, float most) {
  typedef float Quad __attribute__((vector_size(16)));
  typedef int32_t Bits __attribute__((vector_size(16)));
  const Quad values = {value}, low = {least}, high = {most};
  const Bits below = (values < low), above = (values > high);
  return (
      (Quad)(((Bits)low & below) | ((Bits)high & above) | ((Bits)values & ~(below | above))))[0];
}

typedef struct {
  float proximal_share; // p as a share of each edge's weight
  float tolerance;      // by how much a row may miss its right side
  float centre_step;    // the share of the way to x that the centres move
  // Unless NULL, for each vertex: whether no centre there has moved since its price was set, so
  // that the sweep may pass over it.
  bool *is_settled;
  Exchanges *exchanges; // unless NULL, which needs `is_settled`
} SweepSettings;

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
  Debt *debts; // of the edges that another slice of the wave may be reading
  size_t debt_count, debt_capacity;
  Status status;
} Sweep;

void move_centres(Sweep *sweep, const Part *range);
Status reprice_vertices(Sweep *sweep, const Part *range);

// The rows of this part or slice, which needs rows_index_by_part().
Status reprice_rows(Sweep *sweep, size_t part);

Status make_exchanges(Sweep *sweep, size_t first_part, size_t last_part);
