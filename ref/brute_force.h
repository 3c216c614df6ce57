// The optimum of a small graph, by trying every feasible set of edges.
#pragma once

#include "core/model/certificate.h"
#include "core/model/problem.h"

typedef struct {
  bool is_known; // false: the step limit cut in, and `weight` is only the best found
  Wide weight;
} Optimum;

// A step decides one edge; a `step_limit` of 0 sets no limit. Unless `best` is NULL, it must be
// zeroed, and gets a matching of that weight.
Status ref_brute_force(Problem problem, uint64_t step_limit, Optimum *optimum, Certificate *best);
