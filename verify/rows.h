// Turns the rows of a certificate, in order, into inequalities that every feasible set satisfies.
#pragma once

#include "verify/verifier.h"

typedef struct {
  EdgeId edge;
  uint64_t coefficient; // above 0
} Entry;

// The sum over the entries of coefficient * x(edge) is at most `right_side`.
typedef struct {
  Entry *entries;
  size_t count;
  uint64_t right_side;
} Inequality;

typedef struct {
  Verifier *verifier;
  Inequality current; // of the row that was expanded last
  size_t capacity;    // of its entries
  Inequality *kept;   // for each row, while a later one needs it
  size_t *last_use;   // for each row, the last that names it, or 0
  bool *is_listed;    // for each vertex: whether the current row lists it
  uint64_t *sums;     // for each edge: its coefficient in the current row, before halving
} RowExpander;

// Rows and pieces may list vertices past the span, which have no edge.
size_t vertices_in_use(const Verifier *verifier);

// Call row_expander_free() afterwards, whatever the status.
Status row_expander_init(RowExpander *expander, Verifier *verifier);
void row_expander_free(RowExpander *expander);

// Sets `current` to the inequality of the next row, or refutes the certificate.
Status expand_row(RowExpander *expander, size_t index);
