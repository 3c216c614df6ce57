// The cut pool: the triangle and half rows that have been found.
#pragma once

#include "fast/dual/dual.h"

// How a half row is derived, and so what the certificate says of it.
typedef struct {
  const uint32_t *vertices, *edges, *rows;
  uint32_t vertex_count, edge_count, row_count;
} Terms;

// A sum of vertices alone, whose odd edges are those that leave them, is Edmonds' blossom row.
static inline RowKind kind_of_half_row(const Terms *terms) {
  return terms->row_count == 0 && terms->edge_count % 2 == 1 ? ROW_BLOSSOM : ROW_HALF;
}

// A row that is not in the pool yet.
typedef struct {
  RowKind kind;
  const Member *members;
  uint32_t member_count, right_side;
  const Terms *terms; // if its kind has any
} Cut;

static inline Cut triangle_cut(const Member sides[TRIANGLE_SIDES]) {
  return (Cut){ROW_TRIANGLE, sides, TRIANGLE_SIDES, TRIANGLE_SIDES - 1, NULL};
}

// Adds the row at price zero, unless it is known or too much.
Status rows_add(Dual *dual, Run *run, Cut cut);

bool rows_knows(const Rows *rows, const Member *members, uint32_t member_count);

Terms rows_terms(const Rows *rows, const Row *row);

// Forgets the rows that have long had no price and are terms of no other.
Status rows_purge(Dual *dual, Run *run);

// Takes a row out of use, and with it all that are derived from it. Their terms take over
// their prices. Keeps the bound exact.
void rows_retire(Dual *dual, uint32_t row);

void rows_free(Rows *rows);

// For adding many triangles: makes room for them, and then fetches what one of them will need.
Status rows_reserve_triangles(Rows *rows, size_t count);
void rows_prefetch(const Dual *dual, const Member *members, uint32_t member_count);

// row_index.c. The rows of each part or slice, for sweeps, and of each edge, for edits. Each of
// these builds its index if that is out of date.
Status rows_index_by_part(Rows *rows, const Graph *graph);
Status rows_index_by_edge(Rows *rows, const Graph *graph);
void rows_forget_indices(Rows *rows);
