// Tours, 2-factors and covers of a tiny case, by trying them all. Loops play no part.
#pragma once

#include "fuzz/case/case.h"

enum { EXHAUSTED_VERTICES = 9, EXHAUSTED_EDGES = 12 };

// Above any length: there is none.
#define NO_LENGTH ((Wide)1 << 100)

// These two take a case of any size. The edges are distinct ones of the case.
Wide length_in_order(const Case *c, tf2m_distances distances); // of the tour 0, 1, 2, ...
bool are_cover(const Case *c, const CaseEdge *edges, size_t count);

// For 3 to EXHAUSTED_VERTICES vertices.
Wide shortest_tour(const Case *c, tf2m_distances distances);

typedef struct {
  Wide cover_size;
  Wide factor_length; // of a cover with n edges, which is a 2-factor
} LeastCovers;

// For up to EXHAUSTED_VERTICES vertices and EXHAUSTED_EDGES edges.
LeastCovers least_covers(const Case *c);
