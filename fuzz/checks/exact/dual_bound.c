// The dual bound straight from its definition. Each row is written out in full: a vertex adds all
// its edges, and nothing is ever too large.
#include "fuzz/checks/exact/dual_bound.h"

#include "fuzz/checks/exact/evaluation.h"
#include "program/messages.h"

enum { SUM_LIMIT_BITS = 122 };

static mpz_t *integers_new(size_t count) {
  mpz_t *integers = allocate(count, sizeof *integers);
  for (size_t i = 0; i < count; i++) mpz_init(integers[i]);
  return integers;
}

static void integers_free(mpz_t *integers, size_t count) {
  for (size_t i = 0; i < count; i++) mpz_clear(integers[i]);
  free(integers);
}

static void list_incident_edges(Evaluation *state) {
  const Instance *instance = state->instance;
  size_t *first = state->first = allocate((size_t)instance->vertex_count + 2, sizeof *first);
  state->incident = allocate(2 * (size_t)instance->edge_count, sizeof(EdgeId));
  for (EdgeId e = 0; e < instance->edge_count; e++)
    first[instance->edges[e].u + 2]++, first[instance->edges[e].v + 2]++;
  for (Vertex v = 0; v < instance->vertex_count; v++) first[v + 2] += first[v + 1];
  for (EdgeId e = 0; e < instance->edge_count; e++) {
    state->incident[first[instance->edges[e].u + 1]++] = e;
    state->incident[first[instance->edges[e].v + 1]++] = e;
  }
}

// The edge's coefficient in the sum, which the caller then raises.
static mpz_ptr term_of(Evaluation *state, EdgeId edge) {
  if (mpz_sgn(state->sum.coefficients[edge]) == 0) state->sum.edges[state->sum.count++] = edge;
  return state->sum.coefficients[edge];
}

static void add_edge_term(Evaluation *state, EdgeId edge, unsigned long times) {
  mpz_ptr coefficient = term_of(state, edge);
  mpz_add_ui(coefficient, coefficient, times);
}

// Doubled, since every sum is halved.
static bool add_triangle(Evaluation *state, const PricedRow *row, const Vertex *corners) {
  if (row->vertex_count != 3 || row->edge_count > 0 || row->row_count > 0) return false;
  for (int i = 0; i < 3; i++) {
    const EdgeId edge = instance_find_edge(state->instance, corners[i], corners[(i + 1) % 3]);
    if (edge == NO_EDGE || corners[i] == corners[(i + 1) % 3]) return false;
    add_edge_term(state, edge, 2);
  }
  mpz_set_ui(state->sum.right_side, 4);
  return forbidden_has(&state->instance->forbidden, corners[0], corners[1], corners[2]);
}

static bool add_terms(Evaluation *state, size_t index, const uint32_t *term) {
  const PricedRow *row = &state->certificate->rows[index];
  const bool is_blossom = row->kind == ROW_BLOSSOM;
  if (is_blossom && (row->edge_count % 2 == 0 || row->row_count > 0)) return false;
  for (uint32_t i = 0; i < row->vertex_count; i++, term++) {
    if (*term >= state->instance->vertex_count || state->named_by[*term] == index + 1) return false;
    state->named_by[*term] = index + 1;
    for (size_t at = state->first[*term]; at < state->first[*term + 1]; at++)
      add_edge_term(state, state->incident[at], 1);
  }
  for (uint32_t i = 0; i < row->edge_count; i++, term += 2) {
    const EdgeId edge = instance_find_edge(state->instance, term[0], term[1]);
    if (edge == NO_EDGE || (is_blossom && mpz_cmp_ui(state->sum.coefficients[edge], 1) != 0))
      return false;
    add_edge_term(state, edge, 1);
  }
  mpz_set_ui(state->sum.right_side, 2UL * row->vertex_count + row->edge_count);
  for (uint32_t i = 0; i < row->row_count; i++, term++) {
    if (*term >= index) return false;
    const FullRow *earlier = &state->rows[*term];
    mpz_add(state->sum.right_side, state->sum.right_side, earlier->right_side);
    for (size_t k = 0; k < earlier->count; k++) {
      mpz_ptr coefficient = term_of(state, earlier->edges[k]);
      mpz_add(coefficient, coefficient, earlier->coefficients[k]);
    }
  }
  return true;
}

// Moves half of the sum into the row, and charges its price.
static void halve_into(Evaluation *state, FullRow *row, Wide price) {
  FullRow *sum = &state->sum;
  row->edges = allocate(sum->count, sizeof *row->edges);
  row->coefficients = allocate(sum->count, sizeof *row->coefficients);
  integer_set(state->price, price);
  state->result.is_past_limits |= mpz_cmp_ui(sum->right_side, UINT64_MAX) >= 0;
  mpz_fdiv_q_2exp(row->right_side, sum->right_side, 1);
  mpz_addmul(state->total, state->price, row->right_side);
  for (; sum->count > 0; sum->count--) {
    const EdgeId edge = sum->edges[sum->count - 1];
    if (mpz_cmp_ui(sum->coefficients[edge], 1) > 0) {
      state->result.is_past_limits |= mpz_cmp_ui(sum->coefficients[edge], UINT64_MAX) >= 0;
      mpz_init(row->coefficients[row->count]);
      mpz_fdiv_q_2exp(row->coefficients[row->count], sum->coefficients[edge], 1);
      mpz_addmul(state->charges[edge], state->price, row->coefficients[row->count]);
      row->edges[row->count++] = edge;
    }
    mpz_set_ui(sum->coefficients[edge], 0);
  }
}

static bool price_rows(Evaluation *state) {
  const Certificate *certificate = state->certificate;
  for (size_t i = 0; i < certificate->row_count; i++) {
    static const uint32_t NO_TERMS[1];
    const PricedRow *row = &certificate->rows[i];
    const uint32_t *terms = certificate->terms ? certificate->terms + row->first : NO_TERMS;
    if (row->price < 0 || !(row->kind == ROW_TRIANGLE ? add_triangle(state, row, terms)
                                                      : add_terms(state, i, terms))) {
      state->result.first_bad_row = i;
      return false;
    }
    halve_into(state, &state->rows[i], row->price);
    if (!integer_get(state->rows[i].right_side, &state->result.last_right_side))
      state->result.last_right_side = -1;
  }
  return true;
}

static bool price_vertices(Evaluation *state) {
  for (Vertex v = 0; v < state->certificate->priced_vertices; v++) {
    const Wide price = state->certificate->vertex_prices[v];
    if (price == 0) continue;
    if (price < 0 || v >= state->instance->vertex_count) return false;
    integer_set(state->price, price);
    mpz_addmul_ui(state->total, state->price, 2);
    for (size_t at = state->first[v]; at < state->first[v + 1]; at++)
      mpz_add(state->charges[state->incident[at]], state->charges[state->incident[at]],
              state->price);
  }
  return true;
}

static Wide floor_in_units(mpz_t millionths, mpz_t scratch) {
  Wide bound = 0;
  if (mpz_sgn(millionths) < 0) return 0;
  mpz_fdiv_q_ui(scratch, millionths, PRICE_SCALE);
  return integer_get(scratch, &bound) && bound < NO_BOUND ? bound : NO_BOUND;
}

static void add_up(Evaluation *state) {
  DualBound *result = &state->result;
  if (!integer_get(state->total, &result->row_total)) result->row_total = -1;
  result->is_past_limits |= mpz_sizeinbase(state->total, 2) > SUM_LIMIT_BITS;
  for (EdgeId e = 0; e < state->instance->edge_count; e++) {
    const Weight weight = state->instance->edges[e].weight;
    result->is_past_limits |= mpz_sizeinbase(state->charges[e], 2) > SUM_LIMIT_BITS;
    integer_set(state->price, (Wide)weight * PRICE_SCALE);
    mpz_sub(state->price, state->price, state->charges[e]);
    if (mpz_sgn(state->price) > 0) mpz_add(state->total, state->total, state->price);
  }
  result->bound = floor_in_units(state->total, state->price);
  for (size_t i = 0; i < state->certificate->piece_count; i++) {
    integer_set(state->price, state->certificate->pieces[i].defect);
    mpz_sub(state->total, state->total, state->price);
  }
  result->bound_by_pieces = floor_in_units(state->total, state->price);
  if (state->certificate->piece_count > 0) evaluate_pieces(state);
}

DualBound exact_dual_bound(const Instance *instance, const Certificate *certificate) {
  const size_t edges = instance->edge_count;
  Evaluation state = {
      .instance = instance,
      .certificate = certificate,
      .rows = allocate(certificate->row_count, sizeof(FullRow)),
      .sum = {.edges = allocate(edges, sizeof(EdgeId)), .coefficients = integers_new(edges)},
      .named_by = allocate(instance->vertex_count, sizeof(size_t)),
      .charges = integers_new(edges),
      .result = {.first_bad_row = SIZE_MAX, .false_piece = SIZE_MAX, .last_least = -1}};
  mpz_inits(state.total, state.price, state.sum.right_side, NULL);
  for (size_t i = 0; i < certificate->row_count; i++) mpz_init(state.rows[i].right_side);
  list_incident_edges(&state);
  state.result.is_valid = price_vertices(&state) && price_rows(&state);
  if (state.result.is_valid) add_up(&state);
  for (size_t i = 0; i < certificate->row_count; i++) {
    mpz_clear(state.rows[i].right_side);
    integers_free(state.rows[i].coefficients, state.rows[i].count);
    free(state.rows[i].edges);
  }
  mpz_clears(state.total, state.price, state.sum.right_side, NULL);
  integers_free(state.sum.coefficients, edges);
  integers_free(state.charges, edges);
  free(state.sum.edges);
  free(state.rows);
  free(state.named_by);
  free(state.first);
  free(state.incident);
  return state.result;
}
