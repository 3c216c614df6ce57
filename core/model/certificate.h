// A certificate as data: a matching, what is claimed of it, and the budget or prices that prove
// it. Nothing in one is trusted until the verifier has checked it.
#pragma once

#include "core/model/instance.h"

typedef enum {
  ROW_TRIANGLE, // three vertices
  ROW_BLOSSOM,  // the vertices of H, and the edges of F
  ROW_HALF      // the sum of vertex rows, rows x(edge) <= 1 and earlier rows, halved, rounded down
} RowKind;

// A row's terms stand in the certificate's `terms` from `first` on: its vertices, then both ends
// of each of its edges, then the indices of its earlier rows.
typedef struct {
  Wide price;
  size_t first;
  uint32_t vertex_count, edge_count, row_count;
  RowKind kind;
} PricedRow;

// The limits on a piece, which docs/certificates.md states: a claim is below 2^CLAIM_BITS, a table
// has so many fields, and all tables together so many states at a time.
enum { CLAIM_BITS = 90, MOST_FIELDS = 128, MOST_STATES = 1 << 22 };

// That every feasible set has at least this defect on the piece's vertices. They stand in the
// certificate's `terms` from `first` on, in the order of their elimination.
typedef struct {
  Wide defect; // in the unit of prices
  size_t first;
  uint32_t vertex_count;
} PieceClaim;

// That no tour is shorter than `length`. The rest of the certificate then speaks of the shifted
// instance of core/model/shifting.h, and only verify_tour_bound() reads this.
typedef struct {
  Wide length;
  Weight shift;
  tf2m_distances distances; // TF2M_DISTANCES_DEFAULT: there is no such claim
} TourClaim;

// The power of ten in which lengths and the shift are counted. Without a tour claim it is the
// instance's unit.
static inline int32_t tour_exponent(const Instance *instance, tf2m_distances distances) {
  return distances == TF2M_DISTANCES_ONE_TWO ? 0 : instance->unit_exponent;
}

// Zeroed, it is the empty matching with no claim.
typedef struct {
  Pair *matching; // solvers give u <= v, in ascending order
  size_t matching_count, matching_capacity;
  bool has_claim;
  Ratio claim;     // w(M) >= claim * OPT
  uint64_t budget; // unless 0: no alternating trail of at most this cost is augmenting
  Ratio scale;     // unless 0: budget and prices speak of the weights of Lemma 1 with this delta
  TourClaim tour;
  Wide *vertex_prices; // of the vertices below `priced_vertices`; the rest have price 0
  Vertex priced_vertices;
  PricedRow *rows;
  size_t row_count, row_capacity;
  PieceClaim *pieces;
  size_t piece_count, piece_capacity;
  uint32_t *terms;
  size_t term_count, term_capacity;
} Certificate;

Status certificate_add_edge(Certificate *certificate, Vertex u, Vertex v);

// Appends the row with a copy of its terms, and sets its `first`.
Status certificate_add_row(Certificate *certificate, PricedRow row, const uint32_t *terms);

Status certificate_add_piece(Certificate *certificate, Wide defect, const Vertex *order,
                             uint32_t count);

// A failure leaves the copy zeroed.
Status certificate_copy(const Certificate *certificate, Certificate *copy);

// Leaves the certificate zeroed.
void certificate_free(Certificate *certificate);
