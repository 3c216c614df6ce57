// The folklore solver: exact without triangles, within 2/3 with them, and proved by its prices.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "ref/folklore/folklore.h"
#include "tests/support/small_graph.h"
#include "verify/verify.h"

#include <cmocka.h>

enum { SMALL_GRAPHS = 2000, LARGER_GRAPHS = 400, MOST_VERTICES = 80, MOST_DEGREE = 5 };

// The verifier must find the weight and the bound of the evidence.
static Evidence solve_verified(const Instance *instance, uint64_t step_limit, bool *is_exact) {
  Evidence evidence;
  Certificate certificate = {0};
  Verification found;
  const Request request = {.step_limit = step_limit};
  assert_int_equal(folklore_solve(instance, &request, &evidence, &certificate, is_exact), TF2M_OK);
  assert_int_equal(verify_certificate(paper_problem(instance), &certificate, NULL, &found),
                   TF2M_OK);
  assert_int_equal(found.verdict, TF2M_VERIFIED);
  assert_true(found.weight == evidence.weight);
  assert_true(*is_exact ? found.bound == evidence.bound : found.bound <= evidence.bound);
  verification_free(&found);
  certificate_free(&certificate);
  return evidence;
}

static Evidence solve_exactly(const Instance *instance) {
  bool is_exact = false;
  const Evidence evidence = solve_verified(instance, 0, &is_exact);
  assert_true(is_exact);
  return evidence;
}

// A verified weight that meets a verified bound is the optimum.
static Wide heaviest_two_matching(const Instance *instance) {
  Instance plain = *instance;
  plain.forbidden = (Forbidden){0};
  const Evidence evidence = solve_exactly(&plain);
  assert_true(evidence.weight == evidence.bound);
  return evidence.weight;
}

static void small_graphs_lie_between_its_weight_and_its_bound(void **state) {
  (void)state;
  uint64_t seed = 1;
  int lossy = 0;
  for (int i = 0; i < SMALL_GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    const Evidence evidence = solve_exactly(&graph.instance);
    assert_true(evidence.weight <= graph.optimum && graph.optimum <= evidence.bound);
    assert_true(evidence.bound == heaviest_two_matching(&graph.instance));
    assert_true(3 * evidence.weight >= 2 * evidence.bound);
    lossy += evidence.weight < graph.optimum;
    small_graph_free(&graph);
  }
  assert_true(lossy > 0);
}

// Edges between near numbers make many odd cycles, and so nested blossoms.
static Instance banded_graph(uint64_t *seed) {
  static const Weight bases[] = {0, 1000, MAX_WEIGHT - 1000};
  static const uint32_t ranges[] = {1, 3, 1000};
  const Vertex count = 10 + small_random(seed, MOST_VERTICES - 9);
  const Weight base = bases[small_random(seed, 3)];
  const uint32_t range = ranges[small_random(seed, 3)], odds = 2 + small_random(seed, 2);
  Edge edges[MOST_VERTICES * MOST_DEGREE];
  size_t edge_count = 0;
  for (Vertex u = 0; u < count; u++)
    for (Vertex v = u; v < u + MOST_DEGREE && v < count; v++)
      if (small_random(seed, u == v ? 10 : odds) == 0)
        edges[edge_count++] = (Edge){u, v, base + 1 + small_random(seed, range)};
  Instance instance;
  assert_int_equal(instance_from_edges(count, edges, edge_count, &instance), TF2M_OK);
  instance.forbidden.by_default = true;
  return instance;
}

static void larger_graphs_are_proved_also_when_it_is_stopped(void **state) {
  (void)state;
  uint64_t seed = 2;
  int stopped = 0;
  for (int i = 0; i < LARGER_GRAPHS; i++) {
    Instance instance = banded_graph(&seed);
    const Wide heaviest = heaviest_two_matching(&instance);
    assert_true(3 * solve_exactly(&instance).weight >= 2 * heaviest);
    bool is_exact = false;
    const uint64_t step_limit = 1 + small_random(&seed, 2000);
    assert_true(solve_verified(&instance, step_limit, &is_exact).bound >= heaviest);
    stopped += !is_exact;
    instance_free(&instance);
  }
  assert_true(stopped > LARGER_GRAPHS / 4);
}

static void a_triangle_loses_its_cheapest_edge(void **state) {
  (void)state;
  for (int cheapest = 0; cheapest < 3; cheapest++) {
    Edge edges[] = {{0, 1, 7}, {0, 2, 7}, {1, 2, 7}};
    edges[cheapest].weight = 5;
    SmallGraph graph = small_graph_of(3, edges, 3);
    assert_true(solve_exactly(&graph.instance).weight == 14);
    small_graph_free(&graph);
  }
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(small_graphs_lie_between_its_weight_and_its_bound),
      cmocka_unit_test(larger_graphs_are_proved_also_when_it_is_stopped),
      cmocka_unit_test(a_triangle_loses_its_cheapest_edge)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
