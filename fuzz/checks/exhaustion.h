// Tours, 2-factors and covers of a tiny case, by trying them all. Loops play no part.
#pragma once

#include "fuzz/case/case.h"

enum { EXHAUSTED_VERTICES = 9, EXHAUSTED_EDGES = 12 };

// Above any length: there is none.
#define NO_LENGTH ((Wide)1 << 100)

typedef uint32_t EdgeSet; // bit i stands for edge i of the case

// For 3 to EXHAUSTED_VERTICES vertices.
Wide shortest_tour(const Case *c, tf2m_distances distances);

// The rest are for up to EXHAUSTED_VERTICES vertices and EXHAUSTED_EDGES edges.

bool is_cover(const Case *c, EdgeSet set);

typedef struct {
  Wide cover_size;
  Wide factor_length; // of a cover with n edges, which is a 2-factor
} LeastCovers;

LeastCovers least_covers(const Case *c);
