// An instance: a weighted graph with loops, and its forbidden triangles.
#pragma once

#include "core/model/cities.h"

#define MAX_VERTICES UINT32_C(200000000)
#define MAX_EDGES UINT32_C(1000000000)

typedef uint32_t EdgeId;
#define NO_EDGE UINT32_MAX

typedef tf2m_pair Pair; // vertices u and v

static inline Pair ordered_pair(Vertex u, Vertex v) { return u <= v ? (Pair){u, v} : (Pair){v, u}; }

typedef struct {
  Vertex u, v; // u <= v
  Weight weight;
} Edge;

typedef struct {
  double x, y;
} Point;

// The unit of weight, 10^unit_exponent, is the largest power of ten up to 1 that holds all weights
// exactly; failing that, one that holds the positive weights exactly; failing that, the finest
// in which the heaviest fits. A weight that does not fit is rounded down, and a negative one that
// is still too large becomes -MAX_WEIGHT, which therefore may stand for anything below it.
typedef struct {
  Vertex vertex_count;
  Vertex vertex_span; // no vertex from here on has an edge: size arrays by this
  EdgeId edge_count, loop_count;
  Edge *edges;   // distinct pairs of any weight, sorted by u, then v
  EdgeId *first; // edges[first[x]] up to edges[first[x + 1]] have u = x, for x < vertex_span
  Forbidden forbidden;
  int32_t unit_exponent;
  EdgeId rounded_count; // positive weights that lost something, each less than one unit
  Decimal *written;     // each edge's weight as given; NULL when `edges` holds them all exactly
  Labels *labels;
  bool folds_labels;  // it was read with --labels fold
  bool has_distances; // the file says that its weights are the distances of a tour problem
  Point *points;      // one for each vertex where the file has coordinates, else NULL
  Cities cities;      // if it has a metric, the edges are all pairs and are not yet written out
} Instance;

static inline bool has_unwritten_pairs(const Instance *instance) {
  return instance->cities.metric != NULL;
}

// These two hold whether or not the pairs of cities are written out.
static inline uint64_t instance_count_edges(const Instance *instance) {
  return has_unwritten_pairs(instance) ? pairs_among(instance->vertex_count) : instance->edge_count;
}
Pair instance_edge_ends(const Instance *instance, uint64_t index);

// The edge between u and v, which may be any numbers in any order, or NO_EDGE. O(log degree).
EdgeId instance_find_edge(const Instance *instance, Vertex u, Vertex v);

Decimal instance_written_weight(const Instance *instance, EdgeId edge);

// The largest weight, or 0 if none is positive. Linear time.
Weight instance_heaviest_weight(const Instance *instance);

// The sum of the weights above 0. Linear time.
Wide instance_positive_weight(const Instance *instance);

// Builds an instance with numbered vertices and a unit of 1 from distinct pairs in any order and
// direction. It forbids nothing until the caller sets `forbidden`.
Status instance_from_edges(Vertex vertex_count, const Edge *edges, size_t edge_count,
                           Instance *instance);

// Writes out the pairs of an instance of cities, which must be at most MAX_EDGES. It then is like
// any other, and a failure leaves it as it was.
Status instance_write_out_pairs(Instance *instance, unsigned threads);

// Sorts edges with u <= v into an instance's order.
void edges_sort(Edge *edges, size_t count);

// Also drops each edge that repeats a pair, and returns how many are left.
size_t edges_sort_distinct(Edge *edges, size_t count);

// Sets `loop_count`, and fills `first`, which has room for vertex_span + 1, from the sorted edges.
void instance_index_edges(Instance *instance);

// Leaves the instance zeroed, which is the empty graph.
void instance_free(Instance *instance);
