// The upper bound of the prices, in exact integers. It is the very number that the verifier finds.
#pragma once

#include "fast/dual/dual.h"

// Computes `bound` afresh, and lowers `best_bound` to it.
Status bound_evaluate(Dual *dual, Run *run);

// The edge's share of `bound`.
Wide bound_of_edge(const Dual *dual, const Link *link);

// These keep `bound` exact, at a cost in proportion to the row.
void bound_set_row_price(Dual *dual, Row *row, Ticks price);
void bound_set_vertex_price(Dual *dual, Vertex v, Ticks price);
void bound_minimise_at(Dual *dual, Run *run, Vertex v);

// Forgets the bounds of earlier prices, which edits have made void.
static inline void bound_forget_best(Dual *dual) { dual->best_bound = dual->bound; }

// Keeps the prices if they are the best so far, since sweeps may raise the bound.
Status bound_save_prices(Dual *dual);
Status bound_restore_prices(Dual *dual, Run *run);

static inline void bound_set_by_pieces(Dual *dual, Wide bound) { dual->piece_bound = bound; }
