// The core of a piece. A piece is a set of vertices. It owns their defects, those of the edges and
// rows inside it, and half the defect of each edge that leaves it. The question is the least that
// any feasible set has of these. Only less than the matching's own is of interest, which decides
// most edges, as in reduced-cost fixing. The rest are the core. docs/certificates.md has the rules,
// which must decide no more here than in the verifier.
#pragma once

#include "fast/primal/primal.h"

#define NO_PIECE UINT32_MAX
#define OUTSIDE UINT32_MAX

// Which piece each vertex is in.
typedef struct {
  const Dual *dual;
  uint32_t *piece_of;
  uint32_t *place; // in its piece's list
  Ticks *refunds;  // scratch for each edge, which only the piece around it writes
} Partition;

typedef enum { EDGE_OPEN, EDGE_IN, EDGE_OUT } Fate;

// Amounts are in millionths of the unit.
typedef struct {
  Wide reduced;  // the piece's share of its reduced weight
  Wide refund;   // what it takes off the slack of the piece's rows, at their prices
  uint32_t a, b; // places; only b may be OUTSIDE
  EdgeId edge;
  Fate fate;
} CoreEdge;

typedef struct {
  Wide price;
  Vertex vertex;
  uint32_t first, degree; // its edges are incident[first .. first + degree), a loop once
  int32_t room;           // for open edges
  uint32_t ends;          // of open edges, a loop twice
} CoreVertex;

typedef struct {
  const Graph *graph;
  CoreVertex *vertices;
  CoreEdge *edges; // all that may be chosen at first sight, and the matching's
  uint32_t *incident;
  uint32_t vertex_count, edge_count;
  size_t edge_capacity;
  Wide matched; // the matching's defect
  Wide limit;   // at most that: sets with so much defect are of no interest
  Wide defect;  // that the decided edges make certain, without the rows
  Wide rows;    // the rows' defect if no open edge is chosen
  uint64_t steps;
} Core;

// With no absolute value, which gcc 12 gets wrong at -O1 under a test of the sign.
static inline Wide defect_of_edge(Wide reduced, bool is_chosen) {
  return (reduced > 0 ? reduced : 0) - (is_chosen ? reduced : 0);
}

// The limit is near `aim`, or the matching's defect if `aim` is negative. Needs
// rows_index_by_edge(). Call core_free() afterwards, whatever the status.
Status core_build(Core *core, const Partition *partition, const Vertex *vertices, uint32_t count,
                  Wide aim);
void core_free(Core *core);

// The edge ab, if it is not out and would close a forbidden triangle with two edges at the centre.
const CoreEdge *core_third_side(const Core *core, uint32_t centre, uint32_t a, uint32_t b);

static inline uint32_t ends_of(const CoreEdge *edge) { return edge->a == edge->b ? 2 : 1; }

static inline uint32_t other_end(const CoreEdge *edge, uint32_t near) {
  return edge->a ^ edge->b ^ near;
}

static inline const uint32_t *core_edges_at(const Core *core, uint32_t place) {
  return core->incident + core->vertices[place].first;
}
