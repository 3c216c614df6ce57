// Candidate edges. A dense graph has far more edges than can matter, so sweeps and the quick search
// see only the few most promising at each vertex, and the rest are looked over now and then. The
// bound always counts every edge.
#include <math.h>
#include <string.h>

#include "fast/dual/sweep.h"

enum { CANDIDATES = 8, SMALL_CANDIDATES = 2 };

#define LEAST_KEPT_CENTRE 0.01F

typedef struct {
  float *best; // for each vertex, the highest promises of its edges, descending
  bool *is_candidate;
  size_t wanted;
  float blur; // in ticks for each unit of weight
  uint64_t salt;
} Picking;

// The reduced weight, plus exponential noise. Without it all vertices would pick the same few whose
// prices are too low; it also breaks ties. The bits of a float are nearly its logarithm.
static float promise_of(const Engine *engine, const Picking *picking, EdgeId edge) {
  const Link *link = &engine->links[edge];
  const float uniform = (float)((int32_t)(scramble(edge + picking->salt) & 0xffffff) + 1);
  int32_t bits = 0;
  memcpy(&bits, &uniform, sizeof bits);
  const float noise = 127 + 24 - (float)bits * 0x1p-23F;
  return (float)reduced_weight(engine, link) + noise * picking->blur * (float)link->weight;
}

static float *best_at(const Picking *picking, Vertex v) {
  return picking->best + v * picking->wanted;
}

static inline void rank_promise(const Picking *picking, Vertex v, float promise) {
  float *best = best_at(picking, v);
  size_t place = picking->wanted - 1;
  if (promise <= best[place]) return;
  for (; place > 0 && best[place - 1] < promise; place--) best[place] = best[place - 1];
  best[place] = promise;
}

static void rank_edges(Engine *engine, Part *part, void *context) {
  const Picking *picking = context;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Link *link = &engine->links[e];
    if (link->weight <= 0) continue;
    const float promise = promise_of(engine, picking, e);
    rank_promise(picking, link->u, promise);
    rank_promise(picking, link->v, promise);
  }
}

static void mark_candidates(Engine *engine, Part *part, void *context) {
  const Picking *picking = context;
  const size_t last = picking->wanted - 1;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    Link *link = &engine->links[e];
    const float promise = promise_of(engine, picking, e);
    const bool is_candidate =
        link->weight > 0 &&
        (link->chosen || link->centre > LEAST_KEPT_CENTRE ||
         promise >= best_at(picking, link->u)[last] || promise >= best_at(picking, link->v)[last]);
    picking->is_candidate[e] = is_candidate;
    set_candidate(engine, link, is_candidate);
  }
  part->steps = (part->end_edge - part->first_edge) / 2;
}

// The flags come from an array of their own where there is one, which is kinder to the cache.
static void list_candidates_first(Engine *engine, Part *part, void *context) {
  const bool *is_candidate = context;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    Node *node = &engine->nodes[v];
    EdgeId *edges = engine->incident + node->first;
    uint32_t count = 0;
    for (uint32_t i = 0; i < node->degree; i++) {
      const EdgeId edge = edges[i];
      if (!(is_candidate ? is_candidate[edge] : engine->links[edge].candidate)) continue;
      edges[i] = edges[count];
      edges[count++] = edge;
    }
    node->candidates = count;
  }
}

Status prices_list_candidates(Engine *engine) {
  return graph_for_parts(engine, ALL_AT_ONCE, list_candidates_first, NULL);
}

static Status pick(Engine *engine, Picking *picking) {
  for (size_t i = 0; i < engine->node_count * picking->wanted; i++) picking->best[i] = -INFINITY;
  TRY(graph_for_parts(engine, NEIGHBOURS_APART, rank_edges, picking));
  TRY(graph_for_parts(engine, ALL_AT_ONCE, mark_candidates, picking));
  return graph_for_parts(engine, ALL_AT_ONCE, list_candidates_first, picking->is_candidate);
}

Status prices_pick_candidates(Engine *engine, float blur) {
  if (!engine->has_spare_edges) return TF2M_OK;
  const size_t wanted =
      is_switched(engine, SWITCH_SMALL_THRESHOLDS) ? SMALL_CANDIDATES : CANDIDATES;
  Picking picking = {.best = array_new(engine->node_count, wanted * sizeof(float)),
                     .is_candidate = array_new(engine->link_count, sizeof(bool)),
                     .wanted = wanted,
                     .blur = blur * engine->ticks_per_unit,
                     .salt = scramble(engine->steps)};
  const Status status =
      picking.best && picking.is_candidate ? pick(engine, &picking) : TF2M_NO_MEMORY;
  free(picking.best);
  free(picking.is_candidate);
  return status;
}
