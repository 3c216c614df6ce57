// Small seeded graphs and their oracle.
#include "tests/support/small_graph.h"

#include <setjmp.h>
#include <stdarg.h>
#include <stdlib.h>

#include "core/base/memory.h"

#include <cmocka.h>

uint32_t small_random(uint64_t *seed, uint32_t count) {
  *seed = *seed * UINT64_C(6364136223846793005) + UINT64_C(1442695040888963407);
  return (uint32_t)((*seed >> 32) * count >> 32);
}

static bool contains(EdgeMask set, EdgeId id) { return id != NO_EDGE && (set >> id & 1); }

// What keeps an edge from joining a set.
typedef struct {
  EdgeMask at_ends[2], loops_at_ends;
  int room;                               // for other edges at each end
  EdgeMask triangles[SMALL_MAX_VERTICES]; // the other two edges of each forbidden one
  size_t triangle_count;
} Rivals;

static Rivals rivals_of(const Instance *instance, Vertex u, Vertex v) {
  Rivals rivals = {.room = u != v};
  for (EdgeId id = 0; id < instance->edge_count; id++) {
    const Edge edge = instance->edges[id];
    if (edge.u == u || edge.v == u) rivals.at_ends[0] |= 1U << id;
    if (edge.u == v || edge.v == v) rivals.at_ends[1] |= 1U << id;
    if (edge.u == edge.v && (edge.u == u || edge.u == v)) rivals.loops_at_ends |= 1U << id;
  }
  for (Vertex apex = 0; u != v && apex < instance->vertex_count; apex++) {
    const EdgeId left = instance_find_edge(instance, u, apex);
    const EdgeId right = instance_find_edge(instance, v, apex);
    if (apex != u && apex != v && left != NO_EDGE && right != NO_EDGE &&
        forbidden_has(&instance->forbidden, u, v, apex))
      rivals.triangles[rivals.triangle_count++] = 1U << left | 1U << right;
  }
  return rivals;
}

static bool admits(EdgeMask set, const Rivals *rivals) {
  for (size_t i = 0; i < rivals->triangle_count; i++)
    if ((set & rivals->triangles[i]) == rivals->triangles[i]) return false;
  return !(set & rivals->loops_at_ends) &&
         __builtin_popcount(set & rivals->at_ends[0]) <= rivals->room &&
         __builtin_popcount(set & rivals->at_ends[1]) <= rivals->room;
}

static void list_feasible_sets(SmallGraph *graph) {
  graph->feasible = array_new((size_t)1 << graph->instance.edge_count, sizeof(EdgeMask));
  assert_non_null(graph->feasible);
  graph->feasible[graph->feasible_count++] = 0;
  for (EdgeId id = 0; id < graph->instance.edge_count; id++) {
    const Edge edge = graph->instance.edges[id];
    const Rivals rivals = rivals_of(&graph->instance, edge.u, edge.v);
    const size_t without = graph->feasible_count;
    for (size_t i = 0; i < without; i++) {
      if (!admits(graph->feasible[i], &rivals)) continue;
      const EdgeMask set = graph->feasible[i] | 1U << id;
      graph->feasible[graph->feasible_count++] = set;
      if (small_weight(graph, set) > graph->optimum) graph->optimum = small_weight(graph, set);
    }
  }
}

static Weight random_weight(uint64_t *seed, uint32_t style) {
  switch (style) {
  case 0:
    return 1;
  case 1:
    return 1 + (Weight)small_random(seed, 3);
  case 2:
    return (Weight)small_random(seed, 12) - 3;
  case 3:
    return 1000 + (Weight)small_random(seed, 10);
  case 4:
    return MAX_WEIGHT - (Weight)small_random(seed, 4);
  case 5:
    return (Weight)1 << small_random(seed, 62);
  default:
    return 1 + (Weight)small_random(seed, 100);
  }
}

static void forbid_at_random(Instance *instance, uint64_t *seed) {
  const uint32_t rule = small_random(seed, 8);
  instance->forbidden.by_default = rule < 4;
  if (rule <= 4) return;
  for (EdgeId id = 0; id < instance->edge_count; id++) {
    const Vertex a = instance->edges[id].u, b = instance->edges[id].v;
    for (Vertex c = b + 1; a != b && c < instance->vertex_count; c++)
      if (instance_find_edge(instance, a, c) != NO_EDGE &&
          instance_find_edge(instance, b, c) != NO_EDGE && small_random(seed, 3) > 0)
        assert_int_equal(forbidden_set(&instance->forbidden, a, b, c, true), TF2M_OK);
  }
}

SmallGraph small_graph_random(uint64_t *seed) {
  const Vertex vertex_count = 3 + small_random(seed, SMALL_MAX_VERTICES - 2);
  const uint32_t style = small_random(seed, 8), attempts = small_random(seed, 6 * vertex_count);
  const bool has_loops = small_random(seed, 2);
  // Near neighbours make many triangles.
  const uint32_t reach = small_random(seed, 2) ? 3 : vertex_count;
  bool is_joined[SMALL_MAX_VERTICES][SMALL_MAX_VERTICES] = {{false}};
  Edge edges[SMALL_MAX_EDGES];
  size_t count = 0;
  for (uint32_t i = 0; i < attempts && count < SMALL_MAX_EDGES; i++) {
    const Vertex u = small_random(seed, vertex_count);
    const Vertex v = (u + small_random(seed, reach)) % vertex_count;
    if (is_joined[u][v] || (u == v && (!has_loops || small_random(seed, 2)))) continue;
    is_joined[u][v] = is_joined[v][u] = true;
    edges[count++] = (Edge){u, v, random_weight(seed, style)};
  }
  SmallGraph graph = {0};
  assert_int_equal(instance_from_edges(vertex_count, edges, count, &graph.instance), TF2M_OK);
  forbid_at_random(&graph.instance, seed);
  list_feasible_sets(&graph);
  return graph;
}

SmallGraph small_graph_of(Vertex vertex_count, const Edge *edges, size_t edge_count) {
  SmallGraph graph = {0};
  assert_true(vertex_count <= SMALL_MAX_VERTICES && edge_count <= SMALL_MAX_EDGES);
  assert_int_equal(instance_from_edges(vertex_count, edges, edge_count, &graph.instance), TF2M_OK);
  graph.instance.forbidden.by_default = true;
  list_feasible_sets(&graph);
  return graph;
}

void small_graph_free(SmallGraph *graph) {
  instance_free(&graph->instance);
  free(graph->feasible);
}

EdgeMask small_mask(const SmallGraph *graph, const Certificate *certificate) {
  EdgeMask set = 0;
  for (size_t i = 0; i < certificate->matching_count; i++) {
    const Pair pair = certificate->matching[i];
    const EdgeId id = instance_find_edge(&graph->instance, pair.u, pair.v);
    assert_true(id != NO_EDGE && !contains(set, id));
    set |= 1U << id % SMALL_MAX_EDGES;
  }
  return set;
}

Certificate small_certificate(const SmallGraph *graph, EdgeMask set) {
  Certificate certificate = {0};
  const Edge *edges = graph->instance.edges;
  for (EdgeId id = 0; id < graph->instance.edge_count; id++)
    if (contains(set, id))
      assert_int_equal(certificate_add_edge(&certificate, edges[id].u, edges[id].v), TF2M_OK);
  return certificate;
}

bool small_is_feasible(const SmallGraph *graph, EdgeMask set) {
  for (size_t i = 0; i < graph->feasible_count; i++)
    if (graph->feasible[i] == set) return true;
  return false;
}

Wide small_weight(const SmallGraph *graph, EdgeMask set) {
  Wide weight = 0;
  for (; set != 0; set &= set - 1) weight += graph->instance.edges[__builtin_ctz(set)].weight;
  return weight;
}

static bool is_connected(const Instance *instance, EdgeMask set) {
  uint32_t reached = 1U << instance->edges[__builtin_ctz(set)].u;
  for (EdgeMask before = 0; before != set;) {
    before = set;
    for (EdgeId id = 0; id < instance->edge_count; id++) {
      const uint32_t ends = 1U << instance->edges[id].u | 1U << instance->edges[id].v;
      if (!contains(set, id) || !(ends & reached)) continue;
      reached |= ends;
      set &= ~(1U << id);
    }
  }
  return set == 0;
}

// By Kotzig's theorem on alternating Euler tours, the change from one set to another is a single
// alternating trail exactly if it is connected and moves the degrees by at most 2 in all.
static uint64_t cost_as_trail(const Instance *instance, EdgeMask from, EdgeMask to) {
  int changes[SMALL_MAX_VERTICES] = {0}, total = 0;
  uint64_t cost = 0;
  for (EdgeMask rest = from ^ to; rest != 0; rest &= rest - 1) {
    const EdgeId id = (EdgeId)__builtin_ctz(rest);
    const Edge edge = instance->edges[id];
    changes[edge.u] += contains(to, id) ? 1 : -1;
    changes[edge.v] += contains(to, id) ? 1 : -1;
    cost += edge.u == edge.v ? 3 : 1;
  }
  for (Vertex v = 0; v < instance->vertex_count; v++) total += abs(changes[v]);
  return total <= 2 && is_connected(instance, from ^ to) ? cost : UINT64_MAX;
}

static uint64_t find_cheapest_trail(const SmallGraph *graph, EdgeMask set, EdgeMask *result) {
  const Wide weight = small_weight(graph, set);
  uint64_t cheapest = UINT64_MAX;
  for (size_t i = 0; i < graph->feasible_count; i++) {
    const EdgeMask other = graph->feasible[i];
    if ((uint64_t)__builtin_popcount(set ^ other) >= cheapest) continue;
    if (small_weight(graph, other) <= weight) continue;
    const uint64_t cost = cost_as_trail(&graph->instance, set, other);
    if (cost >= cheapest) continue;
    cheapest = cost;
    *result = other;
  }
  return cheapest;
}

uint64_t small_cheapest_trail(const SmallGraph *graph, EdgeMask set) {
  EdgeMask result = 0;
  return find_cheapest_trail(graph, set, &result);
}

EdgeMask small_random_matching(const SmallGraph *graph, uint64_t *seed) {
  EdgeMask set = graph->feasible[small_random(seed, (uint32_t)graph->feasible_count)], better = 0;
  const uint64_t budget = small_random(seed, 2) ? 0 : 2 + small_random(seed, 5);
  while (budget > 0 && find_cheapest_trail(graph, set, &better) <= budget) set = better;
  return set;
}
