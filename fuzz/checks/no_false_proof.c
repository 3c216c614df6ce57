// "No false proof": whatever the verifier says of a damaged certificate must be true by brute
// force. A wrong row seldom happens to give a bound below the optimum, so the verifier is also held
// to an exact evaluation of the same certificate.
#include "fuzz/checks/damage.h"
#include "fuzz/checks/exact/truth.h"
#include "fuzz/checks/exhibit.h"
#include "ref/definitions.h"

static bool judge_matching(const Trial *trial, const Certificate *certificate,
                           const Verification *found) {
  const bool feasible = case_allows(trial->c, certificate->matching, certificate->matching_count);
  MatchingFacts facts = {0};
  must(ref_judge_matching(trial_problem(trial), certificate->matching, certificate->matching_count,
                          &facts));
  return expect(&trial->judge, CHECK_NO_FALSE_PROOF,
                found->is_feasible == feasible && (feasible || found->verdict == TF2M_REFUTED),
                "verify_matching", "it misjudges a matching that is %s",
                feasible ? "feasible" : "infeasible") &&
         expect(&trial->judge, CHECK_NO_FALSE_PROOF, facts.is_feasible == feasible,
                "ref_judge_matching", "it misjudges a matching that is %s",
                feasible ? "feasible" : "infeasible");
}

static bool judge_promise(const Trial *trial, const Certificate *certificate,
                          const Verification *found) {
  const Wide optimum = trial->optimum.weight;
  const bool is_claimed = found->verdict == TF2M_VERIFIED && certificate->has_claim;
  const Ratio ratio =
      is_claimed && certificate->claim > found->guarantee ? certificate->claim : found->guarantee;
  const bool is_true = (ratio == 0 && !is_claimed) || reaches_ratio(found->weight, ratio, optimum);
  if (!trial->optimum.is_known && trial->judge.leading == CHECK_COUNT)
    give_up(&trial->judge, CHECK_NO_FALSE_PROOF);
  return expect(&trial->judge, CHECK_NO_FALSE_PROOF,
                !found->is_feasible || (is_true && found->bound >= optimum), "verify_claim",
                "it grants %s/10^18 and a bound of %s to weight %s; %s is feasible",
                digits(ratio).text, digits(found->bound).text, digits(found->weight).text,
                digits(optimum).text);
}

static void judge_certificate(const Trial *trial, const Certificate *before,
                              const Certificate *certificate) {
  const Judge *judge = &trial->judge;
  const Truth truth = exact_truth(&trial->instance, certificate);
  const int runs =
      certificate->budget || certificate->row_count || certificate->piece_count ? 2 : 1;
  for (int run = 0; run < runs && !judge->findings->failed; run++) {
    Verification found = (run ? verify_until_stopped : trial_verify)(trial, certificate);
    if (run == 0 && found.verdict == TF2M_UNDECIDED) give_up(judge, CHECK_NO_FALSE_PROOF);
    if (judge_matching(trial, certificate, &found) && judge_promise(trial, certificate, &found))
      judge_by_truth(judge, CHECK_NO_FALSE_PROOF, &trial->instance, certificate, &truth, &found);
    verification_free(&found);
  }
  add_matching(judge, certificate->matching, certificate->matching_count);
  show_certificate(judge, before, certificate);
}

void judge_damaged(const Trial *trial, Certificate *certificate) {
  judge_certificate(trial, NULL, certificate);
  for (size_t i = 0; i < trial->c->damage_count && !trial->judge.findings->failed; i++) {
    Certificate before;
    must(certificate_copy(certificate, &before));
    damage_certificate(trial, trial->c->damages[i], certificate);
    judge_certificate(trial, &before, certificate);
    certificate_free(&before);
  }
}

void check_no_false_proof(const Trial *trial) {
  const Request request = fast_request(trial);
  SolverAnswer answer = answer_by_fast(trial, &request);
  judge_damaged(trial, &answer.certificate);
  certificate_free(&answer.certificate);
}
