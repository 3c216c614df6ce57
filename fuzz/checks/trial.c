// Setting up a trial, and asking the solvers and the verifier within counted steps.
#include "fuzz/checks/trial.h"

#include "api/handles.h"
#include "ref/definitions.h"

enum {
  BRUTE_FORCE_STEPS = 200000,
  ALWAYS_EXHAUSTED_EDGES = 15, // two steps for each subset of these are within that
  THOROUGH_REF_STEPS = 200000,
  REF_STEPS = 20000,
  VERIFIER_STEPS = 100000,
  MOST_EXHAUSTED_EDGES = 48
};

uint64_t theorem_parts(uint64_t budget) { return budget < 3 ? 1 : (budget - 3) / 4 + 1; }

Trial trial_open(Judge judge, const Case *c) {
  Trial trial = {.judge = judge,
                 .c = c,
                 .instance = case_to_instance(c),
                 .searcher = allocate(1, sizeof(Engine *))};
  for (size_t i = 0; i < c->edge_count; i++)
    if (c->edges[i].in_start)
      must(certificate_add_edge(&trial.start, c->edges[i].u, c->edges[i].v));
  return trial;
}

tf2m_instance *handle_of(const Case *c) {
  Instance instance = case_to_instance(c);
  tf2m_instance *handle = NULL;
  must(handle_wrap(&instance, &handle));
  return handle;
}

tf2m_options limited_options(uint64_t step_limit) {
  tf2m_options options = *options_or_defaults(NULL);
  options.step_limit = step_limit;
  options.threads = 1;
  return options;
}

Bytes certificate_text(const tf2m_instance *handle, const tf2m_certificate *certificate) {
  Bytes text;
  FILE *out = capture_open(&text);
  must(tf2m_certificate_write(handle, certificate, out, NULL));
  capture_close(out);
  return text;
}

void trial_find_optimum(Trial *trial) {
  if (trial->instance.edge_count > MOST_EXHAUSTED_EDGES) return;
  Certificate best = {0};
  MatchingFacts facts = {0};
  must(ref_brute_force(trial_problem(trial), BRUTE_FORCE_STEPS, &trial->optimum, &best));
  must(ref_judge_matching(trial_problem(trial), best.matching, best.matching_count, &facts));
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
  if (*trial->searcher) fast_close(*trial->searcher);
  free(trial->searcher);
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
  goal.by_pieces = has_prices;
  const uint64_t by_eps = eps ? 4 * ((1000 + eps - 1) / eps) - 1 : UINT64_MAX;
  goal.budget = by_eps < trial_total_cost(trial) ? by_eps : trial_total_cost(trial);
  return goal;
}

// A goal out of reach takes all the steps that there are, so only some seeds get many.
uint64_t solver_steps(const Case *c) {
  enum { LEAST = 2000, FIRST_ROUND = 80, LATER_ROUNDS = 150, MOST_LATER = 300000, PATIENCE = 10 };
  const uint64_t later = LEAST + LATER_ROUNDS * (uint64_t)c->edge_count;
  const uint64_t patience = c->options[OPTION_SEED] % 8 == 0 ? PATIENCE : 1;
  return FIRST_ROUND * (uint64_t)c->edge_count +
         patience * (later < MOST_LATER ? later : MOST_LATER);
}

Request fast_request(const Trial *trial) {
  const Goal goal = goal_of(trial, true);
  const bool must_finish = goal.budget > 0 && trial->c->edge_count <= ALWAYS_SOLVED_EDGES;
  return (Request){.goal = goal,
                   .start = start_from(&trial->start),
                   .never_give_up = must_finish,
                   .step_limit = solver_steps(trial->c) + (must_finish ? FINISHING_STEPS : 0),
                   .threads = trial->c->options[OPTION_THREADS] + 1,
                   .switches = trial->c->options[OPTION_SWITCHES]};
}

Request ref_request(const Trial *trial) {
  return (Request){.goal = goal_of(trial, false),
                   .start = start_from(&trial->start),
                   .step_limit = is_thorough(&trial->judge) ? THOROUGH_REF_STEPS : REF_STEPS,
                   .switches = trial->c->options[OPTION_SWITCHES]};
}

Request asking(Request request, const Certificate *matching, uint64_t budget) {
  request.goal = (Goal){.budget = budget};
  request.start = start_from(matching);
  return request;
}

uint64_t trial_verifier_steps(const Trial *trial) {
  return VERIFIER_STEPS + solver_steps(trial->c);
}

SearchResult search_by_fast(const Trial *trial, const Certificate *matching, uint64_t budget) {
  Request request = asking(fast_request(trial), matching, budget);
  request.step_limit = trial_verifier_steps(trial);
  SearchResult result = SEARCH_UNDECIDED;
  must(fast_find_trail(trial_problem(trial), &request, trial->searcher, &result));
  return result;
}

Verification trial_verify(const Trial *trial, const Certificate *certificate) {
  const VerifyLimits limits = {.step_limit = trial_verifier_steps(trial),
                               .switches = trial->c->options[OPTION_SWITCHES]};
  Verification verification = {0};
  must(verify_certificate(trial_problem(trial), certificate, &limits, &verification));
  return verification;
}

SolverAnswer answer_by_ref(const Trial *trial, const Request *request) {
  SolverAnswer answer = {.operation = request->paper_length ? "ref_solve_paper" : "ref_solve"};
  expect_ok(&trial->judge, CHECK_FEASIBLE, answer.operation,
            ref_solve(trial_problem(trial), request, &answer.evidence, &answer.certificate));
  if (!goal_is_met(&request->goal, &answer.evidence)) answer.limit_hit = request->step_limit;
  return answer;
}

static void judge_statistics(const Trial *trial, const tf2m_statistic *table, size_t watched) {
  double counted = 0;
  for (size_t i = 0; i < FAST_STATISTIC_COUNT; i++)
    if (strstr(table[i].name, "_trails")) counted += table[i].value;
  if (counted != (double)watched)
    record_failure(&trial->judge, CHECK_REPLAY, "fast_take_statistics",
                   "it counts %.0f trails of %zu", counted, watched);
}

SolverAnswer answer_by_engine(const Trial *trial, Engine *engine, const Request *request) {
  SolverAnswer answer = {.operation = "fast_solve", .is_fast = true};
  const size_t watched_before = trial->watched_trails;
  Status status = fast_solve(engine, request, &answer.evidence);
  tf2m_statistic table[FAST_STATISTIC_COUNT] = {0};
  fast_take_statistics(engine, table);
  answer.steps = (uint64_t)table[0].value;
  if (answer.steps >= request->step_limit) answer.limit_hit = request->step_limit;
  if (request->watcher.context == trial)
    judge_statistics(trial, table, trial->watched_trails - watched_before);
  if (status == TF2M_OK) status = fast_certificate(engine, &answer.certificate);
  expect_ok(&trial->judge, CHECK_FEASIBLE, answer.operation, status);
  return answer;
}

SolverAnswer answer_by_fast(const Trial *trial, const Request *request) {
  Engine *engine = NULL;
  must(fast_open(trial_problem(trial), request, &engine));
  const SolverAnswer answer = answer_by_engine(trial, engine, request);
  fast_close(engine);
  return answer;
}
