// A feasible set of edges, held as a stack. Every subset of a feasible set is feasible, so a set
// is feasible exactly if its edges can be pushed one by one.
#pragma once

#include "core/model/problem.h"

typedef struct {
  uint32_t degree;
  Vertex neighbours[2];
} Star;

typedef struct {
  Problem problem;
  EdgeId *edges;
  size_t count;
  Wide weight;
  Star *stars; // one for each vertex
} FeasibleSet;

// Makes the empty set. Call feasible_set_free() afterwards, whatever the status.
Status feasible_set_init(FeasibleSet *set, Problem problem);
void feasible_set_free(FeasibleSet *set);

// False, with no change, if the edge is in the set or would make it infeasible.
bool feasible_set_push(FeasibleSet *set, EdgeId id);
EdgeId feasible_set_pop(FeasibleSet *set);
void feasible_set_clear(FeasibleSet *set);

static inline uint64_t edge_cost(const Edge *edge) { return edge->u == edge->v ? 3 : 1; }
