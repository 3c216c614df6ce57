// The kinds of damage. Most keep a certificate plausible, since the verifier refuses nonsense at
// once: a new row is a true one but for what the next damage, or its own `amount`, does to it.

#include "fuzz/checks/damage.h"
#include "core/base/memory.h"
#include "fuzz/checks/exact/exact_checks.h"

enum { MOST_TERMS = 96, MASK_BITS = 12 };

// Mostly a vertex of the graph, and now and then the one past the last.
static Vertex any_vertex(const Blow *blow, uint64_t choice) {
  return (Vertex)(choice % ((uint64_t)blow->instance->vertex_count + 1));
}

static Wide shifted(Wide price, Wide change) {
  return (Wide)((UnsignedWide)price + (UnsignedWide)change);
}

static Wide half_units(int64_t count) { return (Wide)count * (PRICE_SCALE / 2); }

// Wraps round, so that it also gives the largest and the least price.
static Wide huge_price(int64_t amount) {
  return shifted((Wide)((UnsignedWide)1 << (127 - (uint64_t)amount / 2 % 64)), -(amount & 1));
}

static void set_claim(const Blow *blow) {
  blow->certificate->has_claim = true;
  blow->certificate->claim = RATIO_ONE - blow->place % 1001 * (RATIO_ONE / 1000);
}

static void set_budget(const Blow *blow) {
  blow->certificate->budget = blow->amount < -2 ? (uint64_t)(blow->amount + 2) : blow->place % 32;
}

static void set_scale(const Blow *blow) {
  blow->certificate->scale =
      blow->amount < -2 ? (uint64_t)(-2 - blow->amount) : (blow->place % 11 + 1) * (RATIO_ONE / 10);
}

static void use_start(const Blow *blow) {
  const Certificate *start = &blow->trial->start;
  blow->certificate->matching_count = 0;
  for (size_t i = 0; i < start->matching_count; i++)
    must(certificate_add_edge(blow->certificate, start->matching[i].u, start->matching[i].v));
}

static void unmatch(const Blow *blow) {
  Certificate *certificate = blow->certificate;
  if (certificate->matching_count == 0) return;
  const size_t index = blow->place % certificate->matching_count;
  certificate->matching[index] = certificate->matching[--certificate->matching_count];
}

static void match_edge(const Blow *blow) {
  const Edge edge = chosen_edge(blow);
  const bool turns = blow->amount & 1;
  must(certificate_add_edge(blow->certificate, turns ? edge.v : edge.u, turns ? edge.u : edge.v));
}

static void match_any_pair(const Blow *blow) {
  must(certificate_add_edge(blow->certificate, any_vertex(blow, blow->place),
                            any_vertex(blow, (uint64_t)blow->amount)));
}

static Wide *vertex_price(const Blow *blow) {
  Certificate *certificate = blow->certificate;
  const Vertex v = any_vertex(blow, blow->place);
  if (v >= certificate->priced_vertices) {
    must(array_resize(&certificate->vertex_prices, (size_t)v + 1, sizeof(Wide)));
    while (certificate->priced_vertices <= v)
      certificate->vertex_prices[certificate->priced_vertices++] = 0;
  }
  return &certificate->vertex_prices[v];
}

static void shift_vertex_price(const Blow *blow) {
  Wide *price = vertex_price(blow);
  *price = shifted(*price, half_units(blow->amount));
}

static void nudge_vertex_price(const Blow *blow) {
  Wide *price = vertex_price(blow);
  *price = shifted(*price, blow->amount);
}

static void inflate_vertex_price(const Blow *blow) {
  *vertex_price(blow) = huge_price(blow->amount);
}

static void clear_prices(const Blow *blow) {
  blow->certificate->priced_vertices = 0;
  if (blow->amount == 0) blow->certificate->row_count = blow->certificate->piece_count = 0;
}

// Priced at the weight of an edge, which is about what a row needs to lower the bound.
static void add_row(const Blow *blow, PricedRow row, const uint32_t *terms) {
  row.price = (Wide)llabs(chosen_edge(blow).weight) * PRICE_SCALE;
  must(certificate_add_row(blow->certificate, row, terms));
}

static void add_triangle_row(const Blow *blow) {
  const Instance *instance = blow->instance;
  const Edge side = chosen_edge(blow);
  uint32_t corners[3] = {side.u, side.v, any_vertex(blow, (uint64_t)blow->amount)};
  for (Vertex v = 0; v < instance->vertex_span && blow->amount >= 0; v++)
    if (v != side.u && v != side.v && instance_find_edge(instance, side.u, v) != NO_EDGE &&
        instance_find_edge(instance, side.v, v) != NO_EDGE)
      corners[2] = v;
  add_row(blow, (PricedRow){.kind = ROW_TRIANGLE, .vertex_count = 3}, corners);
}

static bool is_in_mask(uint64_t mask, uint32_t bit) { return bit < MASK_BITS && (mask >> bit & 1); }

// The bits of `place` choose the vertices, and those of `amount` the edges that leave them.
static PricedRow choose_terms(const Blow *blow, RowKind kind, uint32_t *terms) {
  PricedRow row = {.kind = kind};
  for (Vertex v = 0; v < blow->instance->vertex_count && v < MASK_BITS; v++)
    if (is_in_mask(blow->place, v)) terms[row.vertex_count++] = v;
  uint32_t leaving = 0;
  for (EdgeId e = 0; e < blow->instance->edge_count; e++) {
    const Edge edge = blow->instance->edges[e];
    if (is_in_mask(blow->place, edge.u) == is_in_mask(blow->place, edge.v)) continue;
    if (!is_in_mask((uint64_t)blow->amount, leaving++)) continue;
    terms[row.vertex_count + 2 * row.edge_count] = edge.u;
    terms[row.vertex_count + 2 * row.edge_count++ + 1] = edge.v;
  }
  return row;
}

static void add_blossom_row(const Blow *blow) {
  uint32_t terms[MOST_TERMS] = {0};
  add_row(blow, choose_terms(blow, ROW_BLOSSOM, terms), terms);
}

// It takes the last row up to 31 times, so that a chain of them overflows.
static void add_half_row(const Blow *blow) {
  uint32_t terms[MOST_TERMS] = {0};
  PricedRow row = choose_terms(blow, ROW_HALF, terms);
  const uint32_t earlier = (uint32_t)blow->certificate->row_count;
  const uint32_t times = earlier ? (uint32_t)((uint64_t)blow->amount >> 2 & 31) : 0;
  while (row.row_count < times)
    terms[row.vertex_count + 2 * row.edge_count + row.row_count++] = earlier - 1;
  add_row(blow, row, terms);
}

static void add_half_row_chain(const Blow *blow) {
  for (uint32_t i = 0; i < blow->place % 48; i++) add_half_row(blow);
}

// Counts from the last row, which earlier damage may just have added.
static PricedRow *chosen_row(const Blow *blow) {
  Certificate *certificate = blow->certificate;
  const size_t count = certificate->row_count;
  if (count == 0) add_triangle_row(blow);
  return &certificate->rows[count ? count - 1 - blow->place % count : 0];
}

static void shift_row_price(const Blow *blow) {
  PricedRow *row = chosen_row(blow);
  row->price = shifted(row->price, half_units(blow->amount));
}

static void inflate_row_price(const Blow *blow) {
  chosen_row(blow)->price = huge_price(blow->amount);
}

static void change_row_kind(const Blow *blow) {
  chosen_row(blow)->kind = (RowKind)((uint64_t)blow->amount % (ROW_HALF + 1));
}

static size_t term_count(const PricedRow *row) {
  return row->vertex_count + 2 * (size_t)row->edge_count + row->row_count;
}

static void change_term(const Blow *blow) {
  const PricedRow *row = chosen_row(blow);
  if (term_count(row) == 0) return;
  blow->certificate->terms[row->first + blow->place % term_count(row)] =
      any_vertex(blow, (uint64_t)blow->amount);
}

// Adds a copy of a row, with its last edge twice more, so that the parity of F stays.
static void repeat_row_edge(const Blow *blow) {
  PricedRow row = *chosen_row(blow);
  const size_t count = term_count(&row);
  if (row.edge_count == 0 || row.row_count > 0 || count + 4 > MOST_TERMS) return;
  uint32_t terms[MOST_TERMS];
  memcpy(terms, blow->certificate->terms + row.first, count * sizeof *terms);
  for (size_t i = 0; i < 4; i++) terms[count + i] = terms[count - 2 + (i + (blow->amount & 1)) % 2];
  row.edge_count += 2;
  add_row(blow, row, terms);
}

void damage_certificate(const Trial *trial, CaseDamage damage, Certificate *certificate) {
  static void (*const KINDS[])(const Blow *) = {
      set_claim,
      set_budget,
      set_scale,
      use_start,
      unmatch,
      match_edge,
      match_any_pair,
      shift_vertex_price,
      nudge_vertex_price,
      inflate_vertex_price,
      clear_prices,
      add_triangle_row,
      add_blossom_row,
      add_half_row,
      add_half_row_chain,
      shift_row_price,
      inflate_row_price,
      change_row_kind,
      change_term,
      repeat_row_edge,
  };
  const Blow blow = {trial, &trial->instance, certificate, damage.place, damage.amount};
  if (damage.kind >= FIRST_AIMED_KIND)
    aim_damage(&blow, damage.kind - FIRST_AIMED_KIND);
  else
    KINDS[damage.kind % COUNT_OF(KINDS)](&blow);
}
