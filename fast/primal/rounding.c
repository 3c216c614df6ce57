// Greedy rounding: a bucket sort of the edges, and then each is taken if it fits.
#include "fast/primal/matching.h"

#include <string.h>

#include "fast/dual/repricing.h"

// The edges above one half are sure: they seldom compete, so all parts take them before the rest.
// Few of the rest then have room, and only those are sorted.
typedef struct {
  const Dual *dual;
  const bool *guide;
  EdgeId *order; // each part's edges of a stage, best first, from its first_edge on
  EdgeId (*starts)[ROUNDING_BUCKETS + 1]; // for each part, where its buckets start in `order`
  unsigned first_bucket, end_bucket;      // whose turn it is
} Rounding;

enum { SURE_BUCKETS = ROUNDING_BUCKETS / 2 };

// By the value before clamping, which also ranks the full edges, and the empty ones.
static uint8_t bucket_of(const Rounding *rounding, const Link *link, EdgeId edge) {
  const float low = -ROUNDING_MARGIN, high = 1 + ROUNDING_MARGIN;
  const float shift = rounding->guide ? (float)rounding->guide[edge] - link->centre : 0;
  const float x = clamped(unclamped_x(rounding->dual, link) + shift, low, high);
  return (uint8_t)((high - x) / (high - low) * (ROUNDING_BUCKETS - 1) + 0.5F);
}

// Sorts what has been listed in the part's stretch of the order.
static Status sort_listed(const Graph *graph, const Part *part, const Rounding *rounding,
                          const EdgeId *end) {
  const EdgeId *first = rounding->order + part->first_edge;
  const size_t count = (size_t)(end - first);
  EdgeId next[ROUNDING_BUCKETS + 1] = {part->first_edge},
                                 *listed = array_new(count, sizeof *listed);
  if (!listed) return TF2M_NO_MEMORY;
  for (size_t i = 0; i < count; i++) next[graph->links[listed[i] = first[i]].bucket + 1]++;
  for (unsigned bucket = 0; bucket < ROUNDING_BUCKETS; bucket++) next[bucket + 1] += next[bucket];
  memcpy(rounding->starts[part - graph->parts], next, sizeof next);
  for (size_t i = 0; i < count; i++)
    rounding->order[next[graph->links[listed[i]].bucket]++] = listed[i];
  free(listed);
  return TF2M_OK;
}

static void sort_sure_edges(const Graph *graph, Part *part, const void *context) {
  const Dual dual = *((const Rounding *)context)->dual;
  Rounding rounding = *(const Rounding *)context;
  rounding.dual = &dual; // copies, which the compiler knows that no edge's bytes can change
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    graph->nodes[v].mates[0] = graph->nodes[v].mates[1] = NO_EDGE;
  EdgeId *next = rounding.order + part->first_edge, e = part->first_edge;
  for (Link *link = graph->links + e, *end = graph->links + part->end_edge; link < end;
       link++, e++) {
    link->incumbent = link->chosen;
    link->chosen = false;
    link->bucket = link->candidate ? bucket_of(&rounding, link, e) : ROUNDING_BUCKETS - 1;
    *next = e;
    next += link->bucket < SURE_BUCKETS;
  }
  part->status = sort_listed(graph, part, &rounding, next);
  part->steps = 2 * (uint64_t)(part->end_edge - part->first_edge);
}

static void sort_other_edges(const Graph *graph, Part *part, const void *context) {
  const Rounding *rounding = context;
  EdgeId *first = rounding->order + part->first_edge, *end = first, *kept = first;
  for (EdgeId e = part->first_edge, last = part->end_edge; e < last; e++) {
    const Link *link = &graph->links[e];
    *end = e;
    end += (free_slots(graph, link->u) > 0) & link->candidate & (link->bucket >= SURE_BUCKETS);
  }
  for (const EdgeId *e = first; e < end; e++) {
    *kept = *e;
    kept += free_slots(graph, graph->links[*e].v) > 0;
  }
  part->status = sort_listed(graph, part, rounding, kept);
}

// Each look-up is fetched a few edges before the one that depends on it.
static inline __attribute__((always_inline)) void prefetch_edges(const Graph *graph,
                                                                 const EdgeId *order) {
  __builtin_prefetch(&graph->links[order[3 * PREFETCHED_ROUNDED]]);
  const Link *second = &graph->links[order[2 * PREFETCHED_ROUNDED]],
             *first = &graph->links[order[PREFETCHED_ROUNDED]];
  __builtin_prefetch(graph->nodes[second->u].mates);
  __builtin_prefetch(graph->nodes[second->v].mates);
  if (!graph->is_wide) return;
  const EdgeId at_u = graph->nodes[first->u].mates[0], at_v = graph->nodes[first->v].mates[0];
  __builtin_prefetch(&graph->links[at_u < graph->link_count ? at_u : *order]);
  __builtin_prefetch(&graph->links[at_v < graph->link_count ? at_v : *order]);
}

static void take_edges(const Graph *graph, Part *part, const void *context) {
  const Rounding *rounding = context;
  const EdgeId *starts = rounding->starts[part - graph->parts];
  Wide weight = 0;
  for (EdgeId i = starts[rounding->first_bucket], end = starts[rounding->end_bucket]; i < end;
       i++) {
    if (end - i > 3 * PREFETCHED_ROUNDED) prefetch_edges(graph, rounding->order + i);
    const Link *link = &graph->links[rounding->order[i]];
    if (!fits(graph, link)) continue;
    choose_edge(graph, rounding->order[i]);
    weight += link->weight;
  }
  part->sum = weight;
}

// Most edges of a wide graph compete with those of other parts, so these take turns at each bucket.
static Status round_stage(Primal *primal, Run *run, Rounding *rounding, PartTask sort,
                          unsigned end_bucket) {
  const Graph *graph = primal->graph;
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, sort, rounding));
  while (rounding->end_bucket < end_bucket) {
    rounding->first_bucket = rounding->end_bucket;
    rounding->end_bucket = graph->is_wide ? rounding->first_bucket + 1 : end_bucket;
    TRY(graph_for_parts(graph, run, NEIGHBOURS_APART, take_edges, rounding));
    primal->weight += graph_sum_of_parts(graph);
  }
  return TF2M_OK;
}

Status matching_round(Primal *primal, const Dual *dual, Run *run, const bool *guide) {
  run_enter(run, PHASE_ROUNDING);
  forget_budget(primal);
  primal->weight = 0;
  Rounding rounding = {.dual = dual,
                       .guide = guide,
                       .order = array_new(primal->graph->link_count, sizeof(EdgeId)),
                       .starts = array_new(primal->graph->part_count, sizeof *rounding.starts)};
  Status status = rounding.order && rounding.starts ? TF2M_OK : TF2M_NO_MEMORY;
  if (status == TF2M_OK)
    status = round_stage(primal, run, &rounding, sort_sure_edges, SURE_BUCKETS);
  if (status == TF2M_OK)
    status = round_stage(primal, run, &rounding, sort_other_edges, ROUNDING_BUCKETS);
  free(rounding.order);
  free(rounding.starts);
  return status;
}
