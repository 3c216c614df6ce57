// Enumerates trails with no pruning, and judges each by the definition.
#include "ref/enumeration.h"

#include "core/base/memory.h"

enum { STEPS_BETWEEN_POLLS = 1 << 16 };

static void list_incident_edges(Enumeration *state) {
  const Instance *instance = state->instance;
  for (EdgeId id = 0; id < instance->edge_count; id++) {
    const Edge edge = instance->edges[id];
    state->first[edge.u]++;
    if (edge.v != edge.u) state->first[edge.v]++;
  }
  for (Vertex v = 0; v < instance->vertex_span; v++) state->first[v + 1] += state->first[v];
  for (EdgeId id = instance->edge_count; id-- > 0;) {
    const Edge edge = instance->edges[id];
    state->incident[--state->first[edge.u]] = id;
    if (edge.v != edge.u) state->incident[--state->first[edge.v]] = id;
  }
}

static Status take_start_matching(Enumeration *state) {
  for (size_t i = 0; i < state->request->start.count; i++) {
    const Pair pair = state->request->start.matching[i];
    const EdgeId id = instance_find_edge(state->instance, pair.u, pair.v);
    if (id == NO_EDGE || !feasible_set_push(&state->matching, id)) return TF2M_MISMATCH;
    state->in_matching[id] = true;
  }
  state->evidence.weight = state->matching.weight;
  return TF2M_OK;
}

Status enumeration_init(Enumeration *state, Problem problem, const Request *request) {
  const Instance *instance = problem.graph;
  const size_t edge_count = instance->edge_count;
  *state = (Enumeration){.instance = instance,
                         .request = request,
                         .first = array_zeroed((size_t)instance->vertex_span + 1, sizeof(size_t)),
                         .incident = array_new(2 * edge_count, sizeof(EdgeId)),
                         .in_matching = array_zeroed(edge_count, sizeof(bool)),
                         .in_trail = array_zeroed(edge_count, sizeof(bool)),
                         .trail = array_new(edge_count + 1, sizeof(Visit)),
                         .found = array_new(edge_count, sizeof(TrailEdge))};
  if (!state->first || !state->incident || !state->in_matching || !state->in_trail ||
      !state->trail || !state->found)
    return TF2M_NO_MEMORY;
  TRY(feasible_set_init(&state->matching, problem));
  TRY(feasible_set_init(&state->difference, problem));
  list_incident_edges(state);
  state->evidence.bound = instance_positive_weight(instance);
  return take_start_matching(state);
}

void enumeration_free(Enumeration *state) {
  free(state->first);
  free(state->incident);
  free(state->in_matching);
  free(state->in_trail);
  free(state->trail);
  free(state->found);
  feasible_set_free(&state->matching);
  feasible_set_free(&state->difference);
}

static bool may_go_on(Enumeration *state) {
  const Request *request = state->request;
  if (request->step_limit != 0 && state->steps > request->step_limit) return false;
  if (state->steps < state->steps_at_poll) return true;
  state->steps_at_poll = state->steps + threshold(request->switches, STEPS_BETWEEN_POLLS, 1);
  if (!request->never_give_up && state->steps - state->steps_at_progress > REF_PATIENCE)
    return false;
  const Monitor *monitor = &request->monitor;
  return !monitor->go_on || monitor->go_on(monitor->context, &state->evidence);
}

// The definition: P is augmenting when the symmetric difference of M and P is strictly heavier
// than M, and feasible.
static bool is_augmenting(Enumeration *state, size_t length) {
  if (state->trail[length].gain <= 0) return false;
  state->steps += state->matching.count + length;
  feasible_set_clear(&state->difference);
  for (size_t i = 1; i <= length; i++) {
    const EdgeId id = state->trail[i].edge;
    if (!state->in_matching[id] && !feasible_set_push(&state->difference, id)) return false;
  }
  for (size_t i = 0; i < state->matching.count; i++) {
    const EdgeId id = state->matching.edges[i];
    if (!state->in_trail[id] && !feasible_set_push(&state->difference, id)) return false;
  }
  return true;
}

// Appends the edge to the trail of `length` edges, if that makes a trail of the family.
static bool extend(Enumeration *state, size_t length, EdgeId id, TrailFamily family,
                   uint64_t size_limit) {
  const Visit *end = &state->trail[length];
  const bool is_inside = state->in_matching[id];
  if (state->in_trail[id]) return false;
  if (family == ALTERNATING_BY_COST && length > 0 && is_inside == state->in_matching[end->edge])
    return false;
  const Edge *edge = &state->instance->edges[id];
  const uint64_t size = end->size + (family == ALTERNATING_BY_COST ? edge_cost(edge) : 1);
  if (size > size_limit) {
    state->met_larger_trail = true;
    return false;
  }
  const Vertex to = edge->u == end->vertex ? edge->v : edge->u;
  state->trail[length + 1] =
      (Visit){.vertex = to,
              .edge = id,
              .next = state->first[to],
              .size = size,
              .gain = end->gain + (is_inside ? -edge->weight : edge->weight)};
  state->in_trail[id] = true;
  return true;
}

static SearchResult enumerate_from(Enumeration *state, Vertex start, TrailFamily family,
                                   uint64_t size_limit) {
  SearchResult result = SEARCH_NONE;
  size_t length = 0;
  state->trail[0] = (Visit){.vertex = start, .edge = NO_EDGE, .next = state->first[start]};
  while (result == SEARCH_NONE) {
    Visit *end = &state->trail[length];
    state->steps++;
    if (!may_go_on(state)) {
      result = SEARCH_UNDECIDED;
    } else if (end->next == state->first[end->vertex + 1]) {
      if (length == 0) break;
      state->in_trail[state->trail[length--].edge] = false;
    } else if (extend(state, length, state->incident[end->next++], family, size_limit)) {
      if (is_augmenting(state, ++length)) result = SEARCH_FOUND;
    }
  }
  for (state->found_length = length; length > 0; length--) {
    const Visit *visit = &state->trail[length];
    state->found[length - 1] =
        (TrailEdge){visit[-1].vertex, visit->vertex, !state->in_matching[visit->edge]};
    state->in_trail[visit->edge] = false;
  }
  return result;
}

SearchResult enumerate_trails(Enumeration *state, TrailFamily family, uint64_t size_limit) {
  SearchResult result = SEARCH_NONE;
  state->met_larger_trail = false;
  for (Vertex start = 0; result == SEARCH_NONE && start < state->instance->vertex_span; start++)
    result = enumerate_from(state, start, family, size_limit);
  return result;
}
