// Damage that aims at a limit: of the number types, of a theorem, or of what the prices prove.
#include "fuzz/checks/exact/exact_checks.h"

#include "fuzz/checks/exact/truth.h"

enum { DEEPEST_CHAIN = 70, MOST_COPIES = 300, WIDEST_BITS = 10 };

// -1, 0 or 1.
static int beside(const Blow *blow) { return (int)((uint64_t)blow->amount % 3) - 1; }

static void add_unpriced_row(const Blow *blow, PricedRow row, const uint32_t *terms) {
  must(certificate_add_row(blow->certificate, row, terms));
}

// A row whose coefficients and right side are in one of several proportions.
static void add_root_row(const Blow *blow, uint32_t shape) {
  const Instance *instance = blow->instance;
  const Edge edge = chosen_edge(blow),
             other = instance->edge_count
                         ? instance->edges[(blow->place + 1) % instance->edge_count]
                         : edge;
  const uint32_t terms[] = {edge.u, edge.u,  edge.u,  edge.v,  edge.u,
                            edge.v, other.u, other.v, other.u, other.v};
  add_unpriced_row(
      blow, (PricedRow){.kind = ROW_HALF, .vertex_count = shape & 2, .edge_count = 2U << shape % 2},
      terms + 2 - (shape & 2));
}

// Each row takes the last a few times and the edge a few more, so coefficients run through 2^k and
// 2^k - 1. It ends anywhere, or just beside the first row that overflows. Only the last has a
// price.
static void nest_rows(const Blow *blow) {
  Certificate *certificate = blow->certificate;
  const Edge edge = chosen_edge(blow);
  const uint32_t choice = (uint32_t)blow->amount, times = choice % 8 < 6 ? 4 : choice % 8 - 3,
                 edges = choice / 8 % 4;
  uint32_t terms[3 * 2 + 4] = {edge.u, edge.v, edge.u, edge.v, edge.u, edge.v};
  if (blow->place / 2 % 5 < 4 || certificate->row_count == 0)
    add_root_row(blow, blow->place / 2 % 5);
  const size_t first = certificate->row_count;
  for (uint32_t level = 0;
       level <= (blow->place % 2 ? DEEPEST_CHAIN : blow->place / 2 % DEEPEST_CHAIN); level++) {
    for (uint32_t i = 0; i < times; i++)
      terms[2 * edges + i] = (uint32_t)certificate->row_count - 1;
    add_unpriced_row(blow, (PricedRow){.kind = ROW_HALF, .edge_count = edges, .row_count = times},
                     terms);
  }
  const size_t term_count = 2 * (size_t)edges + times;
  for (size_t step = 64; blow->place % 2 && step > 0; step /= 2) {
    if (certificate->row_count <= first + step) continue;
    certificate->row_count -= step, certificate->term_count -= step * term_count;
    if (!exact_dual_bound(blow->instance, certificate).is_past_limits &&
        !(step == 1 && beside(blow) < 0))
      certificate->row_count += step, certificate->term_count += step * term_count;
  }
  certificate->rows[certificate->row_count - 1].price = 1;
}

// Prices the last row so that its product, or the sum of all, comes to a power of two.
static void price_at_limit(const Blow *blow) {
  static const unsigned BITS[] = {63, 64, 65, 121, 122, 123, 125, 126, 127, 128, 129};
  Certificate *certificate = blow->certificate;
  if (certificate->row_count == 0) nest_rows(blow);
  Wide *price = &certificate->rows[certificate->row_count - 1].price;
  *price = 0;
  const DualBound dual = exact_dual_bound(blow->instance, certificate);
  mpz_t aim, part;
  mpz_inits(aim, part, NULL);
  mpz_setbit(aim, BITS[blow->place / 2 % COUNT_OF(BITS)]);
  integer_set(part, blow->place % 2 ? dual.row_total : 0);
  mpz_sub(aim, aim, part);
  integer_set(part, dual.last_right_side > 0 ? dual.last_right_side : 1);
  mpz_cdiv_q(aim, aim, part);
  if (integer_get(aim, price) && *price > 0) *price -= beside(blow) < 0;
  mpz_clears(aim, part, NULL);
}

// Each price is in range, and 2^k of them add up to 2^127 or 2^128.
static void repeat_priced_row(const Blow *blow) {
  const Edge edge = chosen_edge(blow);
  const uint32_t bits = 5 + blow->place % 4, terms[] = {edge.u, edge.v, edge.u, edge.v};
  const Wide price = (Wide)1 << (127 + blow->place / 4 % 2 - bits);
  for (uint32_t i = 0; i < 1U << bits && blow->certificate->row_count < MOST_COPIES; i++)
    add_unpriced_row(blow,
                     (PricedRow){price + (i ? 0 : beside(blow)), .kind = ROW_HALF, .edge_count = 2},
                     terms);
}

// A true row on the two ends of an edge and some neighbours of the first, which may be a hub. It
// takes part of its price from its vertices, so that the bound stays low enough to show an error.
static void add_neighbourhood_row(const Blow *blow) {
  const Instance *instance = blow->instance;
  if (instance->edge_count == 0) return;
  const Edge centre = chosen_edge(blow);
  const uint32_t wanted = 1U << (uint64_t)blow->amount % WIDEST_BITS;
  uint32_t *terms = allocate((size_t)wanted + 4, sizeof *terms), count = 0;
  bool *is_inside = allocate(instance->vertex_count, sizeof *is_inside);
  is_inside[terms[count++] = centre.u] = true;
  if (centre.u != centre.v) is_inside[terms[count++] = centre.v] = true;
  for (EdgeId e = instance->first[centre.u]; e < instance->first[centre.u + 1] && count < wanted;
       e++)
    if (!is_inside[instance->edges[e].v]) is_inside[terms[count++] = instance->edges[e].v] = true;
  PricedRow row = {PRICE_SCALE, .kind = ROW_HALF, .vertex_count = count};
  for (EdgeId e = 0; e < instance->edge_count && row.edge_count == 0; e++) {
    const Edge edge = instance->edges[(blow->place + e) % instance->edge_count];
    if (is_inside[edge.u] == is_inside[edge.v]) continue;
    terms[count] = edge.u, terms[count + 1] = edge.v;
    row.edge_count = 1;
    row.kind = ROW_BLOSSOM;
  }
  for (uint32_t i = 0; i < count; i++)
    if (terms[i] < blow->certificate->priced_vertices &&
        blow->certificate->vertex_prices[terms[i]] >= PRICE_SCALE)
      blow->certificate->vertex_prices[terms[i]] -= PRICE_SCALE;
  add_unpriced_row(blow, row, terms);
  free(is_inside);
  free(terms);
}

// It goes in the place of those that it meets, or beside them.
static void match_lightest_edge(const Blow *blow) {
  Edge lightest = chosen_edge(blow);
  for (EdgeId e = 0; e < blow->instance->edge_count; e++)
    if (blow->instance->edges[e].weight < lightest.weight) lightest = blow->instance->edges[e];
  Certificate *certificate = blow->certificate;
  size_t kept = 0;
  for (size_t i = 0; i < certificate->matching_count && (blow->place % 4 || kept < 1); i++) {
    const Pair pair = certificate->matching[kept] = certificate->matching[i];
    kept += (pair.u != lightest.u && pair.v != lightest.u && pair.u != lightest.v &&
             pair.v != lightest.v) ||
            blow->place % 4 == 1;
  }
  certificate->matching_count = kept;
  must(certificate_add_edge(blow->certificate, lightest.u, lightest.v));
}

// Scaling treats a negative weight apart, so the matching often gets one.
static void scale_at_limit(const Blow *blow) {
  if (blow->amount / 3 % 2) match_lightest_edge(blow);
  const Wide least = (Wide)blow->instance->vertex_count * RATIO_ONE / ((Wide)MAX_WEIGHT + 1) + 1;
  const Wide aims[] = {least, least, 2 * least, 2, RATIO_ONE - 1, RATIO_ONE / 3};
  blow->certificate->scale = (Ratio)(aims[blow->place % COUNT_OF(aims)] + beside(blow));
}

static void budget_at_limit(const Blow *blow) {
  const uint64_t edges = blow->instance->edge_count,
                 loops = 2 * (uint64_t)blow->instance->loop_count;
  const uint64_t aims[] = {2 * blow->certificate->matching_count + 1 + loops,
                           edges + loops,
                           4 * (blow->place / 8 % 8) + 3,
                           blow->certificate->matching_count + loops,
                           UINT64_C(1) << 32,
                           UINT64_MAX - 1};
  blow->certificate->budget = aims[blow->place % COUNT_OF(aims)] + (uint64_t)beside(blow);
}

static void claim_at_limit(const Blow *blow) {
  const Wide claim =
      (Wide)exact_truth(blow->instance, blow->certificate).guarantee + (blow->amount & 1);
  blow->certificate->has_claim = true;
  blow->certificate->claim = claim < RATIO_ONE ? (Ratio)claim : RATIO_ONE;
}

// Sets the last piece's claim beside the least defect that brute force finds on it.
static void claim_least_defect(const Blow *blow) {
  Certificate *certificate = blow->certificate;
  Instance graph;
  Wide *claim = &certificate->pieces[certificate->piece_count - 1].defect;
  if (!exact_proof_graph(blow->instance, certificate, &graph)) return;
  *claim = 0;
  const Wide least = exact_dual_bound(&graph, certificate).last_least;
  *claim = least < 0 ? ((Wide)1 << CLAIM_BITS) - (beside(blow) < 1) : least + beside(blow);
  instance_free(&graph);
}

static void shuffle_last_piece(const Blow *blow) {
  const Certificate *certificate = blow->certificate;
  const PieceClaim *piece = &certificate->pieces[certificate->piece_count - 1];
  Random random = {(uint64_t)blow->amount};
  for (uint32_t i = 1; i < piece->vertex_count; i++) {
    uint32_t *order = certificate->terms + piece->first;
    const uint32_t other = random_below(&random, i + 1), moved = order[i];
    order[i] = order[other];
    order[other] = moved;
  }
}

// Of the vertices from an edge's on that are in no piece, it takes those that the bits of `place`
// do not leave out.
static void add_piece(const Blow *blow) {
  enum { MOST_VERTICES = 24 };
  Certificate *certificate = blow->certificate;
  const Vertex n = blow->instance->vertex_count;
  if (blow->amount / 3 % 2) certificate->piece_count = 0;
  Vertex order[MOST_VERTICES], count = 0;
  for (Vertex i = 0; i < n && i < MOST_VERTICES; i++) {
    const Vertex v = (chosen_edge(blow).u + i) % n;
    bool is_taken = blow->place >> i & 1;
    for (size_t p = 0; p < certificate->piece_count; p++)
      for (uint32_t k = 0; k < certificate->pieces[p].vertex_count; k++)
        is_taken |= certificate->terms[certificate->pieces[p].first + k] == v;
    if (!is_taken) order[count++] = v;
  }
  must(certificate_add_piece(certificate, 0, order, count));
  shuffle_last_piece(blow);
  claim_least_defect(blow);
}

// Lists a piece again as the last, so that the other kinds of damage reach it.
static PieceClaim *choose_piece(const Blow *blow) {
  Certificate *certificate = blow->certificate;
  if (certificate->piece_count == 0) add_piece(blow);
  if (certificate->piece_count == 0) abort();
  PieceClaim *last = &certificate->pieces[certificate->piece_count - 1],
             *chosen = &certificate->pieces[blow->place % certificate->piece_count];
  const PieceClaim moved = *chosen;
  *chosen = *last;
  *last = moved;
  return last;
}

static void piece_at_limit(const Blow *blow) {
  choose_piece(blow);
  if (blow->amount / 3 % 2) shuffle_last_piece(blow);
  claim_least_defect(blow);
}

// A piece loses a vertex, has one replaced by any, or claims a power of two.
static void disturb_piece(const Blow *blow) {
  PieceClaim *piece = choose_piece(blow);
  const uint64_t choice = (uint64_t)blow->amount / 3;
  if (choice % 3 == 0 && piece->vertex_count > 0)
    piece->vertex_count--;
  else if (choice % 3 == 1 && piece->vertex_count > 0)
    blow->certificate->terms[piece->first + choice / 3 % piece->vertex_count] =
        (Vertex)(blow->place % (blow->instance->vertex_count + UINT64_C(1)));
  else
    piece->defect = ((Wide)1 << (choice / 3 % 2 ? CLAIM_BITS : blow->place % 127)) + beside(blow);
}

void aim_damage(const Blow *blow, unsigned kind) {
  static void (*const KINDS[AIMED_KIND_COUNT])(const Blow *) = {
      nest_rows,      price_at_limit,  repeat_priced_row, add_neighbourhood_row,
      scale_at_limit, budget_at_limit, claim_at_limit,    match_lightest_edge,
      add_piece,      add_piece,       piece_at_limit,    disturb_piece};
  KINDS[kind % AIMED_KIND_COUNT](blow);
}
