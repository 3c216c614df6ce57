// The dual bound, straight from its definition, with every row written out in full.
#include "core/base/memory.h"
#include "fuzz/checks/damage.h"

// Below these, no sum here comes near overflow.
#define LARGEST_PRICE ((Wide)1 << 90)
enum { LARGEST_RIGHT_SIDE = 1 << 16, MOST_COEFFICIENTS = 1 << 18 };

// A row's coefficient for each edge, and then its right side.
typedef int64_t *FullRow;

typedef struct {
  const uint32_t *vertices, *ends, *rows;
} Terms;

static Terms terms_of(const Certificate *certificate, const PricedRow *row) {
  const uint32_t *vertices = certificate->terms + row->first;
  const uint32_t *ends = vertices + row->vertex_count;
  return (Terms){vertices, ends, ends + 2 * (size_t)row->edge_count};
}

static int64_t times_named(const PricedRow *row, Terms terms, Vertex v) {
  int64_t times = 0;
  for (size_t i = 0; i < row->vertex_count; i++) times += terms.vertices[i] == v;
  return times;
}

// Counts, for each edge, its ends among the row's vertices and how often the row names it.
static bool add_up_terms(const Instance *instance, const PricedRow *row, Terms terms, FullRow sum) {
  for (size_t i = 0; i < row->vertex_count; i++) {
    if (terms.vertices[i] >= instance->vertex_count) return false;
    if (times_named(row, terms, terms.vertices[i]) > 1) return false;
  }
  for (EdgeId e = 0; e < instance->edge_count; e++)
    sum[e] = times_named(row, terms, instance->edges[e].u) +
             times_named(row, terms, instance->edges[e].v);
  for (size_t i = 0; i < row->edge_count; i++) {
    const EdgeId e = instance_find_edge(instance, terms.ends[2 * i], terms.ends[2 * i + 1]);
    if (e == NO_EDGE || (row->kind == ROW_BLOSSOM && sum[e] != 1)) return false;
    sum[e]++;
  }
  sum[instance->edge_count] = 2 * (int64_t)row->vertex_count + row->edge_count;
  return true;
}

static PriceValidity write_triangle(const Instance *instance, const Vertex *corners, FullRow full) {
  if (!forbidden_has(&instance->forbidden, corners[0], corners[1], corners[2]))
    return PRICES_INVALID;
  int64_t sides = 0;
  for (EdgeId e = 0; e < instance->edge_count; e++) {
    full[e] = full[e] == 2 && instance->edges[e].u != instance->edges[e].v;
    sides += full[e];
  }
  full[instance->edge_count] = 2;
  return sides == 3 ? PRICES_VALID : PRICES_INVALID;
}

static PriceValidity write_row(const Instance *instance, const Certificate *certificate,
                               size_t index, int64_t *table) {
  const size_t width = (size_t)instance->edge_count + 1;
  const PricedRow *row = &certificate->rows[index];
  if (row->vertex_count + row->edge_count + row->row_count == 0) return PRICES_UNSURE;
  const Terms terms = terms_of(certificate, row);
  FullRow full = table + index * width;
  if (row->price < 0 || !add_up_terms(instance, row, terms, full)) return PRICES_INVALID;
  if (row->kind != ROW_HALF && row->row_count > 0) return PRICES_INVALID;
  if (row->kind == ROW_TRIANGLE)
    return row->vertex_count == 3 && row->edge_count == 0
               ? write_triangle(instance, terms.vertices, full)
               : PRICES_INVALID;
  if (row->kind == ROW_BLOSSOM && row->edge_count % 2 == 0) return PRICES_INVALID;
  for (size_t i = 0; i < row->row_count; i++) {
    if (terms.rows[i] >= index) return PRICES_INVALID;
    for (size_t e = 0; e < width; e++) full[e] += table[terms.rows[i] * width + e];
  }
  for (size_t e = 0; e < width; e++) full[e] /= 2;
  return full[width - 1] > LARGEST_RIGHT_SIDE ? PRICES_UNSURE : PRICES_VALID;
}

static Wide vertex_price(const Certificate *certificate, Vertex v) {
  return v < certificate->priced_vertices ? certificate->vertex_prices[v] : 0;
}

static Wide add_up_bound(const Instance *instance, const Certificate *certificate,
                         const int64_t *table) {
  const size_t width = (size_t)instance->edge_count + 1;
  Wide total = 0;
  for (Vertex v = 0; v < certificate->priced_vertices; v++)
    total += 2 * vertex_price(certificate, v);
  for (size_t r = 0; r < certificate->row_count; r++)
    total += certificate->rows[r].price * table[r * width + width - 1];
  for (EdgeId e = 0; e < instance->edge_count; e++) {
    const Edge edge = instance->edges[e];
    Wide reduced = (Wide)edge.weight * PRICE_SCALE - vertex_price(certificate, edge.u) -
                   vertex_price(certificate, edge.v);
    for (size_t r = 0; r < certificate->row_count; r++)
      reduced -= certificate->rows[r].price * table[r * width + e];
    if (reduced > 0) total += reduced;
  }
  return total / PRICE_SCALE;
}

static PriceValidity judge_vertex_prices(const Instance *instance, const Certificate *certificate) {
  for (Vertex v = 0; v < certificate->priced_vertices; v++) {
    const Wide price = certificate->vertex_prices[v];
    if (price < 0) return PRICES_INVALID;
    if (price > LARGEST_PRICE || v >= instance->vertex_count) return PRICES_UNSURE;
  }
  return PRICES_VALID;
}

PriceValidity naive_bound(const Instance *instance, const Certificate *certificate, Wide *bound) {
  const size_t size = ((size_t)instance->edge_count + 1) * certificate->row_count;
  if (size > MOST_COEFFICIENTS) return PRICES_UNSURE;
  int64_t *table = allocate(size, sizeof *table);
  PriceValidity validity = judge_vertex_prices(instance, certificate);
  for (size_t r = 0; r < certificate->row_count && validity == PRICES_VALID; r++)
    validity = certificate->rows[r].price > LARGEST_PRICE
                   ? PRICES_UNSURE
                   : write_row(instance, certificate, r, table);
  if (validity == PRICES_VALID) *bound = add_up_bound(instance, certificate, table);
  free(table);
  return validity;
}
