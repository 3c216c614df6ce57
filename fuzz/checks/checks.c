// Runs the checks on one case, in an order that blames the simplest broken promise first.
#include "fuzz/checks/checks.h"

#include "fuzz/checks/exact/exact_checks.h"
#include "fuzz/checks/files/parser.h"
#include "fuzz/checks/large/large.h"
#include "fuzz/checks/output/output.h"
#include "fuzz/hooks/hooks.h"

// Algorithm 1 as printed tries every trail, alternating or not, so it gets only the least graphs.
enum { PAPER_EDGES = 6, PAPER_LENGTH = 7 };

// Among all checks, "memory" would take most of the time.
enum { MEMORY_ODDS = 64 };

static void check_ref(const Trial *trial, uint64_t paper_length) {
  Request request = ref_request(trial);
  request.paper_length = paper_length;
  if (paper_length) request.goal = (Goal){.budget = paper_length};
  SolverAnswer answer = answer_by_ref(trial, &request);
  judge_answer(trial, &request.goal, &answer);
  certificate_free(&answer.certificate);
}

static void check_fast(Trial *trial) {
  Request request = fast_request(trial);
  if (is_wanted(&trial->judge, CHECK_REPLAY)) request.watcher = replay_watcher(trial);
  SolverAnswer answer = answer_by_fast(trial, &request);
  skip(&trial->judge, CHECK_REPLAY);
  if (judge_answer(trial, &request.goal, &answer)) check_metamorphic(trial, &answer);
  certificate_free(&answer.certificate);
}

static void check_solvers(Trial *trial) {
  const Case *c = trial->c;
  const Judge *judge = &trial->judge;
  const bool is_decided = is_wanted(judge, CHECK_SAME_MOVE) && check_same_move(trial);
  judge->findings->judged_by_ref = is_decided && trial->optimum.is_known;
  if (is_wanted(judge, CHECK_RATIO)) check_start_ratio(trial);
  // "Same move" has climbed with ref already.
  if (!judge->findings->failed &&
      (!is_decided || is_thorough(judge) || is_variation_chosen(c, 0, 5)))
    check_ref(trial, 0);
  if (!judge->findings->failed) check_fast(trial);
  if (is_wanted(judge, CHECK_RATIO) && is_variation_chosen(c, 1, 8)) check_stopped_solvers(trial);
  if (is_wanted(judge, CHECK_RATIO) && c->edge_count <= PAPER_EDGES &&
      is_variation_chosen(c, 0, 16))
    check_ref(trial, trial_budget(trial) < PAPER_LENGTH ? trial_budget(trial) : PAPER_LENGTH);
  if (is_wanted(judge, CHECK_RATIO) && c->options[OPTION_SCALE]) check_scaling(trial);
  if (is_wanted(judge, CHECK_RATIO) && is_variation_chosen(c, 2, 8))
    check_library(*judge, c, false);
}

// A case without edits adds nothing to the solver checks. Where those are not made it is solved all
// the same, so that a failure which needs no edit shrinks to none.
static void check_edits(Judge judge, const Case *c) {
  judge.leading = CHECK_EDITS;
  if (c->edit_count == 0) give_up(&judge, CHECK_EDITS);
  if (c->edit_count == 0 && (judge.checks & SOLVER_CHECKS)) return;
  if (is_variation_chosen(c, 1, 2)) {
    SolverAnswer last = check_engine_edits(judge, c);
    certificate_free(&last.certificate);
  }
  if (is_wanted(&judge, CHECK_EDITS) && is_variation_chosen(c, 0, 2)) check_library(judge, c, true);
}

static void check_graph(const Judge *judge, const Case *c) {
  const CheckSet by_brute_force = SOLVER_CHECKS | 1U << CHECK_NO_FALSE_PROOF | 1U << CHECK_THEOREM;
  if (judge->checks & (by_brute_force | 1U << CHECK_FOLKLORE | 1U << CHECK_RACES)) {
    Trial trial = trial_open(*judge, c);
    if (judge->checks & by_brute_force) trial_find_optimum(&trial);
    if (judge->checks & SOLVER_CHECKS) check_solvers(&trial);
    if (is_wanted(judge, CHECK_NO_FALSE_PROOF)) check_no_false_proof(&trial);
    if (is_wanted(judge, CHECK_THEOREM)) check_theorem(&trial);
    if (is_wanted(judge, CHECK_FOLKLORE)) check_folklore(&trial);
    if (is_wanted(judge, CHECK_RACES)) check_races(&trial);
    trial_close(&trial);
  }
  if (is_wanted(judge, CHECK_EDITS)) check_edits(*judge, c);
  if (is_wanted(judge, CHECK_BOUNDS)) check_bounds(judge, c);
  if (is_wanted(judge, CHECK_PARSER)) check_rendered_files(judge, c);
  if (is_wanted(judge, CHECK_CLAIMS)) check_claims(judge, c);
  if (is_wanted(judge, CHECK_OUTPUT)) check_output(judge, c);
  if (is_wanted(judge, CHECK_MEMORY) &&
      (!is_thorough(judge) || is_variation_chosen(c, 0, MEMORY_ODDS)))
    check_memory(judge, c);
}

// Without a recipe, "size" adds nothing to the other checks. Alone it takes any graph, so that its
// failures can shrink from the recipe to the graph.
static void check_recipe(const Judge *judge, const Case *c) {
  const CheckSet on_recipes = 1U << CHECK_QUALITY | 1U << CHECK_COST;
  if (is_wanted(judge, CHECK_QUALITY)) check_quality(judge, c);
  if (is_wanted(judge, CHECK_COST)) check_cost(judge, c);
  if (!(judge->checks & ~on_recipes)) return;
  Expansion expansion = recipe_expand(c);
  if (is_wanted(judge, CHECK_SIZE)) check_size(*judge, c, &expansion);
  check_graph(judge, &expansion.graph);
  expansion_free(&expansion);
}

Findings check_case(const Case *c, CheckSet checks) {
  Findings findings = {0};
  const Judge judge = {checks, CHECK_COUNT, &findings};
  schedule_tasks(1 + (uint64_t)c->options[OPTION_SEED]);
  if (has_recipe(c))
    check_recipe(&judge, c);
  else if (checks == 1U << CHECK_SIZE)
    check_size(judge, c, &(Expansion){.graph = *c});
  else
    check_graph(&judge, c);
  schedule_tasks(0);
  for (Check check = 0; check < CHECK_COUNT; check++)
    if (checks == 1U << check) skip(&judge, check);
  return findings;
}
