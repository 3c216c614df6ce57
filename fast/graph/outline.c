// A graph with small cuts is renumbered. A wide one, which no order makes narrow, keeps its
// numbers, as does one that is in order already. Its copy then reads and writes everything in
// sequence.
#include "fast/graph/outline.h"

#include "fast/graph/renumber.h"

static Status cut_evenly(Graph *graph, const Run *run) {
  const uint64_t n = graph->node_count, count = run_threshold(run, WIDE_PARTS, SMALL_WIDE_PARTS);
  TRY(array_resize(&graph->parts, count, sizeof *graph->parts));
  graph->part_count = (uint32_t)count;
  for (uint64_t p = 0; p < count; p++)
    graph->parts[p] = (Part){.first_vertex = (Vertex)(n * p / count),
                             .end_vertex = (Vertex)(n * (p + 1) / count)};
  return TF2M_OK;
}

static bool is_in_order(const Graph *graph) {
  for (Vertex v = 0; v < graph->node_count; v++)
    if (graph->original[v] != v) return false;
  return graph->node_count > 0;
}

static void keep_part(const Graph *graph, Part *part, const void *context) {
  const Adjacency *adjacency = context;
  const uint32_t first = adjacency->first[part->first_vertex],
                 end = adjacency->first[part->end_vertex];
  part->first_edge = adjacency->instance->first[part->first_vertex];
  part->end_edge = adjacency->instance->first[part->end_vertex];
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) graph->original[v] = v;
  for (uint32_t i = first; i < end; i++) graph->incident[i] = adjacency->arcs[i].edge;
  part->steps = end - first;
}

static Status keep_numbers(Outline *outline, const Graph *graph, Run *run, Adjacency *adjacency) {
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, keep_part, adjacency));
  *outline = (Outline){.edges = adjacency->instance->edges, .first = adjacency->first};
  adjacency->first = NULL;
  return TF2M_OK;
}

// first[v + 1] runs from the start of v's list to its end.
static void list_edges(const Graph *graph, Part *part, const void *context) {
  const Outline *outline = context;
  uint32_t *next = outline->first + 1;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Edge edge = outline->edges[e];
    graph->incident[next[edge.u]++] = e;
    if (edge.v != edge.u) graph->incident[next[edge.v]++] = e;
  }
}

static Status draw(Outline *outline, Graph *graph, Run *run, Adjacency *adjacency) {
  if (!graph->incident || !graph->original) return TF2M_NO_MEMORY;
  TRY(renumber_vertices(graph, run, adjacency));
  if (graph->is_wide) TRY(cut_evenly(graph, run));
  graph_cut_slices(graph, run);
  if (graph->is_wide || is_in_order(graph)) return keep_numbers(outline, graph, run, adjacency);
  outline->edges = outline->renumbered = array_new(graph->link_count, sizeof(Edge));
  outline->first = array_new((size_t)graph->node_count + 1, sizeof *outline->first);
  if (!outline->edges || !outline->first) return TF2M_NO_MEMORY;
  outline->first[0] = 0;
  TRY(renumber_edges(graph, run, adjacency, outline->renumbered, outline->first + 1));
  return graph_for_parts(graph, run, NEIGHBOURS_APART, list_edges, outline);
}

Status outline_draw(Outline *outline, Graph *graph, Run *run, Problem problem) {
  const Instance *instance = problem.graph;
  *outline = (Outline){0};
  graph->settings = problem;
  graph->settings.graph = NULL;
  TRY(forbidden_copy(&instance->forbidden, &graph->forbidden));
  graph->positive_weight = instance_positive_weight(instance);
  graph->total_cost = instance->edge_count + 2 * (uint64_t)instance->loop_count;
  graph->node_capacity = graph->node_count = instance->vertex_span;
  graph->link_capacity = graph->link_count = instance->edge_count;
  graph->incident_capacity = graph->incident_count =
      2 * (size_t)instance->edge_count - instance->loop_count;
  graph->incident = array_new(graph->incident_count, sizeof *graph->incident);
  graph->original = array_new((size_t)graph->node_count + 1, sizeof *graph->original);
  Adjacency adjacency;
  Status status = adjacency_build(&adjacency, run, instance);
  if (status == TF2M_OK) status = draw(outline, graph, run, &adjacency);
  adjacency_free(&adjacency);
  return status;
}

static void fill_part(const Graph *graph, Part *part, const void *context) {
  const Outline outline = *(const Outline *)context;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    graph->nodes[v] = (Node){.first = outline.first[v],
                             .degree = outline.first[v + 1] - outline.first[v],
                             .mates = {NO_EDGE, NO_EDGE}};
  for (EdgeId e = part->first_edge; e < part->end_edge; e++)
    graph->links[e] =
        (Link){.u = outline.edges[e].u, .v = outline.edges[e].v, .weight = outline.edges[e].weight};
}

Status outline_fill_graph(const Outline *outline, Graph *graph, Run *run) {
  graph->nodes = array_new(graph->node_count, sizeof *graph->nodes);
  graph->links = array_new(graph->link_count, sizeof *graph->links);
  if (!graph->nodes || !graph->links) return TF2M_NO_MEMORY;
  return graph_for_parts(graph, run, ALL_AT_ONCE, fill_part, outline);
}

void outline_free(Outline *outline) {
  free(outline->renumbered);
  free(outline->first);
  *outline = (Outline){0};
}
