// The three complete searches, of ref, of fast and of the verifier, find an augmenting trail
// exactly from the budget on at which the oracle has one.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "core/model/request.h"
#include "fast/fast.h"
#include "ref/definitions.h"
#include "ref/ref.h"
#include "tests/support/small_graph.h"
#include "verify/verify.h"

#include <cmocka.h>

enum { GRAPHS = 1500, MATCHINGS = 3, LARGE_BUDGET = 1000 };

static void check_verifier(const SmallGraph *graph, const Certificate *certificate, bool exists) {
  Verification found;
  assert_int_equal(verify_certificate(paper_problem(&graph->instance), certificate, NULL, &found),
                   TF2M_OK);
  assert_int_equal(found.verdict, exists ? TF2M_REFUTED : TF2M_VERIFIED);
  assert_true(found.bound >= graph->optimum);
  if (exists) {
    assert_int_equal(found.reason, REASON_AUGMENTING_TRAIL);
    TrailFacts facts;
    assert_int_equal(ref_judge_trail(paper_problem(&graph->instance), certificate->matching,
                                     certificate->matching_count, found.trail, found.trail_length,
                                     &facts),
                     TF2M_OK);
    assert_true(facts.is_trail && facts.is_alternating && facts.is_augmenting);
    assert_true(facts.gain == found.gain && facts.cost == found.trail_cost);
    assert_true(facts.cost <= certificate->budget);
  }
  verification_free(&found);
}

static void check_searches(const SmallGraph *graph, Certificate *certificate, uint64_t budget,
                           bool exists, unsigned switches) {
  if (budget == 0) return;
  const Request request = {.goal = {.budget = budget},
                           .start = start_from(certificate),
                           .threads = 1,
                           .switches = switches};
  SearchResult result = SEARCH_UNDECIDED;
  assert_int_equal(ref_find_trail(paper_problem(&graph->instance), &request, &result), TF2M_OK);
  assert_int_equal(result, exists ? SEARCH_FOUND : SEARCH_NONE);
  Engine *engine = NULL;
  assert_int_equal(fast_find_trail(paper_problem(&graph->instance), &request, &engine, &result),
                   TF2M_OK);
  fast_close(engine);
  assert_int_equal(result, exists ? SEARCH_FOUND : SEARCH_NONE);
  certificate->budget = budget;
  check_verifier(graph, certificate, exists);
}

static void check_threshold(const SmallGraph *graph, Certificate *certificate, unsigned switches) {
  const EdgeMask set = small_mask(graph, certificate);
  const uint64_t cheapest = small_cheapest_trail(graph, set);
  const bool exists = cheapest != UINT64_MAX;
  assert_int_equal(exists, small_weight(graph, set) < graph->optimum); // Theorem 3, for large k
  check_searches(graph, certificate, LARGE_BUDGET, exists, switches);
  if (!exists) return;
  check_searches(graph, certificate, cheapest - 1, false, switches);
  check_searches(graph, certificate, cheapest, true, switches);
}

static void searches_agree_with_the_oracle(void **state) {
  (void)state;
  uint64_t seed = 6;
  for (int i = 0; i < GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    for (int j = 0; j < MATCHINGS; j++) {
      Certificate certificate = small_certificate(&graph, small_random_matching(&graph, &seed));
      check_threshold(&graph, &certificate, j == 0 ? 0 : small_random(&seed, SWITCH_ALL + 1));
      certificate_free(&certificate);
    }
    small_graph_free(&graph);
  }
}

// The prices of a solved instance are nearly tight, so they prune the most.
static void pruning_by_defects_loses_no_trail(void **state) {
  (void)state;
  uint64_t seed = 7;
  for (int i = 0; i < GRAPHS / 2; i++) {
    SmallGraph graph = small_graph_random(&seed);
    const Request request = {
        .goal = {.ratio = RATIO_ONE, .by_prices = true, .budget = LARGE_BUDGET},
        .step_limit = SMALL_STEP_LIMIT / 1000,
        .threads = 1};
    Engine *engine = NULL;
    Evidence evidence;
    Certificate priced = {0};
    assert_int_equal(fast_open(paper_problem(&graph.instance), &request, &engine), TF2M_OK);
    assert_int_equal(fast_solve(engine, &request, &evidence), TF2M_OK);
    assert_int_equal(fast_certificate(engine, &priced), TF2M_OK);
    for (int j = 0; j < MATCHINGS; j++) {
      Certificate matching = small_certificate(&graph, small_random_matching(&graph, &seed));
      Certificate both = priced;
      both.matching = matching.matching;
      both.matching_count = matching.matching_count;
      check_threshold(&graph, &both, 0);
      certificate_free(&matching);
    }
    certificate_free(&priced);
    fast_close(engine);
    small_graph_free(&graph);
  }
}

// The matching is the first `matched` edges, and the walk is its one cheapest augmenting trail.
static void check_directed(const Edge *edges, size_t edge_count, size_t matched, const Vertex *walk,
                           size_t length, uint64_t cost) {
  SmallGraph graph = small_graph_of(SMALL_MAX_VERTICES, edges, edge_count);
  Certificate certificate = {0};
  for (size_t i = 0; i < matched; i++)
    assert_int_equal(certificate_add_edge(&certificate, edges[i].u, edges[i].v), TF2M_OK);
  TrailFacts facts;
  assert_int_equal(ref_judge_trail(paper_problem(&graph.instance), certificate.matching, matched,
                                   walk, length, &facts),
                   TF2M_OK);
  assert_true(facts.is_alternating && facts.is_augmenting);
  assert_int_equal(facts.cost, cost);
  assert_int_equal(small_cheapest_trail(&graph, small_mask(&graph, &certificate)), cost);
  check_threshold(&graph, &certificate, 0);
  check_threshold(&graph, &certificate, SWITCH_NO_PRUNING);
  certificate_free(&certificate);
  small_graph_free(&graph);
}

// From either end, the first edge closes a triangle, which the second opens again.
static void trail_with_an_infeasible_prefix(void **state) {
  (void)state;
  const Edge edges[] = {{0, 1, 10}, {1, 2, 10}, {3, 4, 10}, {4, 5, 10},
                        {0, 2, 9},  {3, 5, 9},  {1, 4, 3}};
  const Vertex walk[] = {0, 2, 1, 4, 3, 5};
  check_directed(edges, 7, 4, walk, 5, 5);
}

// Vertex 0 must trade both of its edges at once, since one trade alone loses. The heavy edges
// keep 3 and 4 full.
static void trail_that_passes_a_vertex_twice(void **state) {
  (void)state;
  const Edge edges[] = {{0, 1, 5},  {0, 2, 5}, {3, 4, 5}, {3, 5, 50},
                        {4, 6, 50}, {0, 3, 8}, {0, 4, 8}};
  const Vertex walk[] = {1, 0, 3, 4, 0, 2};
  check_directed(edges, 7, 5, walk, 5, 5);
}

// Shorter trails gain but close a triangle. A search that tries them in place and undoes them must
// not lose its way among the matched edges.
static void trail_beyond_infeasible_gains(void **state) {
  (void)state;
  const Edge edges[] = {{0, 2, 1006}, {0, 7, 1006}, {1, 2, 1001}, {1, 3, 1004},
                        {3, 4, 1007}, {4, 5, 1009}, {6, 7, 1006}, {0, 6, 1002},
                        {1, 7, 1005}, {2, 4, 1007}, {3, 5, 1000}};
  const Vertex walk[] = {6, 0, 7, 1, 2, 4, 3, 5};
  check_directed(edges, 11, 7, walk, 7, 7);
}

static void trail_through_a_loop(void **state) {
  (void)state;
  const Edge adding[] = {{0, 1, 5}, {0, 2, 5}, {0, 0, 11}};
  const Edge removing[] = {{0, 0, 9}, {0, 1, 5}, {0, 2, 5}};
  const Vertex walk[] = {1, 0, 0, 2};
  check_directed(adding, 3, 2, walk, 3, 5);
  check_directed(removing, 3, 1, walk, 3, 5);
}

static void trail_that_drops_a_negative_edge(void **state) {
  (void)state;
  const Edge edges[] = {{0, 1, -1}, {0, 2, 4}};
  const Vertex walk[] = {0, 1};
  check_directed(edges, 2, 2, walk, 1, 1);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(trail_with_an_infeasible_prefix),
      cmocka_unit_test(trail_that_passes_a_vertex_twice),
      cmocka_unit_test(trail_beyond_infeasible_gains),
      cmocka_unit_test(trail_through_a_loop),
      cmocka_unit_test(trail_that_drops_a_negative_edge),
      cmocka_unit_test(searches_agree_with_the_oracle),
      cmocka_unit_test(pruning_by_defects_loses_no_trail),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
