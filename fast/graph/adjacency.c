// A counting sort of the edges' ends. Each thread counts and places a range of the edges, and the
// ranges follow each other in every list, so the lists are the same for any number of threads.
#include "fast/graph/adjacency.h"

#include <string.h>

typedef struct {
  const Instance *instance;
  Arc *arcs;
  size_t shares;
  uint32_t *next[MOST_COPYING_TASKS]; // for each vertex: the share's arcs, then where they go
} Sort;

static EdgeId share_start(const Sort *sort, size_t share) {
  return (EdgeId)(sort->instance->edge_count * share / sort->shares);
}

static void count_arcs(void *context, size_t share) {
  const Sort *sort = context;
  const Edge *edges = sort->instance->edges;
  uint32_t *count = memset(sort->next[share], 0, sort->instance->vertex_span * sizeof *count);
  for (EdgeId e = share_start(sort, share), end = share_start(sort, share + 1); e < end; e++) {
    count[edges[e].u]++;
    count[edges[e].v] += edges[e].u != edges[e].v;
  }
}

static void place_arcs(void *context, size_t share) {
  const Sort *sort = context;
  const Edge *edges = sort->instance->edges;
  uint32_t *next = sort->next[share];
  Arc *arcs = sort->arcs;
  for (EdgeId e = share_start(sort, share), end = share_start(sort, share + 1); e < end; e++) {
    if (end - e > PREFETCHED_ARCS) __builtin_prefetch(&arcs[next[edges[e + PREFETCHED_ARCS].v]], 1);
    const Edge edge = edges[e];
    arcs[next[edge.u]++] = (Arc){edge.v, e};
    if (edge.u != edge.v) arcs[next[edge.v]++] = (Arc){edge.u, e};
  }
}

static void sort_arcs(Sort *sort, Team *team) {
  team_run(team, sort->shares, count_arcs, sort);
  uint32_t placed = 0;
  for (Vertex v = 0; v < sort->instance->vertex_span; v++)
    for (size_t share = 0; share < sort->shares; share++) {
      const uint32_t count = sort->next[share][v];
      sort->next[share][v] = placed;
      placed += count;
    }
  team_run(team, sort->shares, place_arcs, sort);
}

// The last share ends each list where the next one starts.
Status adjacency_build(Adjacency *adjacency, const Run *run, const Instance *instance) {
  const size_t n = instance->vertex_span, threads = team_size(run->team),
               arc_count = 2 * (size_t)instance->edge_count - instance->loop_count;
  *adjacency = (Adjacency){.instance = instance,
                           .first = array_new(n + 1, sizeof(uint32_t)),
                           .arcs = array_new(arc_count + CACHE_LINE / sizeof(Arc), sizeof(Arc))};
  Sort sort = {.instance = instance,
               .arcs = adjacency->arcs,
               .shares = threads < MOST_COPYING_TASKS ? threads : MOST_COPYING_TASKS};
  uint32_t *others = array_new(n, (sort.shares - 1) * sizeof *others);
  const bool is_allocated = adjacency->first && adjacency->arcs && others;
  if (is_allocated) {
    adjacency->first[0] = 0;
    for (size_t share = 0; share < sort.shares; share++)
      sort.next[share] = share + 1 < sort.shares ? others + n * share : adjacency->first + 1;
    sort_arcs(&sort, run->team);
  }
  free(others);
  return is_allocated ? TF2M_OK : TF2M_NO_MEMORY;
}

void adjacency_free(Adjacency *adjacency) {
  free(adjacency->first);
  free(adjacency->arcs);
  adjacency->first = NULL;
  adjacency->arcs = NULL;
}
