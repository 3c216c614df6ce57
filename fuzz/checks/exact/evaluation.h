// A certificate's prices and rows, written out in full.
#pragma once

#include "fuzz/checks/exact/dual_bound.h"

typedef struct {
  EdgeId *edges;
  mpz_t *coefficients, right_side;
  size_t count;
} FullRow;

typedef struct {
  const Instance *instance;
  const Certificate *certificate;
  size_t *first; // the edges at v are incident[first[v] .. first[v + 1]), a loop twice
  EdgeId *incident;
  FullRow *rows, sum; // the coefficients of `sum` are by edge
  size_t *named_by;   // for each vertex, 1 + the last row that has it
  mpz_t *charges, total, price;
  DualBound result;
} Evaluation;

// Judges the pieces, once the prices are known to be valid and added up.
void evaluate_pieces(Evaluation *state);
