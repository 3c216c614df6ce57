// Shows applied trails to a test's watcher, and checks the incremental state against the edges.
#include "fast/primal/matching.h"

static bool mates_agree(const Engine *engine, Vertex v) {
  const EdgeId *mates = engine->nodes[v].mates, *edges = edges_at(engine, v);
  unsigned degree = 0;
  bool agree = mates[0] != NO_EDGE || mates[1] == NO_EDGE;
  for (uint32_t i = 0; i < engine->nodes[v].degree; i++) {
    const Link *link = &engine->links[edges[i]];
    const unsigned ends = link->chosen * (1U + is_loop(link));
    agree &= (unsigned)(mates[0] == edges[i]) + (unsigned)(mates[1] == edges[i]) == ends;
    degree += ends;
  }
  return agree & (degree + free_slots(engine, v) == 2);
}

static bool is_consistent(const Engine *engine, Wide weight) {
  bool consistent = true;
  for (Vertex v = 0; v < engine->node_count; v++) consistent &= mates_agree(engine, v);
  for (EdgeId e = 0; e < engine->link_count; e++) {
    if (engine->links[e].chosen) weight -= engine->links[e].weight;
    consistent &= !engine->links[e].in_trail;
  }
  return consistent & (weight == 0);
}

static size_t list_matching_before(const Engine *engine, const EdgeId *trail, size_t length,
                                   Pair *before) {
  size_t count = 0;
  for (EdgeId e = 0; e < engine->link_count; e++) {
    const Link *link = &engine->links[e];
    bool was_chosen = link->chosen;
    for (size_t i = 0; i < length; i++) was_chosen ^= trail[i] == e;
    if (!was_chosen) continue;
    const Vertex u = engine->original[link->u], v = engine->original[link->v];
    before[count++] = u <= v ? (Pair){u, v} : (Pair){v, u};
  }
  return count;
}

Status matching_show_trail(const Engine *engine, Vertex start, const EdgeId *trail, size_t length,
                           Wide gain) {
  if (!engine->watcher.applied) return TF2M_OK;
  Pair *before = array_new(engine->link_count, sizeof *before);
  Vertex *walk = array_new(length + 1, sizeof *walk);
  const bool allocated = before && walk;
  if (allocated) {
    Vertex at = start;
    walk[0] = engine->original[at];
    for (size_t i = 0; i < length; i++) {
      at = far_end(&engine->links[trail[i]], at);
      walk[i + 1] = engine->original[at];
    }
    const size_t count = list_matching_before(engine, trail, length, before);
    engine->watcher.applied(engine->watcher.context, before, count, walk, length,
                            is_consistent(engine, engine->weight + gain));
  }
  free(before);
  free(walk);
  return allocated ? TF2M_OK : TF2M_NO_MEMORY;
}
