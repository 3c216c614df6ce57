// The graph laid out for vector instructions, in the sliced ELLPACK form of sparse matrices
// (Kreutzer and others, "A unified sparse matrix data format for efficient general sparse
// matrix-vector multiplication on modern processors with wide SIMD units", 2014). A bundle holds
// the arcs of eight vertices of like degree, one in each lane. A hub has a bundle of its own, and
// fills all lanes.
//
// Both arcs of an edge keep a copy of its state, and the same arithmetic keeps the copies equal. So
// a sweep streams through the arcs, and reads nothing out of order but the far ends' prices.
#pragma once

#include "fast/graph/outline.h"
#include "fast/run/lanes.h"

// A vertex's place in the order of a sweep. Slots come in waves, and each wave in groups.
typedef uint32_t Slot;

// The low half of an arc's state is its centre, in units of 1/FULL. The high half is that of a
// float: 1 over the edge's weight.
enum { FULL = 0xffff };

INLINED Floats centres_in(Mask states) {
  return __builtin_convertvector(states & FULL, Floats) * (1 / (float)FULL);
}

INLINED Floats inverse_weights_in(Mask states) { return (Floats)(states & ~FULL); }

typedef struct {
  uint32_t first_bundle, first_arc;
} Group;

typedef struct {
  const Graph *graph;
  const Outline *outline;
  unsigned wave_shift, group_shift; // there are 2^wave_shift waves; a group has 2^group_shift slots
  uint32_t hub_degree;              // above which a vertex is a hub
  uint32_t groups_in_wave, group_count;
  Slot nowhere;        // one past the last: the far end of padding and of loops, whose price is 0
  Group *groups;       // and one more, where they end
  uint32_t *first_arc; // of each bundle, and one more
  Slot *owners;        // of each bundle's lanes
  uint32_t *home;      // for each slot: its bundle * LANES + its lane
  // For each arc. A loop is two arcs of half its weight, and padding is an edge that is never used.
  Slot *far;
  float *net; // the weight, less the prices of the edge's triangles
  uint32_t *state;
} Bundles;

// The arcs of one vertex, and perhaps some padding.
typedef struct {
  uint32_t first, end, stride;
} ArcRange;

// Each run of 2^wave_shift vertices is dealt out to the waves from a place that a hash picks, so
// that a regular graph cannot put all neighbours in one wave.
static inline uint32_t first_wave(const Bundles *bundles, uint32_t run) {
  return (uint32_t)((uint64_t)(run * UINT32_C(0x9e3779b9)) << bundles->wave_shift >> 32);
}

static inline Slot wave_size(const Bundles *bundles) {
  return bundles->groups_in_wave << bundles->group_shift;
}

static inline Slot slot_of_vertex(const Bundles *bundles, Vertex v) {
  const uint32_t run = v >> bundles->wave_shift, last = (1U << bundles->wave_shift) - 1;
  return ((v + first_wave(bundles, run)) & last) * wave_size(bundles) + run;
}

static inline Vertex vertex_in_wave(const Bundles *bundles, uint32_t wave, uint32_t run) {
  const uint32_t last = (1U << bundles->wave_shift) - 1;
  return run << bundles->wave_shift | ((wave - first_wave(bundles, run)) & last);
}

// It may lie past the last vertex.
static inline Vertex vertex_of_slot(const Bundles *bundles, Slot slot) {
  return vertex_in_wave(bundles, slot / wave_size(bundles), slot % wave_size(bundles));
}

static inline bool is_hub(const Bundles *bundles, uint32_t bundle) {
  return bundles->owners[(size_t)bundle * LANES] == bundles->owners[(size_t)bundle * LANES + 1];
}

// The vertex must have an edge.
static inline ArcRange arcs_of_slot(const Bundles *bundles, Slot slot) {
  const uint32_t bundle = bundles->home[slot] / LANES;
  return (ArcRange){.first = bundles->first_arc[bundle] + bundles->home[slot] % LANES,
                    .end = bundles->first_arc[bundle + 1],
                    .stride = is_hub(bundles, bundle) ? 1 : LANES};
}

// Of an arc in this range that is no padding.
static inline EdgeId edge_of_arc(const Bundles *bundles, Vertex v, ArcRange range, uint32_t arc) {
  const uint32_t index = range.stride == 1 ? arc - range.first : (arc - range.first) / LANES;
  return bundles->graph->incident[bundles->outline->first[v] + index];
}

// All centres start at 0. Free the bundles even after a failure.
Status bundles_build(Bundles *bundles, Run *run, const Graph *graph, const Outline *outline);

// Gives each edge's centre, in units of 1/FULL.
Status bundles_read_centres(const Bundles *bundles, Run *run, uint16_t *centres);

void bundles_free(Bundles *bundles);
