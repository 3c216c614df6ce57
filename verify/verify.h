// The verifier: it checks a certificate from any source against a
// problem, in integers, and gives a witness with each refutation.
#pragma once

#include "core/model/request.h"

// Zeroed, it sets no limit. Steps are those of the search for a trail.
typedef struct {
  bool (*go_on)(void *context); // called many times a second; false leaves the verdict undecided
  void *context;
  uint64_t step_limit; // unless 0: undecided after about this many counted steps
  unsigned switches;   // of which it reads SWITCH_SMALL_THRESHOLDS
} VerifyLimits;

// Why a certificate is refuted, and which fields of the Verification hold the witness.
typedef enum {
  REASON_NONE,
  REASON_UNKNOWN_EDGE,         // vertices[0..1]: a matched pair that is no edge
  REASON_REPEATED_EDGE,        // vertices[0..1]
  REASON_OVERLOADED_VERTEX,    // vertices[0]: its degree is above 2
  REASON_FORBIDDEN_TRIANGLE,   // vertices[0..2]
  REASON_BAD_VERTEX_PRICE,     // vertices[0]: its price is negative, or there is no such vertex
  REASON_BAD_ROW,              // row, row_fault, and the vertices that the fault names
  REASON_BAD_SCALE,            // delta is not below 1, or so small that the weights overflow
  REASON_OVERFLOW,             // the prices are too large to add up
  REASON_AUGMENTING_TRAIL,     // trail, trail_length, trail_cost, gain: the budget does not hold
  REASON_BAD_PIECE,            // row: its claim is out of range, or vertices[0] unknown or repeated
  REASON_PIECE_NOT_PROVED,     // row: some set has less defect on it
  REASON_PIECE_TOO_LARGE,      // row: why the verdict is undecided
  REASON_WEIGHT_NOT_HELD,      // vertices[0..1]: matched, at -MAX_WEIGHT, so no claim is proved
  REASON_CLAIM_NOT_PROVED,     // weight, bound, guarantee, proof: what the certificate does prove
  REASON_BAD_SHIFT,            // there are under 3 vertices, or a shifted weight is out of range
  REASON_TOUR_BOUND_NOT_PROVED // tour_bound: what the certificate does prove
} Reason;

typedef enum {
  ROW_FAULT_NONE,
  ROW_FAULT_MALFORMED,        // its kind or the number of its terms is impossible
  ROW_FAULT_NEGATIVE_PRICE,   //
  ROW_FAULT_UNKNOWN_VERTEX,   // vertices[0], which has no label
  ROW_FAULT_REPEATED_VERTEX,  // vertices[0]
  ROW_FAULT_UNKNOWN_EDGE,     // vertices[0..1], which may have no labels
  ROW_FAULT_REPEATED_EDGE,    // vertices[0..1] in F; a half row may repeat edges and rows
  ROW_FAULT_NOT_FORBIDDEN,    // vertices[0..2]: the triangle is allowed
  ROW_FAULT_EDGE_NOT_LEAVING, // vertices[0..1]: an edge of F without exactly one end in H
  ROW_FAULT_EVEN_F,           //
  ROW_FAULT_NOT_EARLIER,      // a half row names itself or a later row
  ROW_FAULT_TOO_LARGE         // a coefficient or the right side overflows
} RowFault;

// All weights are in the instance's unit.
typedef struct {
  tf2m_verdict verdict;
  Reason reason;

  // Known once the matching is found feasible. An undecided budget counts for nothing here.
  bool is_feasible;
  bool has_tour_bound; // only from verify_tour_bound()
  Wide tour_bound;     // no tour is shorter
  Wide weight;
  Wide bound;       // the least proved upper bound on the optimum, rounding and scaling included
  Ratio guarantee;  // weight >= guarantee * OPT is proved; RATIO_ONE only for an optimum
  tf2m_proof proof; // what gives the guarantee; TF2M_PROOF_NONE if the sum of positive weights does

  Vertex vertices[3];
  size_t row; // an index into the certificate's rows, or its pieces
  RowFault row_fault;
  Vertex *trail; // the trail_length + 1 vertices of its walk
  size_t trail_length;
  uint64_t trail_cost;
  Wide gain; // under a `scale`, in the scaled weights

  uint64_t steps; // of the search for a trail
} Verification;

// Fails only when memory runs out, or on a problem that is not the paper's. Call
// verification_free() afterwards, whatever the status.
Status verify_certificate(Problem problem, const Certificate *certificate,
                          const VerifyLimits *limits, Verification *verification);

// As verify_certificate(), for a certificate with a tour claim. The verification's weights are the
// shifted ones. On cities, a budget or pieces give STATUS_NEEDS_PAIRS.
Status verify_tour_bound(const Instance *instance, const Certificate *certificate,
                         const VerifyLimits *limits, Verification *verification);

void verification_free(Verification *verification);
