// Choosing the candidate edges by their scores, and listing them.
#include "fast/dual/sifting.h"

#include <math.h>
#include <string.h>

enum { UNIFORM_BITS = 24, FLOAT_FRACTION_BITS = 23, FLOAT_EXPONENT_BIAS = 127 };

typedef struct {
  const Dual *dual;
  float *best; // for each vertex, the highest scores of its edges, descending
  bool *is_candidate;
  size_t wanted;
  float noise; // in ticks for each unit of weight
  uint64_t salt;
} Sifting;

// The reduced weight, plus exponential noise. Without it all vertices would pick the same few whose
// prices are too low; it also breaks ties. The bits of a float are nearly its logarithm.
static float score_of(const Sifting *sifting, const Link *link, EdgeId edge) {
  const float uniform =
      (float)((int32_t)(scramble(edge + sifting->salt) % (1 << UNIFORM_BITS)) + 1);
  int32_t bits = 0;
  memcpy(&bits, &uniform, sizeof bits);
  const float exponential =
      FLOAT_EXPONENT_BIAS + UNIFORM_BITS - (float)bits / (1 << FLOAT_FRACTION_BITS);
  return (float)reduced_weight(sifting->dual, link) +
         exponential * sifting->noise * (float)link->weight;
}

static float *best_at(const Sifting *sifting, Vertex v) {
  return sifting->best + v * sifting->wanted;
}

static inline void rank_score(const Sifting *sifting, Vertex v, float score) {
  float *best = best_at(sifting, v);
  size_t place = sifting->wanted - 1;
  if (score <= best[place]) return;
  for (; place > 0 && best[place - 1] < score; place--) best[place] = best[place - 1];
  best[place] = score;
}

static void rank_edges(const Graph *graph, Part *part, const void *context) {
  const Sifting *sifting = context;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Link *link = &graph->links[e];
    if (link->weight <= 0) continue;
    const float score = score_of(sifting, link, e);
    rank_score(sifting, link->u, score);
    rank_score(sifting, link->v, score);
  }
}

static inline void set_candidate(const Dual *dual, Link *link, bool candidate) {
  if (link->candidate == candidate) return;
  invariant(!candidate || link->weight > 0);
  const Ticks prices = dual->prices[link->u] + dual->prices[link->v];
  link->reduced += candidate ? -prices : prices;
  link->candidate = candidate;
  link->centre = 0;
}

static void mark_candidates(const Graph *graph, Part *part, const void *context) {
  const Sifting *sifting = context;
  const size_t last = sifting->wanted - 1;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    Link *link = &graph->links[e];
    const float score = score_of(sifting, link, e);
    const bool is_candidate =
        link->weight > 0 &&
        (link->chosen || link->centre > CANDIDATE_CENTRE ||
         score >= best_at(sifting, link->u)[last] || score >= best_at(sifting, link->v)[last]);
    sifting->is_candidate[e] = is_candidate;
    set_candidate(sifting->dual, link, is_candidate);
  }
  part->steps = (part->end_edge - part->first_edge) / TESTED_PER_STEP;
}

// The flags come from an array of their own where there is one, which is kinder to the cache.
static void list_candidates_first(const Graph *graph, Part *part, const void *context) {
  const bool *is_candidate = context;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    Node *node = &graph->nodes[v];
    EdgeId *edges = edges_at(graph, v);
    uint32_t count = 0;
    for (uint32_t i = 0; i < node->degree; i++) {
      const EdgeId edge = edges[i];
      if (!(is_candidate ? is_candidate[edge] : graph->links[edge].candidate)) continue;
      edges[i] = edges[count];
      edges[count++] = edge;
    }
    node->candidates = count;
  }
}

Status prices_list_candidates(Dual *dual, Run *run) {
  return graph_for_parts(dual->graph, run, ALL_AT_ONCE, list_candidates_first, NULL);
}

static Status pick(const Graph *graph, Run *run, const Sifting *sifting) {
  for (size_t i = 0; i < graph->node_count * sifting->wanted; i++) sifting->best[i] = -INFINITY;
  TRY(graph_for_parts(graph, run, NEIGHBOURS_APART, rank_edges, sifting));
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, mark_candidates, sifting));
  return graph_for_parts(graph, run, ALL_AT_ONCE, list_candidates_first, sifting->is_candidate);
}

Status prices_pick_candidates(Dual *dual, Run *run, float noise) {
  if (!dual->is_sifting) return TF2M_OK;
  run_enter(run, PHASE_SIFTING);
  const size_t wanted = run_threshold(run, CANDIDATES, SMALL_CANDIDATES);
  const Sifting sifting = {.dual = dual,
                           .best = array_new(dual->graph->node_count, wanted * sizeof(float)),
                           .is_candidate = array_new(dual->graph->link_count, sizeof(bool)),
                           .wanted = wanted,
                           .noise = noise * dual->ticks_per_unit,
                           .salt = scramble(run->steps)};
  const Status status =
      sifting.best && sifting.is_candidate ? pick(dual->graph, run, &sifting) : TF2M_NO_MEMORY;
  free(sifting.best);
  free(sifting.is_candidate);
  return status;
}

void prices_set_candidate(Dual *dual, EdgeId edge, bool candidate) {
  Link *link = &dual->graph->links[edge];
  if (link->candidate == candidate) return;
  set_candidate(dual, link, candidate);
  for (int end = is_loop(link); end < 2; end++) {
    const Vertex v = end ? link->v : link->u;
    Node *node = &dual->graph->nodes[v];
    graph_move_in_list(dual->graph, v, edge, candidate ? node->candidates++ : --node->candidates);
  }
}
