// Theorem 3 on a matching that no solver chose: the start, whenever it is a local optimum.
#include <inttypes.h>

#include "fuzz/checks/trial.h"

static bool is_local_optimum(const Trial *trial, Wide *weight) {
  Certificate claimed = trial->start;
  claimed.budget = trial_budget(trial);
  Verification found = trial_verify(trial, &claimed);
  const bool is_local = found.verdict == TF2M_VERIFIED;
  if (is_local) *weight = found.weight;
  verification_free(&found);
  return is_local;
}

static void find_optimum_by_fast(const Trial *trial, Shortfall *shortfall) {
  Request request = fast_request(trial);
  request.goal = (Goal){.ratio = RATIO_ONE, .by_prices = true, .budget = trial_total_cost(trial)};
  SolverAnswer answer = answer_by_fast(trial, &request);
  answer.certificate.has_claim = true;
  answer.certificate.claim = RATIO_ONE;
  Verification found = trial_verify(trial, &answer.certificate);
  shortfall->is_exact = found.verdict == TF2M_VERIFIED;
  if (found.is_feasible && found.weight > shortfall->optimum) shortfall->optimum = found.weight;
  verification_free(&found);
  certificate_free(&answer.certificate);
}

Shortfall start_shortfall(const Trial *trial) {
  Shortfall shortfall = {0};
  shortfall.is_local = is_local_optimum(trial, &shortfall.weight);
  if (!shortfall.is_local) return shortfall;
  shortfall.optimum = trial->optimum.weight;
  shortfall.is_exact = trial->optimum.is_known;
  if (!shortfall.is_exact) find_optimum_by_fast(trial, &shortfall);
  return shortfall;
}

// Only a failure gets a verdict: the solvers' answers say whether "ratio" was judged or skipped.
void check_start_ratio(const Trial *trial) {
  const Wide k = theorem_parts(trial_budget(trial));
  if (trial->c->options[OPTION_PROOF] != CASE_PROOF_LOCAL || k == 1) return;
  const Shortfall found = start_shortfall(trial);
  if (found.weight >= found.optimum - found.optimum / k) return;
  record_failure(&trial->judge, CHECK_RATIO, "theorem",
                 "a local optimum for budget %" PRIu64
                 " weighs %s and %s is feasible, which is below the "
                 "ratio %s/%s",
                 trial_budget(trial), digits(found.weight).text, digits(found.optimum).text,
                 digits(k - 1).text, digits(k).text);
}
