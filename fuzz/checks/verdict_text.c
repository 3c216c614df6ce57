// The verifier's verdict in a few words, for the reason of a failure.
#include "fuzz/checks/trial.h"

const char *verdict_text(const Verification *found) {
  static const char *const REASONS[] = {
      [REASON_NONE] = "refuted without a reason",
      [REASON_UNKNOWN_EDGE] = "a matched pair is no edge",
      [REASON_REPEATED_EDGE] = "an edge is matched twice",
      [REASON_OVERLOADED_VERTEX] = "a vertex is overloaded",
      [REASON_FORBIDDEN_TRIANGLE] = "a forbidden triangle is matched",
      [REASON_BAD_VERTEX_PRICE] = "a vertex has a bad price",
      [REASON_BAD_ROW] = "a row is not valid",
      [REASON_BAD_SCALE] = "the scale is out of range",
      [REASON_OVERFLOW] = "the prices overflow",
      [REASON_AUGMENTING_TRAIL] = "a trail within the budget augments",
      [REASON_WEIGHT_NOT_HELD] = "a matched weight is too negative to hold",
      [REASON_CLAIM_NOT_PROVED] = "the claim is not proved",
      [REASON_BAD_SHIFT] = "the shift is out of range",
      [REASON_TOUR_BOUND_NOT_PROVED] = "the bound on tours is not proved"};
  static const char *const ROW_FAULTS[] = {
      [ROW_FAULT_NONE] = "a row is not valid",
      [ROW_FAULT_MALFORMED] = "a row is malformed",
      [ROW_FAULT_NEGATIVE_PRICE] = "a row has a negative price",
      [ROW_FAULT_UNKNOWN_VERTEX] = "a row has an unknown vertex",
      [ROW_FAULT_REPEATED_VERTEX] = "a row repeats a vertex",
      [ROW_FAULT_UNKNOWN_EDGE] = "a row has an unknown edge",
      [ROW_FAULT_REPEATED_EDGE] = "a blossom repeats an edge",
      [ROW_FAULT_NOT_FORBIDDEN] = "an allowed triangle has a row",
      [ROW_FAULT_EDGE_NOT_LEAVING] = "an edge of a blossom does not leave it",
      [ROW_FAULT_EVEN_F] = "a blossom has an even F",
      [ROW_FAULT_NOT_EARLIER] = "a row names a later one",
      [ROW_FAULT_TOO_LARGE] = "a row overflows"};
  if (found->verdict != VERDICT_REFUTED)
    return found->verdict == VERDICT_VERIFIED ? "verified" : "undecided";
  return found->reason == REASON_BAD_ROW ? ROW_FAULTS[found->row_fault] : REASONS[found->reason];
}
