// What must hold of any solver's answer: "feasible", "ratio", "cross-verify" and "replay".
#include <inttypes.h>

#include "fuzz/checks/trial.h"
#include "ref/definitions.h"

enum { MOST_REF_EDGES = 100 };

static bool is_tidy(const Instance *instance, const Certificate *certificate) {
  EdgeId least = 0;
  for (size_t i = 0; i < certificate->matching_count; i++) {
    const Pair pair = certificate->matching[i];
    const EdgeId edge = instance_find_edge(instance, pair.u, pair.v);
    if (edge == NO_EDGE || edge < least || pair.u > pair.v) return false;
    if (instance->edges[edge].weight <= 0) return false;
    least = edge + 1;
  }
  return true;
}

static bool judge_feasible(const Trial *trial, const SolverAnswer *answer) {
  const Judge *judge = &trial->judge;
  const Certificate *certificate = &answer->certificate;
  MatchingFacts facts = {0};
  must(ref_judge_matching(trial_problem(trial), certificate->matching, certificate->matching_count,
                          &facts));
  return expect(judge, CHECK_FEASIBLE, facts.is_feasible, answer->operation,
                "its matching is not feasible") &&
         expect(judge, CHECK_FEASIBLE, facts.weight == answer->evidence.weight, answer->operation,
                "its matching weighs %s, not the stated %s", digits(facts.weight).text,
                digits(answer->evidence.weight).text) &&
         expect(judge, CHECK_FEASIBLE, is_tidy(&trial->instance, certificate), answer->operation,
                "its matching is out of order or has an edge of weight <= 0");
}

// What Theorem 3 gives a local optimum.
static Ratio local_ratio(const Evidence *evidence) {
  if (evidence->exhaustive) return RATIO_ONE;
  const Wide k = theorem_parts(evidence->budget);
  return (Ratio)((k - 1) * RATIO_ONE / k);
}

// Where brute force did not finish, its best matching is still a lower bound on the optimum.
static bool judge_ratio(const Trial *trial, const Goal *goal, const SolverAnswer *answer) {
  const Judge *judge = &trial->judge;
  const Evidence *evidence = &answer->evidence;
  const char *operation = answer->operation;
  const Wide optimum = trial->optimum.weight;
  const bool is_met = goal_is_met(goal, evidence);
  const bool may_stop = goal->budget == 0 || trial->instance.edge_count > ALWAYS_SOLVED_EDGES;
  const bool holds = evidence->bound >= optimum && evidence->bound >= evidence->weight &&
                     reaches_ratio(evidence->weight, local_ratio(evidence), optimum) &&
                     (!is_met || reaches_ratio(evidence->weight, goal->ratio, optimum)) &&
                     (is_met || may_stop) &&
                     (!evidence->exhaustive || evidence->budget >= trial_total_cost(trial) ||
                      trial->instance.edge_count == 0);
  if (holds && !trial->optimum.is_known) {
    if (judge->leading == CHECK_COUNT) give_up(judge, CHECK_RATIO);
    return true;
  }
  return expect(judge, CHECK_RATIO, holds, operation,
                "it %s with weight %s, bound %s and budget %" PRIu64 "%s, but %s is feasible",
                is_met ? "met its goal" : "stopped short", digits(evidence->weight).text,
                digits(evidence->bound).text, evidence->budget,
                evidence->exhaustive ? " (exhaustive)" : "", digits(optimum).text) &&
         expect(judge, CHECK_RATIO, evidence->weight <= optimum, "ref_brute_force",
                "it gives the optimum as %s, but %s found %s", digits(optimum).text, operation,
                digits(evidence->weight).text);
}

// The verifier's bound may be lower than the stated one where a budget lowers it, or where a row
// takes in an edge that an edit added after it. Else a higher one is stale, though it is sound.
static bool may_state_more(const Trial *trial, const SolverAnswer *answer) {
  return !answer->is_fast || answer->certificate.budget > 0 ||
         (trial->judge.leading == CHECK_EDITS && answer->certificate.row_count > 0);
}

static bool judge_verified(const Trial *trial, const SolverAnswer *answer) {
  const Judge *judge = &trial->judge;
  const Evidence *evidence = &answer->evidence;
  const Ratio by_prices = ratio_of(evidence->weight, evidence->bound);
  Certificate claimed = answer->certificate;
  claimed.has_claim = true;
  claimed.claim = by_prices > local_ratio(evidence) ? by_prices : local_ratio(evidence);
  Verification found = trial_verify(trial, &claimed);
  if (found.verdict == TF2M_UNDECIDED) give_up(judge, CHECK_CROSS_VERIFY);
  // The verifier repeats only part of the solver's eliminations, but joins its tables in its own
  // way. After edits those may be old.
  enum { MOST_TIMES_THE_STEPS = 4 };
  const bool is_too_slow = claimed.budget == 0 && trial->judge.leading != CHECK_EDITS &&
                           found.steps > MOST_TIMES_THE_STEPS * answer->steps;
  const bool was_stopped =
      found.verdict == TF2M_UNDECIDED && found.reason == REASON_NONE && claimed.piece_count > 0;
  if (is_too_slow)
    record_failure(judge, CHECK_CROSS_VERIFY, "verify_steps",
                   "the verifier takes %" PRIu64 " steps, and the solver took %" PRIu64,
                   found.steps, answer->steps);
  const bool holds =
      !is_too_slow && expect(judge, CHECK_CROSS_VERIFY,
                             found.verdict != TF2M_REFUTED && found.weight == evidence->weight &&
                                 (found.bound == evidence->bound || was_stopped ||
                                  (found.bound < evidence->bound && may_state_more(trial, answer))),
                             answer->operation,
                             "it states weight %s and bound %s; the verifier finds %s and %s: %s",
                             digits(evidence->weight).text, digits(evidence->bound).text,
                             digits(found.weight).text, digits(found.bound).text,
                             describe_verification(&trial->instance, &claimed, &found).text);
  if (!holds && found.verdict == TF2M_UNDECIDED)
    add_to_reason(judge, "; the verifier hit its limit of %" PRIu64 " steps",
                  trial_verifier_steps(trial));
  if (!holds) add_witness(judge, found.trail, found.trail_length);
  verification_free(&found);
  return holds;
}

static bool judge_local_optimum(const Trial *trial, const SolverAnswer *answer) {
  if (answer->evidence.budget == 0 ||
      (answer->is_fast && trial->instance.edge_count > MOST_REF_EDGES &&
       trial->judge.leading != CHECK_COUNT))
    return true;
  const Request request = asking(ref_request(trial), &answer->certificate, answer->evidence.budget);
  SearchResult result = SEARCH_UNDECIDED;
  if (answer->is_fast)
    must(ref_find_trail(trial_problem(trial), &request, &result));
  else
    result = search_by_fast(trial, &answer->certificate, answer->evidence.budget);
  if (result == SEARCH_UNDECIDED && trial->judge.leading == CHECK_COUNT)
    give_up(&trial->judge, CHECK_CROSS_VERIFY);
  return expect(&trial->judge, CHECK_CROSS_VERIFY, result != SEARCH_FOUND, answer->operation,
                "the other solver improves its local optimum within budget %" PRIu64,
                answer->evidence.budget);
}

bool judge_answer(const Trial *trial, const Goal *goal, const SolverAnswer *answer) {
  const Judge *judge = &trial->judge;
  if (judge->findings->failed) return false;
  const bool holds = judge_feasible(trial, answer) && judge_ratio(trial, goal, answer) &&
                     (!is_wanted(judge, CHECK_CROSS_VERIFY) ||
                      (judge_verified(trial, answer) && judge_local_optimum(trial, answer)));
  if (answer->limit_hit)
    add_to_reason(judge, "; the solver hit its limit of %" PRIu64 " steps", answer->limit_hit);
  add_matching(judge, answer->certificate.matching, answer->certificate.matching_count);
  return holds;
}

static void replay(void *context, const Pair *before, size_t before_count, const Vertex *walk,
                   size_t length, bool is_consistent) {
  Trial *trial = context;
  trial->watched_trails++;
  const Judge *judge = &trial->judge;
  if (!is_wanted(judge, CHECK_REPLAY)) return;
  TrailFacts facts = {0};
  const Status status =
      ref_judge_trail(trial_problem(trial), before, before_count, walk, length, &facts);
  if (!expect(judge, CHECK_REPLAY, status == TF2M_OK && facts.is_augmenting, "fast_trail",
              "it applied a walk that is %s, with gain %s",
              facts.is_trail ? "not augmenting" : "no trail", digits(facts.gain).text) ||
      !expect(judge, CHECK_REPLAY, is_consistent, "fast_state",
              "its incremental state differs from one rebuilt from scratch"))
    add_witness(judge, walk, length);
  add_matching(judge, before, before_count);
}

TrailWatcher replay_watcher(Trial *trial) { return (TrailWatcher){replay, trial}; }
