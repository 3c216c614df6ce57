// Copies an instance in breadth-first order, as Cuthill and McKee do to narrow a matrix ("Reducing
// the bandwidth of sparse symmetric matrices", 1969). Neighbours then lie near each other in
// memory, and the levels of the search give parts that touch only the parts beside them.
#include "fast/graph/renumber.h"

#include "fast/graph/tiles.h"

enum { CACHE_LINE = 64 };

typedef struct {
  Vertex far;
  EdgeId edge;
} Arc;

// Of a vertex in the new order: the arcs that lead to itself or a later one.
typedef struct {
  uint32_t first, count;
} ForwardArcs;

// The scratch of one copy: the instance's adjacency lists, in its own numbering.
typedef struct {
  const Instance *instance;
  uint32_t *first; // the arcs of v are arcs[first[v] .. first[v + 1])
  Arc *arcs;
  size_t shares; // ranges of vertices that threads list at once
  Vertex *renumbered;
  ForwardArcs *forward;
  uint32_t *first_incident; // for each part
} Adjacency;

static Vertex share_start(const Adjacency *adjacency, size_t share) {
  return (Vertex)(adjacency->instance->vertex_span * share / adjacency->shares);
}

// Each share reads all the edges that may end in its vertices, and so writes to no other's.
static void count_arcs(void *context, size_t share) {
  const Adjacency *adjacency = context;
  const Instance *instance = adjacency->instance;
  const Vertex low = share_start(adjacency, share), high = share_start(adjacency, share + 1);
  uint32_t *count = adjacency->first + 1, elsewhere = 0;
  for (Vertex v = low; v < high; v++) count[v] = instance->first[v + 1] - instance->first[v];
  for (EdgeId e = 0, end = instance->first[high]; e < end; e++) {
    const Edge *edge = &instance->edges[e];
    *(edge->v - low < high - low ? &count[edge->v] : &elsewhere) += edge->u != edge->v;
  }
}

static void place_arcs(void *context, size_t share) {
  const Adjacency *adjacency = context;
  const Instance *instance = adjacency->instance;
  const Vertex low = share_start(adjacency, share), high = share_start(adjacency, share + 1);
  uint32_t *next = adjacency->first + 1;
  Arc *arcs = adjacency->arcs;
  for (EdgeId e = 0, end = instance->first[high]; e < end; e++) {
    const Vertex ahead = e + PREFETCHED_ARCS < end ? instance->edges[e + PREFETCHED_ARCS].v : low;
    __builtin_prefetch(&arcs[next[ahead - low < high - low ? ahead : low]], 1);
    const Edge *edge = &instance->edges[e];
    if (edge->u >= low) arcs[next[edge->u]++] = (Arc){edge->v, e};
    if (edge->v - low < high - low && edge->u != edge->v) arcs[next[edge->v]++] = (Arc){edge->u, e};
  }
}

static void list_arcs(Adjacency *adjacency, Team *team) {
  if (adjacency->instance->vertex_span == 0) return;
  team_run(team, adjacency->shares, count_arcs, adjacency);
  uint32_t placed = 0;
  for (Vertex v = 0; v < adjacency->instance->vertex_span; v++) {
    const uint32_t count = adjacency->first[v + 1];
    adjacency->first[v + 1] = placed;
    placed += count;
  }
  team_run(team, adjacency->shares, place_arcs, adjacency);
}

// GCC takes a function that only prefetches to do nothing, and drops the call unless it is inlined.
static inline __attribute__((always_inline)) void
prefetch_arcs(const Adjacency *adjacency, const Vertex *original, Vertex v, Vertex end) {
  if (v + 2 * PREFETCHED_VERTICES >= end) return;
  __builtin_prefetch(&adjacency->first[original[v + 2 * PREFETCHED_VERTICES]]);
  const Arc *arcs = &adjacency->arcs[adjacency->first[original[v + PREFETCHED_VERTICES]]];
  __builtin_prefetch(arcs);
  __builtin_prefetch((const char *)arcs + CACHE_LINE - 1);
}

static Status add_part(Graph *graph, size_t *capacity, Vertex first, Vertex end) {
  TRY(array_reserve(&graph->parts, capacity, graph->part_count + 1, sizeof(Part)));
  graph->parts[graph->part_count++] = (Part){.first_vertex = first, .end_vertex = end};
  return TF2M_OK;
}

// A part ends no sooner than the last vertex that the part before it has reached. `original` is
// the queue, with room for one vertex too many so that the inner loop needs no branch.
static Status order_vertices(Graph *graph, const Run *run, const Adjacency *adjacency,
                             uint64_t *seen) {
  const Vertex least_size =
      run_threshold(run, PART_VERTICES + graph->node_count / MOST_PARTS, SMALL_PART_VERTICES);
  Vertex reached = 0, seed = 0, part_start = 0, least_end = 0;
  size_t part_capacity = 0;
  for (Vertex v = 0; v < graph->node_count; v++) {
    if (v >= least_end && v - part_start >= least_size) {
      TRY(add_part(graph, &part_capacity, part_start, v));
      part_start = v;
      least_end = reached;
    }
    if (v == reached) {
      while (seen[seed / 64] >> seed % 64 & 1) seed++;
      seen[seed / 64] |= UINT64_C(1) << seed % 64;
      graph->original[reached++] = seed;
    }
    prefetch_arcs(adjacency, graph->original, v, reached);
    const Vertex old = graph->original[v];
    for (uint32_t i = adjacency->first[old], end = adjacency->first[old + 1]; i < end; i++) {
      const Vertex far = adjacency->arcs[i].far;
      graph->original[reached] = far;
      reached += ~seen[far / 64] >> far % 64 & 1;
      seen[far / 64] |= UINT64_C(1) << far % 64;
    }
  }
  return add_part(graph, &part_capacity, part_start, graph->node_count);
}

static void name_vertices(const Graph *graph, Part *part, const void *context) {
  const Adjacency *adjacency = context;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    adjacency->renumbered[graph->original[v]] = v;
}

// Keeps each vertex's forward arcs, renumbered, at the front of its list. The part's edges and its
// nodes' lists are counted from 0 until place_parts().
static void keep_forward_arcs(const Graph *graph, Part *part, const void *context) {
  const Adjacency *adjacency = context;
  EdgeId edges = 0;
  uint32_t ends = 0;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    prefetch_arcs(adjacency, graph->original, v, part->end_vertex);
    const uint32_t first = adjacency->first[graph->original[v]];
    const uint32_t degree = adjacency->first[graph->original[v] + 1] - first;
    Arc *arcs = adjacency->arcs + first;
    uint32_t forward = 0;
    for (uint32_t i = 0; i < degree; i++) {
      const Arc arc = {adjacency->renumbered[arcs[i].far], arcs[i].edge};
      arcs[forward] = arc;
      forward += arc.far >= v;
    }
    adjacency->forward[v] = (ForwardArcs){first, forward};
    graph->nodes[v] = (Node){.first = ends, .mates = {NO_EDGE, NO_EDGE}};
    edges += forward;
    ends += degree;
  }
  part->end_edge = edges;
  part->sum = part->steps = ends;
}

static void place_parts(const Graph *graph, uint32_t *first_incident) {
  EdgeId edges = 0;
  uint32_t ends = 0;
  for (uint32_t p = 0; p < graph->part_count; p++) {
    Part *part = &graph->parts[p];
    part->first_edge = edges;
    edges = part->end_edge += edges;
    first_incident[p] = ends;
    ends += (uint32_t)part->sum;
  }
}

static void copy_edges(const Graph *graph, Part *part, const void *context) {
  const Adjacency *adjacency = context;
  const ForwardArcs *forward = adjacency->forward;
  const Edge *edges = adjacency->instance->edges;
  Link *link = graph->links + part->first_edge;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    if (v + PREFETCHED_VERTICES < part->end_vertex)
      __builtin_prefetch(&adjacency->arcs[forward[v + PREFETCHED_VERTICES].first]);
    const Arc *arcs = adjacency->arcs + forward[v].first;
    for (uint32_t i = 0; i < forward[v].count; i++)
      *link++ = (Link){.u = v, .v = arcs[i].far, .weight = edges[arcs[i].edge].weight};
    graph->nodes[v].first += adjacency->first_incident[part - graph->parts];
  }
}

static void list_edges(const Graph *graph, Part *part, const void *context) {
  (void)context;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Link *link = &graph->links[e];
    Node *low = &graph->nodes[link->u], *high = &graph->nodes[link->v];
    graph->incident[low->first + low->degree++] = e;
    if (!is_loop(link)) graph->incident[high->first + high->degree++] = e;
  }
}

static Status copy_in_order(Graph *graph, Run *run, Adjacency *adjacency, uint64_t *seen) {
  list_arcs(adjacency, run->team);
  TRY(order_vertices(graph, run, adjacency, seen));
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, name_vertices, adjacency));
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, keep_forward_arcs, adjacency));
  // The edges take up their memory only now, so this lowers the peak.
  free(adjacency->renumbered);
  free(adjacency->first);
  adjacency->renumbered = adjacency->first = NULL;
  adjacency->first_incident = array_new(graph->part_count, sizeof(uint32_t));
  if (!adjacency->first_incident) return TF2M_NO_MEMORY;
  place_parts(graph, adjacency->first_incident);
  return graph_for_parts(graph, run, ALL_AT_ONCE, copy_edges, adjacency);
}

Status graph_build(Graph *graph, Run *run, const Instance *instance) {
  const Vertex n = instance->vertex_span;
  TRY(forbidden_copy(&instance->forbidden, &graph->forbidden));
  graph->total_cost = instance->edge_count + 2 * (uint64_t)instance->loop_count;
  graph->node_capacity = graph->node_count = n;
  graph->link_capacity = graph->link_count = instance->edge_count;
  graph->incident_capacity = graph->incident_count =
      2 * (size_t)instance->edge_count - instance->loop_count;
  graph->nodes = array_new(n, sizeof *graph->nodes);
  graph->links = array_new(graph->link_count, sizeof *graph->links);
  graph->original = array_new((size_t)n + 1, sizeof *graph->original);
  const size_t threads = team_size(run->team);
  Adjacency adjacency = {
      .instance = instance,
      .first = array_zeroed((size_t)n + 1, sizeof(uint32_t)),
      .arcs = array_new(graph->incident_count + CACHE_LINE / sizeof(Arc), sizeof(Arc)),
      .shares = threads < MOST_COPYING_TASKS ? threads : MOST_COPYING_TASKS,
      .renumbered = array_new(n, sizeof(Vertex)),
      .forward = array_new(n, sizeof(ForwardArcs))};
  if (adjacency.shares > n) adjacency.shares = 1;
  uint64_t *seen = array_zeroed(n / 64 + 1, sizeof *seen);
  const bool allocated = graph->nodes && graph->links && graph->original && adjacency.first &&
                         adjacency.arcs && adjacency.renumbered && adjacency.forward && seen;
  const Status status = allocated ? copy_in_order(graph, run, &adjacency, seen) : TF2M_NO_MEMORY;
  free(seen);
  free(adjacency.arcs);
  free(adjacency.first);
  free(adjacency.renumbered);
  free(adjacency.forward);
  free(adjacency.first_incident);
  TRY(status);
  TRY(graph_tile_edges(graph, run));
  graph->incident = array_new(graph->incident_count, sizeof *graph->incident);
  if (!graph->incident) return TF2M_NO_MEMORY;
  return graph_for_parts(graph, run, NEIGHBOURS_APART, list_edges, NULL);
}
