// Edits. Each changes the graph, has the matching and the prices follow, and notes where the next
// solve must look.
#include "fast/dual/edits.h"

#include "fast/engine.h"
#include "fast/graph/growth.h"
#include "fast/primal/matching.h"

// Finds the graph's numbers for the caller's vertices, and notes them as edited.
static Status touch(Engine *engine, Vertex *vertices, size_t count) {
  TRY(array_reserve(&engine->edited, &engine->edited_capacity, engine->edited_count + count,
                    sizeof *engine->edited));
  for (size_t i = 0; i < count; i++) {
    TRY(growth_find_vertex(&engine->graph, &engine->run, vertices[i], &vertices[i]));
    engine->edited[engine->edited_count++] = vertices[i];
  }
  return dual_follow_growth(&engine->dual);
}

static Status reweigh(Engine *engine, EdgeId edge, Weight weight) {
  const Weight before = growth_set_weight(&engine->graph, edge, weight);
  matching_follow_weight(&engine->primal, edge, before);
  return dual_follow_weight(&engine->dual, &engine->run, edge, before);
}

Status fast_set_edge(Engine *engine, Vertex u, Vertex v, Weight weight) {
  Vertex ends[2] = {u, v};
  TRY(touch(engine, ends, 2));
  EdgeId edge = graph_find_edge(&engine->graph, ends[0], ends[1]);
  if (edge == NO_EDGE) TRY(growth_add_edge(&engine->graph, &engine->run, ends[0], ends[1], &edge));
  TRY(dual_follow_growth(&engine->dual));
  return reweigh(engine, edge, weight);
}

Status fast_remove_edge(Engine *engine, Vertex u, Vertex v) {
  Vertex ends[2] = {u, v};
  TRY(touch(engine, ends, 2));
  const EdgeId edge = graph_find_edge(&engine->graph, ends[0], ends[1]);
  if (edge == NO_EDGE) return TF2M_OK;
  TRY(dual_retire_rows(&engine->dual, edge, NO_EDGE));
  TRY(reweigh(engine, edge, 0));
  return growth_remove_edge(&engine->graph, edge);
}

Status fast_set_forbidden(Engine *engine, Vertex a, Vertex b, Vertex c, bool is_forbidden) {
  Graph *graph = &engine->graph;
  TRY(growth_set_forbidden(graph, a, b, c, is_forbidden));
  Vertex corners[3] = {a, b, c};
  TRY(touch(engine, corners, 3));
  EdgeId sides[3], lightest = NO_EDGE;
  bool is_chosen = true;
  for (int i = 0; i < 3; i++) {
    sides[i] = graph_find_edge(graph, corners[i], corners[(i + 1) % 3]);
    if (sides[i] == NO_EDGE) return TF2M_OK;
    const Link *side = &graph->links[sides[i]];
    is_chosen &= side->chosen;
    if (i == 0 || side->weight < graph->links[lightest].weight) lightest = sides[i];
  }
  if (!is_forbidden) return dual_retire_rows(&engine->dual, sides[0], sides[1]);
  if (is_chosen) matching_drop(&engine->primal, lightest);
  return TF2M_OK;
}
