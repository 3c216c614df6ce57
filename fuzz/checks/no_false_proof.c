// "No false proof": whatever the verifier says of a damaged certificate must be true by brute
// force. A wrong row seldom happens to give a bound below the optimum, so the verifier is also held
// to a naive evaluation of the same prices.
#include "core/model/scaling.h"
#include "fuzz/checks/damage.h"
#include "ref/definitions.h"

// By the rules of a case's start matching, which owe nothing to ref/.
static bool is_feasible(const Case *c, const Certificate *certificate, Wide *weight) {
  Case copy = case_copy(c);
  for (size_t i = 0; i < copy.edge_count; i++) copy.edges[i].in_start = false;
  for (size_t i = 0; i < certificate->matching_count; i++) {
    CaseEdge *edge = case_find_edge(&copy, certificate->matching[i].u, certificate->matching[i].v);
    if (edge) edge->in_start = true;
  }
  case_normalize(&copy);
  size_t kept = 0;
  for (size_t i = 0; i < copy.edge_count; i++) {
    kept += copy.edges[i].in_start;
    if (copy.edges[i].in_start) *weight += copy.edges[i].weight;
  }
  case_free(&copy);
  return kept == certificate->matching_count;
}

static bool judge_matching(const Trial *trial, const Certificate *certificate,
                           const Verification *found) {
  Wide weight = 0;
  const bool feasible = is_feasible(trial->c, certificate, &weight);
  MatchingFacts facts = {0};
  must(ref_judge_matching(&trial->instance, certificate->matching, certificate->matching_count,
                          &facts));
  return expect(&trial->judge, CHECK_NO_FALSE_PROOF,
                found->is_feasible == feasible &&
                    (feasible ? found->weight == weight : found->verdict == TF2M_REFUTED),
                "verify_matching", "it misjudges a matching that is %s",
                feasible ? "feasible" : "infeasible") &&
         expect(&trial->judge, CHECK_NO_FALSE_PROOF, facts.is_feasible == feasible,
                "ref_judge_matching", "it misjudges a matching that is %s",
                feasible ? "feasible" : "infeasible") &&
         feasible;
}

static bool judge_promise(const Trial *trial, const Certificate *certificate,
                          const Verification *found) {
  const Wide optimum = trial->optimum.weight;
  const bool is_claimed = found->verdict == TF2M_VERIFIED && certificate->has_claim;
  const Ratio ratio =
      is_claimed && certificate->claim > found->guarantee ? certificate->claim : found->guarantee;
  const bool is_true = ratio == 0 || reaches_ratio(found->weight, ratio, optimum);
  return expect(&trial->judge, CHECK_NO_FALSE_PROOF, is_true && found->bound >= optimum,
                "verify_claim", "it grants %s/10^18 and a bound of %s to weight %s; %s is feasible",
                digits(ratio).text, digits(found->bound).text, digits(found->weight).text,
                digits(optimum).text);
}

// Local optima are seldom as bad as Theorem 3 allows, so brute force would seldom notice a promise
// beyond it. It does notice a wrong promise of the optimum.
static bool is_within_theorem(const Certificate *certificate, const Verification *found) {
  if (found->proof != TF2M_PROOF_LOCAL || certificate->scale || found->bound == found->weight)
    return true;
  const Wide k = theorem_parts(certificate->budget);
  return k > 1 && found->bound >= found->weight + found->weight / (k - 1);
}

static void judge_budget(const Trial *trial, const Certificate *certificate,
                         const Verification *found) {
  if (!expect(&trial->judge, CHECK_NO_FALSE_PROOF, is_within_theorem(certificate, found),
              "verify_ratio", "budget %s does not prove a bound of %s for weight %s",
              digits(certificate->budget).text, digits(found->bound).text,
              digits(found->weight).text))
    return;
  Instance scaled = {0};
  if (certificate->scale && instance_scale(&trial->instance, certificate->scale, &scaled, NULL))
    return;
  const Request request = asking(ref_request(trial), certificate, certificate->budget);
  SearchResult result = SEARCH_UNDECIDED;
  must(ref_find_trail(certificate->scale ? &scaled : &trial->instance, &request, &result));
  expect(&trial->judge, CHECK_NO_FALSE_PROOF, result != SEARCH_FOUND, "verify_budget",
         "it accepts budget %s, within which ref finds a trail", digits(certificate->budget).text);
  instance_free(&scaled);
}

// With no claim, budget or scale, the verifier's bound is that of the prices, or of none.
static void judge_prices(const Trial *trial, Certificate prices) {
  prices.has_claim = false;
  prices.budget = prices.scale = 0;
  Wide bound = 0;
  Wide unpriced = 0;
  const PriceValidity validity = naive_bound(&trial->instance, &prices, &bound);
  if (validity == PRICES_UNSURE) return;
  naive_bound(&trial->instance, &(Certificate){0}, &unpriced);
  if (unpriced < bound) bound = unpriced;
  Verification found = trial_verify(trial, &prices);
  if (validity == PRICES_INVALID)
    expect(&trial->judge, CHECK_NO_FALSE_PROOF, found.verdict == TF2M_REFUTED, "verify_rows",
           "it accepts a negative price or a row that is not valid");
  else
    expect(&trial->judge, CHECK_NO_FALSE_PROOF,
           found.verdict == TF2M_VERIFIED && found.bound == bound, "verify_bound",
           "the prices give %s, but it finds %s: %s", digits(bound).text, digits(found.bound).text,
           describe_verification(&trial->instance, &prices, &found).text);
  verification_free(&found);
}

// Takes the findings over. Returns whether the matching is feasible and all is well.
static bool judge_findings(const Trial *trial, const Certificate *certificate, Verification found) {
  const bool holds =
      judge_matching(trial, certificate, &found) && judge_promise(trial, certificate, &found);
  if (holds && found.verdict == TF2M_VERIFIED && certificate->budget)
    judge_budget(trial, certificate, &found);
  verification_free(&found);
  return holds;
}

static void judge_certificate(const Trial *trial, const Certificate *certificate) {
  if (judge_findings(trial, certificate, trial_verify(trial, certificate))) {
    judge_prices(trial, *certificate);
    if (certificate->budget)
      judge_findings(trial, certificate, verify_until_stopped(trial, certificate));
  }
  add_matching(&trial->judge, certificate->matching, certificate->matching_count);
}

Certificate check_no_false_proof(const Trial *trial) {
  const Case *c = trial->c;
  const Request request = fast_request(trial);
  SolverAnswer answer = answer_by_fast(trial, &request);
  judge_certificate(trial, &answer.certificate);
  for (size_t i = 0; i < c->damage_count && !trial->judge.findings->failed; i++) {
    damage_certificate(trial, c->damages[i], &answer.certificate);
    judge_certificate(trial, &answer.certificate);
  }
  return answer.certificate;
}
