// Each kind of lie that a certificate can tell is refuted, with its witness.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "core/base/memory.h"
#include "verify/verify.h"

#include <cmocka.h>

#define UNIT ((Wide)PRICE_SCALE)
#define PERCENT (RATIO_ONE / 100)
#define WIDE_MAX ((Wide)(~(UnsignedWide)0 >> 1))

typedef struct {
  Instance instance;
  Certificate certificate;
  VerifyLimits limits;
  Verification found;
} Fixture;

static void use_graph(Fixture *f, Vertex vertex_count, const Edge *edges, size_t edge_count) {
  instance_free(&f->instance);
  certificate_free(&f->certificate);
  assert_int_equal(instance_from_edges(vertex_count, edges, edge_count, &f->instance), TF2M_OK);
  f->instance.forbidden.by_default = true;
}

// A triangle with a leg at each corner, a loop, and a last vertex with no edge. The optimum is 29.
static int set_up(void **state) {
  static const Edge edges[] = {{0, 1, 10}, {0, 2, 10}, {1, 2, 10}, {0, 3, 4},
                               {1, 4, 4},  {2, 5, 4},  {6, 6, 1}};
  Fixture *f = *state = array_zeroed(1, sizeof(Fixture));
  use_graph(f, 8, edges, 7);
  return 0;
}

static int tear_down(void **state) {
  Fixture *f = *state;
  instance_free(&f->instance);
  certificate_free(&f->certificate);
  verification_free(&f->found);
  free(f);
  return 0;
}

static void match(Fixture *f, Vertex u, Vertex v) {
  assert_int_equal(certificate_add_edge(&f->certificate, u, v), TF2M_OK);
}

static void match_optimum(Fixture *f) {
  static const Pair optimum[] = {{0, 1}, {2, 0}, {1, 4}, {2, 5}, {6, 6}};
  for (size_t i = 0; i < 5; i++) match(f, optimum[i].u, optimum[i].v);
}

static void claim(Fixture *f, Ratio ratio) {
  f->certificate.has_claim = true;
  f->certificate.claim = ratio;
}

static void price_vertices(Fixture *f, Vertex count, Wide price) {
  assert_int_equal(array_resize(&f->certificate.vertex_prices, count, sizeof(Wide)), TF2M_OK);
  f->certificate.priced_vertices = count;
  for (Vertex v = 0; v < count; v++) f->certificate.vertex_prices[v] = price;
}

static void add_row(Fixture *f, PricedRow row, const uint32_t *terms) {
  assert_int_equal(certificate_add_row(&f->certificate, row, terms), TF2M_OK);
}

static void expect(Fixture *f, tf2m_verdict verdict, Reason reason) {
  verification_free(&f->found);
  assert_int_equal(
      verify_certificate(paper_problem(&f->instance), &f->certificate, &f->limits, &f->found),
      TF2M_OK);
  assert_int_equal(f->found.reason, reason);
  assert_int_equal(f->found.verdict, verdict);
}

static void expect_refuted(Fixture *f, Reason reason) { expect(f, TF2M_REFUTED, reason); }

// The bound is proved, and so is the ratio that it gives, but not one part in 10^18 more.
static void expect_bound(Fixture *f, Wide weight, Wide bound, tf2m_proof proof) {
  claim(f, ratio_of(weight, bound) + 1);
  expect_refuted(f, REASON_CLAIM_NOT_PROVED);
  claim(f, ratio_of(weight, bound));
  expect(f, TF2M_VERIFIED, REASON_NONE);
  assert_true(f->found.weight == weight && f->found.bound == bound);
  assert_int_equal(f->found.proof, proof);
}

static void infeasible_matchings(void **state) {
  static const struct {
    Pair third;
    Reason reason;
    Vertex witness;
  } lies[] = {{{3, 4}, REASON_UNKNOWN_EDGE, 3},      {{7, 7}, REASON_UNKNOWN_EDGE, 7},
              {{99, 0}, REASON_UNKNOWN_EDGE, 99},    {{1, 0}, REASON_REPEATED_EDGE, 1},
              {{3, 0}, REASON_OVERLOADED_VERTEX, 0}, {{0, 3}, REASON_OVERLOADED_VERTEX, 0},
              {{1, 2}, REASON_FORBIDDEN_TRIANGLE, 0}};
  Fixture *f = *state;
  match(f, 0, 1);
  match(f, 0, 2);
  for (size_t i = 0; i < sizeof lies / sizeof *lies; i++) {
    f->certificate.matching_count = 2;
    match(f, lies[i].third.u, lies[i].third.v);
    expect_refuted(f, lies[i].reason);
    assert_int_equal(f->found.vertices[0], lies[i].witness);
    assert_false(f->found.is_feasible);
  }
  assert_int_equal(forbidden_set(&f->instance.forbidden, 0, 1, 2, false), TF2M_OK);
  expect(f, TF2M_VERIFIED, REASON_NONE);
}

static void a_loop_counts_twice(void **state) {
  Fixture *f = *state;
  use_graph(f, 2, (const Edge[]){{0, 0, 6}, {0, 1, 3}}, 2);
  match(f, 0, 0);
  price_vertices(f, 1, 3 * UNIT);
  expect_bound(f, 6, 6, TF2M_PROOF_DUAL);
  f->certificate.matching_count = 0;
  match(f, 0, 1);
  match(f, 0, 0);
  expect_refuted(f, REASON_OVERLOADED_VERTEX);
}

static void claims_are_held_to_the_prices(void **state) {
  Fixture *f = *state;
  match_optimum(f);
  expect_bound(f, 29, 43, TF2M_PROOF_NONE);
  price_vertices(f, 3, 4 * UNIT);
  expect_bound(f, 29, 31, TF2M_PROOF_DUAL);
  add_row(f, (PricedRow){.kind = ROW_TRIANGLE, .price = 2 * UNIT - 1, .vertex_count = 3},
          (const uint32_t[]){2, 0, 1});
  expect_bound(f, 29, 29, TF2M_PROOF_DUAL);
}

static void a_blossom_tightens_the_bound(void **state) {
  Fixture *f = *state;
  const Edge edges[] = {{0, 1, 2}, {0, 2, 2}, {1, 2, 2}, {0, 3, 2}, {1, 4, 2}, {2, 5, 2}};
  use_graph(f, 6, edges, 6);
  add_row(f,
          (PricedRow){.kind = ROW_BLOSSOM, .price = 2 * UNIT, .vertex_count = 3, .edge_count = 3},
          (const uint32_t[]){0, 1, 2, 0, 3, 4, 1, 2, 5});
  expect_bound(f, 0, 8, TF2M_PROOF_DUAL);
}

// A hub's edges inside a row are looked up and not scanned.
static void a_blossom_at_a_hub(void **state) {
  Fixture *f = *state;
  Edge edges[100];
  for (Vertex v = 0; v < 100; v++) edges[v] = (Edge){0, v, v < 4 ? 7 : 0};
  use_graph(f, 100, edges, 100);
  add_row(f,
          (PricedRow){.kind = ROW_BLOSSOM, .price = 7 * UNIT, .vertex_count = 2, .edge_count = 1},
          (const uint32_t[]){1, 0, 0, 2});
  expect_bound(f, 0, 21, TF2M_PROOF_DUAL);
}

static void bad_vertex_prices(void **state) {
  Fixture *f = *state;
  price_vertices(f, 8, 0);
  f->certificate.vertex_prices[7] = -1;
  expect_refuted(f, REASON_BAD_VERTEX_PRICE);
  assert_int_equal(f->found.vertices[0], 7);
  price_vertices(f, 9, 1);
  expect_refuted(f, REASON_BAD_VERTEX_PRICE);
  price_vertices(f, 1, WIDE_MAX);
  expect_refuted(f, REASON_OVERFLOW);
  price_vertices(f, 8, (Wide)1 << 120);
  expect_refuted(f, REASON_OVERFLOW);
}

static void bad_rows(void **state) {
  static const struct {
    RowKind kind;
    int price;
    uint32_t counts[3], terms[7];
    RowFault fault;
  } lies[] = {{ROW_TRIANGLE, -1, {3}, {0, 1, 2}, ROW_FAULT_NEGATIVE_PRICE},
              {ROW_TRIANGLE, 1, {2}, {0, 1}, ROW_FAULT_MALFORMED},
              {ROW_TRIANGLE, 1, {3, 1}, {0, 1, 2, 0, 3}, ROW_FAULT_MALFORMED},
              {ROW_TRIANGLE, 1, {3}, {6, 6, 6}, ROW_FAULT_REPEATED_VERTEX},
              {ROW_TRIANGLE, 1, {3}, {0, 1, 3}, ROW_FAULT_UNKNOWN_EDGE},
              {ROW_TRIANGLE, 1, {3}, {0, 1, 8}, ROW_FAULT_UNKNOWN_VERTEX},
              {ROW_TRIANGLE, 0, {3}, {0, 1, 2}, ROW_FAULT_NOT_FORBIDDEN},
              {ROW_BLOSSOM, 1, {3}, {0, 1, 2}, ROW_FAULT_EVEN_F},
              {ROW_BLOSSOM, 1, {3, 2}, {0, 1, 2, 0, 3, 1, 4}, ROW_FAULT_EVEN_F},
              {ROW_BLOSSOM, 1, {2, 1}, {0, 1, 0, 1}, ROW_FAULT_EDGE_NOT_LEAVING},
              {ROW_BLOSSOM, 1, {1, 1}, {0, 1, 4}, ROW_FAULT_EDGE_NOT_LEAVING},
              {ROW_BLOSSOM, 1, {1, 1}, {6, 6, 6}, ROW_FAULT_EDGE_NOT_LEAVING},
              {ROW_BLOSSOM, 1, {1, 3}, {0, 0, 1, 0, 2, 1, 0}, ROW_FAULT_REPEATED_EDGE},
              {ROW_BLOSSOM, 1, {1, 1}, {7, 7, 0}, ROW_FAULT_UNKNOWN_EDGE},
              {ROW_BLOSSOM, 1, {2, 1}, {0, 0, 0, 3}, ROW_FAULT_REPEATED_VERTEX},
              {ROW_BLOSSOM, 1, {1, 1, 1}, {0, 0, 3, 0}, ROW_FAULT_MALFORMED},
              {ROW_HALF, 1, {2}, {7, 7}, ROW_FAULT_REPEATED_VERTEX},
              {ROW_HALF, 1, {0, 0, 1}, {1}, ROW_FAULT_NOT_EARLIER},
              {ROW_HALF, 1, {0, 0, 1}, {UINT32_MAX}, ROW_FAULT_NOT_EARLIER},
              {ROW_HALF, 1, {0, 1}, {NO_VERTEX, 0}, ROW_FAULT_UNKNOWN_EDGE},
              {(RowKind)3, 1, {1}, {0}, ROW_FAULT_MALFORMED}};
  Fixture *f = *state;
  f->instance.forbidden.by_default = false;
  add_row(f, (PricedRow){.kind = ROW_HALF, .vertex_count = 2}, (const uint32_t[]){0, 7});
  for (size_t i = 0; i < sizeof lies / sizeof *lies; i++) {
    f->certificate.row_count = 1;
    const PricedRow row = {.kind = lies[i].kind,
                           .price = lies[i].price,
                           .vertex_count = lies[i].counts[0],
                           .edge_count = lies[i].counts[1],
                           .row_count = lies[i].counts[2]};
    add_row(f, row, lies[i].terms);
    expect_refuted(f, REASON_BAD_ROW);
    assert_int_equal(f->found.row, 1);
    assert_int_equal(f->found.row_fault, lies[i].fault);
  }
  f->certificate.rows[0].vertex_count = UINT32_MAX;
  expect_refuted(f, REASON_BAD_ROW);
  assert_int_equal(f->found.row_fault, ROW_FAULT_MALFORMED);
}

static void rows_that_overflow(void **state) {
  Fixture *f = *state;
  add_row(f, (PricedRow){.kind = ROW_TRIANGLE, .price = WIDE_MAX, .vertex_count = 3},
          (const uint32_t[]){0, 1, 2});
  expect_refuted(f, REASON_OVERFLOW);
  f->certificate.rows[0].price = 0;
  for (uint32_t i = 0; i < 70; i++) {
    add_row(f, (PricedRow){.kind = ROW_HALF, .row_count = 4}, (const uint32_t[]){i, i, i, i});
    if (i != 40) continue;
    f->certificate.rows[41].price = (Wide)1 << 87; // its products wrap to 0
    expect_refuted(f, REASON_OVERFLOW);
    f->certificate.rows[41].price = 0;
  }
  expect_refuted(f, REASON_BAD_ROW);
  assert_int_equal(f->found.row_fault, ROW_FAULT_TOO_LARGE);
}

static bool say_stop(void *context) { return context != NULL; }

static void half_rows_nest_deeply(void **state) {
  enum { DEPTH = 100000 };
  Fixture *f = *state;
  add_row(f, (PricedRow){.kind = ROW_TRIANGLE, .vertex_count = 3}, (const uint32_t[]){0, 1, 2});
  for (uint32_t i = 0; i < DEPTH; i++)
    add_row(f, (PricedRow){.kind = ROW_HALF, .row_count = 2}, (const uint32_t[]){i, i});
  f->certificate.rows[DEPTH].price = 10 * UNIT;
  expect_bound(f, 0, 33, TF2M_PROOF_DUAL);
  f->limits.go_on = say_stop;
  expect(f, TF2M_UNDECIDED, REASON_NONE);
}

// Ten paths of three edges, each matched whole, beside a triangle that keeps the bound loose.
static void use_paths(Fixture *f, Weight weight) {
  Edge edges[33] = {{40, 41, weight}, {40, 42, weight}, {41, 42, weight}};
  for (Vertex i = 0; i < 30; i++) edges[3 + i] = (Edge){i + i / 3, i + i / 3 + 1, 0};
  use_graph(f, 43, edges, 33);
  for (size_t i = 1; i < 33; i++) match(f, edges[i].u, edges[i].v);
}

static void a_budget_proves_what_the_theorem_says(void **state) {
  Fixture *f = *state;
  use_paths(f, 600);
  static const struct {
    uint64_t budget;
    int bound;
  } steps[] = {{15, 1600}, {18, 1600}, {19, 1500}, {32, 1371}, {33, 1200}, {UINT64_MAX, 1200}};
  f->certificate.budget = 14;
  expect_bound(f, 1200, 1800, TF2M_PROOF_NONE);
  for (size_t i = 0; i < sizeof steps / sizeof *steps; i++) {
    f->certificate.budget = steps[i].budget;
    expect_bound(f, 1200, steps[i].bound, TF2M_PROOF_LOCAL);
  }
  use_paths(f, MAX_WEIGHT);
  f->certificate.budget = 19;
  expect_bound(f, (Wide)MAX_WEIGHT * 2, (Wide)MAX_WEIGHT * 5 / 2, TF2M_PROOF_LOCAL);
}

static void a_false_budget_is_refuted_though_the_claim_holds(void **state) {
  Fixture *f = *state;
  match_optimum(f);
  f->certificate.matching_count--;
  claim(f, 50 * PERCENT);
  f->certificate.budget = 2;
  expect(f, TF2M_VERIFIED, REASON_NONE);
  f->certificate.budget = 3;
  expect_refuted(f, REASON_AUGMENTING_TRAIL);
  assert_true(f->found.trail_length == 1 && f->found.trail[0] == 6 && f->found.trail[1] == 6);
  assert_true(f->found.gain == 1 && f->found.trail_cost == 3);
}

static void a_search_that_is_cut_short_proves_nothing(void **state) {
  Fixture *f = *state;
  match_optimum(f);
  f->certificate.budget = 15;
  claim(f, RATIO_ONE);
  f->limits.step_limit = 5;
  expect(f, TF2M_UNDECIDED, REASON_NONE);
  assert_true(f->found.bound == 43);
  f->limits = (VerifyLimits){.go_on = say_stop};
  expect(f, TF2M_UNDECIDED, REASON_NONE);
  f->certificate.budget = 7;
  expect_refuted(f, REASON_CLAIM_NOT_PROVED);
}

static void rounding_is_charged(void **state) {
  Fixture *f = *state;
  match_optimum(f);
  f->certificate.budget = 99;
  f->instance.rounded_count = 2;
  expect_bound(f, 29, 31, TF2M_PROOF_LOCAL);
  f->instance.rounded_count = 100;
  expect_bound(f, 29, 37, TF2M_PROOF_LOCAL);
}

static void negative_weights_prove_nothing(void **state) {
  Fixture *f = *state;
  const Edge edges[] = {{0, 1, -MAX_WEIGHT}, {2, 3, MAX_WEIGHT}, {3, 4, MAX_WEIGHT}, {5, 6, -1}};
  use_graph(f, 7, edges, 4);
  match(f, 5, 6);
  expect(f, TF2M_VERIFIED, REASON_NONE);
  claim(f, 0);
  expect_refuted(f, REASON_CLAIM_NOT_PROVED);
  for (size_t i = 0; i < 3; i++) match(f, edges[i].u, edges[i].v);
  expect_refuted(f, REASON_WEIGHT_NOT_HELD);
  assert_int_equal(f->found.guarantee, 0);
}

static void scaling_is_charged(void **state) {
  Fixture *f = *state;
  match_optimum(f);
  f->certificate.matching_count--; // the loop is scaled to 0, so leaving it out is no loss there
  f->certificate.budget = 99;
  f->certificate.scale = 90 * PERCENT;
  expect_bound(f, 28, 43, TF2M_PROOF_NONE);
  f->certificate.scale = 10 * PERCENT;
  expect_refuted(f, REASON_AUGMENTING_TRAIL);
  match(f, 6, 6);
  expect_bound(f, 29, 32, TF2M_PROOF_LOCAL);
  f->certificate.scale = RATIO_ONE;
  expect_refuted(f, REASON_BAD_SCALE);
}

static void the_empty_graph_is_solved(void **state) {
  Fixture *f = *state;
  instance_free(&f->instance);
  f->certificate.budget = 1;
  f->certificate.scale = PERCENT;
  expect_bound(f, 0, 0, TF2M_PROOF_NONE);
}

#define TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
  const struct CMUnitTest tests[] = {
      TEST(infeasible_matchings),
      TEST(a_loop_counts_twice),
      TEST(claims_are_held_to_the_prices),
      TEST(a_blossom_tightens_the_bound),
      TEST(a_blossom_at_a_hub),
      TEST(bad_vertex_prices),
      TEST(bad_rows),
      TEST(rows_that_overflow),
      TEST(half_rows_nest_deeply),
      TEST(a_budget_proves_what_the_theorem_says),
      TEST(a_false_budget_is_refuted_though_the_claim_holds),
      TEST(a_search_that_is_cut_short_proves_nothing),
      TEST(rounding_is_charged),
      TEST(negative_weights_prove_nothing),
      TEST(scaling_is_charged),
      TEST(the_empty_graph_is_solved),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
