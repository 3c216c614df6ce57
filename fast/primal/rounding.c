// Greedy rounding: a bucket sort of the edges, and then each is taken if it fits.
#include "fast/primal/rounding.h"

#include "fast/dual/sweep.h"

// The edges above one half are sure: they seldom compete, so all parts take them before the rest.
typedef struct {
  const Dual *dual;
  const bool *guide;
  EdgeId *order; // each part's candidate edges, best first, from its first_edge on
  EdgeId *ends;  // for each part, where its sure edges end, and where all of them do
  bool sure;
} Rounding;

// By the value before clamping, which also ranks the full edges, and the empty ones.
static uint8_t bucket_of(const Rounding *rounding, const Link *link, EdgeId edge) {
  const float low = -ROUNDING_MARGIN, high = 1 + ROUNDING_MARGIN;
  const float shift = rounding->guide ? (float)rounding->guide[edge] - link->centre : 0;
  const float x = clamped(unclamped_x(rounding->dual, link) + shift, low, high);
  return (uint8_t)((high - x) / (high - low) * (ROUNDING_BUCKETS - 1) + 0.5F);
}

static void sort_into_buckets(const Graph *graph, Part *part, const void *context) {
  const Rounding *rounding = context;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    graph->nodes[v].mates[0] = graph->nodes[v].mates[1] = NO_EDGE;
  EdgeId next[ROUNDING_BUCKETS + 1] = {part->first_edge};
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    Link *link = &graph->links[e];
    link->incumbent = link->chosen;
    link->chosen = false;
    link->bucket = link->candidate ? bucket_of(rounding, link, e) : 0;
    next[link->bucket + 1] += link->candidate;
  }
  for (unsigned bucket = 0; bucket < ROUNDING_BUCKETS; bucket++) next[bucket + 1] += next[bucket];
  EdgeId *ends = rounding->ends + 2 * (part - graph->parts);
  ends[0] = next[ROUNDING_BUCKETS / 2];
  ends[1] = next[ROUNDING_BUCKETS];
  for (EdgeId e = part->first_edge; e < part->end_edge; e++)
    if (graph->links[e].candidate) rounding->order[next[graph->links[e].bucket]++] = e;
  part->steps = part->end_edge - part->first_edge;
}

static void take_edges(const Graph *graph, Part *part, const void *context) {
  const Rounding *rounding = context;
  const EdgeId *ends = rounding->ends + 2 * (part - graph->parts);
  const EdgeId first = rounding->sure ? part->first_edge : ends[0];
  const EdgeId end = rounding->sure ? ends[0] : ends[1];
  Wide weight = 0;
  for (EdgeId i = first; i < end; i++) {
    if (i + 2 * PREFETCHED_ROUNDED < end) {
      __builtin_prefetch(&graph->links[rounding->order[i + 2 * PREFETCHED_ROUNDED]]);
      __builtin_prefetch(&graph->nodes[graph->links[rounding->order[i + PREFETCHED_ROUNDED]].v]);
    }
    const Link *link = &graph->links[rounding->order[i]];
    if (!fits(graph, link)) continue;
    choose_edge(graph, rounding->order[i]);
    weight += link->weight;
  }
  part->sum = weight;
  part->steps = end - first;
}

static Status round_in_two_stages(Primal *primal, Run *run, Rounding *rounding) {
  const Graph *graph = primal->graph;
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, sort_into_buckets, rounding));
  TRY(graph_for_parts(graph, run, NEIGHBOURS_APART, take_edges, rounding));
  primal->weight = graph_sum_of_parts(graph);
  rounding->sure = false;
  TRY(graph_for_parts(graph, run, NEIGHBOURS_APART, take_edges, rounding));
  primal->weight += graph_sum_of_parts(graph);
  return TF2M_OK;
}

Status matching_round(Primal *primal, const Dual *dual, Run *run, const bool *guide) {
  run_enter(run, PHASE_ROUNDING);
  forget_budget(primal);
  Rounding rounding = {.dual = dual,
                       .guide = guide,
                       .order = array_new(primal->graph->link_count, sizeof(EdgeId)),
                       .ends = array_new(primal->graph->part_count, 2 * sizeof(EdgeId)),
                       .sure = true};
  const Status status = rounding.order && rounding.ends
                            ? round_in_two_stages(primal, run, &rounding)
                            : TF2M_NO_MEMORY;
  free(rounding.order);
  free(rounding.ends);
  return status;
}
