// The optimum by backtracking: each edge of positive weight is first taken, then left out.
#include "ref/brute_force.h"

#include <string.h>

#include "core/base/memory.h"
#include "ref/feasible_set.h"

typedef struct {
  FeasibleSet taken;
  Wide *still_to_come; // for each edge, the positive weight from it on
  EdgeId *best;
  size_t best_count;
} Backtracking;

static void sum_positive_weights(const Instance *instance, Wide *still_to_come) {
  still_to_come[instance->edge_count] = 0;
  for (EdgeId id = instance->edge_count; id-- > 0;) {
    const Weight weight = instance->edges[id].weight;
    still_to_come[id] = still_to_come[id + 1] + (weight > 0 ? weight : 0);
  }
}

static Optimum backtrack(Backtracking *state, uint64_t step_limit) {
  FeasibleSet *taken = &state->taken;
  Optimum optimum = {0};
  EdgeId next = 0;
  for (uint64_t steps = 0; step_limit == 0 || steps < step_limit; steps++) {
    // With no edge to come, this is false, since no set that was taken outweighs the best.
    if (taken->weight + state->still_to_come[next] > optimum.weight) {
      if (taken->problem.graph->edges[next].weight > 0) feasible_set_push(taken, next);
      next++;
    } else if (taken->count > 0) {
      next = feasible_set_pop(taken) + 1;
    } else {
      optimum.is_known = true;
      break;
    }
    if (taken->weight > optimum.weight) {
      optimum.weight = taken->weight;
      state->best_count = taken->count;
      memcpy(state->best, taken->edges, taken->count * sizeof *state->best);
    }
  }
  return optimum;
}

Status ref_brute_force(Problem problem, uint64_t step_limit, Optimum *optimum, Certificate *best) {
  const Instance *instance = problem.graph;
  *optimum = (Optimum){0};
  Backtracking state = {
      .still_to_come = array_new((size_t)instance->edge_count + 1, sizeof *state.still_to_come),
      .best = array_new(instance->vertex_span, sizeof *state.best)};
  Status status = feasible_set_init(&state.taken, problem);
  if (!state.still_to_come || !state.best) status = TF2M_NO_MEMORY;
  if (status == TF2M_OK) {
    sum_positive_weights(instance, state.still_to_come);
    *optimum = backtrack(&state, step_limit);
  }
  for (size_t i = 0; best && status == TF2M_OK && i < state.best_count; i++) {
    const Edge edge = instance->edges[state.best[i]];
    status = certificate_add_edge(best, edge.u, edge.v);
  }
  feasible_set_free(&state.taken);
  free(state.still_to_come);
  free(state.best);
  return status;
}
