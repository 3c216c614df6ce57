// What is asked of a graph: which sets of its edges are feasible, and which of them is best. It is
// data with no behaviour, so that the solvers and the verifier share a statement and no code.
#pragma once

#include "core/model/instance.h"

typedef struct {
  uint8_t least, most;
} Range;

typedef enum { SENSE_MAXIMISE, SENSE_MINIMISE } Sense;

// Zeroed but for the graph, it is the paper's problem. It borrows all that it points to.
typedef struct {
  const Instance *graph;  // with the weights and the forbidden triangles
  const Range *degrees;   // of each vertex, a loop counting 2; NULL means 0..2
  const Range *uses;      // of each edge; NULL means 0..1
  uint32_t shortest_ring; // unless 0: no ring but a loop has fewer edges
  Sense sense;
} Problem;

static inline Problem paper_problem(const Instance *graph) { return (Problem){.graph = graph}; }

// The solvers and the verifier refuse any other with TF2M_BAD_ARGUMENT. They rely on the empty set
// being feasible, and on no optimum needing an edge of weight 0 or less.
static inline bool is_paper_problem(const Problem *problem) {
  return !problem->degrees && !problem->uses && problem->shortest_ring == 0 &&
         problem->sense == SENSE_MAXIMISE;
}

static inline Range degree_range(const Problem *problem, Vertex v) {
  return problem->degrees ? problem->degrees[v] : (Range){0, 2};
}

static inline Range use_range(const Problem *problem, EdgeId edge) {
  return problem->uses ? problem->uses[edge] : (Range){0, 1};
}

static inline bool forbids_triangle(const Problem *problem, Vertex a, Vertex b, Vertex c) {
  return problem->shortest_ring > 3 || forbidden_has(&problem->graph->forbidden, a, b, c);
}
