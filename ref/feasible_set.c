// The definition of feasibility: degrees within their range, and no forbidden ring.
#include "ref/feasible_set.h"

#include "core/base/memory.h"

Status feasible_set_init(FeasibleSet *set, Problem problem) {
  // Each edge takes 2 of the 2n units of degree, so a feasible set has at most n edges.
  *set = (FeasibleSet){.problem = problem,
                       .edges = array_new(problem.graph->vertex_span, sizeof *set->edges),
                       .stars = array_zeroed(problem.graph->vertex_span, sizeof *set->stars)};
  if (!is_paper_problem(&problem)) return TF2M_BAD_ARGUMENT;
  return set->edges && set->stars ? TF2M_OK : TF2M_NO_MEMORY;
}

void feasible_set_free(FeasibleSet *set) {
  free(set->edges);
  free(set->stars);
  *set = (FeasibleSet){0};
}

static bool has_room(const FeasibleSet *set, Vertex v, uint32_t ends) {
  return set->stars[v].degree + ends <= degree_range(&set->problem, v).most;
}

// Both ends have room, so each has at most one neighbour.
static bool repeats_or_closes_ring(const FeasibleSet *set, Vertex u, Vertex v) {
  if (set->stars[u].degree == 0 || set->stars[v].degree == 0) return false;
  const Vertex apex = set->stars[u].neighbours[0];
  if (apex == v) return true;
  return apex == set->stars[v].neighbours[0] && forbids_triangle(&set->problem, u, v, apex);
}

static void add_neighbour(Star *star, Vertex neighbour) {
  star->neighbours[star->degree++] = neighbour;
}

bool feasible_set_push(FeasibleSet *set, EdgeId id) {
  const Edge edge = set->problem.graph->edges[id];
  if (!has_room(set, edge.u, edge.u == edge.v ? 2 : 1) || !has_room(set, edge.v, 1) ||
      repeats_or_closes_ring(set, edge.u, edge.v))
    return false;
  add_neighbour(&set->stars[edge.u], edge.v);
  add_neighbour(&set->stars[edge.v], edge.u);
  set->edges[set->count++] = id;
  set->weight += edge.weight;
  return true;
}

EdgeId feasible_set_pop(FeasibleSet *set) {
  const EdgeId id = set->edges[--set->count];
  const Edge edge = set->problem.graph->edges[id];
  set->stars[edge.u].degree--;
  set->stars[edge.v].degree--;
  set->weight -= edge.weight;
  return id;
}

void feasible_set_clear(FeasibleSet *set) {
  while (set->count > 0) feasible_set_pop(set);
}
