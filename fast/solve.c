// The course of a solve: repair what edits disturbed, then play rounds until the prices prove the
// goal. In case they cannot, elimination is tried and a complete search deepens beside them.
#include <inttypes.h>

#include "fast/cuts/loading.h"
#include "fast/dual/bound.h"
#include "fast/dual/reset.h"
#include "fast/primal/complete_search.h"
#include "fast/primal/matching.h"
#include "fast/primal/quick_search.h"
#include "fast/rounds.h"
#include "fast/stall.h"

// Iterative deepening (Korf, 1985) over the budgets 4k - 1, at which Theorem 3's ratio rises. A
// search that gets far at all is pruned by the defects more than by its budget.
static uint64_t next_budget(uint64_t budget, uint64_t goal) {
  const uint64_t k = (budget + 1) / 4 + (budget < PLAIN_BUDGET ? 1 : DEEPENING_STRIDE);
  return budget < DEEPENING_BUDGET && 4 * k - 1 < goal ? 4 * k - 1 : goal;
}

static Status deepen_search(Engine *engine, uint64_t last_step) {
  const uint64_t goal = engine->run.request.goal.budget;
  SearchLimits limits = {.last_step = last_step, .uses_defects = goal > PLAIN_BUDGET};
  SearchResult result = SEARCH_NONE;
  while (result == SEARCH_NONE && engine->primal.proved_budget < goal) {
    limits.budget = next_budget(engine->primal.proved_budget, goal);
    TRY(search_completely(&engine->primal, &engine->dual, &engine->run, limits, &result));
    engine_end_phase(engine, "complete search %s budget %" PRIu64,
                     result == SEARCH_NONE ? "proves" : "leaves open", limits.budget);
  }
  return TF2M_OK;
}

static bool is_done(const Engine *engine) {
  const uint64_t budget = engine->run.request.goal.budget;
  return engine_is_proved(engine) || (budget > 0 && engine->primal.proved_budget >= budget);
}

// Where the search must prove the goal by itself, prices only prune it: the deeper it has to go,
// the more rounds they are worth.
static uint32_t guiding_rounds(uint64_t budget) {
  if (budget > PLAIN_BUDGET) return DEEP_GUIDING_ROUNDS;
  return budget > SHALLOW_BUDGET ? PLAIN_GUIDING_ROUNDS : 1;
}

static Status play_rounds(Engine *engine) {
  Run *run = &engine->run;
  const Goal *goal = &run->request.goal;
  // A start that is a local optimum already comes back as it is.
  const bool moves_matching = goal->by_prices || run->request.start.count == 0;
  uint64_t searched = 0, allowance = 0;
  Stall stall = {0};
  for (uint32_t round = 0; !is_done(engine) && !run->stopped; round++) {
    const bool moves = moves_matching && stall_moves_matching(&stall, engine);
    TRY(round_play(engine, schedule_round(engine, round, moves)));
    engine_end_phase(engine, "round %" PRIu32, round + 1);
    if (goal->by_pieces && !is_done(engine) && !run->stopped)
      TRY(stall_after_round(&stall, engine, round));
    if (goal->budget == 0 || is_done(engine)) continue;
    if (!goal->by_prices && round + 1 == guiding_rounds(goal->budget)) {
      TRY(prices_use_best(&engine->dual, run));
      return deepen_search(engine, UINT64_MAX);
    }
    // A search that is cut off starts again from nothing, so each must be longer than the last.
    const uint64_t earned = (run->steps - searched - stall.attempt_steps) / SEARCH_SHARE,
                   before = run->steps;
    if (round == 0 || earned < SEARCH_GROWTH * allowance ||
        earned < goal->budget * (uint64_t)engine->graph.link_count / SEARCHED_PER_STEP)
      continue;
    allowance = earned;
    TRY(prices_use_best(&engine->dual, run));
    TRY(deepen_search(engine, before + allowance));
    searched += run->steps - before;
  }
  return prices_use_best(&engine->dual, run);
}

// A budget that nobody asked for would only cost the verifier a search.
static Evidence conclude(Engine *engine) {
  const Goal *goal = &engine->run.request.goal;
  const Evidence by_prices = evidence_of(&engine->primal, &engine->dual, 0);
  uint64_t budget =
      by_prices.weight == by_prices.bound ? goal->budget : engine->primal.proved_budget;
  if (goal->by_prices && (budget < goal->budget || goal_is_met(goal, &by_prices))) budget = 0;
  if (budget > 0 || by_prices.bound == engine->dual.best_bound / PRICE_SCALE)
    engine_forget_pieces(engine);
  engine->budget = budget;
  engine->shows_prices = goal->by_prices || budget > PLAIN_BUDGET;
  Evidence evidence = evidence_of(&engine->primal, &engine->dual, budget);
  // After an edit that lowers a weight, the old prices may give more than none would.
  if (!engine->shows_prices || evidence.bound > engine->graph.positive_weight)
    evidence.bound = engine->graph.positive_weight;
  return evidence;
}

static Status solve_globally(Engine *engine) {
  if (engine->graph.part_count >= THREADED_PARTS || engine->graph.slices.count > 0)
    run_start_threads(&engine->run);
  const Status status = play_rounds(engine);
  dual_keep_warm(&engine->dual);
  search_release(&engine->primal);
  return status;
}

// From the caller's start, or else from the last solve and the edits since.
static Status take_start(Engine *engine, Start start) {
  Primal *primal = &engine->primal;
  const bool is_given = start.count > 0 || start.prices, is_edited = engine->edited_count > 0;
  if (is_given) {
    TRY(graph_index_names(&engine->graph));
    matching_load(primal, start.matching, start.count);
    for (EdgeId e = 0; e < engine->graph.link_count; e++) matching_drop_if_useless(primal, e);
  }
  if (start.prices) TRY(prices_load(&engine->dual, &engine->run, start.prices));
  if (is_edited && !is_given && engine->dual.origin >= FROM_CALLER) TRY(repair_edits(engine));
  bound_forget_best(&engine->dual);
  if (is_given || is_edited) engine_end_phase(engine, is_given ? "start" : "repair after edits");
  engine->edited_count = 0;
  return TF2M_OK;
}

Status fast_solve(Engine *engine, const Request *request, Evidence *evidence) {
  Run *run = &engine->run;
  run_begin(run, request, engine->dual.bound);
  forget_budget(&engine->primal);
  if (engine->edited_count > 0 || !request->goal.by_pieces) engine_forget_pieces(engine);
  TRY(take_start(engine, request->start));
  const Status status = engine_is_proved(engine) ? TF2M_OK : solve_globally(engine);
  if (status == TF2M_OK) *evidence = conclude(engine);
  run_end(run);
  return status;
}

Status fast_fill_slots(Engine *engine, const Request *request, Evidence *evidence) {
  run_begin(&engine->run, request, engine->dual.bound);
  const Status status = matching_fill_slots(&engine->primal, &engine->dual, &engine->run);
  if (status == TF2M_OK) engine_end_phase(engine, "filling of free slots");
  if (status == TF2M_OK) *evidence = conclude(engine);
  run_end(&engine->run);
  return status;
}

// The prices of one round give the search its potentials. They do not depend on the matching.
Status fast_find_trail(Problem problem, const Request *request, Engine **kept,
                       SearchResult *result) {
  const SearchLimits limits = {.budget = request->goal.budget,
                               .last_step = UINT64_MAX,
                               .uses_defects = request->goal.budget > PLAIN_BUDGET,
                               .stops_at_first = true};
  const bool is_new = !*kept;
  if (is_new) TRY(fast_open(problem, request, kept));
  Engine *engine = *kept;
  run_begin(&engine->run, request, engine->dual.bound);
  TRY(graph_index_names(&engine->graph));
  matching_load(&engine->primal, request->start.matching, request->start.count);
  if (is_new && engine->graph.positive_weight > 0)
    TRY(round_play(engine, schedule_round(engine, 0, false)));
  return search_completely(&engine->primal, &engine->dual, &engine->run, limits, result);
}
