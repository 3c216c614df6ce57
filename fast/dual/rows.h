// Triangle and half rows: finding those that the centres violate, and keeping them.
#pragma once

#include "fast/graph/graph.h"

// How a half row is derived, and so what the certificate says of it.
typedef struct {
  const uint32_t *vertices, *edges, *rows;
  uint32_t vertex_count, edge_count, row_count;
} Terms;

// Adds a row at price zero, unless it is known or too much. NULL terms mean a triangle.
Status rows_add(Engine *engine, const Member *members, uint32_t member_count, uint32_t limit,
                const Terms *terms);

bool rows_knows(const Rows *rows, const Member *members, uint32_t member_count);

Terms rows_terms(const Rows *rows, const Row *row);

// Forgets the rows that have long had no price and are terms of no other.
Status rows_purge(Engine *engine);

// Takes a row out of use, and with it all that are derived from it. Keeps the bound exact.
void rows_retire(Engine *engine, uint32_t row);

// Each builds its index if that is out of date.
Status rows_index_by_part(Engine *engine);
Status rows_index_by_edge(Engine *engine);

void rows_forget_indices(Rows *rows);
void rows_free(Rows *rows);

Status rows_add_triangles(Engine *engine, float least_violation);
Status rows_add_halves(Engine *engine);
