// The audits notice each kind of stale state, and a row that is retired hands its price on.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "fast/dual/audit.h"
#include "fast/engine.h"
#include "fast/primal/matching.h"

#include <cmocka.h>

// A triangle with a heavy leg at each corner. Only its blossom row proves the optimum, 70.
static int solve_net(void **state) {
  static const Edge edges[] = {{0, 1, 10}, {0, 2, 10}, {1, 2, 10},
                               {0, 3, 20}, {1, 4, 20}, {2, 5, 20}};
  const Request request = {.goal = {.ratio = RATIO_ONE, .by_prices = true}};
  Instance instance;
  Evidence evidence;
  assert_int_equal(instance_from_edges(6, edges, COUNT_OF(edges), &instance), TF2M_OK);
  instance.forbidden.by_default = true;
  assert_int_equal(fast_open(paper_problem(&instance), &request, (Engine **)state), TF2M_OK);
  assert_int_equal(fast_solve(*state, &request, &evidence), TF2M_OK);
  assert_true(evidence.bound == 70);
  instance_free(&instance);
  return 0;
}

static int close_engine(void **state) {
  fast_close(*state);
  return 0;
}

static bool passes_audits(const Engine *engine) {
  return reduced_weights_and_column_sums_hold(&engine->dual) && candidates_hold(&engine->dual) &&
         bound_holds(&engine->dual) && matching_holds(&engine->graph, engine->primal.weight);
}

#define assert_noticed(field, change)                                                              \
  do {                                                                                             \
    (field) += (change);                                                                           \
    assert_false(passes_audits(engine));                                                           \
    (field) -= (change);                                                                           \
    assert_true(passes_audits(engine));                                                            \
  } while (0)

static void each_stale_field_is_noticed(void **state) {
  Engine *engine = *state;
  Link *link = engine->graph.links;
  assert_noticed(link->reduced, -1);
  assert_noticed(link->column_sum, 1);
  assert_noticed(link->centre, 2);
  assert_noticed(engine->graph.nodes[0].candidates, UINT32_MAX);
  assert_noticed(engine->graph.nodes[0].mates[0], 1);
  assert_noticed(engine->dual.prices[0], 1);
  assert_noticed(engine->dual.rows.items[0].price, 1);
  assert_noticed(engine->dual.bound, 1);
  assert_noticed(engine->graph.positive_weight, 1);
  assert_noticed(engine->primal.weight, 1);
}

// Without the price of the row, the bound would be near 80.
static void the_terms_of_a_retired_row_keep_the_bound_low(void **state) {
  Engine *engine = *state;
  assert_int_equal(fast_remove_edge(engine, 0, 1), TF2M_OK);
  assert_true(passes_audits(engine));
  assert_true(engine->dual.bound / PRICE_SCALE <= 75);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_setup_teardown(each_stale_field_is_noticed, solve_net, close_engine),
      cmocka_unit_test_setup_teardown(the_terms_of_a_retired_row_keep_the_bound_low, solve_net,
                                      close_engine)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
