// What a certificate proves, worked out from docs/certificates.md with GMP and with ref/.
#pragma once

#include "fuzz/checks/exact/dual_bound.h"
#include "fuzz/checks/trial.h"

typedef struct {
  const char *flaw;  // why it must be refuted, whatever it claims; or NULL
  bool may_overflow; // the verifier may refuse its numbers as too large
  bool is_open;      // the budget or a piece could not be decided, and the figures take it to hold
  bool proves_no_claim; // the matching has a negative weight, or one that is not held
  size_t first_bad_row; // SIZE_MAX if no row is the flaw
  size_t false_piece;   // likewise
  Wide weight, bound;
  Wide bound_by_prices, bound_by_pieces; // without the budget
  Ratio guarantee;
  Wide tour_bound;
} Truth;

// The graph that the budget and the prices speak of: scaled, shifted, or a copy. False, with
// nothing to free, if the scale or the shift is not valid.
bool exact_proof_graph(const Instance *instance, const Certificate *certificate, Instance *graph);

// It does not look at the claim, or at the length in a tour claim.
Truth exact_truth(const Instance *instance, const Certificate *certificate);

// The verifier must find just that. It may be undecided, and may then prove less.
bool judge_by_truth(const Judge *judge, Check check, const Instance *instance,
                    const Certificate *certificate, const Truth *truth, const Verification *found);
