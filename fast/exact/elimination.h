// The least defect of a core, by bucket elimination (Dechter, 1999). Each vertex in turn joins its
// star with the tables that wait for it, and the result waits for the first of its fields. The work
// comes in slices, between which it can be dropped.
#pragma once

#include "fast/exact/core.h"
#include "fast/exact/join.h"

typedef enum {
  ELIMINATING,
  NOTHING_BELOW_LIMIT,
  LEAST_IS_FOUND, // and is below the limit
  TOO_WIDE
} Progress;

typedef struct {
  Core *core;
  const uint32_t *order; // places
  Constraint *constraints;
  Table **buckets; // for each turn, its tables by ascending size
  uint32_t turn;
  Join join;
  Wide spare;           // the limit, less the defect that is certain
  Wide least;           // of the tables that have no fields left, with the core's own
  uint32_t origin;      // of those
  uint32_t (*pairs)[2]; // an origin is a core edge, or from edge_count on a pair of origins
  size_t pair_count, pair_capacity;
  size_t held_states;   // that all tables have room for
  uint32_t turn_fields; // in the tables of this turn so far
  Progress progress;
} Elimination;

// Call elimination_free() afterwards, whatever the status.
Status elimination_begin(Elimination *elimination, Core *core, const uint32_t *order);

// Works until it has a result or `join.steps` reaches the last step.
Status elimination_advance(Elimination *elimination, uint64_t last_step);

// After LEAST_IS_FOUND, sets the fate of each open edge as in a set with that defect.
Status elimination_trace(const Elimination *elimination);

size_t elimination_bytes(const Elimination *elimination);
void elimination_free(Elimination *elimination);
