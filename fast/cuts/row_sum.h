// Adding up rows, and halving the sum.
#pragma once

#include "fast/dual/rows.h"

typedef struct {
  Dual *dual;
  Run *run;
  uint32_t *coefficients; // each edge's coefficient in the sum; zero between sums
  Member *members;
  uint32_t *terms;
  size_t member_count, member_capacity, term_capacity;
  uint64_t right_side;
} RowSum;

// Call row_sum_close() afterwards, whatever the status.
Status row_sum_open(RowSum *sum, Dual *dual, Run *run);
void row_sum_close(RowSum *sum);

// Leaves the right side alone.
Status add_to_sum(RowSum *sum, EdgeId edge, uint32_t coefficient);

// A summand is a vertex, or the number of vertices plus the index of a row.
Status add_summand(RowSum *sum, uint32_t summand);

// Leaves the halved row in `members` and `right_side`, and returns its violation by the centres.
float halve(RowSum *sum);
Status add_halved_row(const RowSum *sum, const Terms *terms);
