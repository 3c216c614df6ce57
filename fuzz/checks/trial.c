// Setting up a trial, and asking the solvers and the verifier within counted steps.
#include "fuzz/checks/trial.h"

#include "ref/definitions.h"

enum {
  BRUTE_FORCE_STEPS = 200000,
  ALWAYS_EXHAUSTED_EDGES = 15, // two steps for each subset of these are within that
  REF_STEPS = 20000,
  VERIFIER_STEPS = 100000,
  FAST_STEPS = 100000,
  STEPS_AN_EDGE = 2000 // on top, for what is meant to cope with large graphs
};

uint64_t theorem_parts(uint64_t budget) { return budget < 3 ? 1 : (budget - 3) / 4 + 1; }

Trial trial_open(Judge judge, const Case *c) {
  Trial trial = {.judge = judge, .c = c, .instance = case_to_instance(c)};
  for (size_t i = 0; i < c->edge_count; i++)
    if (c->edges[i].in_start)
      must(certificate_add_edge(&trial.start, c->edges[i].u, c->edges[i].v));
  return trial;
}

void trial_find_optimum(Trial *trial) {
  Certificate best = {0};
  MatchingFacts facts = {0};
  must(ref_brute_force(&trial->instance, BRUTE_FORCE_STEPS, &trial->optimum, &best));
  must(ref_judge_matching(&trial->instance, best.matching, best.matching_count, &facts));
  expect(&trial->judge, CHECK_FEASIBLE, facts.is_feasible && facts.weight == trial->optimum.weight,
         "ref_brute_force", "its best matching is infeasible or does not weigh the stated %s",
         digits(trial->optimum.weight).text);
  // An oracle that gave up on everything would turn the other checks off in silence.
  expect(&trial->judge, CHECK_FEASIBLE,
         trial->optimum.is_known || trial->instance.edge_count > ALWAYS_EXHAUSTED_EDGES,
         "ref_brute_force_ends", "it gives up on a graph of %u edges", trial->instance.edge_count);
  certificate_free(&best);
}

void trial_close(Trial *trial) {
  instance_free(&trial->instance);
  certificate_free(&trial->start);
}

uint64_t trial_budget(const Trial *trial) {
  const uint32_t budget = trial->c->options[OPTION_BUDGET];
  return budget ? budget : 1;
}

uint64_t trial_total_cost(const Trial *trial) {
  const Instance *instance = &trial->instance;
  return instance->edge_count ? instance->edge_count + 2 * (uint64_t)instance->loop_count : 1;
}

// A local proof asks for the case's budget, and the others for its eps.
static Goal goal_of(const Trial *trial, bool has_prices) {
  const uint32_t proof = trial->c->options[OPTION_PROOF];
  const uint32_t eps = trial->c->options[OPTION_EPS];
  if (proof == CASE_PROOF_LOCAL) return (Goal){.budget = trial_budget(trial)};
  Goal goal = {.ratio = RATIO_ONE - eps * (RATIO_ONE / 1000), .by_prices = has_prices};
  if (proof == CASE_PROOF_DUAL && has_prices) return goal;
  const uint64_t by_eps = eps ? 4 * ((1000 + eps - 1) / eps) - 1 : UINT64_MAX;
  goal.budget = by_eps < trial_total_cost(trial) ? by_eps : trial_total_cost(trial);
  return goal;
}

Request fast_request(const Trial *trial) {
  return (Request){.goal = goal_of(trial, true),
                   .start = trial->start.matching,
                   .start_count = trial->start.matching_count,
                   .step_limit = FAST_STEPS + (uint64_t)STEPS_AN_EDGE * trial->instance.edge_count,
                   .threads = trial->c->options[OPTION_THREADS] + 1,
                   .switches = trial->c->options[OPTION_SWITCHES]};
}

Request ref_request(const Trial *trial) {
  return (Request){.goal = goal_of(trial, false),
                   .start = trial->start.matching,
                   .start_count = trial->start.matching_count,
                   .step_limit = REF_STEPS,
                   .switches = trial->c->options[OPTION_SWITCHES]};
}

Request asking(Request request, const Certificate *matching, uint64_t budget) {
  request.goal = (Goal){.budget = budget};
  request.start = matching->matching;
  request.start_count = matching->matching_count;
  return request;
}

uint64_t trial_verifier_steps(const Trial *trial) {
  return VERIFIER_STEPS + (uint64_t)STEPS_AN_EDGE * trial->instance.edge_count;
}

Verification trial_verify(const Trial *trial, const Certificate *certificate) {
  const VerifyLimits limits = {.step_limit = trial_verifier_steps(trial),
                               .switches = trial->c->options[OPTION_SWITCHES]};
  Verification verification = {0};
  must(verify_certificate(&trial->instance, certificate, &limits, &verification));
  return verification;
}

SolverAnswer answer_by_ref(const Trial *trial, const Request *request) {
  SolverAnswer answer = {.operation = request->paper_length ? "ref_solve_paper" : "ref_solve"};
  expect_ok(&trial->judge, CHECK_FEASIBLE, answer.operation,
            ref_solve(&trial->instance, request, &answer.evidence, &answer.certificate));
  return answer;
}

static void judge_statistics(const Trial *trial, Engine *engine, size_t watched) {
  tf2m_statistic table[FAST_STATISTIC_COUNT] = {0};
  fast_take_statistics(engine, table);
  double counted = 0;
  for (size_t i = 0; i < FAST_STATISTIC_COUNT; i++)
    if (strstr(table[i].name, "_trails")) counted += table[i].value;
  if (counted != (double)watched)
    expect(&trial->judge, CHECK_REPLAY, false, "fast_take_statistics",
           "it counts %.0f trails of %zu", counted, watched);
}

SolverAnswer answer_by_engine(const Trial *trial, Engine *engine, const Request *request) {
  SolverAnswer answer = {.operation = "fast_solve", .is_fast = true};
  const size_t watched_before = trial->watched_trails;
  Status status = fast_solve(engine, request, &answer.evidence);
  if (request->watcher.context == trial)
    judge_statistics(trial, engine, trial->watched_trails - watched_before);
  if (status == TF2M_OK) status = fast_certificate(engine, &answer.certificate);
  expect_ok(&trial->judge, CHECK_FEASIBLE, answer.operation, status);
  return answer;
}

SolverAnswer answer_by_fast(const Trial *trial, const Request *request) {
  Engine *engine = NULL;
  must(fast_open(&trial->instance, request, &engine));
  const SolverAnswer answer = answer_by_engine(trial, engine, request);
  fast_close(engine);
  return answer;
}
