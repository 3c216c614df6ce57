// The verifier's dual bound: for any prices >= 0,
//   OPT <= UB = the sum over rows of price * right side + the sum over edges of max(0, reduced).
#include "core/base/memory.h"
#include "verify/rows.h"

// Each sum of prices stays below this, so a few of them and a weight add up without overflow.
#define SUM_LIMIT ((Wide)1 << 122)

enum { ENTRIES_BETWEEN_POLLS = 1 << 16 };

// Adds price * times, for a price >= 0, or refutes the certificate.
static void add_product(Verifier *verifier, Wide *sum, Wide price, uint64_t times) {
  UnsignedWide product = 0;
  if (__builtin_mul_overflow((UnsignedWide)price, (UnsignedWide)times, &product) ||
      product >= (UnsignedWide)(SUM_LIMIT - *sum))
    refute(verifier, REASON_OVERFLOW, NO_VERTEX, NO_VERTEX, NO_VERTEX);
  else
    *sum += (Wide)product;
}

Wide vertex_price(const Verifier *verifier, Vertex v) {
  const Certificate *certificate = verifier->certificate;
  return v < certificate->priced_vertices ? certificate->vertex_prices[v] : 0;
}

Wide reduced_weight(const Verifier *verifier, EdgeId id) {
  const Edge *edge = &verifier->problem.graph->edges[id];
  return (Wide)edge->weight * PRICE_SCALE - vertex_price(verifier, edge->u) -
         vertex_price(verifier, edge->v) - (verifier->row_charges ? verifier->row_charges[id] : 0);
}

static void price_vertices(Verifier *verifier) {
  for (Vertex v = 0; is_standing(verifier) && v < verifier->certificate->priced_vertices; v++) {
    const Wide price = vertex_price(verifier, v);
    if (price < 0 || (price > 0 && v >= verifier->problem.graph->vertex_count))
      refute(verifier, REASON_BAD_VERTEX_PRICE, v, NO_VERTEX, NO_VERTEX);
    else
      add_product(verifier, &verifier->dual_value, price, degree_range(&verifier->problem, v).most);
  }
}

static void charge_row(Verifier *verifier, const Inequality *row, Wide price) {
  add_product(verifier, &verifier->dual_value, price, row->right_side);
  for (size_t i = 0; price > 0 && i < row->count; i++)
    add_product(verifier, &verifier->row_charges[row->entries[i].edge], price,
                row->entries[i].coefficient);
}

static Status price_rows(Verifier *verifier) {
  const Certificate *certificate = verifier->certificate;
  verifier->row_charges = array_zeroed(verifier->problem.graph->edge_count, sizeof(Wide));
  if (!verifier->row_charges) return TF2M_NO_MEMORY;
  RowExpander expander;
  Status status = row_expander_init(&expander, verifier);
  size_t entries = 0;
  for (size_t i = 0; status == TF2M_OK && is_standing(verifier) && i < certificate->row_count;
       i++) {
    if (entries >= tuned(verifier, ENTRIES_BETWEEN_POLLS, 1)) {
      if (!caller_goes_on(verifier)) break;
      entries = 0;
    }
    status = expand_row(&expander, i);
    if (status == TF2M_OK && is_standing(verifier))
      charge_row(verifier, &expander.current, certificate->rows[i].price);
    entries += expander.current.count + 1;
  }
  row_expander_free(&expander);
  return status;
}

Status verify_prices(Verifier *verifier) {
  price_vertices(verifier);
  if (is_standing(verifier) && verifier->certificate->row_count > 0) TRY(price_rows(verifier));
  if (!is_standing(verifier)) return TF2M_OK;
  // No reduced weight is above 2^83, and there are fewer than 2^32 of them.
  Wide surplus = 0;
  for (EdgeId id = 0; id < verifier->problem.graph->edge_count; id++) {
    const Wide reduced = reduced_weight(verifier, id);
    if (reduced > 0) surplus += reduced * use_range(&verifier->problem, id).most;
  }
  verifier->dual_value += surplus;
  return TF2M_OK;
}

Wide spare_defect(const Verifier *verifier) {
  return verifier->dual_value - (verifier->weight + 1) * PRICE_SCALE;
}
