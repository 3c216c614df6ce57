// What the parts of the verifier share. A part that refutes the certificate, or is cut short, says
// so in the verification and returns TF2M_OK.
#pragma once

#include "verify/verify.h"

// A vertex's neighbours in a matching. NO_VERTEX is a free place, and a loop takes both.
typedef struct {
  Vertex mate[2];
} Mates;

typedef struct {
  Problem problem; // in the weights that budget and prices speak of
  const Certificate *certificate;
  VerifyLimits limits;
  Verification *result;
  Mates *mates;       // of each vertex below the span
  Wide weight;        // of the matching, in those
  Pair weight_unsure; // a matched edge of weight -MAX_WEIGHT, or NO_VERTEX twice
  Wide *row_charges;  // for each edge, the sum over the rows of price * coefficient
  Wide dual_value;    // UB, in millionths of the unit
} Verifier;

// A size that only decides how the work is done, or its twin that lets a tiny graph reach it.
static inline uint32_t tuned(const Verifier *verifier, uint32_t usual, uint32_t small) {
  return threshold(verifier->limits.switches, usual, small);
}

static inline bool is_standing(const Verifier *verifier) {
  return verifier->result->verdict == TF2M_VERIFIED;
}

// Records the reason, with the vertices of its witness, and returns false.
static inline bool refute(Verifier *verifier, Reason reason, Vertex a, Vertex b, Vertex c) {
  Verification *result = verifier->result;
  result->verdict = TF2M_REFUTED;
  result->reason = reason;
  result->vertices[0] = a;
  result->vertices[1] = b;
  result->vertices[2] = c;
  return false;
}

// Asks the caller. False leaves the verdict undecided.
static inline bool caller_goes_on(Verifier *verifier) {
  if (!verifier->limits.go_on || verifier->limits.go_on(verifier->limits.context)) return true;
  verifier->result->verdict = TF2M_UNDECIDED;
  return false;
}

// Counts a step of a search. False once the verdict is settled.
static inline bool take_step(Verifier *verifier) {
  enum { STEPS_BETWEEN_POLLS = 1 << 16 };
  const uint64_t steps = ++verifier->result->steps, limit = verifier->limits.step_limit;
  const bool polls = ((steps - 1) & (tuned(verifier, STEPS_BETWEEN_POLLS, 1) - 1)) == 0;
  if (limit != 0 && steps > limit) verifier->result->verdict = TF2M_UNDECIDED;
  return is_standing(verifier) && (!polls || caller_goes_on(verifier));
}

// matching.c

static inline bool has_mate(const Mates *mates, Vertex v) {
  return mates->mate[0] == v || mates->mate[1] == v;
}

// False, with no change, if there is no such mate to replace.
bool replace_mate(Mates *mates, Vertex old_mate, Vertex new_mate);

bool is_corner_of_forbidden_triangle(const Problem *problem, const Mates *mates, Vertex v);

// Checks that the matching is feasible, and sets `mates`, `weight` and `weight_unsure`.
Status verify_matching(Verifier *verifier);

// prices.c

// Checks each price and row, and sets `row_charges` and `dual_value`.
Status verify_prices(Verifier *verifier);

// In millionths of the unit, once the prices are checked.
Wide vertex_price(const Verifier *verifier, Vertex v);
Wide reduced_weight(const Verifier *verifier, EdgeId id);

// A matching that is heavier than the certificate's has no more defect than this.
Wide spare_defect(const Verifier *verifier);

Status verify_pieces(Verifier *verifier); // pieces.c

// cities.c

// The matching and the prices of a bound on tours of at least three cities. It sets the result's
// bound if the verdict stands. STATUS_NEEDS_PAIRS if it would have to keep too many pairs.
Status verify_prices_of_cities(Verifier *verifier);

// trails.c

// No alternating trail for the matching costs more than this.
uint64_t largest_trail_cost(const Verifier *verifier);

// Checks that no alternating trail within the budget is augmenting.
Status verify_budget(Verifier *verifier);
