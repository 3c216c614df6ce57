// A time limit or Ctrl-C may cut a run short at any step, and what it then states must hold too.
// Tiny graphs finish long before the usual step limits, so these runs get limits of a few steps.
#include "fuzz/checks/trial.h"

enum { TRIES = 3, SOLVER_BITS = 12, VERIFIER_BITS = 7 };

// Each length in bits is as likely as another, since runs differ in length by as much.
static uint64_t few_steps(Random *random, unsigned most_bits) {
  return 1 + random_below(random, (size_t)2 << random_below(random, most_bits));
}

static void stop_solver(const Trial *trial, Request request, Random *random,
                        SolverAnswer (*solve)(const Trial *, const Request *)) {
  if (trial->judge.findings->failed) return;
  request.step_limit = few_steps(random, SOLVER_BITS);
  request.threads = 1;
  SolverAnswer answer = solve(trial, &request);
  answer.operation = answer.is_fast ? "fast_solve_stopped" : "ref_solve_stopped";
  judge_answer(trial, &(Goal){0}, &answer);
  certificate_free(&answer.certificate);
}

void check_stopped_solvers(const Trial *trial) {
  Random random = {trial->c->options[OPTION_SEED]};
  for (int i = 0; i < TRIES; i++) {
    stop_solver(trial, ref_request(trial), &random, answer_by_ref);
    stop_solver(trial, fast_request(trial), &random, answer_by_fast);
  }
}

static bool counts_down(void *context) {
  uint64_t *polls_left = context;
  return *polls_left > 0 && --*polls_left > 0;
}

Verification verify_until_stopped(const Trial *trial, const Certificate *certificate) {
  Random random = {trial->c->options[OPTION_SEED]};
  uint64_t steps = few_steps(&random, VERIFIER_BITS);
  VerifyLimits limits = {.step_limit = steps};
  if (random_one_in(&random, 2))
    limits = (VerifyLimits){counts_down, &steps, trial_verifier_steps(trial)};
  Verification verification = {0};
  must(verify_certificate(&trial->instance, certificate, &limits, &verification));
  return verification;
}
