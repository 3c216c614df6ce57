// Copies an instance into the engine in breadth-first order. Neighbours then lie near each other
// in memory, and the levels of the search give parts that touch only the parts beside them.
#include "fast/graph/graph.h"

enum { PART_VERTICES = 4096, MOST_PARTS = 96, LOOK_AHEAD = 8, MOST_SHARES = 8 };

typedef struct {
  Vertex far;
  EdgeId edge;
} Arc;

// The instance's edges at each vertex, in its own numbering.
typedef struct {
  const Instance *instance;
  Engine *engine;
  uint32_t *first; // the arcs of v are arcs[first[v] .. first[v + 1])
  Arc *arcs;
  size_t shares, part_capacity;
} Stars;

static Vertex share_start(const Stars *stars, size_t share) {
  return (Vertex)(stars->instance->vertex_span * share / stars->shares);
}

// Each share reads all the edges that may end in its vertices, and so writes to no other's.
static void count_arcs(void *context, size_t share) {
  const Stars *stars = context;
  const Instance *instance = stars->instance;
  const Vertex low = share_start(stars, share), high = share_start(stars, share + 1);
  uint32_t *count = stars->first + 1, elsewhere = 0;
  for (Vertex v = low; v < high; v++) count[v] = instance->first[v + 1] - instance->first[v];
  for (EdgeId e = 0, end = instance->first[high]; e < end; e++) {
    const Edge *edge = &instance->edges[e];
    *(edge->v - low < high - low ? &count[edge->v] : &elsewhere) += edge->u != edge->v;
  }
}

static void place_arcs(void *context, size_t share) {
  const Stars *stars = context;
  const Instance *instance = stars->instance;
  const Vertex low = share_start(stars, share), high = share_start(stars, share + 1);
  uint32_t *next = stars->first + 1;
  for (EdgeId e = 0, end = instance->first[high]; e < end; e++) {
    const Vertex ahead = e + 4 * LOOK_AHEAD < end ? instance->edges[e + 4 * LOOK_AHEAD].v : low;
    __builtin_prefetch(&stars->arcs[next[ahead - low < high - low ? ahead : low]], 1);
    const Edge *edge = &instance->edges[e];
    if (edge->u >= low) stars->arcs[next[edge->u]++] = (Arc){edge->v, e};
    if (edge->v - low < high - low && edge->u != edge->v)
      stars->arcs[next[edge->v]++] = (Arc){edge->u, e};
  }
}

static void gather_stars(Stars *stars) {
  if (stars->instance->vertex_span == 0) return;
  team_run(stars->engine->team, stars->shares, count_arcs, stars);
  uint32_t placed = 0;
  for (Vertex v = 0; v < stars->instance->vertex_span; v++) {
    const uint32_t count = stars->first[v + 1];
    stars->first[v + 1] = placed;
    placed += count;
  }
  team_run(stars->engine->team, stars->shares, place_arcs, stars);
}

// GCC takes a function that only prefetches to do nothing, and drops the call unless it is inlined.
static inline __attribute__((always_inline)) void prefetch_star(const Stars *stars, Vertex v,
                                                                Vertex end) {
  const Vertex *original = stars->engine->original;
  if (v + 2 * LOOK_AHEAD >= end) return;
  __builtin_prefetch(&stars->first[original[v + 2 * LOOK_AHEAD]]);
  const Arc *arcs = &stars->arcs[stars->first[original[v + LOOK_AHEAD]]];
  __builtin_prefetch(arcs);
  __builtin_prefetch((const char *)arcs + 63);
}

static Status add_part(Stars *stars, Vertex first, Vertex end) {
  Engine *engine = stars->engine;
  TRY(array_reserve(&engine->parts, &stars->part_capacity, engine->part_count + 1, sizeof(Part)));
  engine->parts[engine->part_count++] = (Part){.first_vertex = first, .end_vertex = end};
  return TF2M_OK;
}

// A part ends no sooner than the last vertex that the part before it has reached. `original` is
// the queue, with room for one vertex too many so that the inner loop needs no branch.
static Status order_vertices(Stars *stars, uint64_t *seen) {
  Engine *engine = stars->engine;
  const Vertex least_size = is_switched(engine, SWITCH_SMALL_THRESHOLDS)
                                ? 1
                                : PART_VERTICES + engine->node_count / MOST_PARTS;
  Vertex reached = 0, seed = 0, part_start = 0, least_end = 0;
  for (Vertex v = 0; v < engine->node_count; v++) {
    if (v >= least_end && v - part_start >= least_size) {
      TRY(add_part(stars, part_start, v));
      part_start = v;
      least_end = reached;
    }
    if (v == reached) {
      while (seen[seed / 64] >> seed % 64 & 1) seed++;
      seen[seed / 64] |= UINT64_C(1) << seed % 64;
      engine->original[reached++] = seed;
    }
    prefetch_star(stars, v, reached);
    const Vertex old = engine->original[v];
    for (uint32_t i = stars->first[old], end = stars->first[old + 1]; i < end; i++) {
      const Vertex far = stars->arcs[i].far;
      engine->original[reached] = far;
      reached += ~seen[far / 64] >> far % 64 & 1;
      seen[far / 64] |= UINT64_C(1) << far % 64;
    }
  }
  return add_part(stars, part_start, engine->node_count);
}

static void name_vertices(Engine *engine, Part *part, void *context) {
  (void)context;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++)
    engine->renamed[engine->original[v]] = v;
}

// Keeps the arcs to later vertices, renamed, at the front of each star. Until copy_edges(), a node
// holds their count in `candidates` and the star's place in `mates[0]`, and the part holds its
// counts of edges and of ends in `end_edge` and `sum`: that saves a second look at each star.
static void keep_forward_arcs(Engine *engine, Part *part, void *context) {
  const Stars *stars = context;
  EdgeId edges = 0;
  uint64_t ends = 0;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    prefetch_star(stars, v, part->end_vertex);
    const uint32_t first = stars->first[engine->original[v]];
    const uint32_t degree = stars->first[engine->original[v] + 1] - first;
    Arc *arcs = stars->arcs + first;
    uint32_t forward = 0;
    for (uint32_t i = 0; i < degree; i++) {
      const Arc arc = {engine->renamed[arcs[i].far], arcs[i].edge};
      arcs[forward] = arc;
      forward += arc.far >= v;
    }
    engine->nodes[v] = (Node){(uint32_t)ends, degree, forward, {first, NO_EDGE}};
    edges += forward;
    ends += degree;
  }
  part->end_edge = edges;
  part->sum = ends;
}

// Turns the parts' counts into offsets.
static void place_parts(Engine *engine, uint32_t *first_incident) {
  EdgeId edges = 0;
  uint32_t ends = 0;
  for (uint32_t p = 0; p < engine->part_count; p++) {
    Part *part = &engine->parts[p];
    part->first_edge = edges;
    edges = part->end_edge += edges;
    first_incident[p] = ends;
    ends += (uint32_t)part->sum;
  }
}

static void copy_edges(Engine *engine, Part *part, void *context) {
  const Stars *stars = context;
  const uint32_t first_incident = stars->first[part - engine->parts];
  Link *link = engine->links + part->first_edge, *const end = engine->links + part->end_edge;
  for (Vertex v = part->first_vertex; v < part->end_vertex; v++) {
    Node *node = &engine->nodes[v];
    if (v + LOOK_AHEAD < part->end_vertex)
      __builtin_prefetch(&stars->arcs[node[LOOK_AHEAD].mates[0]]);
    const Arc *arcs = stars->arcs + node->mates[0];
    for (uint32_t i = 0; i < node->candidates; i++)
      *link++ = (Link){.u = v, .v = arcs[i].far, .weight = arcs[i].edge};
    *node = (Node){first_incident + node->first, 0, 0, {NO_EDGE, NO_EDGE}};
  }
  // A loop of its own, so that many of these cache misses overlap.
  for (link = engine->links + part->first_edge; link < end; link++)
    link->weight = stars->instance->edges[link->weight].weight;
}

static void list_edges(Engine *engine, Part *part, void *context) {
  (void)context;
  for (EdgeId e = part->first_edge; e < part->end_edge; e++) {
    const Link *link = &engine->links[e];
    Node *low = &engine->nodes[link->u], *high = &engine->nodes[link->v];
    engine->incident[low->first + low->degree++] = e;
    if (!is_loop(link)) engine->incident[high->first + high->degree++] = e;
  }
}

static Status copy_in_order(Stars *stars, uint64_t *seen) {
  Engine *engine = stars->engine;
  gather_stars(stars);
  TRY(order_vertices(stars, seen));
  TRY(graph_for_parts(engine, ALL_AT_ONCE, name_vertices, NULL));
  TRY(graph_for_parts(engine, ALL_AT_ONCE, keep_forward_arcs, stars));
  place_parts(engine, stars->first); // the nodes have taken over what it held
  return graph_for_parts(engine, ALL_AT_ONCE, copy_edges, stars);
}

Status graph_build(Engine *engine, const Instance *instance) {
  const Vertex n = instance->vertex_span;
  engine->node_capacity = engine->node_count = n;
  engine->link_capacity = engine->link_count = instance->edge_count;
  engine->incident_capacity = engine->incident_count =
      2 * (size_t)instance->edge_count - instance->loop_count;
  engine->nodes = array_new(n, sizeof *engine->nodes);
  engine->links = array_new(engine->link_count, sizeof *engine->links);
  engine->original = array_new((size_t)n + 1, sizeof *engine->original);
  engine->renamed = array_new(n, sizeof *engine->renamed);
  const size_t threads = team_size(engine->team);
  Stars stars = {.instance = instance,
                 .engine = engine,
                 .first = array_zeroed((size_t)n + 1, sizeof *stars.first),
                 .arcs = array_new(engine->incident_count + LOOK_AHEAD, sizeof *stars.arcs),
                 .shares = threads < MOST_SHARES ? threads : MOST_SHARES};
  if (stars.shares > n) stars.shares = 1;
  uint64_t *seen = array_zeroed(n / 64 + 1, sizeof *seen);
  const bool allocated = engine->nodes && engine->links && engine->original && engine->renamed &&
                         stars.first && stars.arcs && seen;
  const Status status = allocated ? copy_in_order(&stars, seen) : TF2M_NO_MEMORY;
  free(seen);
  free(stars.arcs);
  free(stars.first);
  free(engine->renamed);
  engine->renamed = NULL;
  TRY(status);
  TRY(graph_tile_edges(engine));
  engine->incident = array_new(engine->incident_count, sizeof *engine->incident);
  if (!engine->incident) return TF2M_NO_MEMORY;
  return graph_for_parts(engine, NEIGHBOURS_APART, list_edges, NULL);
}
