// A half row is nearly half the sum of its terms. So its price can rise far only while theirs fall,
// and one price at a time only creeps along that valley. An exchange moves them together, as
// Edmonds' algorithm does for a blossom: the row's by 2s, and each term's by -s. Few edges feel
// that.
#pragma once

#include "fast/dual/dual.h"

// An edge's `reduced` falls by coefficient * s.
typedef struct {
  EdgeId edge;
  int32_t coefficient;
} Effect;

typedef struct {
  uint32_t row, part; // the part as for a row
  uint32_t first_effect, effect_count;
  uint32_t first_term, vertex_count, row_count; // those that have a price to give
  int32_t right_side;                           // the bound's slope in s, less that of the edges
} Exchange;

// Zeroed, there are none.
typedef struct {
  Exchange *items;
  Effect *effects;
  uint32_t *terms;
  size_t count, capacity, effect_count, effect_capacity, term_count, term_capacity;
  int32_t *sums; // for each edge; zero between exchanges
} Exchanges;

// Lists them anew, in the order of their parts. They hold until the rows or the candidates change.
Status exchanges_list(Exchanges *exchanges, const Dual *dual, Run *run);
void exchanges_free(Exchanges *exchanges);

// The index of the first exchange of this part or a later one.
size_t exchanges_of_part(const Exchanges *exchanges, size_t part);
