// Growing and shrinking the lists of edges. A list that has no free place after it moves to the end
// of `incident`, with as many free places as it has edges; NO_EDGE marks a free place.
#include "fast/graph/growth.h"

static void join_parts(Graph *graph, const Run *run) {
  graph->part_count = 1;
  graph->is_wide = false;
  graph->parts[0] = (Part){.end_vertex = graph->node_count, .end_edge = graph->link_count};
  graph_cut_slices(graph, run);
}

static Status reserve_nodes(Graph *graph, size_t needed) {
  if (needed <= graph->node_capacity) return TF2M_OK;
  TRY(array_reserve(&graph->nodes, &graph->node_capacity, needed, sizeof *graph->nodes));
  TRY(array_resize(&graph->original, graph->node_capacity, sizeof *graph->original));
  return array_resize(&graph->renumbered, graph->node_capacity, sizeof *graph->renumbered);
}

Status growth_find_vertex(Graph *graph, const Run *run, Vertex original, Vertex *vertex) {
  TRY(graph_index_names(graph));
  if (original >= graph->node_count) {
    TRY(reserve_nodes(graph, (size_t)original + 1));
    for (Vertex v = graph->node_count; v <= original; v++) {
      graph->nodes[v] = (Node){.mates = {NO_EDGE, NO_EDGE}};
      graph->original[v] = graph->renumbered[v] = v;
    }
    graph->node_count = original + 1;
    join_parts(graph, run);
  }
  *vertex = graph->renumbered[original];
  return TF2M_OK;
}

static Status append_to_list(Graph *graph, Vertex v, EdgeId edge) {
  Node *node = &graph->nodes[v];
  const size_t end = (size_t)node->first + node->degree;
  if (end == graph->incident_count || graph->incident[end] != NO_EDGE) {
    const size_t first = graph->incident_count, count = first + 2 * (size_t)node->degree + 2;
    if (count > UINT32_MAX) return TF2M_NO_MEMORY;
    TRY(array_reserve(&graph->incident, &graph->incident_capacity, count, sizeof(EdgeId)));
    for (size_t i = first; i < count; i++) graph->incident[i] = NO_EDGE;
    for (uint32_t i = 0; i < node->degree; i++) {
      graph->incident[first + i] = graph->incident[node->first + i];
      graph->incident[node->first + i] = NO_EDGE;
    }
    node->first = (uint32_t)first;
    graph->incident_count = count;
  }
  graph->incident[node->first + node->degree++] = edge;
  return TF2M_OK;
}

Status growth_add_edge(Graph *graph, const Run *run, Vertex u, Vertex v, EdgeId *edge) {
  invariant(graph_find_edge(graph, u, v) == NO_EDGE);
  TRY(array_reserve(&graph->links, &graph->link_capacity, (size_t)graph->link_count + 1,
                    sizeof *graph->links));
  *edge = graph->free_count > 0 ? graph->free_edges[--graph->free_count] : graph->link_count++;
  graph->links[*edge] = (Link){.u = u < v ? u : v, .v = u < v ? v : u};
  graph->total_cost += cost_of(&graph->links[*edge]);
  join_parts(graph, run);
  TRY(append_to_list(graph, u, *edge));
  return u == v ? TF2M_OK : append_to_list(graph, v, *edge);
}

Status growth_remove_edge(Graph *graph, EdgeId edge) {
  TRY(array_reserve(&graph->free_edges, &graph->free_capacity, graph->free_count + 1,
                    sizeof *graph->free_edges));
  graph->free_edges[graph->free_count++] = edge;
  const Link *link = &graph->links[edge];
  invariant(link->weight == 0 && !link->candidate && !link->chosen && link->column_sum == 0);
  graph->total_cost -= cost_of(link);
  for (int end = is_loop(link); end < 2; end++) {
    const Vertex v = end ? link->v : link->u;
    Node *node = &graph->nodes[v];
    graph_move_in_list(graph, v, edge, node->degree - 1);
    graph->incident[node->first + --node->degree] = NO_EDGE;
  }
  return TF2M_OK;
}

Weight growth_set_weight(Graph *graph, EdgeId edge, Weight weight) {
  const Weight before = graph->links[edge].weight;
  graph->links[edge].weight = weight;
  graph->positive_weight += (Wide)(weight > 0 ? weight : 0) - (before > 0 ? before : 0);
  return before;
}

Status growth_set_forbidden(Graph *graph, Vertex a, Vertex b, Vertex c, bool is_forbidden) {
  return forbidden_set(&graph->forbidden, a, b, c, is_forbidden);
}
