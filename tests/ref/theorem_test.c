// Theorem 3's construction gives what the theorem promises, through every sub-case.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <string.h>

#include "core/base/memory.h"
#include "ref/theorem/construction.h"
#include "tests/support/small_graph.h"

#include <cmocka.h>

enum { GRAPHS = 1000, PAIRS = 60, PLANTED = 1000 };

typedef struct {
  const char *name;
  tf2m_effect effect;
} SubCase;

static const SubCase SUB_CASES[] = {
    {"1", TF2M_EFFECT_FORGET},        {"2", TF2M_EFFECT_SPLIT_APEX},
    {"3.1", TF2M_EFFECT_TRAIL},       {"3.1", TF2M_EFFECT_SHARE_LOOP},
    {"3.2", TF2M_EFFECT_NEW_LOOP},    {"3.2", TF2M_EFFECT_FLIP_TRIANGLE},
    {"4.1", TF2M_EFFECT_TRAIL},       {"4.1", TF2M_EFFECT_SHARE_LOOP},
    {"4.2", TF2M_EFFECT_TRAIL},       {"4.2", TF2M_EFFECT_NEW_LOOP},
    {"5.1", TF2M_EFFECT_TRAIL},       {"5.1", TF2M_EFFECT_FLIP_SQUARE},
    {"5.2", TF2M_EFFECT_SPLIT_BASE},  {"6.1", TF2M_EFFECT_TRAIL},
    {"6.1", TF2M_EFFECT_FLIP_SQUARE}, {"6.2", TF2M_EFFECT_SPLIT_BASE}};

enum { SUB_CASE_COUNT = sizeof SUB_CASES / sizeof *SUB_CASES };

typedef struct {
  int sub_cases[SUB_CASE_COUNT], windows, at_the_budget;
} Reached;

static void count_sub_case(Reached *reached, const tf2m_case *step) {
  for (size_t i = 0; i < SUB_CASE_COUNT; i++)
    if (strcmp(step->name, SUB_CASES[i].name) == 0 && step->effect == SUB_CASES[i].effect) {
      reached->sub_cases[i]++;
      return;
    }
  fail_msg("case %s has no effect %d", step->name, (int)step->effect);
}

static EdgeMask bit_of(const SmallGraph *graph, Vertex u, Vertex v) {
  const EdgeId id = instance_find_edge(&graph->instance, u, v);
  assert_true(id < SMALL_MAX_EDGES);
  return 1U << id % SMALL_MAX_EDGES;
}

static void check_trail(const SmallGraph *graph, EdgeMask a, EdgeMask b, const Construction *made) {
  EdgeMask trail = 0, last = 0;
  uint64_t cost = 0;
  for (size_t i = 0; i < made->trail_length; i++) {
    const EdgeMask edge = bit_of(graph, made->trail[i], made->trail[i + 1]);
    assert_true(edge & (a ^ b) & ~trail);
    assert_true(i == 0 || !(edge & a) != !(last & a));
    cost += made->trail[i] == made->trail[i + 1] ? 3 : 1;
    trail |= last = edge;
  }
  assert_true(small_is_feasible(graph, a ^ trail));
  assert_true(small_weight(graph, a ^ trail) > small_weight(graph, a));
  assert_true(made->facts.is_augmenting && made->facts.cost == cost);
  assert_true(cost / 4 < made->k);
}

// Takes the least k for which the premise holds, since that is the hardest.
static void check_pair(const SmallGraph *graph, EdgeMask a, EdgeMask b, Reached *reached) {
  const Wide weight_a = small_weight(graph, a), weight_b = small_weight(graph, b);
  for (EdgeId id = 0; id < graph->instance.edge_count; id++)
    if (((a | b) >> id & 1) && graph->instance.edges[id].weight < 0) return;
  assert_int_equal(is_lighter_by_eps(weight_a, weight_b, 0), weight_a < weight_b);
  if (weight_a >= weight_b) return;
  const Wide k = weight_b / (weight_b - weight_a) + 1;
  Ratio eps = k > 1000 ? 0 : (Ratio)((RATIO_ONE + k - 1) / k);
  if (!is_lighter_by_eps(weight_a, weight_b, eps)) eps = 0; // for rounding 1 / k up
  assert_false(k <= 1000 &&
               is_lighter_by_eps(weight_a, weight_b, (Ratio)(RATIO_ONE / (k - 1)) + (k > 2)));

  Certificate lighter = small_certificate(graph, a), heavier = small_certificate(graph, b);
  Construction made;
  assert_int_equal(construct_trail(&graph->instance, &lighter, &heavier, eps, 0, &made), TF2M_OK);
  assert_true(eps == 0 || made.k == k);
  check_trail(graph, a, b, &made);
  for (size_t i = 0; i < made.step_count; i++) count_sub_case(reached, &made.steps[i]);
  reached->windows += made.window_length < made.component_length;
  reached->at_the_budget += made.facts.cost + 1 == 4 * made.k;
  construction_free(&made);
  certificate_free(&lighter);
  certificate_free(&heavier);
}

// Large sets make the most triangles together.
static EdgeMask random_large_set(const SmallGraph *graph, uint64_t *seed) {
  EdgeMask best = 0;
  for (uint32_t draws = 1 + small_random(seed, 8); draws > 0; draws--) {
    const EdgeMask set = graph->feasible[small_random(seed, (uint32_t)graph->feasible_count)];
    if (__builtin_popcount(set) > __builtin_popcount(best)) best = set;
  }
  return best;
}

// Cases 5 and 6 need a square in one side, and one or both of its diagonals in the other.
static void check_planted_square(uint64_t *seed, Reached *reached) {
  Edge edges[] = {{0, 1, 0}, {0, 2, 0}, {1, 3, 0}, {2, 3, 0}, {1, 2, 0},
                  {0, 3, 0}, {0, 4, 0}, {1, 5, 0}, {4, 5, 0}};
  for (size_t i = 0; i < 9; i++) edges[i].weight = small_random(seed, 10);
  SmallGraph graph = small_graph_of(6, edges, 9);
  EdgeMask sides[2] = {0, 0};
  for (size_t i = 0; i < 9; i++)
    if (i < 5 || small_random(seed, 2))
      sides[i >= 4 && i < 8] |= bit_of(&graph, edges[i].u, edges[i].v);
  check_pair(&graph, sides[0], sides[1], reached);
  check_pair(&graph, sides[1], sides[0], reached);
  small_graph_free(&graph);
}

static void every_sub_case_leads_to_a_short_augmenting_trail(void **state) {
  (void)state;
  uint64_t seed = 12;
  Reached reached = {0};
  for (int i = 0; i < GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    for (int j = 0; j < PAIRS; j++) {
      const EdgeMask a = random_large_set(&graph, &seed), b = random_large_set(&graph, &seed);
      check_pair(&graph, a, b, &reached);
      check_pair(&graph, b, a, &reached);
    }
    small_graph_free(&graph);
  }
  for (int i = 0; i < PLANTED; i++) check_planted_square(&seed, &reached);
  for (size_t i = 0; i < SUB_CASE_COUNT; i++)
    if (reached.sub_cases[i] < 10)
      fail_msg("case %s with effect %d is too rare", SUB_CASES[i].name, (int)SUB_CASES[i].effect);
  assert_true(reached.windows > 100 && reached.at_the_budget > 0);
}

// Triangles with two edges in A and in B by turns, joined into a ring by edges of A.
static void a_long_chain_of_triangles_needs_no_stack(void **state) {
  (void)state;
  enum { TRIANGLES = 100000 };
  Edge *edges = array_new(4 * (size_t)TRIANGLES, sizeof *edges);
  Certificate sides[2] = {{0}, {0}};
  size_t count = 0;
  for (Vertex i = 0; i < TRIANGLES; i++) {
    const Vertex a = 3 * i, b = a + 1, c = a + 2;
    const Weight leg = i % 2 ? 9 : 2;
    const Edge part[] = {{a, b, leg}, {a, c, leg}, {b, c, 1}, {c, (b + 3) % (3 * TRIANGLES), 1}};
    for (size_t j = 0; j < 4; j++) {
      edges[count++] = part[j];
      Certificate *side = &sides[(i + (j >= 2)) % 2];
      if (j < 3) assert_int_equal(certificate_add_edge(side, part[j].u, part[j].v), TF2M_OK);
    }
    assert_int_equal(certificate_add_edge(&sides[0], part[3].u, part[3].v), TF2M_OK);
  }
  Instance instance;
  assert_int_equal(instance_from_edges(3 * TRIANGLES, edges, count, &instance), TF2M_OK);
  instance.forbidden.by_default = true;
  Construction made;
  assert_int_equal(construct_trail(&instance, &sides[0], &sides[1], RATIO_ONE / 2, 0, &made),
                   TF2M_OK);
  assert_int_equal(made.step_count, TRIANGLES);
  assert_true(made.facts.is_alternating && made.facts.is_augmenting && made.facts.cost <= 7);
  construction_free(&made);
  instance_free(&instance);
  certificate_free(&sides[0]);
  certificate_free(&sides[1]);
  free(edges);
}

int main(void) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test(every_sub_case_leads_to_a_short_augmenting_trail),
      cmocka_unit_test(a_long_chain_of_triangles_needs_no_stack)};
  return cmocka_run_group_tests(tests, NULL, NULL);
}
