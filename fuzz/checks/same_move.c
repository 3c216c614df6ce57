// "Same move": ref, the complete search of fast and the verifier agree on whether a matching has
// an augmenting trail. Most matchings have one of a single edge, which tests nothing. So the check
// climbs from the start through ever better local optima, and asks about each at the least budget
// that improves it and at the one below.
#include <inttypes.h>

#include "fuzz/checks/trial.h"
#include "ref/definitions.h"

enum { SHORT_TRAIL = 2, LONG_TRAIL = 6, RELABELLINGS = 4 };

static bool agrees(const Trial *trial, const char *operation, SearchResult found,
                   SearchResult by_ref, uint64_t budget) {
  return found == SEARCH_UNDECIDED ||
         expect(
             &trial->judge, CHECK_SAME_MOVE, found == by_ref, operation,
             "it finds %s augmenting trail within budget %" PRIu64 ", and another search finds %s",
             found == SEARCH_FOUND ? "an" : "no", budget, by_ref == SEARCH_FOUND ? "one" : "none");
}

static bool is_witness_sound(const Trial *trial, const Certificate *matching,
                             const Verification *found) {
  TrailFacts facts = {0};
  must(ref_judge_trail(trial_problem(trial), matching->matching, matching->matching_count,
                       found->trail, found->trail_length, &facts));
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

bool compare_trail_searches(const Trial *trial, const Certificate *matching, uint64_t budget,
                            SearchResult by_ref) {
  if (trial->judge.findings->failed) return false;
  const SearchResult by_fast = search_by_fast(trial, matching, budget);
  const Certificate claimed = claiming(matching, budget);
  Verification found = trial_verify(trial, &claimed);
  const SearchResult by_verifier = found.verdict == TF2M_UNDECIDED ? SEARCH_UNDECIDED
                                   : found.verdict == TF2M_REFUTED ? SEARCH_FOUND
                                                                   : SEARCH_NONE;
  if (by_fast == SEARCH_UNDECIDED || by_verifier == SEARCH_UNDECIDED)
    give_up(&trial->judge, CHECK_SAME_MOVE);
  if (by_ref == SEARCH_UNDECIDED) by_ref = by_verifier == SEARCH_UNDECIDED ? by_fast : by_verifier;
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
    holds = compare_trail_searches(&relabelled, &relabelled.start, budget, SEARCH_FOUND);
    trial_close(&relabelled);
  }
  case_free(&c);
  if (holds) return true;
  forget_witness_and_matching(&trial->judge);
  show_question(trial, matching, budget);
  return false;
}

// Moves `reached` up to a local optimum for the budget, unless ref runs out of steps.
static bool climb(const Trial *trial, const Certificate *from, uint64_t budget,
                  Certificate *reached) {
  const Request request = asking(ref_request(trial), from, budget);
  const SolverAnswer answer = answer_by_ref(trial, &request);
  certificate_free(reached);
  *reached = answer.certificate;
  return !answer.limit_hit && !trial->judge.findings->failed;
}

// The searches see a trail of a single edge or two only in some inputs, since nearly every start
// has one.
static bool is_worth_asking(const Trial *trial, uint64_t cost) {
  return cost > SHORT_TRAIL || is_variation_chosen(trial->c, 2, cost == 1 ? 4 : 3);
}

// The other checks trust ref's judgement of a trail, so it is itself tried on a random walk.
static void judge_random_walk(const Trial *trial) {
  enum { LONGEST = 6 };
  const Case *c = trial->c;
  Random random = {c->options[OPTION_SEED]};
  uint8_t *uses = allocate(c->edge_count, sizeof *uses);
  Vertex walk[LONGEST + 1] = {c->edges[random_below(&random, c->edge_count)].u};
  TrailFacts due = {.is_trail = true, .is_alternating = true}, facts = {0};
  size_t length = 0, count = 0;
  for (const CaseEdge *last = NULL, *edge = NULL;
       length == 0 || (length < LONGEST && !random_one_in(&random, 3)); last = edge) {
    size_t at = random_below(&random, c->edge_count);
    while (c->edges[at].u != walk[length] && c->edges[at].v != walk[length])
      at = (at + 1) % c->edge_count;
    edge = &c->edges[at];
    due.is_trail &= uses[at]++ == 0;
    due.is_alternating &= !last || last->in_start != edge->in_start;
    due.gain += edge->in_start ? -edge->weight : edge->weight;
    due.cost += edge->u == edge->v ? 3 : 1;
    walk[length + 1] = edge->u ^ edge->v ^ walk[length];
    length++;
  }
  Pair *after = allocate(c->edge_count, sizeof *after);
  for (size_t i = 0; i < c->edge_count; i++)
    if (c->edges[i].in_start != (uses[i] > 0))
      after[count++] = (Pair){c->edges[i].u, c->edges[i].v};
  due.is_augmenting = due.gain > 0 && case_allows(c, after, count);
  must(ref_judge_trail(trial_problem(trial), trial->start.matching, trial->start.matching_count,
                       walk, length, &facts));
  if (facts.is_trail != due.is_trail ||
      (due.is_trail &&
       (facts.is_alternating != due.is_alternating || facts.is_augmenting != due.is_augmenting ||
        facts.gain != due.gain || facts.cost != due.cost)))
    record_failure(&trial->judge, CHECK_SAME_MOVE, "ref_judge_trail",
                   "it misjudges a walk from the start matching");
  add_witness(&trial->judge, walk, length);
  free(after);
  free(uses);
}

bool check_same_move(const Trial *trial) {
  if (trial->c->edge_count > 0 && !trial->judge.findings->failed) judge_random_walk(trial);
  const uint64_t top = trial_budget(trial);
  const Certificate *matching = &trial->start;
  Certificate reached = {0};
  SearchResult result = SEARCH_FOUND;
  uint64_t climbed = 0;
  for (bool holds = true; holds && result == SEARCH_FOUND; matching = &reached) {
    const Request request = asking(ref_request(trial), matching, top);
    uint64_t clear = 0;
    must(ref_find_least_trail(trial_problem(trial), &request, &result, &clear));
    if (!expect(&trial->judge, CHECK_SAME_MOVE, result != SEARCH_FOUND || clear >= climbed,
                "ref_solve", "its local optimum for budget %" PRIu64 " is none", climbed))
      break;
    climbed = clear + 1;
    const bool is_asked = result != SEARCH_FOUND || is_worth_asking(trial, clear + 1);
    if (is_asked && clear > 0) holds = compare_trail_searches(trial, matching, clear, SEARCH_NONE);
    if (result != SEARCH_FOUND) break;
    if (is_asked) holds = holds && compare_trail_searches(trial, matching, clear + 1, SEARCH_FOUND);
    if (is_asked && clear + 1 < top && is_variation_chosen(trial->c, 0, 6))
      holds = holds && compare_trail_searches(trial, matching, top, SEARCH_FOUND);
    if (clear + 1 >= LONG_TRAIL) holds = holds && compare_relabelled(trial, matching, clear + 1);
    if (!climb(trial, matching, clear + 1, &reached)) result = SEARCH_UNDECIDED;
  }
  certificate_free(&reached);
  if (result == SEARCH_UNDECIDED) give_up(&trial->judge, CHECK_SAME_MOVE);
  return result != SEARCH_UNDECIDED;
}
