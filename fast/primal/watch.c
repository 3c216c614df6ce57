// The watcher also learns whether the incremental state agrees with the edges.
#include "fast/primal/watch.h"

static bool mates_agree(const Graph *graph, Vertex v) {
  const EdgeId *mates = graph->nodes[v].mates, *edges = edges_at(graph, v);
  unsigned degree = 0;
  bool agree = mates[0] != NO_EDGE || mates[1] == NO_EDGE;
  for (uint32_t i = 0; i < graph->nodes[v].degree; i++) {
    const Link *link = &graph->links[edges[i]];
    const unsigned ends = link->chosen * (1U + is_loop(link));
    agree &= (unsigned)(mates[0] == edges[i]) + (unsigned)(mates[1] == edges[i]) == ends;
    degree += ends;
  }
  return agree & (degree + free_slots(graph, v) == 2);
}

static bool is_consistent(const Graph *graph, Wide weight) {
  bool consistent = true;
  for (Vertex v = 0; v < graph->node_count; v++) consistent &= mates_agree(graph, v);
  for (EdgeId e = 0; e < graph->link_count; e++) {
    if (graph->links[e].chosen) weight -= graph->links[e].weight;
    consistent &= !graph->links[e].in_trail;
  }
  return consistent & (weight == 0);
}

static size_t list_matching_before(const Graph *graph, const EdgeId *trail, size_t length,
                                   Pair *before) {
  size_t count = 0;
  for (EdgeId e = 0; e < graph->link_count; e++) {
    const Link *link = &graph->links[e];
    bool was_chosen = link->chosen;
    for (size_t i = 0; i < length; i++) was_chosen ^= trail[i] == e;
    if (!was_chosen) continue;
    const Vertex u = graph->original[link->u], v = graph->original[link->v];
    before[count++] = u <= v ? (Pair){u, v} : (Pair){v, u};
  }
  return count;
}

Status matching_show_trail(const Graph *graph, const TrailWatcher *watcher, Vertex start,
                           const EdgeId *trail, size_t length, Wide weight) {
  if (!watcher->applied) return TF2M_OK;
  Pair *before = array_new(graph->link_count, sizeof *before);
  Vertex *walk = array_new(length + 1, sizeof *walk);
  const bool allocated = before && walk;
  if (allocated) {
    Vertex at = start;
    walk[0] = graph->original[at];
    for (size_t i = 0; i < length; i++) {
      at = far_end(&graph->links[trail[i]], at);
      walk[i + 1] = graph->original[at];
    }
    const size_t count = list_matching_before(graph, trail, length, before);
    watcher->applied(watcher->context, before, count, walk, length, is_consistent(graph, weight));
  }
  free(before);
  free(walk);
  return allocated ? TF2M_OK : TF2M_NO_MEMORY;
}
