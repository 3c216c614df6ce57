// Shows applied trails to a watcher, and whether the incremental state agrees with the edges.
#include "fast/primal/matching.h"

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
    watcher->applied(watcher->context, before, count, walk, length, matching_holds(graph, weight));
  }
  free(before);
  free(walk);
  return allocated ? TF2M_OK : TF2M_NO_MEMORY;
}
