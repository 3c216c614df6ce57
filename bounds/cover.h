// Triangle-free 2-edge-covers: sets of edges with at least two at each vertex, of which no
// component is a forbidden triangle. They stand for 2-edge-connected subgraphs, so loops do not
// count.
#pragma once

#include "core/model/certificate.h"

// What keeps a graph from having a cover.
typedef struct {
  size_t count; // 0: nothing; 1: a vertex with under two neighbours; 3: a triangle component
  Vertex vertices[3];
} Obstacle;

Status find_cover_obstacle(const Instance *instance, Obstacle *obstacle);

// Extends a feasible matching M with no loops, on a graph with no obstacle, to a cover of at most
// 2n - |M| edges. They are in ascending order, in an array that the caller frees.
Status extend_to_cover(const Instance *instance, const Certificate *matching, Pair **cover,
                       size_t *count);
