// A piece's claim holds at its least defect, which brute force finds, and fails one millionth past
// it. Prices, rows, pieces and orders are arbitrary, and so far from those that a solver would
// give.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "core/base/memory.h"
#include "tests/support/small_graph.h"
#include "verify/verify.h"

#include <cmocka.h>

enum { GRAPHS = 3000, MOST_VERTICES = 8, MOST_EDGES = 19, MOST_ROWS = 4, PIECES = 2 };
enum { MOST_STEPS = 3799300 }; // of all those graphs together

// Unless 0: the allocation of this number, from 1, is refused.
static uint64_t refused_allocation, allocation_count;

static bool is_refused(void) { return ++allocation_count == refused_allocation; }

void *__real_array_new(size_t count, size_t size), *__wrap_array_new(size_t count, size_t size);
void *__real_array_zeroed(size_t count, size_t size),
    *__wrap_array_zeroed(size_t count, size_t size);
Status __real_array_reserve(void *array, size_t *capacity, size_t needed, size_t size);
Status __wrap_array_reserve(void *array, size_t *capacity, size_t needed, size_t size);

void *__wrap_array_new(size_t count, size_t size) {
  return is_refused() ? NULL : __real_array_new(count, size);
}

void *__wrap_array_zeroed(size_t count, size_t size) {
  return is_refused() ? NULL : __real_array_zeroed(count, size);
}

Status __wrap_array_reserve(void *array, size_t *capacity, size_t needed, size_t size) {
  return needed > *capacity && is_refused() ? TF2M_NO_MEMORY
                                            : __real_array_reserve(array, capacity, needed, size);
}

typedef struct {
  uint32_t coefficients[MOST_EDGES], right_side;
  Wide price;
} FullRow;

typedef struct {
  Instance graph;
  Certificate certificate;
  FullRow rows[MOST_ROWS];
  uint32_t piece_of[MOST_VERTICES]; // PIECES for none
} Drawing;

static void draw_graph(Instance *graph, uint64_t *seed) {
  const Vertex n = 3 + small_random(seed, MOST_VERTICES - 2);
  const uint32_t density = 2 + small_random(seed, 7), spread = 1U << small_random(seed, 5);
  const Weight base = small_random(seed, 2) ? 10 : -1;
  Edge edges[MOST_EDGES];
  size_t count = 0;
  for (Vertex u = 0; u < n; u++)
    for (Vertex v = u; v < n && count < MOST_EDGES; v++)
      if (small_random(seed, u == v ? 40 : 8) < density)
        edges[count++] = (Edge){u, v, base + small_random(seed, spread + 2)};
  assert_int_equal(instance_from_edges(n, edges, count, graph), TF2M_OK);
  graph->forbidden.by_default = small_random(seed, 8) > 0;
  for (uint32_t i = small_random(seed, 4); i > 0; i--) {
    const Vertex a = small_random(seed, n - 2), b = a + 1 + small_random(seed, n - a - 2);
    const bool turned = !graph->forbidden.by_default;
    assert_int_equal(forbidden_set(&graph->forbidden, a, b, n - 1, turned), TF2M_OK);
  }
}

// Halves of a unit make ties, and odd millionths test the rounding of a leaving edge's half.
static Wide draw_price(uint64_t *seed, uint32_t most_halves) {
  const Wide halves = small_random(seed, most_halves + 1);
  return halves * (PRICE_SCALE / 2) + (small_random(seed, 6) == 0);
}

static void draw_row(Drawing *drawing, uint64_t *seed) {
  const Instance *graph = &drawing->graph;
  FullRow *row = &drawing->rows[drawing->certificate.row_count];
  PricedRow priced = {.price = draw_price(seed, 8), .kind = ROW_HALF};
  uint32_t terms[MOST_VERTICES + 2 * MOST_EDGES], *next = terms;
  const uint32_t vertices = small_random(seed, 1U << graph->vertex_count);
  for (Vertex v = 0; v < graph->vertex_count; v++)
    if (vertices >> v & 1) *next++ = v, priced.vertex_count++;
  for (EdgeId e = 0; e < graph->edge_count; e++) {
    const Edge edge = graph->edges[e];
    const bool is_term = small_random(seed, 8) == 0;
    if (is_term) *next++ = edge.u, *next++ = edge.v, priced.edge_count++;
    row->coefficients[e] = ((vertices >> edge.u & 1) + (vertices >> edge.v & 1) + is_term) / 2;
  }
  row->right_side = priced.vertex_count + priced.edge_count / 2;
  row->price = priced.price;
  assert_int_equal(certificate_add_row(&drawing->certificate, priced, terms), TF2M_OK);
}

static void draw_certificate(Drawing *drawing, uint64_t *seed) {
  const Vertex n = drawing->graph.vertex_count;
  Certificate *certificate = &drawing->certificate;
  const uint32_t most_halves = small_random(seed, 14);
  certificate->vertex_prices = array_new(certificate->priced_vertices = n, sizeof(Wide));
  for (Vertex v = 0; v < n; v++) certificate->vertex_prices[v] = draw_price(seed, most_halves);
  for (uint32_t i = small_random(seed, 2) ? small_random(seed, MOST_ROWS + 1) : 0; i > 0; i--)
    draw_row(drawing, seed);
  const bool is_whole = small_random(seed, 2);
  Vertex orders[PIECES + 1][MOST_VERTICES] = {{0}};
  uint32_t sizes[PIECES + 1] = {0};
  for (Vertex v = 0; v < n; v++) {
    const uint32_t piece = is_whole || small_random(seed, 2) ? 0 : small_random(seed, PIECES + 1);
    const uint32_t place = small_random(seed, ++sizes[piece]);
    orders[piece][sizes[piece] - 1] = orders[piece][place];
    orders[piece][place] = v;
    drawing->piece_of[v] = piece;
  }
  for (uint32_t piece = 0; piece < PIECES; piece++)
    assert_int_equal(certificate_add_piece(certificate, 0, orders[piece], sizes[piece]), TF2M_OK);
}

static bool has(const Instance *graph, EdgeMask set, Vertex u, Vertex v) {
  const EdgeId e = instance_find_edge(graph, u, v);
  return e != NO_EDGE && set >> e & 1;
}

static Wide degree_in(const Instance *graph, EdgeMask set, Vertex v) {
  Wide degree = 0;
  for (EdgeId e = 0; e < graph->edge_count; e++)
    if (set >> e & 1) degree += (graph->edges[e].u == v) + (graph->edges[e].v == v);
  return degree;
}

static bool may_add(const Drawing *drawing, uint32_t piece, EdgeMask set, EdgeId e) {
  const Instance *graph = &drawing->graph;
  const Edge edge = graph->edges[e];
  const bool has_u = drawing->piece_of[edge.u] == piece, has_v = drawing->piece_of[edge.v] == piece;
  set |= 1U << e;
  if (edge.weight <= 0 || (!has_u && !has_v) || (has_u && degree_in(graph, set, edge.u) > 2) ||
      (has_v && degree_in(graph, set, edge.v) > 2))
    return false;
  for (Vertex apex = 0; apex < graph->vertex_count && has_u && has_v && edge.u != edge.v; apex++)
    if (apex != edge.u && apex != edge.v && drawing->piece_of[apex] == piece &&
        has(graph, set, apex, edge.u) && has(graph, set, apex, edge.v) &&
        forbidden_has(&graph->forbidden, edge.u, edge.v, apex))
      return false;
  return true;
}

static int ends_in(const Drawing *drawing, uint32_t piece, EdgeId e) {
  const Edge edge = drawing->graph.edges[e];
  return (drawing->piece_of[edge.u] == piece) + (drawing->piece_of[edge.v] == piece);
}

// As docs/certificates.md defines it.
static Wide defect_of(const Drawing *drawing, uint32_t piece, EdgeMask set) {
  const Instance *graph = &drawing->graph;
  const Wide *prices = drawing->certificate.vertex_prices;
  const FullRow *rows_end = drawing->rows + drawing->certificate.row_count;
  Wide defect = 0;
  for (Vertex v = 0; v < graph->vertex_count; v++)
    if (drawing->piece_of[v] == piece) defect += prices[v] * (2 - degree_in(graph, set, v));
  for (EdgeId e = 0; e < graph->edge_count; e++) {
    const Edge edge = graph->edges[e];
    Wide reduced = (Wide)edge.weight * PRICE_SCALE - prices[edge.u] - prices[edge.v];
    for (const FullRow *row = drawing->rows; row < rows_end; row++)
      reduced -= row->price * row->coefficients[e];
    reduced = edge.weight > 0 ? reduced * ends_in(drawing, piece, e) / 2 : 0;
    defect += (reduced > 0 ? reduced : 0) - (set >> e & 1 ? reduced : 0);
  }
  for (const FullRow *row = drawing->rows; row < rows_end; row++) {
    bool has_edges = false, is_inside = true;
    Wide slack = row->right_side;
    for (EdgeId e = 0; e < graph->edge_count; e++) {
      has_edges |= row->coefficients[e] > 0;
      is_inside &= row->coefficients[e] == 0 || ends_in(drawing, piece, e) == 2;
      slack -= (Wide)row->coefficients[e] * (set >> e & 1);
    }
    if (has_edges && is_inside) defect += row->price * slack;
  }
  return defect;
}

// NOLINTNEXTLINE(misc-no-recursion): MOST_EDGES deep at most
static Wide least_defect(const Drawing *drawing, uint32_t piece, EdgeMask set, EdgeId first) {
  Wide least = defect_of(drawing, piece, set);
  for (EdgeId e = first; e < drawing->graph.edge_count; e++) {
    if (!may_add(drawing, piece, set, e)) continue;
    const Wide with = least_defect(drawing, piece, set | 1U << e, e + 1);
    if (with < least) least = with;
  }
  return least;
}

static Drawing draw_true_claims(uint64_t *seed) {
  Drawing drawing = {0};
  draw_graph(&drawing.graph, seed);
  draw_certificate(&drawing, seed);
  for (uint32_t piece = 0; piece < PIECES; piece++)
    drawing.certificate.pieces[piece].defect = least_defect(&drawing, piece, 0, 0);
  return drawing;
}

static void drawing_free(Drawing *drawing) {
  certificate_free(&drawing->certificate);
  instance_free(&drawing->graph);
}

static Verification verify(const Instance *graph, const Certificate *certificate) {
  Verification found;
  assert_int_equal(verify_certificate(paper_problem(graph), certificate, NULL, &found), TF2M_OK);
  verification_free(&found);
  return found;
}

static void claims_hold_up_to_the_least_defect(void **state) {
  (void)state;
  uint64_t seed = 1, steps = 0;
  for (int i = 0; i < GRAPHS; i++) {
    Drawing drawing = draw_true_claims(&seed);
    PieceClaim *claims = drawing.certificate.pieces;
    Verification found = verify(&drawing.graph, &drawing.certificate);
    assert_int_equal(found.verdict, TF2M_VERIFIED);
    steps += found.steps;
    for (uint32_t piece = 0; piece < PIECES; piece++) {
      claims[piece].defect++;
      found = verify(&drawing.graph, &drawing.certificate);
      assert_int_equal(found.reason, REASON_PIECE_NOT_PROVED);
      assert_int_equal(found.row, piece);
      steps += found.steps;
      claims[piece].defect--;
    }
    drawing_free(&drawing);
  }
  // A pruning rule that stops working changes no verdict, only this.
  assert_in_range(steps, 1, MOST_STEPS);
}

static void a_refused_allocation_or_a_step_limit_leaves_it_undecided(void **state) {
  (void)state;
  uint64_t seed = 2;
  for (int i = 0; i < 40; i++) {
    Drawing drawing = draw_true_claims(&seed);
    const Problem problem = paper_problem(&drawing.graph);
    allocation_count = 0;
    Verification found = verify(&drawing.graph, &drawing.certificate);
    const uint64_t steps = found.steps;
    for (refused_allocation = allocation_count; refused_allocation > 0; refused_allocation--) {
      allocation_count = 0;
      assert_int_equal(verify_certificate(problem, &drawing.certificate, NULL, &found),
                       TF2M_NO_MEMORY);
      assert_int_equal(found.verdict, TF2M_UNDECIDED);
    }
    for (VerifyLimits limits = {.step_limit = 1}; limits.step_limit < steps;
         limits.step_limit *= 2) {
      assert_int_equal(verify_certificate(problem, &drawing.certificate, &limits, &found), TF2M_OK);
      assert_int_equal(found.verdict, TF2M_UNDECIDED);
      assert_in_range(found.steps, limits.step_limit, limits.step_limit + 3 * MOST_EDGES);
    }
    drawing_free(&drawing);
  }
}

// A hub's star has a field for the hub and for each of its neighbours in the piece.
static Verification verify_hub(Vertex leaves, Wide claim) {
  Edge edges[MOST_FIELDS];
  Vertex order[MOST_FIELDS + 1] = {0};
  for (Vertex v = 1; v <= leaves; v++) edges[v - 1] = (Edge){0, order[v] = v, 1};
  Instance graph;
  Certificate certificate = {0};
  assert_int_equal(instance_from_edges(leaves + 1, edges, leaves, &graph), TF2M_OK);
  assert_int_equal(certificate_add_piece(&certificate, claim, order, leaves + 1), TF2M_OK);
  const Verification found = verify(&graph, &certificate);
  certificate_free(&certificate);
  instance_free(&graph);
  return found;
}

static void a_table_may_have_the_stated_fields_and_no_more(void **state) {
  (void)state;
  const Wide least = (Wide)(MOST_FIELDS - 3) * PRICE_SCALE;
  assert_int_equal(verify_hub(MOST_FIELDS - 1, least).verdict, TF2M_VERIFIED);
  assert_int_equal(verify_hub(MOST_FIELDS - 1, least + 1).verdict, TF2M_REFUTED);
  const Verification found = verify_hub(MOST_FIELDS, least);
  assert_int_equal(found.verdict, TF2M_UNDECIDED);
  assert_int_equal(found.reason, REASON_PIECE_TOO_LARGE);
}

static void a_claim_is_within_its_range(void **state) {
  (void)state;
  assert_int_equal(verify_hub(1, 0).verdict, TF2M_VERIFIED);
  assert_int_equal(verify_hub(1, -1).reason, REASON_BAD_PIECE);
  assert_int_equal(verify_hub(1, ((Wide)1 << CLAIM_BITS) - 1).reason, REASON_PIECE_NOT_PROVED);
  assert_int_equal(verify_hub(1, (Wide)1 << CLAIM_BITS).reason, REASON_BAD_PIECE);
}

// The last vertices have no edge. The first fault is the one that is named.
static void a_vertex_is_known_and_in_one_piece(void **state) {
  (void)state;
  enum { COUNT = 1000 };
  static const Vertex tried[] = {1, COUNT, COUNT - 2};
  for (size_t i = 0; i < COUNT_OF(tried); i++) {
    const Vertex v = tried[i];
    const bool is_bad = v != COUNT - 2;
    Instance graph;
    Certificate certificate = {0};
    assert_int_equal(instance_from_edges(COUNT, &(Edge){0, 1, 1}, 1, &graph), TF2M_OK);
    assert_int_equal(certificate_add_row(&certificate,
                                         (PricedRow){.vertex_count = 1, .kind = ROW_HALF},
                                         &(Vertex){0}),
                     TF2M_OK);
    assert_int_equal(certificate_add_piece(&certificate, 1, (Vertex[]){0, 1, COUNT - 1}, 3),
                     TF2M_OK);
    assert_int_equal(certificate_add_piece(&certificate, 0, (Vertex[]){v, 0}, 1 + is_bad), TF2M_OK);
    assert_int_equal(certificate_add_piece(&certificate, 0, &v, is_bad), TF2M_OK);
    const Verification found = verify(&graph, &certificate);
    assert_int_equal(found.reason, is_bad ? REASON_BAD_PIECE : REASON_PIECE_NOT_PROVED);
    assert_int_equal(found.row, is_bad);
    assert_int_equal(found.vertices[0], is_bad ? v : NO_VERTEX);
    certificate_free(&certificate);
    instance_free(&graph);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(claims_hold_up_to_the_least_defect),
      cmocka_unit_test(a_table_may_have_the_stated_fields_and_no_more),
      cmocka_unit_test(a_refused_allocation_or_a_step_limit_leaves_it_undecided),
      cmocka_unit_test(a_claim_is_within_its_range),
      cmocka_unit_test(a_vertex_is_known_and_in_one_piece)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
