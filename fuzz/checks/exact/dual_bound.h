// A second opinion on the bound that prices give, in integers of any size.
#pragma once

#include "core/model/certificate.h"
#include "fuzz/checks/exact/rational.h"

// Above every weight and every bound that proves something.
#define NO_BOUND ((Wide)1 << 125)

typedef struct {
  bool is_valid; // no price is negative, and each row is one of the three kinds
  bool
      is_past_limits; // so the verifier may refuse it as an overflow; docs/certificates.md has them
  Wide bound;         // floor(UB), or NO_BOUND if that is less
  Wide row_total;     // the sum of price * right side, in millionths; -1 if that does not fit
  Wide last_right_side; // likewise
  size_t first_bad_row; // SIZE_MAX if there is none
  Wide bound_by_pieces; // if their claims hold
  bool has_bad_piece;   // its claim is out of range, or a vertex unknown or repeated
  bool has_open_piece;  // brute force could not decide its claim
  size_t false_piece;   // the first that brute force refutes, or SIZE_MAX
  Wide last_least;      // the least defect that was found on the last piece, or -1
} DualBound;

DualBound exact_dual_bound(const Instance *instance, const Certificate *certificate);
