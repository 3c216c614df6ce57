// Holds both solvers to an independent oracle on thousands of small graphs.
#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>

#include "core/model/request.h"
#include "fast/fast.h"
#include "ref/ref.h"
#include "tests/support/small_graph.h"
#include "verify/verify.h"

#include <cmocka.h>

enum { GRAPHS = 2000, PAPER_GRAPHS = 200 };

typedef Status (*Solve)(Problem, const Request *, Evidence *, Certificate *);

static Status solve_fast(Problem problem, const Request *request, Evidence *evidence,
                         Certificate *certificate) {
  Engine *engine = NULL;
  Status status = fast_open(problem, request, &engine);
  if (status == TF2M_OK) status = fast_solve(engine, request, evidence);
  if (status == TF2M_OK) status = fast_certificate(engine, certificate);
  fast_close(engine);
  return status;
}

static uint64_t cost_of_all_edges(const SmallGraph *graph) {
  return graph->instance.edge_count + 2 * (uint64_t)graph->instance.loop_count;
}

static Request random_request(uint64_t *seed, Goal goal) {
  const unsigned switches = small_random(seed, 3) ? small_random(seed, SWITCH_ALL + 1) : 0;
  return (Request){.goal = goal,
                   .step_limit = SMALL_STEP_LIMIT,
                   .switches = switches,
                   .threads = small_random(seed, 32) ? 1 : 3};
}

// Checks what every run promises, whatever its goal, and returns its matching.
static EdgeMask solve_and_check(Solve solve, const SmallGraph *graph, const Request *request,
                                Evidence *evidence) {
  Certificate certificate = {0};
  assert_int_equal(solve(paper_problem(&graph->instance), request, evidence, &certificate),
                   TF2M_OK);
  const EdgeMask set = small_mask(graph, &certificate);
  assert_true(small_is_feasible(graph, set));
  assert_true(evidence->weight == small_weight(graph, set));
  assert_true(evidence->bound >= graph->optimum);
  assert_true(!evidence->exhaustive || evidence->weight == graph->optimum);
  for (EdgeId id = 0; id < graph->instance.edge_count; id++)
    assert_true(!(set >> id & 1) || graph->instance.edges[id].weight > 0);
  const uint64_t cheapest = small_cheapest_trail(graph, set);
  assert_true(cheapest == UINT64_MAX || cheapest > evidence->budget);

  certificate.has_claim = goal_is_met(&request->goal, evidence);
  certificate.claim = request->goal.ratio;
  Verification verification;
  assert_int_equal(
      verify_certificate(paper_problem(&graph->instance), &certificate, NULL, &verification),
      TF2M_OK);
  assert_int_equal(verification.verdict, TF2M_VERIFIED);
  assert_true(verification.bound >= graph->optimum && verification.bound <= evidence->bound);
  verification_free(&verification);
  certificate_free(&certificate);
  return set;
}

// Half of the runs begin from a matching of their own.
static EdgeMask reach_goal(Solve solve, const SmallGraph *graph, Request request, uint64_t *seed) {
  const EdgeMask start_set = small_random(seed, 2) ? small_random_matching(graph, seed) : 0;
  Certificate start = small_certificate(graph, start_set);
  request.start = start_from(&start);
  request.never_give_up = true; // small thresholds include little patience
  Evidence evidence;
  const EdgeMask set = solve_and_check(solve, graph, &request, &evidence);
  assert_true(goal_is_met(&request.goal, &evidence));
  assert_true(evidence.weight >= small_weight(graph, start_set));
  certificate_free(&start);
  return set;
}

static void finds_the_optimum(void **state) {
  const Solve solve = *(Solve *)*state;
  uint64_t seed = 1;
  for (int i = 0; i < GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    const Goal goal = {
        .ratio = RATIO_ONE, .by_prices = i % 4 > 0, .budget = cost_of_all_edges(&graph) + 1};
    const EdgeMask set = reach_goal(solve, &graph, random_request(&seed, goal), &seed);
    assert_true(small_weight(&graph, set) == graph.optimum);
    small_graph_free(&graph);
  }
}

static void keeps_the_ratio(void **state) {
  const Solve solve = *(Solve *)*state;
  static const uint64_t ks[] = {2, 4, 5, 10, 100};
  uint64_t seed = 2;
  for (int i = 0; i < GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    const uint64_t k = ks[i % 5];
    const Goal goal = {
        .ratio = RATIO_ONE - RATIO_ONE / k, .by_prices = i % 4 > 0, .budget = 4 * k - 1};
    const EdgeMask set = reach_goal(solve, &graph, random_request(&seed, goal), &seed);
    assert_true(small_weight(&graph, set) * k >= graph.optimum * (k - 1));
    small_graph_free(&graph);
  }
}

static void leaves_no_trail_within_the_budget(void **state) {
  const Solve solve = *(Solve *)*state;
  uint64_t seed = 3;
  for (int i = 0; i < GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    const Goal goal = {.budget = 1 + (uint64_t)i % 15};
    const EdgeMask set = reach_goal(solve, &graph, random_request(&seed, goal), &seed);
    assert_true(small_cheapest_trail(&graph, set) > goal.budget);
    small_graph_free(&graph);
  }
}

static void tells_the_truth_when_cut_short(void **state) {
  const Solve solve = *(Solve *)*state;
  uint64_t seed = 4;
  int stopped = 0;
  for (int i = 0; i < GRAPHS / 4; i++) {
    SmallGraph graph = small_graph_random(&seed);
    Request request = random_request(&seed, (Goal){.ratio = RATIO_ONE, .budget = 99});
    request.step_limit = UINT64_C(1) << small_random(&seed, 12);
    Evidence evidence;
    solve_and_check(solve, &graph, &request, &evidence);
    stopped += !goal_is_met(&request.goal, &evidence);
    small_graph_free(&graph);
  }
  assert_true(stopped > 0);
}

// Every set of edges that one trail of two edges covers is a pair with a common end.
static void assert_no_gain_from_two_edges(const SmallGraph *graph, EdgeMask set) {
  const Edge *edges = graph->instance.edges;
  for (EdgeId i = 0; i < graph->instance.edge_count; i++)
    for (EdgeId j = 0; j < i; j++) {
      const EdgeMask other = set ^ 1U << i ^ 1U << j;
      const Edge a = edges[i], b = edges[j];
      if (a.u != b.u && a.u != b.v && a.v != b.u && a.v != b.v) continue;
      if (small_weight(graph, other) > small_weight(graph, set))
        assert_false(small_is_feasible(graph, other));
    }
}

static void paper_mode_tries_every_trail_of_its_length(void **state) {
  (void)state;
  uint64_t seed = 5;
  for (int i = 0; i < PAPER_GRAPHS; i++) {
    SmallGraph graph = small_graph_random(&seed);
    const uint64_t length = 2 + (uint64_t)i % 5;
    const Request request = {.goal = {.budget = length}, .paper_length = length};
    assert_no_gain_from_two_edges(&graph, reach_goal(ref_solve, &graph, request, &seed));
    small_graph_free(&graph);
  }
}

static void any_other_problem_is_refused(void **state) {
  const Solve solve = *(Solve *)*state;
  SmallGraph small = small_graph_of(2, &(Edge){0, 1, 1}, 1);
  const Instance *graph = &small.instance;
  const Range ranges[] = {{1, 1}, {1, 1}};
  const Problem problems[] = {{graph, .degrees = ranges},
                              {graph, .uses = ranges},
                              {graph, .shortest_ring = 5},
                              {graph, .sense = SENSE_MINIMISE}};
  for (size_t i = 0; i < COUNT_OF(problems); i++) {
    Certificate certificate = {0};
    Verification found;
    assert_int_equal(solve(problems[i], &(Request){0}, &(Evidence){0}, &certificate),
                     TF2M_BAD_ARGUMENT);
    assert_int_equal(verify_certificate(problems[i], &certificate, NULL, &found),
                     TF2M_BAD_ARGUMENT);
    assert_int_equal(found.verdict, TF2M_UNDECIDED);
  }
  small_graph_free(&small);
}

static int run_with(const char *name, Solve solve) {
  const struct CMUnitTest tests[] = {
      cmocka_unit_test_prestate(any_other_problem_is_refused, &solve),
      cmocka_unit_test_prestate(finds_the_optimum, &solve),
      cmocka_unit_test_prestate(keeps_the_ratio, &solve),
      cmocka_unit_test_prestate(leaves_no_trail_within_the_budget, &solve),
      cmocka_unit_test_prestate(tells_the_truth_when_cut_short, &solve),
  };
  print_message("solver: %s\n", name);
  return cmocka_run_group_tests_name(name, tests, NULL, NULL);
}

int main(void) {
  const struct CMUnitTest paper[] = {cmocka_unit_test(paper_mode_tries_every_trail_of_its_length)};
  int failed = cmocka_run_group_tests(paper, NULL, NULL);
  failed += run_with("ref", ref_solve);
  return failed + run_with("fast", solve_fast);
}
