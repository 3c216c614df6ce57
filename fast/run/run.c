// When a run ends.
#include "fast/run/run.h"

// A run gives up after this many steps without progress, and as many again as it took before.
#define PATIENCE UINT64_C(1000000000)

Run run_begin(Engine *engine, const Request *request) {
  engine->switches = request->switches;
  engine->watcher = request->watcher;
  engine->steps = 0;
  return (Run){.engine = engine,
               .request = request,
               .best_bound = engine->bound,
               .gap_at_progress = engine->bound};
}

Evidence run_evidence_of_prices(const Run *run) {
  return (Evidence){.weight = run->engine->weight, .bound = run->best_bound / PRICE_SCALE};
}

Evidence run_evidence(const Run *run) {
  Evidence evidence = run_evidence_of_prices(run);
  evidence.budget = run->cleared;
  evidence.exhaustive = run->cleared > 0 && run->cleared >= run->engine->total_cost;
  return evidence;
}

bool run_is_proved(const Run *run) {
  const Evidence by_prices = run_evidence_of_prices(run);
  assert(by_prices.weight <= by_prices.bound);
  return by_prices.weight == by_prices.bound || goal_is_met(&run->request->goal, &by_prices);
}

bool run_goes_on(Run *run) {
  const Request *request = run->request;
  const uint64_t steps = run->engine->steps;
  const Wide gap = run->best_bound - run->engine->weight * PRICE_SCALE;
  if (gap < run->gap_at_progress - run->gap_at_progress / 100) {
    run->gap_at_progress = gap;
    run_note_progress(run);
  }
  if (request->step_limit > 0 && steps >= request->step_limit) run->stopped = true;
  if (!request->never_give_up && steps > 2 * run->progress_step + PATIENCE) run->stopped = true;
  if (!run->stopped && request->monitor.go_on) {
    const Evidence evidence = run_evidence(run);
    run->stopped = !request->monitor.go_on(request->monitor.context, &evidence);
  }
  return !run->stopped;
}

uint64_t run_poll_interval(const Run *run, uint64_t usual) {
  if (run->request->monitor.go_on && is_switched(run->engine, SWITCH_SMALL_THRESHOLDS)) return 1;
  const uint64_t limit = run->request->step_limit;
  return limit > 0 && limit / 16 < usual ? limit / 16 : usual;
}
