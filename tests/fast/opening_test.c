// The opening proves nothing, so a fault in it only weakens the solver. These look inside.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "fast/engine.h"
#include "fast/opening/bundle_sweep.h"
#include "fast/opening/opening.h"
#include "fast/opening/triangles.h"
#include "tests/support/small_graph.h"

#include <cmocka.h>

enum { VERTICES = 30000, MOST_EDGES = 5 * VERTICES };

static Edge edges[MOST_EDGES];

static const Request WITHIN_ONE_PERCENT = {
    .goal = {.ratio = RATIO_ONE / 100 * 99, .by_prices = true}, .threads = 1};

static Edge edge_of(Vertex a, Vertex b, Weight weight) {
  return (Edge){a < b ? a : b, a < b ? b : a, weight};
}

static Instance instance_of(Vertex n, size_t count) {
  Instance instance;
  assert_int_equal(instance_from_edges(n, edges, edges_sort_distinct(edges, count), &instance),
                   TF2M_OK);
  instance.forbidden.by_default = true;
  return instance;
}

// Heavy triangles under random edges of either sign, with a hub and some loops.
static Instance mixed_graph(Vertex n) {
  uint64_t seed = 3;
  size_t count = 0;
  for (Vertex v = 0; v < n; v++) {
    edges[count++] = edge_of(v, v - v % 3 + (v + 1) % 3, 900 + small_random(&seed, 100));
    edges[count++] = edge_of(v, small_random(&seed, n), (Weight)small_random(&seed, 1000) - 200);
    if (v % 5 == 0) edges[count++] = edge_of(v, 7, small_random(&seed, 1000));
    if (v % 11 == 0) edges[count++] = edge_of(v, v, small_random(&seed, 2000));
  }
  return instance_of(n, count);
}

static void both_arcs_of_an_edge_stay_equal(void **state) {
  (void)state;
  Instance instance = mixed_graph(3000);
  Run run = {0};
  Graph graph = {0};
  Outline outline;
  Bundles bundles;
  Triangles triangles;
  assert_int_equal(outline_draw(&outline, &graph, &run, paper_problem(&instance)), TF2M_OK);
  assert_int_equal(bundles_build(&bundles, &run, &graph, &outline), TF2M_OK);
  assert_int_equal(triangles_open(&triangles, &bundles), TF2M_OK);
  BundleSweep sweep = {
      &bundles, &triangles, {array_zeroed(bundles.nowhere + 1, sizeof(uint64_t)), 0}, 0.2F};
  while (++sweep.prices.sweep <= 12) {
    assert_int_equal(sweep_vertices(&sweep, &run), TF2M_OK);
    sweep_triangles(&sweep, &run);
    assert_int_equal(triangles_separate(&triangles, &bundles, &run), TF2M_OK);
  }
  assert_in_range(triangles.count, 500, 1100);
  static uint32_t first_arc[MOST_EDGES]; // plus 1
  size_t pairs = 0;
  for (Vertex v = 0; v < graph.node_count; v++) {
    const ArcRange range = arcs_of_slot(&bundles, slot_of_vertex(&bundles, v));
    for (uint32_t i = 0; i < outline.first[v + 1] - outline.first[v]; i++) {
      const uint32_t arc = range.first + i * range.stride;
      uint32_t *twin = &first_arc[edge_of_arc(&bundles, v, range, arc)];
      if (*twin > 0) {
        assert_int_equal(vertex_of_slot(&bundles, bundles.far[*twin - 1]), v);
        assert_int_equal(bundles.state[*twin - 1], bundles.state[arc]);
        assert_true(bundles.net[*twin - 1] == bundles.net[arc]);
        pairs++;
      }
      *twin = arc + 1;
    }
  }
  assert_int_equal(pairs, instance.edge_count - instance.loop_count);
  free(sweep.prices.words);
  triangles_free(&triangles);
  bundles_free(&bundles);
  outline_free(&outline);
  graph_free(&graph);
  instance_free(&instance);
}

static Engine *opened(const Instance *instance, Request request) {
  Engine *engine = NULL;
  assert_int_equal(fast_open(paper_problem(instance), &request, &engine), TF2M_OK);
  return engine;
}

static void threads_and_vectors_change_no_bit(void **state) {
  (void)state;
  Instance instance = mixed_graph(VERTICES);
  Request other = WITHIN_ONE_PERCENT;
  other.threads = 3;
  other.switches = SWITCH_NO_VECTORS;
  Engine *first = opened(&instance, WITHIN_ONE_PERCENT), *second = opened(&instance, other);
  assert_true(first->dual.origin == FROM_OPENING &&
              first->dual.bound < first->graph.positive_weight * PRICE_SCALE);
  assert_memory_equal(first->dual.prices, second->dual.prices, VERTICES * sizeof(Ticks));
  for (EdgeId e = 0; e < instance.edge_count; e++)
    assert_true(first->graph.links[e].centre == second->graph.links[e].centre &&
                first->graph.links[e].reduced == second->graph.links[e].reduced);
  fast_close(first);
  fast_close(second);
  instance_free(&instance);
}

// The optimum takes the hub's two heaviest edges, and so has nearly twice the largest weight.
static void a_hub_gets_its_price(void **state) {
  (void)state;
  uint64_t seed = 1;
  for (Vertex v = 1; v < VERTICES; v++) edges[v - 1] = edge_of(0, v, 1 + small_random(&seed, 1000));
  Instance instance = instance_of(VERTICES, VERTICES - 1);
  Engine *engine = opened(&instance, WITHIN_ONE_PERCENT);
  assert_in_range(engine->dual.bound / PRICE_SCALE, 2000, 2020);
  fast_close(engine);
  instance_free(&instance);
}

static uint64_t sweeps_for(const Instance *instance, Request request) {
  Engine *engine = opened(instance, request);
  const uint64_t sweeps = engine->run.statistics.counters[SWEEPS];
  fast_close(engine);
  return sweeps;
}

static void the_goal_and_the_limits_decide_the_sweeps(void **state) {
  (void)state;
  Instance instance = mixed_graph(3000);
  Request tight = WITHIN_ONE_PERCENT, limited = WITHIN_ONE_PERCENT;
  tight.goal.ratio = RATIO_ONE;
  limited.step_limit = 1;
  const uint64_t usual = sweeps_for(&instance, WITHIN_ONE_PERCENT);
  assert_in_range(usual, LEAST_BUNDLE_SWEEPS, 2 * LEAST_BUNDLE_SWEEPS);
  assert_in_range(sweeps_for(&instance, tight), 2 * usual, MOST_BUNDLE_SWEEPS);
  assert_int_equal(sweeps_for(&instance, limited), 0);
  instance_free(&instance);
}

static void a_wide_graph_keeps_its_numbers(void **state) {
  (void)state;
  uint64_t seed = 1;
  for (size_t i = 0; i < MOST_EDGES; i++)
    edges[i] = edge_of(small_random(&seed, VERTICES), small_random(&seed, VERTICES),
                       1 + small_random(&seed, 99));
  Instance instance = instance_of(VERTICES, MOST_EDGES);
  Request request = WITHIN_ONE_PERCENT;
  request.switches = SWITCH_SMALL_THRESHOLDS;
  Engine *engine = opened(&instance, request);
  assert_true(engine->graph.is_wide);
  for (EdgeId e = 0; e < instance.edge_count; e++)
    assert_true(engine->graph.links[e].u == instance.edges[e].u &&
                engine->graph.links[e].v == instance.edges[e].v);
  fast_close(engine);
  instance_free(&instance);
}

static void free_slots_do_not_creep_down_rising_weights(void **state) {
  (void)state;
  size_t count = 0;
  for (Vertex v = 0; v + 2 < VERTICES; v++)
    for (Vertex stride = 1; stride <= 2; stride++)
      edges[count++] = edge_of(v, v + stride, 10 * VERTICES + v);
  Instance instance = instance_of(VERTICES, count);
  Engine *engine = opened(&instance, WITHIN_ONE_PERCENT);
  Evidence evidence;
  assert_int_equal(fast_solve(engine, &WITHIN_ONE_PERCENT, &evidence), TF2M_OK);
  assert_true(goal_is_met(&WITHIN_ONE_PERCENT.goal, &evidence));
  assert_in_range(engine->run.statistics.counters[QUICK_TRAILS], 1, 5 * VERTICES);
  fast_close(engine);
  instance_free(&instance);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(both_arcs_of_an_edge_stay_equal),
      cmocka_unit_test(threads_and_vectors_change_no_bit),
      cmocka_unit_test(a_hub_gets_its_price),
      cmocka_unit_test(the_goal_and_the_limits_decide_the_sweeps),
      cmocka_unit_test(a_wide_graph_keeps_its_numbers),
      cmocka_unit_test(free_slots_do_not_creep_down_rising_weights),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
