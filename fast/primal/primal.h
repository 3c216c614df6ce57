// The matching: choosing and dropping an edge, and the test for rings, each in constant time. None
// of these touches the primal's weight, so threads can use them in separate parts. A vertex has two
// slots, and a loop takes both.
#pragma once

#include "fast/dual/dual.h"

// What the quick search remembers of a vertex.
typedef struct {
  float gain;          // the most with which a trail has reached it ...
  uint32_t epoch : 31; // ... in this epoch of the search
  bool queued : 1;
} Visit;

typedef struct {
  const Graph *graph;
  Wide weight;
  uint64_t proved_budget; // the largest within which the matching has no augmenting trail
  Visit *visits;          // NULL until it is needed
  size_t visit_count;
  uint32_t epoch;
} Primal;

// For when the matching or the graph has changed.
static inline void forget_budget(Primal *primal) { primal->proved_budget = 0; }

// The best bound less the weight, in millionths.
static inline Wide gap_of(const Primal *primal, const Dual *dual) {
  return dual->best_bound - primal->weight * PRICE_SCALE;
}

// In millionths.
static inline Wide proved_bound(const Dual *dual) {
  return dual->piece_bound > 0 && dual->piece_bound < dual->best_bound ? dual->piece_bound
                                                                       : dual->best_bound;
}

// With a budget of 0, it is what the prices and the pieces alone show.
static inline Evidence evidence_of(const Primal *primal, const Dual *dual, uint64_t budget) {
  return (Evidence){.weight = primal->weight,
                    .bound = proved_bound(dual) / PRICE_SCALE,
                    .budget = budget,
                    .exhaustive = budget > 0 && budget >= primal->graph->total_cost};
}

static inline bool search_goes_on(const Primal *primal, const Dual *dual, Run *run) {
  return run_goes_on(run, evidence_of(primal, dual, primal->proved_budget),
                     proved_bound(dual) - primal->weight * PRICE_SCALE);
}

static inline unsigned free_slots(const Graph *graph, Vertex v) {
  const EdgeId *mates = graph->nodes[v].mates;
  return (unsigned)(mates[0] == NO_EDGE) + (unsigned)(mates[1] == NO_EDGE);
}

static inline bool has_room(const Graph *graph, const Link *link) {
  if (is_loop(link)) return free_slots(graph, link->u) == 2;
  return free_slots(graph, link->u) > 0 && free_slots(graph, link->v) > 0;
}

// Whether an edge between u and v would close a forbidden ring, if beside it they keep only these
// chosen edges, each of which may be NO_EDGE.
static inline bool closes_forbidden_ring(const Graph *graph, Vertex u, EdgeId kept_at_u, Vertex v,
                                         EdgeId kept_at_v) {
  if (kept_at_u == NO_EDGE || kept_at_v == NO_EDGE) return false;
  const Vertex apex = far_end(&graph->links[kept_at_u], u);
  return apex == far_end(&graph->links[kept_at_v], v) && graph_forbids(graph, u, v, apex);
}

static inline bool fits(const Graph *graph, const Link *link) {
  return has_room(graph, link) &&
         !closes_forbidden_ring(graph, link->u, graph->nodes[link->u].mates[0], link->v,
                                graph->nodes[link->v].mates[0]);
}

static inline void attach_mate(Node *node, EdgeId edge) {
  invariant(node->mates[1] == NO_EDGE);
  node->mates[node->mates[0] != NO_EDGE] = edge;
}

static inline void detach_mate(Node *node, EdgeId edge) {
  invariant(node->mates[0] == edge || node->mates[1] == edge);
  if (node->mates[0] == edge) node->mates[0] = node->mates[1];
  node->mates[1] = NO_EDGE;
}

static inline void choose_edge(const Graph *graph, EdgeId edge) {
  Link *link = &graph->links[edge];
  invariant(!link->chosen);
  link->chosen = true;
  attach_mate(&graph->nodes[link->u], edge);
  attach_mate(&graph->nodes[link->v], edge);
}

static inline void drop_edge(const Graph *graph, EdgeId edge) {
  Link *link = &graph->links[edge];
  invariant(link->chosen);
  link->chosen = false;
  detach_mate(&graph->nodes[link->u], edge);
  detach_mate(&graph->nodes[link->v], edge);
}
