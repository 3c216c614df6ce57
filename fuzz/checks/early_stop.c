// A time limit or Ctrl-C may cut a run short at any step, and what it then states must hold too.
// Tiny graphs finish long before the usual step limits, so these runs get limits of a few steps.
#include <inttypes.h>

#include "fuzz/checks/trial.h"

enum { TRIES = 2, SOLVER_BITS = 12, VERIFIER_BITS = 7, WATCHED_STEPS = 5000 };

// Each length in bits is as likely as another, since runs differ in length by as much.
static uint64_t few_steps(Random *random, unsigned most_bits) {
  return 1 + random_below(random, (size_t)2 << random_below(random, most_bits));
}

// Follows a solver's reports. Those of ref name each trail, so they add up to its matching.
typedef struct {
  const Trial *trial;
  bool are_true;
  Wide weight; // at the last
  size_t count;
} Listener;

static void hear_report(void *context, const Report *report) {
  Listener *listener = context;
  const Trial *trial = listener->trial;
  const Evidence *evidence = &report->evidence;
  Wide least = listener->weight;
  for (size_t i = 0; i < report->trail_length; i++) {
    const TrailEdge edge = report->trail[i];
    const Weight weight = case_find_edge(trial->c, edge.from, edge.to)->weight;
    if (weight > 0) least += edge.is_added ? weight : -weight;
  }
  listener->are_true &=
      *report->deed && evidence->weight >= least &&
      (report->trail_length == 0 || listener->count == 0 || evidence->weight == least) &&
      (!trial->optimum.is_known || evidence->bound >= trial->optimum.weight);
  listener->weight = evidence->weight;
  listener->count++;
}

static void stop_solver(const Trial *trial, Request request, Random *random,
                        SolverAnswer (*solve)(const Trial *, const Request *)) {
  if (trial->judge.findings->failed) return;
  request.step_limit = few_steps(random, SOLVER_BITS);
  request.threads = 1;
  Listener listener = {trial, .are_true = true};
  request.monitor = (Monitor){.report = hear_report, .context = &listener};
  SolverAnswer answer = solve(trial, &request);
  answer.operation = answer.is_fast ? "fast_solve_stopped" : "ref_solve_stopped";
  if (judge_answer(trial, &(Goal){0}, &answer) &&
      !(listener.are_true && listener.weight == answer.evidence.weight))
    record_failure(&trial->judge, CHECK_RATIO, "reports", "what %s reports is not what it did",
                   answer.operation);
  certificate_free(&answer.certificate);
}

typedef struct {
  const Judge *judge;
  bool has_moved; // since the last poll
} Watch;

static void note_trail(void *context, const Pair *before, size_t before_count, const Vertex *walk,
                       size_t length, bool is_consistent) {
  (void)before, (void)before_count, (void)walk, (void)length, (void)is_consistent;
  ((Watch *)context)->has_moved = true;
}

static bool judge_progress(void *context, const Evidence *evidence) {
  Watch *watch = context;
  const bool has_moved = watch->has_moved;
  watch->has_moved = false;
  return !has_moved || expect(watch->judge, CHECK_REPLAY, evidence->budget == 0, "fast_progress",
                              "it keeps its claim of budget %" PRIu64 " when a trail changes the "
                              "matching",
                              evidence->budget);
}

// A stale budget is false only for the few steps until the search finds the next trail, and a
// random stop seldom falls there. So this run is polled at every step, and is never stopped.
static void watch_every_step(const Trial *trial) {
  Watch watch = {.judge = &trial->judge};
  Request request = fast_request(trial);
  request.goal = (Goal){.budget = trial_total_cost(trial)};
  request.switches |= SWITCH_SMALL_THRESHOLDS;
  request.threads = 1;
  request.step_limit = WATCHED_STEPS;
  request.watcher = (TrailWatcher){note_trail, &watch};
  request.monitor = (Monitor){judge_progress, .context = &watch};
  SolverAnswer answer = answer_by_fast(trial, &request);
  certificate_free(&answer.certificate);
}

void check_stopped_solvers(const Trial *trial) {
  Random random = {trial->c->options[OPTION_SEED]};
  for (int i = 0; i < TRIES; i++) {
    stop_solver(trial, ref_request(trial), &random, answer_by_ref);
    stop_solver(trial, fast_request(trial), &random, answer_by_fast);
  }
  if (is_wanted(&trial->judge, CHECK_REPLAY)) watch_every_step(trial);
}

static bool counts_down(void *context) {
  uint64_t *polls_left = context;
  return *polls_left > 0 && --*polls_left > 0;
}

Verification verify_until_stopped(const Trial *trial, const Certificate *certificate) {
  Random random = {trial->c->options[OPTION_SEED]};
  uint64_t steps = few_steps(&random, VERIFIER_BITS);
  VerifyLimits limits = {.step_limit = steps, .switches = trial->c->options[OPTION_SWITCHES]};
  if (random_one_in(&random, 2))
    limits = (VerifyLimits){counts_down, &steps, trial_verifier_steps(trial), limits.switches};
  Verification verification = {0};
  must(verify_certificate(trial_problem(trial), certificate, &limits, &verification));
  return verification;
}
