// Loading a matching, following edits, and merging two matchings.
#include "fast/primal/matching.h"

void matching_load(Primal *primal, const Pair *pairs, size_t count) {
  const Graph *graph = primal->graph;
  for (EdgeId e = 0; e < graph->link_count; e++)
    if (graph->links[e].chosen) drop_edge(graph, e);
  primal->weight = 0;
  for (size_t i = 0; i < count; i++) {
    const EdgeId edge =
        graph_find_edge(graph, graph->renumbered[pairs[i].u], graph->renumbered[pairs[i].v]);
    invariant(edge != NO_EDGE && fits(graph, &graph->links[edge]));
    choose_edge(graph, edge);
    primal->weight += graph->links[edge].weight;
  }
}

void matching_follow_gain(Primal *primal, Wide gain) {
  invariant(gain > 0);
  primal->weight += gain;
  forget_budget(primal);
}

void matching_drop(Primal *primal, EdgeId edge) {
  drop_edge(primal->graph, edge);
  primal->weight -= primal->graph->links[edge].weight;
}

void matching_drop_if_useless(Primal *primal, EdgeId edge) {
  const Link *link = &primal->graph->links[edge];
  if (link->chosen && link->weight <= 0) matching_drop(primal, edge);
}

void matching_follow_weight(Primal *primal, EdgeId edge, Weight before) {
  const Link *link = &primal->graph->links[edge];
  if (link->chosen) primal->weight += (Wide)link->weight - before;
  matching_drop_if_useless(primal, edge);
}

typedef struct {
  EdgeId *edges;
  size_t count, capacity;
  bool *reached; // vertices
  Wide gain;     // of the incumbent matching over the present one
} Component;

// Takes in the edges at v on which the matchings differ, and marks them as seen by making
// `incumbent` agree with `chosen`.
static Status extend_component(const Graph *graph, Component *component, Vertex v) {
  if (component->reached[v]) return TF2M_OK;
  component->reached[v] = true;
  const EdgeId *edges = edges_at(graph, v);
  for (uint32_t i = 0; i < graph->nodes[v].degree; i++) {
    Link *link = &graph->links[edges[i]];
    if (link->incumbent == link->chosen) continue;
    TRY(array_reserve(&component->edges, &component->capacity, component->count + 1,
                      sizeof *component->edges));
    component->edges[component->count++] = edges[i];
    component->gain += link->incumbent ? link->weight : -link->weight;
    link->incumbent = link->chosen;
  }
  return TF2M_OK;
}

// Two edges of a triangle share a vertex, so no triangle lies across two components, and each can
// take either matching. A tie goes to the new one, which gives the search fresh ground.
static Status merge_component(Primal *primal, Component *component, Vertex seed) {
  const Graph *graph = primal->graph;
  component->count = 0;
  component->gain = 0;
  TRY(extend_component(graph, component, seed));
  for (size_t i = 0; i < component->count; i++) {
    TRY(extend_component(graph, component, graph->links[component->edges[i]].u));
    TRY(extend_component(graph, component, graph->links[component->edges[i]].v));
  }
  if (component->gain <= 0) return TF2M_OK;
  for (size_t i = 0; i < component->count; i++)
    if (graph->links[component->edges[i]].incumbent) drop_edge(graph, component->edges[i]);
  for (size_t i = 0; i < component->count; i++) {
    Link *link = &graph->links[component->edges[i]];
    if (!link->incumbent) choose_edge(graph, component->edges[i]);
    link->incumbent = link->chosen;
  }
  primal->weight += component->gain;
  return TF2M_OK;
}

Status matching_merge(Primal *primal, Run *run) {
  const Graph *graph = primal->graph;
  run_enter(run, PHASE_ROUNDING);
  Component component = {.reached = array_zeroed(graph->node_count, sizeof(bool))};
  Status status = component.reached ? TF2M_OK : TF2M_NO_MEMORY;
  for (EdgeId e = 0; e < graph->link_count && status == TF2M_OK; e++)
    if (graph->links[e].incumbent != graph->links[e].chosen)
      status = merge_component(primal, &component, graph->links[e].u);
  run_add_steps(run, graph->link_count);
  free(component.edges);
  free(component.reached);
  return status;
}
