// The work on one piece: its core, then orders and the elimination. A job reads the graph and
// writes only its own, so jobs run side by side.
#pragma once

#include "fast/exact/elimination.h"

typedef struct {
  const Partition *partition;
  const Vertex *vertices;
  uint32_t vertex_count;
  Wide aim;            // as for core_build()
  uint64_t most_steps; // of the whole attempt
  Core core;
  uint32_t *order, *tried_order;
  uint32_t tries;
  float work; // that is estimated for `order`
  Elimination elimination;
  Status status;
} Job;

// Takes about so many more steps. The job starts zeroed but for its first five fields.
void job_advance(Job *job, uint64_t steps);

static inline uint64_t job_steps(const Job *job) {
  return job->core.steps + job->elimination.join.steps;
}

void job_free(Job *job);
