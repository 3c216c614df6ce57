// Matchings and trails judged by their definitions, as oracles for tests and fuzzers.
#include "ref/definitions.h"

#include "core/base/memory.h"
#include "ref/feasible_set.h"

enum { IN_MATCHING = 1, IN_TRAIL = 2 };

Status ref_judge_matching(Problem problem, const Pair *matching, size_t count,
                          MatchingFacts *facts) {
  FeasibleSet set;
  const Status status = feasible_set_init(&set, problem);
  bool is_feasible = status == TF2M_OK;
  for (size_t i = 0; is_feasible && i < count; i++) {
    const EdgeId id = instance_find_edge(problem.graph, matching[i].u, matching[i].v);
    is_feasible = id != NO_EDGE && feasible_set_push(&set, id);
  }
  *facts = (MatchingFacts){.is_feasible = is_feasible, .weight = is_feasible ? set.weight : 0};
  feasible_set_free(&set);
  return status;
}

static Status mark_matching(const Instance *instance, const Pair *matching, size_t count,
                            uint8_t *marks) {
  for (size_t i = 0; i < count; i++) {
    const EdgeId id = instance_find_edge(instance, matching[i].u, matching[i].v);
    if (id == NO_EDGE || marks[id]) return TF2M_MISMATCH;
    marks[id] = IN_MATCHING;
  }
  return TF2M_OK;
}

// Finds all the facts but whether the trail is augmenting.
static TrailFacts mark_trail(const Instance *instance, const Vertex *walk, size_t length,
                             uint8_t *marks) {
  TrailFacts facts = {.is_trail = true, .is_alternating = true};
  bool was_inside = false;
  for (size_t i = 0; i < length; i++) {
    const EdgeId id = instance_find_edge(instance, walk[i], walk[i + 1]);
    if (id == NO_EDGE || (marks[id] & IN_TRAIL)) return (TrailFacts){0};
    const Edge *edge = &instance->edges[id];
    const bool is_inside = marks[id] == IN_MATCHING;
    if (i > 0 && is_inside == was_inside) facts.is_alternating = false;
    facts.cost += edge_cost(edge);
    facts.gain += is_inside ? -edge->weight : edge->weight;
    marks[id] |= IN_TRAIL;
    was_inside = is_inside;
  }
  return facts;
}

static Status judge_difference(Problem problem, const uint8_t *marks, bool *is_feasible) {
  FeasibleSet set;
  const Status status = feasible_set_init(&set, problem);
  *is_feasible = status == TF2M_OK;
  for (EdgeId id = 0; *is_feasible && id < problem.graph->edge_count; id++)
    if (marks[id] == IN_MATCHING || marks[id] == IN_TRAIL)
      *is_feasible = feasible_set_push(&set, id);
  feasible_set_free(&set);
  return status;
}

Status ref_judge_trail(Problem problem, const Pair *matching, size_t count, const Vertex *walk,
                       size_t length, TrailFacts *facts) {
  *facts = (TrailFacts){0};
  uint8_t *marks = array_zeroed(problem.graph->edge_count, sizeof *marks);
  if (!marks) return TF2M_NO_MEMORY;
  Status status = mark_matching(problem.graph, matching, count, marks);
  if (status == TF2M_OK) *facts = mark_trail(problem.graph, walk, length, marks);
  if (facts->gain > 0) status = judge_difference(problem, marks, &facts->is_augmenting);
  free(marks);
  return status;
}
