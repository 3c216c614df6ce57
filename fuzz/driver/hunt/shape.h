// A shape: a small graph without weights that is the union of two 2-matchings, one that is to be a
// local optimum and a rival that is to outweigh it. Any other edge could only add trails.
//
// A forbidden triangle can only take trails away, so a shape forbids each one that lies in neither
// of its matchings.
#pragma once

#include "fuzz/case/case.h"

enum { SHAPE_EDGES = 64, SHAPE_VERTICES = 32 };

typedef uint64_t EdgeSet; // bit i is edge i of a shape

static inline EdgeSet only_edge(size_t edge) { return (EdgeSet)1 << edge; }
static inline size_t first_edge(EdgeSet set) { return (size_t)__builtin_ctzll(set); }

typedef enum { SIDE_LOCAL = 1, SIDE_RIVAL = 2 } Side;

typedef struct {
  uint8_t u, v;  // u <= v
  uint8_t sides; // of Side
} ShapeEdge;

typedef struct {
  ShapeEdge edges[SHAPE_EDGES];
  size_t edge_count;
} Shape;

// The shapes among which one round of the search moves.
typedef struct {
  uint8_t vertex_count; // from 2 to SHAPE_VERTICES
  bool has_loops;
} ShapeSpace;

Shape shape_at_random(ShapeSpace space, Random *random);
void shape_mutate(Shape *shape, ShapeSpace space, Random *random);

EdgeSet shape_side(const Shape *shape, Side side);

// The edges at each vertex.
void shape_stars(const Shape *shape, EdgeSet stars[SHAPE_VERTICES]);

// A vertex has at most four neighbours, and so lies in at most six triangles.
typedef struct {
  EdgeSet edges[2 * SHAPE_VERTICES];
  Triangle corners[2 * SHAPE_VERTICES];
  size_t count;
  bool is_every_triangle;
} ForbiddenTriangles;

ForbiddenTriangles shape_triangles(const Shape *shape);

// The case, without options, whose start is the shape's local side.
Case shape_to_case(const Shape *shape, const Weight *weights);
