// Lemma 1's weights are exact at the extremes, and a scale that cannot be held is refused.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include "core/model/scaling.h"

#include <cmocka.h>

enum { VERTICES = 10, EDGES = 4 };

static Status scale_star(const Weight *weights, Ratio delta, Weight *results, Error *error) {
  Edge edges[EDGES];
  for (Vertex v = 0; v < EDGES; v++) edges[v] = (Edge){0, v, weights[v]};
  Instance instance, scaled;
  assert_int_equal(instance_from_edges(VERTICES, edges, EDGES, &instance), TF2M_OK);
  const Status status = instance_scale(&instance, delta, &scaled, error);
  for (EdgeId id = 0; id < scaled.edge_count; id++) results[id] = scaled.edges[id].weight;
  instance_free(&instance);
  instance_free(&scaled);
  return status;
}

static void weights_are_rounded_down_exactly(void **state) {
  (void)state;
  static const struct {
    Ratio delta;
    Weight given[EDGES], expected[EDGES];
  } cases[] = {{RATIO_ONE / 10 * 3, {100, 3, 2, -1}, {33, 1, 0, -1}},
               {RATIO_ONE / 2, {MAX_WEIGHT, MAX_WEIGHT - 1, 1, -MAX_WEIGHT}, {20, 19, 0, -20}},
               {2, {1, 0, -1, -2}, {5 * (Weight)RATIO_ONE, 0, -5 * (Weight)RATIO_ONE, -MAX_WEIGHT}},
               {RATIO_ONE / 2, {0, -1, -2, -3}, {0, -1, -2, -3}}};
  for (size_t i = 0; i < sizeof cases / sizeof *cases; i++) {
    Weight results[EDGES];
    assert_int_equal(scale_star(cases[i].given, cases[i].delta, results, NULL), TF2M_OK);
    assert_memory_equal(results, cases[i].expected, sizeof results);
  }
}

static void impossible_scales_are_refused(void **state) {
  (void)state;
  const Weight weights[EDGES] = {1, 2, 3, 4};
  Weight results[EDGES];
  Error error;
  assert_int_equal(scale_star(weights, 0, results, &error), TF2M_BAD_ARGUMENT);
  assert_int_equal(scale_star(weights, RATIO_ONE, results, &error), TF2M_BAD_ARGUMENT);
  assert_int_equal(scale_star(weights, 1, results, &error), TF2M_BAD_ARGUMENT);
  assert_non_null(strstr(error.message, "overflow"));
}

int main(void) {
  const struct CMUnitTest tests[] = {cmocka_unit_test(weights_are_rounded_down_exactly),
                                     cmocka_unit_test(impossible_scales_are_refused)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
