// A small graph placed in the plane, read from the .tf2m text of a failure.
#pragma once

#include <stdbool.h>
#include <stddef.h>

enum { SKETCH_VERTICES = 64, SKETCH_EDGES = 256, SKETCH_TRIANGLES = 64, SKETCH_WORD = 24 };

typedef struct {
  double x, y;
} Spot;

typedef struct {
  unsigned u, v; // count from 0
  char weight[SKETCH_WORD];
} SketchEdge;

typedef struct {
  unsigned vertex_count, edge_count, triangle_count;
  SketchEdge edges[SKETCH_EDGES];
  unsigned triangles[SKETCH_TRIANGLES][3]; // those that are listed
  Spot spots[SKETCH_VERTICES];             // in edge lengths, from (0, 0) to `extent`
  Spot extent;
} Sketch;

// False if the text is no graph, or one too large to draw. `with_edits` makes its "c edit" lines.
bool sketch_read(const char *text, bool with_edits, Sketch *sketch);

// Reads a vertex after any blanks and dashes, and moves past it.
bool sketch_read_vertex(const Sketch *sketch, const char **text, unsigned *vertex);

// The edge's index, or `edge_count` if there is none.
unsigned sketch_find_edge(const Sketch *sketch, unsigned u, unsigned v);

// The last step of sketch_read(): it sets `spots` and `extent`.
void sketch_place(Sketch *sketch);
