// "Same move": ref, the complete search of fast and the verifier agree on whether a matching has
// an augmenting trail. Most matchings have one of a single edge, which tests nothing. So the check
// climbs from the start through ever better local optima, and asks about each at the least budget
// that improves it and at the one below.
#include <inttypes.h>

#include "fuzz/checks/trial.h"
#include "ref/definitions.h"

enum { LONG_TRAIL = 6, RELABELLINGS = 4 };

static SearchResult ask_ref(const Trial *trial, const Certificate *matching, uint64_t budget) {
  const Request request = asking(ref_request(trial), matching, budget);
  SearchResult result = SEARCH_UNDECIDED;
  must(ref_find_trail(&trial->instance, &request, &result));
  return result;
}

static bool agrees(const Trial *trial, const char *operation, SearchResult found,
                   SearchResult by_ref, uint64_t budget) {
  return found == SEARCH_UNDECIDED ||
         expect(&trial->judge, CHECK_SAME_MOVE, found == by_ref, operation,
                "it finds %s augmenting trail within budget %" PRIu64 ", and ref finds %s",
                found == SEARCH_FOUND ? "an" : "no", budget,
                by_ref == SEARCH_FOUND ? "one" : "none");
}

static bool is_witness_sound(const Trial *trial, const Certificate *matching,
                             const Verification *found) {
  TrailFacts facts = {0};
  must(ref_judge_trail(&trial->instance, matching->matching, matching->matching_count, found->trail,
                       found->trail_length, &facts));
  return expect(&trial->judge, CHECK_SAME_MOVE,
                facts.is_augmenting && facts.is_alternating && facts.cost <= matching->budget &&
                    facts.cost == found->trail_cost && facts.gain == found->gain,
                "verify_witness", "its trail is not as it says, or not within budget %" PRIu64,
                matching->budget);
}

static Certificate claiming(const Certificate *matching, uint64_t budget) {
  return (Certificate){
      .matching = matching->matching, .matching_count = matching->matching_count, .budget = budget};
}

// Gives a failure the matching that was asked about, and the verifier's trail from it.
static void show_question(const Trial *trial, const Certificate *matching, uint64_t budget) {
  const Certificate claimed = claiming(matching, budget);
  Verification found = trial_verify(trial, &claimed);
  add_witness(&trial->judge, found.trail, found.trail_length);
  add_matching(&trial->judge, matching->matching, matching->matching_count);
  verification_free(&found);
}

static bool compare(const Trial *trial, const Certificate *matching, uint64_t budget,
                    SearchResult by_ref) {
  if (trial->judge.findings->failed) return false;
  const Request request = asking(fast_request(trial), matching, budget);
  SearchResult by_fast = SEARCH_UNDECIDED;
  must(fast_find_trail(&trial->instance, &request, &by_fast));

  const Certificate claimed = claiming(matching, budget);
  Verification found = trial_verify(trial, &claimed);
  const SearchResult by_verifier = found.verdict == TF2M_UNDECIDED ? SEARCH_UNDECIDED
                                   : found.verdict == TF2M_REFUTED ? SEARCH_FOUND
                                                                   : SEARCH_NONE;
  // Where both dissent, ref is the likelier culprit.
  const bool holds =
      expect(&trial->judge, CHECK_SAME_MOVE,
             by_fast == by_ref || by_fast == SEARCH_UNDECIDED || by_fast != by_verifier,
             "ref_find_trail", "it alone finds %s augmenting trail within budget %" PRIu64,
             by_ref == SEARCH_FOUND ? "an" : "no", budget) &&
      agrees(trial, "fast_find_trail", by_fast, by_ref, budget) &&
      agrees(trial, "verify_certificate", by_verifier, by_ref, budget) &&
      (!found.trail || is_witness_sound(trial, &claimed, &found));
  verification_free(&found);
  if (!holds) show_question(trial, matching, budget);
  return holds;
}

// A search that can miss a trail finds it all the same from its other end, or in another order.
// So a matching that only a long trail improves, which is rare, is shown under several numberings.
static bool compare_relabelled(const Trial *trial, const Certificate *matching, uint64_t budget) {
  Random random = {trial->c->options[OPTION_SEED]};
  Case c = case_copy(trial->c);
  for (size_t i = 0; i < c.edge_count; i++) c.edges[i].in_start = false;
  for (size_t i = 0; i < matching->matching_count; i++)
    case_find_edge(&c, matching->matching[i].u, matching->matching[i].v)->in_start = true;
  bool holds = true;
  for (int round = 0; holds && round < RELABELLINGS; round++) {
    Vertex *names = random_order(&random, c.vertex_count);
    case_rename(&c, names, c.vertex_count);
    free(names);
    Trial relabelled = trial_open(trial->judge, &c);
    holds = compare(&relabelled, &relabelled.start, budget, SEARCH_FOUND);
    trial_close(&relabelled);
  }
  case_free(&c);
  if (holds) return true;
  forget_witness_and_matching(&trial->judge);
  show_question(trial, matching, budget);
  return false;
}

// Moves `reached` up to a local optimum for the budget.
static void climb(const Trial *trial, const Certificate *from, uint64_t budget,
                  Certificate *reached) {
  const Request request = asking(ref_request(trial), from, budget);
  const SolverAnswer answer = answer_by_ref(trial, &request);
  certificate_free(reached);
  *reached = answer.certificate;
}

bool check_same_move(const Trial *trial) {
  const uint64_t all_edges = trial_total_cost(trial);
  const uint64_t top = trial_budget(trial);
  const Certificate *matching = &trial->start;
  Certificate reached = {0};
  SearchResult result = ask_ref(trial, matching, top);
  bool holds = result == SEARCH_UNDECIDED || compare(trial, matching, top, result);
  for (uint64_t budget = 1; holds && result != SEARCH_NONE && budget <= top && budget <= all_edges;
       budget++) {
    const SearchResult within = ask_ref(trial, matching, budget);
    if (within == SEARCH_UNDECIDED) break;
    if (within == SEARCH_NONE) continue;
    const bool has_below = budget > 1 && ask_ref(trial, matching, budget - 1) == SEARCH_NONE;
    holds = compare(trial, matching, budget, SEARCH_FOUND) &&
            (!has_below || compare(trial, matching, budget - 1, SEARCH_NONE));
    if (holds && budget >= LONG_TRAIL && has_below)
      holds = compare_relabelled(trial, matching, budget);
    climb(trial, matching, budget, &reached);
    matching = &reached;
    result = ask_ref(trial, matching, top);
    if (holds && result == SEARCH_NONE) holds = compare(trial, matching, top, result);
  }
  certificate_free(&reached);
  skip(&trial->judge, CHECK_SAME_MOVE);
  return result != SEARCH_UNDECIDED;
}
