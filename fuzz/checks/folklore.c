// "Folklore": an oracle for graphs that brute force cannot reach. The heaviest 2-matching bounds
// every weight from above, and the folklore weight every upper bound from below.
#include "ref/folklore/folklore.h"
#include "api/handles.h"
#include "fuzz/checks/trial.h"

enum {
  LEAST_STEPS = 100000,
  STEPS_AN_EDGE = 2000,
  FAST_STEPS_AN_EDGE = 200,
  EARLY_STOP_STEPS = 500,
  MOST_VERTICES = 1000
};

// The oracle is itself on trial: the verifier must confirm its weight and its bound.
static bool ask_folklore(const Trial *trial, uint64_t step_limit, Evidence *evidence) {
  const Judge *judge = &trial->judge;
  const Request request = {.step_limit = step_limit,
                           .switches = trial->c->options[OPTION_SWITCHES]};
  SolverAnswer answer = {.operation = "folklore_solve"};
  bool is_exact = false;
  must(folklore_solve(&trial->instance, &request, evidence, &answer.certificate, &is_exact));
  answer.evidence = *evidence;
  if (!is_exact) answer.limit_hit = step_limit;
  if (!is_exact && step_limit > EARLY_STOP_STEPS) give_up(judge, CHECK_FOLKLORE);
  const Forbidden *forbidden = &trial->instance.forbidden;
  const Wide thirds = forbidden->by_default || forbidden->exception_count > 0 ? 2 : 3;
  const bool holds =
      judge_answer(trial, &(Goal){0}, &answer) &&
      expect(judge, CHECK_FOLKLORE, !is_exact || 3 * evidence->weight >= thirds * evidence->bound,
             answer.operation, "it keeps only %s of a 2-matching of %s",
             digits(evidence->weight).text, digits(evidence->bound).text);
  certificate_free(&answer.certificate);
  return holds;
}

static void hold_fast_between(Trial *trial, const Evidence *folklore) {
  if (!trial->optimum.is_known && folklore->weight > trial->optimum.weight)
    trial->optimum.weight = folklore->weight;
  // A goal out of reach would take most of the time, and a stopped answer is judged all the same.
  Request request = fast_request(trial);
  request.step_limit = LEAST_STEPS + (uint64_t)FAST_STEPS_AN_EDGE * trial->instance.edge_count;
  request.threads = 1;
  SolverAnswer answer = answer_by_fast(trial, &request);
  if (expect(&trial->judge, CHECK_FOLKLORE, answer.evidence.weight <= folklore->bound,
             answer.operation, "it states the weight %s, and no 2-matching weighs more than %s",
             digits(answer.evidence.weight).text, digits(folklore->bound).text))
    judge_answer(trial, &request.goal, &answer);
  certificate_free(&answer.certificate);
}

static Status solve_in_library(tf2m_instance *handle, const tf2m_options *options, bool *holds) {
  tf2m_result *result = NULL;
  TRY(tf2m_solve(handle, options, &result, NULL));
  *holds = tf2m_result_outcome(result) != TF2M_STOPPED &&
           tf2m_result_value(result, TF2M_GUARANTEE) >= 2.0 / 3;
  tf2m_result_free(result);
  return TF2M_OK;
}

// It ignores eps, and refuses the options of the searching solvers.
static void ask_library(const Trial *trial) {
  const Case *c = trial->c;
  tf2m_instance *handle = handle_of(c);
  tf2m_options options = *options_or_defaults(NULL);
  options.solver = TF2M_SOLVER_FOLKLORE;
  options.eps = 0;
  options.scale = c->options[OPTION_SCALE];
  options.budget = c->options[OPTION_PROOF] == CASE_PROOF_LOCAL ? trial_budget(trial) : 0;
  bool holds = false;
  const Status status = solve_in_library(handle, &options, &holds);
  expect(&trial->judge, CHECK_FOLKLORE,
         options.scale || options.budget ? status == TF2M_BAD_ARGUMENT : holds, "tf2m_solve",
         "the folklore solver ends with status %d or without its guarantee", (int)status);
  tf2m_instance_free(handle);
}

void check_folklore(const Trial *given) {
  const Case *c = given->c;
  Trial trial = *given;
  if (trial.judge.leading == CHECK_COUNT) trial.judge.leading = CHECK_FOLKLORE;
  Evidence folklore;
  if (is_variation_chosen(c, 0, 8) &&
      !ask_folklore(&trial, 1 + c->options[OPTION_SEED] % EARLY_STOP_STEPS, &folklore))
    return;
  if (!ask_folklore(&trial, LEAST_STEPS + (uint64_t)STEPS_AN_EDGE * c->edge_count, &folklore))
    return;
  hold_fast_between(&trial, &folklore);
  if (is_variation_chosen(c, 1, 8) && c->vertex_count <= MOST_VERTICES) ask_library(&trial);
}
