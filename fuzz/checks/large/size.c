// "Size": the other checks on graphs far beyond brute force. In its place stand the verifier, the
// exact evaluation of prices, the folklore bounds, and an optimum that is known by construction.
#include "api/handles.h"
#include "fuzz/checks/files/parser.h"
#include "fuzz/checks/large/large.h"
#include "fuzz/checks/output/output.h"

enum { MOST_FOLKLORE_EDGES = 8000, MOST_SEARCHED_EDGES = 20000, MOST_SEARCHED_BUDGET = 9 };

// Where the optimum is not known, the start is still a lower bound on it.
static Optimum optimum_of(const Trial *trial, const Case *recipe, const Expansion *expansion) {
  Optimum optimum = {.is_known = expansion->planted.has_claim};
  for (size_t i = 0; i < trial->c->edge_count; i++)
    if (trial->c->edges[i].in_start) optimum.weight += trial->c->edges[i].weight;
  if (optimum.weight < 0) optimum.weight = 0;
  if (expansion->copies == 0) return optimum;
  Trial one = trial_open(trial->judge, recipe);
  trial_find_optimum(&one);
  trial_close(&one);
  return (Optimum){one.optimum.is_known, one.optimum.weight * expansion->copies};
}

// The solvers and the verifier share the instance, so it is held to the case itself.
static void check_instance_holds(const Trial *trial) {
  const Case *c = trial->c;
  const Instance *instance = &trial->instance;
  bool holds =
      instance->edge_count == c->edge_count &&
      (instance->forbidden.by_default || instance->forbidden.exception_count == c->triangle_count);
  for (EdgeId e = 0; holds && e < instance->edge_count; e++) {
    const CaseEdge edge = c->edges[e], next = c->edges[(e + 1) % c->edge_count];
    holds = instance_find_edge(instance, edge.v, edge.u) == e &&
            instance->edges[e].weight == edge.weight &&
            (edge.u == edge.v || next.v == edge.u || next.v == edge.v || next.u != edge.u ||
             !case_find_edge(c, edge.v, next.v) ||
             forbidden_has(&instance->forbidden, next.v, edge.u, edge.v) ==
                 case_forbids(c, (Triangle){edge.u, edge.v, next.v}));
  }
  for (size_t i = 0; holds && i < c->triangle_count; i++)
    holds = forbidden_has(&instance->forbidden, c->triangles[i].b, c->triangles[i].c,
                          c->triangles[i].a);
  expect(&trial->judge, CHECK_SIZE, holds, "instance_from_edges",
         "the instance has other edges or triangles than it was given");
}

static void check_planted_proof(const Trial *trial, const Certificate *planted) {
  Verification found = trial_verify(trial, planted);
  expect(&trial->judge, CHECK_SIZE,
         found.verdict == TF2M_VERIFIED && found.bound == trial->optimum.weight, "verify_planted",
         "the planted prices give %s, but it finds %s: %s", digits(trial->optimum.weight).text,
         digits(found.bound).text, describe_verification(&trial->instance, planted, &found).text);
  verification_free(&found);
  Certificate damaged;
  must(certificate_copy(planted, &damaged));
  judge_damaged(trial, &damaged);
  certificate_free(&damaged);
}

static void solve_from_nothing(const Trial *trial) {
  Request request = fast_request(trial);
  if (trial->c->options[OPTION_SEED] % 4) request.start.count = 0;
  SolverAnswer answer = answer_by_fast(trial, &request);
  if (judge_answer(trial, &request.goal, &answer) &&
      check_certificate_text(&trial->judge, &trial->instance, &answer.certificate))
    judge_damaged(trial, &answer.certificate);
  certificate_free(&answer.certificate);
}

// The two complete searches, on a matching that only rare and long trails improve.
static void compare_searches(const Trial *trial) {
  const uint64_t budget = 1 + trial_budget(trial) % MOST_SEARCHED_BUDGET;
  Request request = fast_request(trial);
  request.start.count = 0;
  request.goal = (Goal){.budget = budget};
  SolverAnswer answer = answer_by_fast(trial, &request);
  for (uint64_t more = 0; more < 3 && judge_answer(trial, &request.goal, &answer); more += 2)
    compare_trail_searches(trial, &answer.certificate, budget + more, SEARCH_UNDECIDED);
  certificate_free(&answer.certificate);
}

static bool note_question(void *context, const tf2m_progress *progress) {
  (void)progress;
  *(bool *)context = true;
  return false;
}

// No solver is done with so many edges before it first asks whether to go on.
static void check_cancellation(const Trial *trial) {
  enum { LEAST_EDGES = 1000 };
  size_t positive = 0;
  for (size_t i = 0; i < trial->c->edge_count; i++) positive += trial->c->edges[i].weight > 0;
  if (positive < LEAST_EDGES) return;
  tf2m_instance *handle = handle_of(trial->c);
  tf2m_options options = limited_options(0);
  options.eps = 0;
  options.solver = (tf2m_solver)(trial->c->options[OPTION_SEED] / 7 % 3);
  options.switches = SWITCH_SMALL_THRESHOLDS;
  bool was_asked = false;
  options.callback = note_question;
  options.context = &was_asked;
  tf2m_result *result = NULL;
  must(tf2m_solve(handle, &options, &result, NULL));
  expect(&trial->judge, CHECK_SIZE, was_asked, "tf2m_callback", "solver %d never calls it",
         (int)options.solver);
  tf2m_result_free(result);
  tf2m_instance_free(handle);
}

void check_size(Judge judge, const Case *recipe, const Expansion *expansion) {
  enum { FOLKLORE, SEARCHES, FILES, LIBRARY, THEOREM, BOUNDS, OUTPUT, VARIATIONS };
  const Case *c = &expansion->graph;
  const bool is_searchable = c->edge_count <= MOST_SEARCHED_EDGES;
  judge.leading = CHECK_SIZE;
  Trial trial = trial_open(judge, c);
  trial.optimum = optimum_of(&trial, recipe, expansion);
  check_instance_holds(&trial);
  if (expansion->planted.has_claim) check_planted_proof(&trial, &expansion->planted);
  if (is_variation_chosen(c, FOLKLORE, VARIATIONS) && c->edge_count <= MOST_FOLKLORE_EDGES)
    check_folklore(&trial);
  if (is_variation_chosen(c, SEARCHES, VARIATIONS) && is_searchable) compare_searches(&trial);
  if (is_variation_chosen(c, FILES, VARIATIONS)) check_rendered_files(&judge, c);
  if (is_variation_chosen(c, LIBRARY, VARIATIONS) && is_searchable) check_library(judge, c, false);
  if (is_variation_chosen(c, THEOREM, VARIATIONS) && is_searchable) check_theorem(&trial);
  if (is_variation_chosen(c, BOUNDS, VARIATIONS) && is_searchable) check_bounds(&judge, c);
  if (is_variation_chosen(c, FOLKLORE, VARIATIONS) && is_searchable) check_cancellation(&trial);
  if (is_variation_chosen(c, OUTPUT, VARIATIONS)) check_output(&judge, c);
  if (is_wanted(&judge, CHECK_SIZE)) solve_from_nothing(&trial);
  trial_close(&trial);
}
