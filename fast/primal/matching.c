// Changes to the whole matching: loading one, and merging two.
#include "fast/primal/matching.h"

Status matching_load(Engine *engine, const Pair *pairs, size_t count) {
  TRY(graph_index_names(engine));
  for (EdgeId e = 0; e < engine->link_count; e++)
    if (engine->links[e].chosen) drop_edge(engine, e);
  engine->weight = 0;
  for (size_t i = 0; i < count; i++) {
    const EdgeId edge =
        graph_find_edge(engine, engine->renamed[pairs[i].u], engine->renamed[pairs[i].v]);
    assert(edge != NO_EDGE && fits(engine, &engine->links[edge]));
    choose_edge(engine, edge);
    engine->weight += engine->links[edge].weight;
  }
  return TF2M_OK;
}

void matching_drop_if_useless(Engine *engine, EdgeId edge) {
  if (!engine->links[edge].chosen || engine->links[edge].weight > 0) return;
  drop_edge(engine, edge);
  engine->weight -= engine->links[edge].weight;
}

typedef struct {
  EdgeId *edges;
  size_t count, capacity;
  bool *reached; // vertices
  Wide gain;     // of the kept matching over the present one
} Component;

// Takes in the edges at v on which the matchings differ, and marks them as seen by making `kept`
// agree with `chosen`.
static Status extend_component(Engine *engine, Component *component, Vertex v) {
  if (component->reached[v]) return TF2M_OK;
  component->reached[v] = true;
  const EdgeId *edges = edges_at(engine, v);
  for (uint32_t i = 0; i < engine->nodes[v].degree; i++) {
    Link *link = &engine->links[edges[i]];
    if (link->kept == link->chosen) continue;
    TRY(array_reserve(&component->edges, &component->capacity, component->count + 1,
                      sizeof *component->edges));
    component->edges[component->count++] = edges[i];
    component->gain += link->kept ? link->weight : -link->weight;
    link->kept = link->chosen;
  }
  return TF2M_OK;
}

// Two edges of a triangle share a vertex, so no triangle lies across two components, and each can
// take either matching. A tie goes to the new one, which gives the search fresh ground.
static Status merge_component(Engine *engine, Component *component, Vertex seed) {
  component->count = 0;
  component->gain = 0;
  TRY(extend_component(engine, component, seed));
  for (size_t i = 0; i < component->count; i++) {
    TRY(extend_component(engine, component, engine->links[component->edges[i]].u));
    TRY(extend_component(engine, component, engine->links[component->edges[i]].v));
  }
  if (component->gain <= 0) return TF2M_OK;
  for (size_t i = 0; i < component->count; i++)
    if (engine->links[component->edges[i]].kept) drop_edge(engine, component->edges[i]);
  for (size_t i = 0; i < component->count; i++) {
    Link *link = &engine->links[component->edges[i]];
    if (!link->kept) choose_edge(engine, component->edges[i]);
    link->kept = link->chosen;
  }
  engine->weight += component->gain;
  return TF2M_OK;
}

Status matching_merge(Engine *engine) {
  Component component = {.reached = array_zeroed(engine->node_count, sizeof(bool))};
  Status status = component.reached ? TF2M_OK : TF2M_NO_MEMORY;
  for (EdgeId e = 0; e < engine->link_count && status == TF2M_OK; e++)
    if (engine->links[e].kept != engine->links[e].chosen)
      status = merge_component(engine, &component, engine->links[e].u);
  engine->steps += engine->link_count;
  free(component.edges);
  free(component.reached);
  return status;
}
