// The parts of the fast solver that small random graphs say little about.
#include <math.h>
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include "fast/dual/line_search.h"
#include "fast/engine.h"
#include "tests/support/small_graph.h"

#include <cmocka.h>

enum { BLOCKS = 3, SIDE = 120, GRID_VERTICES = SIDE * SIDE };

static float load_at(const EdgeBlock *blocks, uint32_t edges, float rise) {
  float load = 0;
  for (uint32_t i = 0; i < edges; i++) {
    const EdgeBlock *block = &blocks[i / LANES];
    const float coefficient = block->coefficient[i % LANES];
    const float move =
        (block->reduced[i % LANES] - coefficient * rise) / block->proximal_weight[i % LANES];
    load += coefficient * fminf(1, fmaxf(0, block->centre[i % LANES] + move));
  }
  return load;
}

static void the_line_search_fills_a_row_alike_on_every_processor(void **state) {
  (void)state;
  uint64_t seed = 1;
  for (int round = 0; round < 5000; round++) {
    const uint32_t edges = small_random(&seed, BLOCKS * LANES + 1);
    EdgeBlock row[BLOCKS], portable[BLOCKS], best[BLOCKS];
    memset(row, 0xff, sizeof row);
    for (uint32_t i = 0; i < edges; i++) {
      row[i / LANES].centre[i % LANES] = (float)small_random(&seed, 5) / 4;
      row[i / LANES].reduced[i % LANES] = (float)small_random(&seed, 2000) - 1000;
      row[i / LANES].proximal_weight[i % LANES] = (float)small_random(&seed, 300) + 30;
      row[i / LANES].coefficient[i % LANES] = (float)small_random(&seed, 2) + 1;
    }
    memcpy(portable, row, sizeof row);
    memcpy(best, row, sizeof row);
    const float least = -(float)small_random(&seed, 1000);
    const float rise = line_search_choose(true)(portable, edges, 2, least, 1e-4F);
    assert_true(rise == line_search_choose(false)(best, edges, 2, least, 1e-4F));
    const float excess = load_at(row, edges, rise) - 2;
    assert_true(rise >= least && excess < 0.01F && (excess > -0.01F || rise == least));
  }
}

// A grid with diagonals, so full of triangles, whose vertices are numbered at random.
static Instance shuffled_grid(uint32_t weights) {
  static Vertex names[GRID_VERTICES];
  static Edge edges[3 * GRID_VERTICES];
  uint64_t seed = 2;
  for (Vertex v = 0; v < GRID_VERTICES; v++) {
    const Vertex other = small_random(&seed, v + 1);
    names[v] = names[other];
    names[other] = v;
  }
  size_t count = 0;
  for (Vertex v = 0; v + SIDE + 1 < GRID_VERTICES; v++)
    for (const Vertex *step = (const Vertex[]){1, SIDE, SIDE + 1, 0}; *step; step++)
      edges[count++] = (Edge){names[v], names[v + *step], 1 + small_random(&seed, weights)};
  Instance instance;
  assert_int_equal(instance_from_edges(GRID_VERTICES, edges, count, &instance), TF2M_OK);
  instance.forbidden.by_default = true;
  return instance;
}

static Engine *solved(const Instance *instance, const Request *request, Evidence *evidence) {
  Engine *engine = NULL;
  assert_int_equal(fast_open(paper_problem(instance), request, &engine), TF2M_OK);
  assert_int_equal(fast_solve(engine, request, evidence), TF2M_OK);
  return engine;
}

static const Request WITHIN_ONE_PERCENT = {
    .goal = {.ratio = RATIO_ONE / 100 * 99, .by_prices = true}};

static void edges_end_in_their_own_part_or_the_next(void **state) {
  (void)state;
  Instance instance = shuffled_grid(1000);
  Engine *engine = NULL;
  assert_int_equal(fast_open(paper_problem(&instance), &WITHIN_ONE_PERCENT, &engine), TF2M_OK);
  assert_true(engine->graph.part_count >= 3);
  assert_int_equal(engine->graph.parts[engine->graph.part_count - 1].end_edge, instance.edge_count);
  for (uint32_t p = 0; p < engine->graph.part_count; p++)
    for (EdgeId e = engine->graph.parts[p].first_edge; e < engine->graph.parts[p].end_edge; e++) {
      const Link *link = &engine->graph.links[e];
      assert_int_equal(graph_part_of(&engine->graph, link->u), p);
      assert_in_range(graph_part_of(&engine->graph, link->v), p, p + 1);
      const EdgeId given = instance_find_edge(&instance, engine->graph.original[link->u],
                                              engine->graph.original[link->v]);
      assert_true(instance.edges[given].weight == link->weight);
    }
  fast_close(engine);
  instance_free(&instance);
}

static void an_edit_costs_no_pass_over_the_graph(void **state) {
  (void)state;
  Instance instance = shuffled_grid(1000);
  Evidence evidence;
  Engine *engine = solved(&instance, &WITHIN_ONE_PERCENT, &evidence);
  const Wide before = evidence.weight;
  assert_int_equal(fast_set_edge(engine, instance.edges[0].u, instance.edges[0].v, 900000),
                   TF2M_OK);
  assert_int_equal(fast_solve(engine, &WITHIN_ONE_PERCENT, &evidence), TF2M_OK);
  assert_true(goal_is_met(&WITHIN_ONE_PERCENT.goal, &evidence));
  assert_true(evidence.weight > before + 897000);
  assert_true(engine->run.steps < instance.edge_count / 4);
  fast_close(engine);
  instance_free(&instance);
}

// Two triangles of weight 2, joined by three edges of weight 3: half of each triangle edge and all
// of the joints make 15, but no 2-matching weighs more than 14.
static void half_rows_close_the_gap_of_a_prism(void **state) {
  (void)state;
  const Edge edges[] = {{0, 1, 2}, {1, 2, 2}, {0, 2, 2}, {3, 4, 2}, {4, 5, 2},
                        {3, 5, 2}, {0, 3, 3}, {1, 4, 3}, {2, 5, 3}};
  SmallGraph graph = small_graph_of(6, edges, sizeof edges / sizeof *edges);
  Request request = {.goal = {.ratio = RATIO_ONE, .by_prices = true}, .step_limit = 200000};
  Evidence evidence;
  fast_close(solved(&graph.instance, &request, &evidence));
  assert_true(evidence.weight == 14 && evidence.bound == 14);
  request.switches = SWITCH_NO_ROWS;
  fast_close(solved(&graph.instance, &request, &evidence));
  assert_true(evidence.weight == 14 && evidence.bound == 15);
  small_graph_free(&graph);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(the_line_search_fills_a_row_alike_on_every_processor),
      cmocka_unit_test(edges_end_in_their_own_part_or_the_next),
      cmocka_unit_test(an_edit_costs_no_pass_over_the_graph),
      cmocka_unit_test(half_rows_close_the_gap_of_a_prism),
  };
  return cmocka_run_group_tests(tests, NULL, NULL);
}
