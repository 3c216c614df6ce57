// Copies an instance in breadth-first order, as Cuthill and McKee do to narrow a matrix ("Reducing
// the bandwidth of sparse symmetric matrices", 1969). Neighbours then lie near each other in
// memory, and the levels of the search give parts that touch only the parts beside them.
#include "fast/graph/renumber.h"

// Of a vertex in the new order: the arcs that lead to itself or a later one.
typedef struct {
  uint32_t first, count;
} ForwardArcs;

// The scratch of one copy.
typedef struct {
  const Adjacency *adjacency;
  Edge *edges;
  uint32_t *list_starts;
  Vertex *renumbered;
  ForwardArcs *forward;
  uint32_t *first_incident; // for each part
} Copy;

// GCC takes a function that only prefetches to do nothing, and drops the call unless it is inlined.
static inline __attribute__((always_inline)) void prefetch_arcs(const Adjacency *adjacency,
                                                                Vertex old) {
  const Arc *arcs = &adjacency->arcs[adjacency->first[old]];
  __builtin_prefetch(arcs);
  __builtin_prefetch((const char *)arcs + CACHE_LINE - 1);
}

static Status add_part(Graph *graph, size_t *capacity, Vertex first, Vertex end) {
  TRY(array_reserve(&graph->parts, capacity, graph->part_count + 1, sizeof(Part)));
  graph->parts[graph->part_count++] = (Part){.first_vertex = first, .end_vertex = end};
  return TF2M_OK;
}

// A part ends no sooner than the last vertex that the part before it has reached. `original` is
// the queue, with room for one vertex too many so that the inner loop needs no branch. It gives up
// on a graph that turns out to be wide.
static Status order_vertices(Graph *graph, const Run *run, const Adjacency *adjacency,
                             uint64_t *seen) {
  const Vertex least_size =
      run_threshold(run, PART_VERTICES + graph->node_count / MOST_PARTS, SMALL_PART_VERTICES);
  const Vertex wide_front = least_wide_range(graph, run);
  Vertex reached = 0, fetched = 0, seed = 0, part_start = 0, least_end = 0;
  size_t part_capacity = 0;
  for (Vertex v = 0; v < graph->node_count; v++) {
    if (v >= least_end && v - part_start >= least_size) {
      TRY(add_part(graph, &part_capacity, part_start, v));
      part_start = v;
      least_end = reached;
    }
    if (reached - v >= wide_front) {
      graph->is_wide = true;
      return TF2M_OK;
    }
    if (v == reached) {
      while (seen[seed / 64] >> seed % 64 & 1) seed++;
      seen[seed / 64] |= UINT64_C(1) << seed % 64;
      graph->original[reached++] = seed;
    }
    for (; fetched < reached && fetched < v + PREFETCHED_VERTICES; fetched++)
      prefetch_arcs(adjacency, graph->original[fetched]);
    if (v + 2 * PREFETCHED_VERTICES < reached)
      __builtin_prefetch(&adjacency->first[graph->original[v + 2 * PREFETCHED_VERTICES]]);
    const Vertex old = graph->original[v];
    for (uint32_t i = adjacency->first[old], end = adjacency->first[old + 1]; i < end; i++) {
      const Vertex far = adjacency->arcs[i].far;
      graph->original[reached] = far;
      __builtin_prefetch(&adjacency->first[far]);
      reached += ~seen[far / 64] >> far % 64 & 1;
      seen[far / 64] |= UINT64_C(1) << far % 64;
    }
  }
  return add_part(graph, &part_capacity, part_start, graph->node_count);
}

Status renumber_vertices(Graph *graph, const Run *run, const Adjacency *adjacency) {
  uint64_t *seen = array_zeroed(graph->node_count / 64 + 1, sizeof *seen);
  const Status status = seen ? order_vertices(graph, run, adjacency, seen) : TF2M_NO_MEMORY;
  free(seen);
  return status;
}

static void name_vertices(const Graph *graph, Part *part, const void *context) {
  const Copy *copy = context;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    copy->renumbered[graph->original[v]] = v;
}

// Keeps each vertex's forward arcs, renumbered, at the front of its list. The part's edges and its
// vertices' lists are counted from 0 until place_parts().
static void keep_forward_arcs(const Graph *graph, Part *part, const void *context) {
  const Copy *copy = context;
  const Adjacency *adjacency = copy->adjacency;
  EdgeId edges = 0;
  uint32_t ends = 0;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    if (v + 2 * PREFETCHED_VERTICES < part->end_vertex) {
      __builtin_prefetch(&adjacency->first[graph->original[v + 2 * PREFETCHED_VERTICES]]);
      prefetch_arcs(adjacency, graph->original[v + PREFETCHED_VERTICES]);
    }
    const uint32_t first = adjacency->first[graph->original[v]];
    const uint32_t degree = adjacency->first[graph->original[v] + 1] - first;
    Arc *arcs = adjacency->arcs + first;
    uint32_t forward = 0;
    for (uint32_t i = 0; i < degree; i++) {
      const Arc arc = {copy->renumbered[arcs[i].far], arcs[i].edge};
      arcs[forward] = arc;
      forward += arc.far >= v;
    }
    copy->forward[v] = (ForwardArcs){first, forward};
    copy->list_starts[v] = ends;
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
  const Copy *copy = context;
  const Adjacency *adjacency = copy->adjacency;
  const ForwardArcs *forward = copy->forward;
  const Edge *edges = adjacency->instance->edges;
  Edge *next = copy->edges + part->first_edge;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    if (v + 2 * PREFETCHED_VERTICES < part->end_vertex) {
      __builtin_prefetch(&adjacency->arcs[forward[v + 2 * PREFETCHED_VERTICES].first]);
      const ForwardArcs ahead = forward[v + PREFETCHED_VERTICES];
      for (uint32_t i = 0; i < ahead.count; i++)
        __builtin_prefetch(&edges[adjacency->arcs[ahead.first + i].edge]);
    }
    const Arc *arcs = adjacency->arcs + forward[v].first;
    for (uint32_t i = 0; i < forward[v].count; i++)
      *next++ = (Edge){.u = v, .v = arcs[i].far, .weight = edges[arcs[i].edge].weight};
    copy->list_starts[v] += copy->first_incident[part - graph->parts];
  }
}

static Status copy_in_order(Graph *graph, Run *run, const Copy *copy) {
  if (!copy->renumbered || !copy->forward || !copy->first_incident) return TF2M_NO_MEMORY;
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, name_vertices, copy));
  TRY(graph_for_parts(graph, run, ALL_AT_ONCE, keep_forward_arcs, copy));
  place_parts(graph, copy->first_incident);
  return graph_for_parts(graph, run, ALL_AT_ONCE, copy_edges, copy);
}

Status renumber_edges(Graph *graph, Run *run, const Adjacency *adjacency, Edge *edges,
                      uint32_t *list_starts) {
  Copy copy = {.adjacency = adjacency,
               .edges = edges,
               .renumbered = array_new(graph->node_count, sizeof(Vertex)),
               .forward = array_new(graph->node_count, sizeof(ForwardArcs)),
               .first_incident = array_new(graph->part_count, sizeof(uint32_t))};
  copy.list_starts = list_starts;
  const Status status = copy_in_order(graph, run, &copy);
  free(copy.renumbered);
  free(copy.forward);
  free(copy.first_incident);
  return status;
}
