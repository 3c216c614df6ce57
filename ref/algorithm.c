// Algorithm 1 of the paper:
//
//   1  M <- the empty set
//   2  while there is an augmenting trail P for M with |P| <= 7 / eps:
//   3    M <- the symmetric difference of M and P
//   4  return M
//
// A request with a `paper_length` gets line 2 as printed. Otherwise line 2 tries only the trails
// that the proof of Theorem 3 needs: the alternating ones of cost at most 4k - 1, the budget.
#include <inttypes.h>

#include "ref/enumeration.h"
#include "ref/ref.h"

static uint64_t cost_of_all_edges(const Instance *instance) {
  return instance->edge_count + 2 * (uint64_t)instance->loop_count;
}

// A trail has no more edges than it costs, so a size that is clear in either family is a budget.
static void record_budget(Enumeration *state, uint64_t budget) {
  state->evidence.budget = budget;
  state->evidence.exhaustive = budget > 0 && budget >= cost_of_all_edges(state->instance);
}

// Line 2. Small trails come first, so that a run that is cut short still proves some budget.
static SearchResult find_augmenting_trail(Enumeration *state, TrailFamily family,
                                          uint64_t size_limit) {
  for (uint64_t size = 1; size <= size_limit; size++) {
    const SearchResult result = enumerate_trails(state, family, size);
    if (result != SEARCH_NONE) return result;
    if (!state->met_larger_trail) break;
    record_budget(state, size);
  }
  record_budget(state, size_limit);
  return SEARCH_NONE;
}

// Line 3. Edges of weight <= 0 never help, so they are dropped.
static void adopt_difference(Enumeration *state) {
  while (state->matching.count > 0) state->in_matching[feasible_set_pop(&state->matching)] = false;
  for (size_t i = 0; i < state->difference.count; i++) {
    const EdgeId id = state->difference.edges[i];
    if (state->instance->edges[id].weight > 0)
      state->in_matching[id] = feasible_set_push(&state->matching, id);
  }
  state->evidence.weight = state->matching.weight;
  state->steps_at_progress = state->steps;
  record_budget(state, 0);
}

// Line 1, where a start matching may stand for the empty set.
static void adopt_start(Enumeration *state) {
  for (size_t i = 0; i < state->matching.count; i++)
    feasible_set_push(&state->difference, state->matching.edges[i]);
  adopt_difference(state);
}

// Line 4.
static Status return_matching(const Enumeration *state, Evidence *evidence,
                              Certificate *certificate) {
  const Edge *edges = state->instance->edges;
  for (EdgeId id = 0; id < state->instance->edge_count; id++)
    if (state->in_matching[id]) TRY(certificate_add_edge(certificate, edges[id].u, edges[id].v));
  certificate->budget = state->evidence.budget;
  *evidence = state->evidence;
  return TF2M_OK;
}

// With no prices to offer, this solver answers a goal that names no budget with the optimum.
static uint64_t size_limit_of(const Instance *instance, const Request *request) {
  if (request->paper_length != 0) return request->paper_length;
  return request->goal.budget != 0 ? request->goal.budget : cost_of_all_edges(instance);
}

// A trail of no edges stands for the end of the search.
static void report(const Enumeration *state, TrailFamily family, size_t trail_length) {
  const Monitor *monitor = &state->request->monitor;
  char deed[DEED_SIZE] = "trail";
  if (trail_length == 0)
    (void)snprintf(deed, sizeof deed, "no trail of %s up to %" PRIu64 " gains",
                   family == ALL_BY_LENGTH ? "length" : "cost", state->evidence.budget);
  if (monitor->report)
    monitor->report(monitor->context,
                    &(Report){state->evidence, 0, deed, state->found, trail_length});
}

Status ref_solve(Problem problem, const Request *request, Evidence *evidence,
                 Certificate *certificate) {
  const TrailFamily family = request->paper_length != 0 ? ALL_BY_LENGTH : ALTERNATING_BY_COST;
  const uint64_t size_limit = size_limit_of(problem.graph, request);
  Enumeration state;
  Status status = enumeration_init(&state, problem, request);
  if (status == TF2M_OK) {
    adopt_start(&state);
    while (find_augmenting_trail(&state, family, size_limit) == SEARCH_FOUND) {
      adopt_difference(&state);
      report(&state, family, state.found_length);
    }
    report(&state, family, 0);
    status = return_matching(&state, evidence, certificate);
  }
  enumeration_free(&state);
  return status;
}

Status ref_find_trail(Problem problem, const Request *request, SearchResult *result) {
  return ref_find_least_trail(problem, request, result, &(uint64_t){0});
}

Status ref_find_least_trail(Problem problem, const Request *request, SearchResult *result,
                            uint64_t *clear_budget) {
  Enumeration state;
  const Status status = enumeration_init(&state, problem, request);
  *result = status == TF2M_OK
                ? find_augmenting_trail(&state, ALTERNATING_BY_COST, request->goal.budget)
                : SEARCH_UNDECIDED;
  *clear_budget = state.evidence.budget;
  enumeration_free(&state);
  return status;
}
