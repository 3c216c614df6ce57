// The data below the public interface: edges, forbidden triangles, ratios, sums and promises.
#include <stdlib.h>
#include <string.h>

#include "tests/api/fixture.h"

#include "core/base/decimal_sum.h"
#include "core/model/proved_ratio.h"

static void finds_edges_given_in_any_order(void **state) {
  (void)state;
  const Edge edges[] = {{3, 1, 7}, {2, 2, 5}, {0, 3, -1}, {1, 0, 4}};
  Instance instance;
  assert_ok(instance_from_edges(9, edges, COUNT_OF(edges), &instance));
  assert_int_equal(instance.vertex_span, 4);
  assert_int_equal(instance.loop_count, 1);
  for (size_t i = 0; i < COUNT_OF(edges); i++)
    assert_int_equal(instance.edges[instance_find_edge(&instance, edges[i].v, edges[i].u)].weight,
                     edges[i].weight);
  assert_int_equal(instance_find_edge(&instance, 1, 2), NO_EDGE);
  assert_int_equal(instance_find_edge(&instance, 0, NO_VERTEX), NO_EDGE);
  instance_free(&instance);
  assert_int_equal(instance_find_edge(&instance, 0, 0), NO_EDGE);
  assert_int_equal(instance_from_edges(3, edges, 1, &instance), TF2M_BAD_ARGUMENT);
}

static void forbidden_triangles_follow_a_plain_table(void **state) {
  (void)state;
  enum { VERTICES = 10 };
  for (int by_default = 0; by_default < 2; by_default++) {
    bool is_exception[1 << VERTICES] = {false};
    Forbidden forbidden = {.by_default = by_default}, copy;
    size_t exception_count = 0;
    uint64_t seed = 1;
    for (int step = 0; step < 20000; step++) {
      const Vertex a = (Vertex)random_below(&seed, VERTICES),
                   b = (Vertex)random_below(&seed, VERTICES),
                   c = (Vertex)random_below(&seed, VERTICES);
      if (a == b || b == c || a == c) continue;
      bool *entry = &is_exception[1 << a | 1 << b | 1 << c];
      assert_int_equal(forbidden_has(&forbidden, c, a, b), *entry != by_default);
      exception_count -= *entry;
      *entry = random_below(&seed, 2);
      exception_count += *entry;
      assert_ok(forbidden_set(&forbidden, a, b, c, *entry != by_default));
    }
    assert_ok(forbidden_copy(&forbidden, &copy));
    forbidden_free(&forbidden);
    assert_int_equal(copy.exception_count, exception_count);
    Triangle *list = NULL;
    assert_ok(forbidden_exceptions(&copy, &list));
    for (size_t i = 0; i < exception_count; i++) {
      assert_true(is_exception[1 << list[i].a | 1 << list[i].b | 1 << list[i].c]);
      assert_true(i == 0 || list[i - 1].a <= list[i].a);
    }
    free(list);
    forbidden_free(&copy);
  }
}

static void ratios_round_down_at_any_size(void **state) {
  (void)state;
  assert_int_equal(ratio_of(0, 0), RATIO_ONE);
  for (int shift = 0; shift <= 124; shift++) {
    const Wide unit = (Wide)1 << shift;
    assert_int_equal(ratio_of(2 * unit, 3 * unit), UINT64_C(666666666666666666));
    assert_int_equal(ratio_of(3 * unit, 4 * unit), RATIO_ONE / 4 * 3);
    assert_true(ratio_of(4 * unit - 1, 4 * unit) < RATIO_ONE);
  }
}

static void either_proof_meets_a_goal(void **state) {
  (void)state;
  Goal goal = {.ratio = RATIO_ONE / 4 * 3, .by_prices = true, .budget = 15};
  assert_true(goal_is_met(&goal, &(Evidence){.weight = 75, .bound = 100}));
  assert_false(goal_is_met(&goal, &(Evidence){.weight = 74, .bound = 100, .budget = 14}));
  assert_true(goal_is_met(&goal, &(Evidence){.weight = 74, .bound = 100, .budget = 15}));
  goal.budget = 0;
  assert_false(goal_is_met(&goal, &(Evidence){.bound = 9, .budget = 99, .exhaustive = true}));
  assert_false(goal_is_met(&(Goal){.budget = 7}, &(Evidence){.weight = 9, .bound = 9}));
}

static void assert_sum(const char *left, const char *right, const char *expected) {
  DecimalSum sum = {0};
  Decimal number;
  assert_int_equal(decimal_parse(left, strlen(left), &number), DECIMAL_OK);
  sum_add(&sum, number);
  assert_int_equal(decimal_parse(right, strlen(right), &number), DECIMAL_OK);
  sum_add(&sum, number);
  char text[SUM_TEXT_SIZE];
  sum_format(&sum, text);
  assert_string_equal(text, expected);
}

static void sums_keep_every_digit(void **state) {
  (void)state;
  assert_sum("0.1", "0.2", "0.3");
  assert_sum("1e400", "-1e400", "0");
  assert_sum("1", "-3.5", "-2.5");
  assert_sum("1e20", "1e-24", "100000000000000000000.000000000000000000000001");
  assert_sum("-1e20", "1e-24", "-99999999999999999999.999999999999999999999999");
  assert_sum("1e42", "20", "1000000000000000000000000000000000000000020");
  assert_sum("1e-2", "1e-42", "0.010000000000000000000000000000000000000001");
  char widest[SUM_TEXT_SIZE];
  (void)snprintf(widest, sizeof widest, "1%0400d.%0400d", 0, 1);
  assert_sum("1e400", "1e-400", widest);
}

static void budgets_are_four_k_less_one(void **state) {
  (void)state;
  assert_int_equal(budget_for_ratio(0, 1000), 3);
  assert_int_equal(budget_for_ratio(RATIO_ONE / 4 * 3, 1000), 15);
  assert_int_equal(budget_for_ratio(RATIO_ONE / 4 * 3 + 1, 1000), 19);
  assert_int_equal(budget_for_ratio(RATIO_ONE / 100 * 99, 1000), 399);
  assert_int_equal(budget_for_ratio(RATIO_ONE - 1, 1000), 1000);
  assert_int_equal(budget_for_ratio(RATIO_ONE, 1000), 1000);
}

// The worst evidence that meets the tightened goal must still reach the target.
static void a_tightened_goal_survives_the_losses(void **state) {
  (void)state;
  uint64_t seed = 2;
  int judged = 0;
  for (int round = 0; round < 20000; round++) {
    const Ratio target = random_below(&seed, 1000) * (RATIO_ONE / 1000);
    const Losses losses = {random_below(&seed, 300) * (RATIO_ONE / 1000), random_below(&seed, 50),
                           1 + (Weight)random_below(&seed, 100000)};
    const Ratio ratio = ratio_before_losses(target, &losses);
    if (ratio > RATIO_ONE) continue;
    const Wide weight = ((Wide)target * losses.heaviest + RATIO_ONE - 1) / RATIO_ONE;
    const ProvedRatio held = proved_ratio_unscaled((ProvedRatio){.guarantee = ratio}, losses.scale,
                                                   weight, 1000 * (Wide)losses.heaviest);
    assert_true(proved_ratio_unrounded(held, losses.allowance).guarantee >= target);
    judged++;
  }
  assert_true(judged > 10000);
}

static void guarantees_are_short_but_reach_the_target(void **state) {
  (void)state;
  const Ratio guarantee = UINT64_C(999999987654321000), billionth = RATIO_ONE / 1000000000;
  assert_int_equal(guarantee_shortened(guarantee, 0), 999999000 * billionth);
  assert_int_equal(guarantee_shortened(guarantee, 999999950 * billionth), 999999980 * billionth);
  assert_int_equal(guarantee_shortened(guarantee, guarantee), guarantee);
  assert_int_equal(guarantee_shortened(guarantee, RATIO_ONE), 999999000 * billionth);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(finds_edges_given_in_any_order),
      cmocka_unit_test(forbidden_triangles_follow_a_plain_table),
      cmocka_unit_test(ratios_round_down_at_any_size),
      cmocka_unit_test(either_proof_meets_a_goal),
      cmocka_unit_test(sums_keep_every_digit),
      cmocka_unit_test(budgets_are_four_k_less_one),
      cmocka_unit_test(a_tightened_goal_survives_the_losses),
      cmocka_unit_test(guarantees_are_short_but_reach_the_target),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
