// The oracles of ref/ against the tests' own, and the verifier against prices and rows at random.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "core/base/memory.h"
#include "core/model/request.h"
#include "core/model/scaling.h"
#include "ref/brute_force.h"
#include "ref/definitions.h"
#include "ref/ref.h"
#include "tests/support/small_graph.h"
#include "verify/verify.h"

#include <cmocka.h>

enum { GRAPHS = 1000, MAX_ROWS = 6, MAX_WALK = 6 };

static void brute_force_finds_the_optimum(void **state) {
  (void)state;
  uint64_t seed = 8;
  for (int i = 0; i < GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    Optimum optimum;
    Certificate best = {0};
    assert_int_equal(ref_brute_force(paper_problem(&graph.instance), 0, &optimum, &best), TF2M_OK);
    assert_true(optimum.is_known && optimum.weight == graph.optimum);
    const EdgeMask set = small_mask(&graph, &best);
    assert_true(small_is_feasible(&graph, set) && small_weight(&graph, set) == graph.optimum);
    assert_int_equal(ref_brute_force(paper_problem(&graph.instance), 1, &optimum, NULL), TF2M_OK);
    assert_int_equal(optimum.is_known, graph.optimum == 0);
    certificate_free(&best);
    small_graph_free(&graph);
  }
}

static void check_feasibility(const SmallGraph *graph, EdgeMask set) {
  Certificate certificate = small_certificate(graph, set);
  MatchingFacts facts;
  Verification found;
  assert_int_equal(ref_judge_matching(paper_problem(&graph->instance), certificate.matching,
                                      certificate.matching_count, &facts),
                   TF2M_OK);
  assert_int_equal(verify_certificate(paper_problem(&graph->instance), &certificate, NULL, &found),
                   TF2M_OK);
  assert_int_equal(facts.is_feasible, small_is_feasible(graph, set));
  assert_int_equal(found.verdict, facts.is_feasible ? TF2M_VERIFIED : TF2M_REFUTED);
  if (facts.is_feasible)
    assert_true(facts.weight == small_weight(graph, set) && found.weight == facts.weight);
  verification_free(&found);
  certificate_free(&certificate);
}

static void check_random_walk(const SmallGraph *graph, EdgeMask set, uint64_t *seed) {
  const Instance *instance = &graph->instance;
  const size_t length = 1 + small_random(seed, MAX_WALK);
  Vertex walk[MAX_WALK + 1] = {small_random(seed, instance->vertex_count)};
  EdgeMask trail = 0;
  bool is_trail = true, alternates = true, was_inside = false;
  for (size_t i = 0; i < length; i++) {
    EdgeId id = NO_EDGE;
    for (int attempt = 0; id == NO_EDGE && attempt < 8; attempt++) {
      walk[i + 1] = small_random(seed, instance->vertex_count);
      id = instance_find_edge(instance, walk[i], walk[i + 1]);
    }
    const EdgeMask edge = id == NO_EDGE ? 0 : 1U << id;
    is_trail &= (edge & ~trail) != 0;
    alternates &= i == 0 || was_inside != ((set & edge) != 0);
    was_inside = set & edge;
    trail |= edge;
  }
  Certificate matching = small_certificate(graph, set);
  TrailFacts facts;
  assert_int_equal(ref_judge_trail(paper_problem(instance), matching.matching,
                                   matching.matching_count, walk, length, &facts),
                   TF2M_OK);
  const Wide gain = is_trail ? small_weight(graph, set ^ trail) - small_weight(graph, set) : 0;
  assert_int_equal(facts.is_trail, is_trail);
  assert_int_equal(facts.is_alternating, is_trail && alternates);
  assert_int_equal(facts.is_augmenting, gain > 0 && small_is_feasible(graph, set ^ trail));
  assert_true(facts.gain == gain);
  certificate_free(&matching);
}

static void definitions_agree_with_the_oracle(void **state) {
  (void)state;
  uint64_t seed = 9;
  for (int i = 0; i < GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    for (int j = 0; j < 10; j++) {
      const EdgeMask set = graph.feasible[small_random(&seed, (uint32_t)graph.feasible_count)];
      const EdgeMask flipped = set ^ 1U << small_random(&seed, graph.instance.edge_count);
      check_feasibility(&graph, graph.instance.edge_count > 0 ? flipped : 0);
      check_random_walk(&graph, set, &seed);
    }
    small_graph_free(&graph);
  }
}

typedef struct {
  Wide coefficients[SMALL_MAX_EDGES], right_side;
} DenseRow;

// Appends a half row with random terms, and returns it as worked out edge by edge.
static DenseRow add_random_half_row(const Instance *instance, const DenseRow *earlier,
                                    Certificate *certificate, uint64_t *seed) {
  uint32_t terms[SMALL_MAX_VERTICES + 16], count = 0;
  PricedRow row = {.kind = ROW_HALF, .price = small_random(seed, 2) * small_random(seed, 3000000)};
  DenseRow sum = {0};
  for (Vertex v = 0; v < instance->vertex_count; v++) {
    if (small_random(seed, 3) > 0) continue;
    terms[count++] = v;
    row.vertex_count++;
    sum.right_side += 2;
    for (EdgeId id = 0; id < instance->edge_count; id++)
      sum.coefficients[id] += (instance->edges[id].u == v) + (instance->edges[id].v == v);
  }
  row.edge_count = instance->edge_count > 0 ? small_random(seed, 6) : 0;
  for (uint32_t i = 0; i < row.edge_count; i++) {
    const EdgeId id = small_random(seed, instance->edge_count);
    terms[count++] = instance->edges[id].v;
    terms[count++] = instance->edges[id].u;
    sum.coefficients[id]++;
    sum.right_side++;
  }
  row.row_count = certificate->row_count > 0 ? small_random(seed, 5) : 0;
  for (uint32_t i = 0; i < row.row_count; i++) {
    const uint32_t index = terms[count++] = small_random(seed, (uint32_t)certificate->row_count);
    for (int id = 0; id < SMALL_MAX_EDGES; id++)
      sum.coefficients[id] += earlier[index].coefficients[id];
    sum.right_side += earlier[index].right_side;
  }
  assert_int_equal(certificate_add_row(certificate, row, terms), TF2M_OK);
  for (int id = 0; id < SMALL_MAX_EDGES; id++) sum.coefficients[id] /= 2;
  sum.right_side /= 2;
  return sum;
}

static Wide dense_bound(const Instance *instance, const Certificate *certificate,
                        const DenseRow *rows) {
  Wide value = 0;
  for (Vertex v = 0; v < instance->vertex_count; v++) value += 2 * certificate->vertex_prices[v];
  for (size_t i = 0; i < certificate->row_count; i++)
    value += certificate->rows[i].price * rows[i].right_side;
  for (EdgeId id = 0; id < instance->edge_count; id++) {
    const Edge edge = instance->edges[id];
    Wide reduced = (Wide)edge.weight * PRICE_SCALE - certificate->vertex_prices[edge.u] -
                   certificate->vertex_prices[edge.v];
    for (size_t i = 0; i < certificate->row_count; i++)
      reduced -= certificate->rows[i].price * rows[i].coefficients[id];
    value += reduced > 0 ? reduced : 0;
  }
  return value / PRICE_SCALE;
}

static void nested_half_rows_give_the_bound_of_their_definition(void **state) {
  (void)state;
  uint64_t seed = 10;
  int by_prices = 0;
  for (int i = 0; i < GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    const Instance *instance = &graph.instance;
    Certificate certificate = {.vertex_prices = array_new(instance->vertex_count, sizeof(Wide)),
                               .priced_vertices = instance->vertex_count};
    for (Vertex v = 0; v < instance->vertex_count; v++)
      certificate.vertex_prices[v] = small_random(&seed, 1000000);
    DenseRow rows[MAX_ROWS];
    for (int j = 0; j < MAX_ROWS; j++)
      rows[j] = add_random_half_row(instance, rows, &certificate, &seed);
    Verification found;
    assert_int_equal(verify_certificate(paper_problem(instance), &certificate, NULL, &found),
                     TF2M_OK);
    assert_int_equal(found.verdict, TF2M_VERIFIED);
    const Wide expected = dense_bound(instance, &certificate, rows);
    assert_true(found.proof == TF2M_PROOF_DUAL ? found.bound == expected : found.bound <= expected);
    assert_true(found.bound >= graph.optimum);
    by_prices += found.proof == TF2M_PROOF_DUAL;
    verification_free(&found);
    certificate_free(&certificate);
    small_graph_free(&graph);
  }
  assert_true(by_prices > GRAPHS / 10);
}

static void a_scaled_optimum_proves_one_less_delta(void **state) {
  (void)state;
  uint64_t seed = 11;
  for (int i = 0; i < GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    const Ratio delta = RATIO_ONE / 10 * (1 + small_random(&seed, 9));
    Instance scaled;
    assert_int_equal(instance_scale(&graph.instance, delta, &scaled, NULL), TF2M_OK);
    Evidence evidence;
    Certificate certificate = {0};
    assert_int_equal(ref_solve(paper_problem(&scaled), &(Request){0}, &evidence, &certificate),
                     TF2M_OK);
    certificate.scale = delta;
    certificate.has_claim = true;
    certificate.claim = RATIO_ONE - delta;
    Verification found;
    assert_int_equal(verify_certificate(paper_problem(&graph.instance), &certificate, NULL, &found),
                     TF2M_OK);
    assert_int_equal(found.verdict, TF2M_VERIFIED);
    assert_true(found.bound >= graph.optimum);
    assert_true(found.weight * 10 >= graph.optimum * (10 - delta / (RATIO_ONE / 10)));
    verification_free(&found);
    certificate_free(&certificate);
    instance_free(&scaled);
    small_graph_free(&graph);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(brute_force_finds_the_optimum),
      cmocka_unit_test(definitions_agree_with_the_oracle),
      cmocka_unit_test(nested_half_rows_give_the_bound_of_their_definition),
      cmocka_unit_test(a_scaled_optimum_proves_one_less_delta),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
