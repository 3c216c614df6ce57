// The solver's own copy of the graph, renumbered and cut into parts. An edge is one 32-byte record,
// for the cache, so it also holds what dual/ and primal/ know of it. Each field has one writer.
#pragma once

#include "fast/run/run.h"

// The unit of prices: see fast/dual/dual.h.
typedef int64_t Ticks;

typedef struct {
  // Written by graph/.
  Vertex u, v; // u <= v
  Weight weight;
  // Written by dual/. `reduced` is the weight, rounded up, less the prices of the edge's rows. Only
  // a candidate has its vertices' prices taken off too, so that a sweep never writes to the others.
  Ticks reduced;
  float centre;        // of the proximal term: the edge's value in a fractional matching
  uint16_t column_sum; // its coefficients in triangle and half rows, added up
  bool candidate : 1;  // sweeps and the quick search see no other edges
  // Written by primal/.
  bool chosen : 1;
  bool incumbent : 1; // chosen in the matching that is set aside while another is rounded
  bool in_trail : 1;
  uint8_t bucket; // its turn in the rounding
} Link;

_Static_assert(sizeof(Link) == 32, "two edges fill a cache line");

typedef struct {
  uint32_t first, degree; // its edges are incident[first .. first + degree), a loop once
  uint32_t candidates;    // of those, which come first; written by dual/
  EdgeId mates[2];        // its chosen edges, a loop twice, then NO_EDGE; written by primal/
} Node;

// A range of vertices, with the edges whose lower end is among them. Unless the graph is wide, an
// edge stays in its part or ends in the next one, so parts that are not neighbours can be worked on
// at once.
typedef struct {
  Vertex first_vertex, end_vertex;
  EdgeId first_edge, end_edge;
  uint64_t steps; // these three are the report of the last task on this part
  Wide sum;
  Status status;
} Part;

// A graph with no small cuts has only a few huge parts. Sweeps then share out slices: equal ranges
// of vertices, between any two of which there may be edges. They run in waves of a few slices that
// lie far apart, so that few edges join two slices of one wave. With a count of 0, the parts serve.
typedef struct {
  unsigned shift; // a slice has 2^shift vertices
  uint32_t count;
  uint32_t waves; // a power of two; slice s is in wave s % waves
} Slices;

typedef struct {
  Vertex node_count;
  EdgeId link_count;
  Node *nodes;
  Link *links;
  EdgeId *incident;
  size_t node_capacity, link_capacity, incident_count, incident_capacity;
  Vertex *original;   // the caller's number for each vertex
  Vertex *renumbered; // the inverse; NULL until it is needed
  Problem settings;   // with no graph, since the edges and `forbidden` are copied
  Forbidden forbidden;
  Part *parts;
  uint32_t part_count;
  Slices slices;
  bool is_wide;         // it has no small cuts, and any two of its parts may be neighbours
  Wide positive_weight; // of all edges together: the bound of no prices
  uint64_t total_cost;  // of all edges together, as a trail counts it
  EdgeId *free_edges;   // removed: they weigh nothing, are in no list, and may be used again
  size_t free_count, free_capacity;
} Graph;

static inline Vertex far_end(const Link *link, Vertex near) { return link->u ^ link->v ^ near; }

static inline bool is_loop(const Link *link) { return link->u == link->v; }

static inline uint32_t cost_of(const Link *link) { return is_loop(link) ? 3 : 1; }

static inline EdgeId *edges_at(const Graph *graph, Vertex v) {
  return graph->incident + graph->nodes[v].first;
}

// The right side of the vertex's row.
static inline uint32_t most_degree(const Graph *graph, Vertex v) {
  return degree_range(&graph->settings, graph->original[v]).most;
}

// A multiply-xorshift hash, for fingerprints and for breaking ties.
static inline uint64_t scramble(uint64_t bits) {
  bits = (bits + 1) * UINT64_C(0x9e3779b97f4a7c15);
  bits = (bits ^ bits >> 32) * UINT64_C(0xd6e8feb86659fd93);
  return bits ^ bits >> 32;
}

// Takes time in proportion to the smaller degree.
EdgeId graph_find_edge(const Graph *graph, Vertex u, Vertex v);

bool graph_forbids(const Graph *graph, Vertex a, Vertex b, Vertex c);

// Swaps the edge into this place of the vertex's list.
void graph_move_in_list(const Graph *graph, Vertex v, EdgeId edge, uint32_t place);

// Makes `renumbered`, if it is not there yet.
Status graph_index_names(Graph *graph);

uint32_t graph_part_of(const Graph *graph, Vertex v);

// The part that may write to all edges among these vertices, since they lie within it and the next.
// It is part_count if there is none.
uint32_t graph_part_around(const Graph *graph, Vertex lowest, Vertex highest);

// So many vertices that no small cut divides call for slices.
Vertex least_wide_range(const Graph *graph, const Run *run);

// After the parts have changed.
void graph_cut_slices(Graph *graph, const Run *run);

// A task reports through its part's steps, sum and status, which it finds zeroed.
typedef void (*PartTask)(const Graph *graph, Part *part, const void *context);

typedef enum {
  ALL_AT_ONCE,     // the task writes only what belongs to its part, and no other task reads that
  NEIGHBOURS_APART // the task may also write to the far ends of its edges, and read its neighbours
} Sharing;

// Counts the tasks' steps and returns their first failure.
Status graph_for_parts(const Graph *graph, Run *run, Sharing sharing, PartTask task,
                       const void *context);

Wide graph_sum_of_parts(const Graph *graph);

// For between two phases that each take much memory.
static inline void graph_lower_peak(const Graph *graph) {
  if (graph->link_count >= TRIMMED_EDGES) memory_give_back();
}

void graph_free(Graph *graph);
