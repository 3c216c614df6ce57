// The course of a solve: repair what edits disturbed, then play rounds until the prices prove the
// goal, with a complete search deepening beside them in case they cannot.
#include "fast/dual/sweep.h"
#include "fast/repair.h"
#include "fast/rounds.h"
#include "fast/primal/quick_search.h"

enum {
  // Up to this budget the verifier needs no prices to repeat the search in reasonable time.
  PLAIN_BUDGET = 15,
  // While prices may end the run, the complete search gets this share of the work.
  SEARCH_SHARE = 8
};

static Status use_best_prices(Run *run) {
  Engine *engine = run->engine;
  if (engine->bound == run->best_bound) return TF2M_OK;
  return engine->best_prices ? bound_restore_prices(engine) : prices_reset(engine);
}

// Short trails are the cheapest to find, so the budget grows in the steps that raise the ratio. A
// search that gets far at all is pruned by the defects more than by its budget.
static uint64_t next_budget(uint64_t budget, uint64_t goal) {
  const uint64_t next = (budget + 1) / 4 * 4 + (budget < PLAIN_BUDGET ? 3 : 7);
  return budget < 4 * PLAIN_BUDGET && next < goal ? next : goal;
}

static Status deepen_search(Run *run, uint64_t last_step) {
  const uint64_t goal = run->request->goal.budget;
  SearchResult result = SEARCH_NONE;
  for (uint64_t budget = run->cleared; result == SEARCH_NONE && run->cleared < goal;) {
    budget = next_budget(budget, goal);
    TRY(search_completely(run, (Thoroughness){budget, last_step, goal > PLAIN_BUDGET, false},
                          &result));
    if (result == SEARCH_NONE) run->cleared = budget;
  }
  return TF2M_OK;
}

static bool is_done(const Run *run) {
  const uint64_t budget = run->request->goal.budget;
  return run_is_proved(run) || (budget > 0 && run->cleared >= budget);
}

// Where the search must prove the goal by itself, prices only prune it: the deeper it has to go,
// the more rounds they are worth.
static uint32_t guiding_rounds(uint64_t budget) {
  return budget > PLAIN_BUDGET ? 24 : budget > PLAIN_BUDGET / 2 ? 2 : 1;
}

static Status play_rounds(Run *run) {
  Engine *engine = run->engine;
  const Goal *goal = &run->request->goal;
  const uint32_t guiding = guiding_rounds(goal->budget);
  // A start that is a local optimum already comes back as it is.
  const bool moves_matching = goal->by_prices || run->request->start_count == 0;
  uint64_t searched = 0, allowance = 0;
  for (uint32_t round = 0; !is_done(run) && !run->stopped; round++) {
    TRY(round_play(run, round, moves_matching));
    if (goal->budget == 0 || is_done(run)) continue;
    if (!goal->by_prices && round + 1 == guiding) {
      TRY(use_best_prices(run));
      return deepen_search(run, UINT64_MAX);
    }
    // A search that is cut off starts again from nothing, so each must be longer than the last.
    const uint64_t earned = (engine->steps - searched) / SEARCH_SHARE, before = engine->steps;
    if (round == 0 || earned < 2 * allowance ||
        earned < goal->budget * (uint64_t)engine->link_count / 4)
      continue;
    allowance = earned;
    TRY(use_best_prices(run));
    TRY(deepen_search(run, before + allowance));
    searched += engine->steps - before;
  }
  return use_best_prices(run);
}

// A budget that nobody asked for would only cost the verifier a search.
static Evidence conclude(Run *run) {
  Engine *engine = run->engine;
  const Goal *goal = &run->request->goal;
  const Evidence by_prices = run_evidence_of_prices(run);
  if (by_prices.weight == by_prices.bound) run->cleared = goal->budget;
  if (goal->by_prices && (run->cleared < goal->budget || goal_is_met(goal, &by_prices)))
    run->cleared = 0;
  engine->budget = run->cleared;
  engine->shows_prices = goal->by_prices || run->cleared > PLAIN_BUDGET;
  Evidence evidence = run_evidence(run);
  // After an edit that lowers a weight, the old prices may give more than none would.
  if (!engine->shows_prices || evidence.bound > engine->positive_weight)
    evidence.bound = engine->positive_weight;
  return evidence;
}

static Status solve_globally(Run *run) {
  Engine *engine = run->engine;
  engine->team = engine->part_count > 2 ? team_start(run->request->threads) : NULL;
  const Status status = play_rounds(run);
  team_stop(engine->team);
  engine->team = NULL;
  free(engine->best_prices);
  free(engine->visits);
  engine->best_prices = NULL;
  engine->visits = NULL;
  engine->is_warm = true;
  return status;
}

Status fast_solve(Engine *engine, const Request *request, Evidence *evidence) {
  Run run = run_begin(engine, request);
  if (request->start_count > 0) {
    TRY(matching_load(engine, request->start, request->start_count));
    for (EdgeId e = 0; e < engine->link_count; e++) matching_drop_if_useless(engine, e);
  } else if (engine->is_warm) {
    TRY(repair_edits(engine));
    run.best_bound = engine->bound;
  }
  engine->edited_count = 0;
  if (!run_is_proved(&run)) TRY(solve_globally(&run));
  *evidence = conclude(&run);
  return TF2M_OK;
}

// The prices of one round give the search its potentials.
static Status find_trail(Run *run, SearchResult *result) {
  const Request *request = run->request;
  TRY(matching_load(run->engine, request->start, request->start_count));
  if (run->engine->positive_weight > 0) TRY(round_play(run, 0, false));
  const uint64_t budget = request->goal.budget;
  return search_completely(run, (Thoroughness){budget, UINT64_MAX, budget > PLAIN_BUDGET, true},
                           result);
}

Status fast_find_trail(const Instance *instance, const Request *request, SearchResult *result) {
  Engine *engine = NULL;
  TRY(fast_open(instance, request, &engine));
  Run run = run_begin(engine, request);
  const Status status = find_trail(&run, result);
  fast_close(engine);
  return status;
}
