// The life of a run, and when it ends.
#include "fast/run/run.h"

#include <string.h>

#include "core/base/clock.h"

void run_begin(Run *run, const Request *request, Wide gap) {
  *run = (Run){.request = *request,
               .gap_at_progress = gap,
               .statistics = run->statistics,
               .phase_time = seconds_now()};
  memcpy(run->reported, run->statistics.counters, sizeof run->reported);
}

void run_start_threads(Run *run) { run->team = team_start(run->request.threads); }

void run_end(Run *run) {
  team_stop(run->team);
  run->team = NULL;
  run->request = (Request){.threads = run->request.threads, .switches = run->request.switches};
  run_enter(run, PHASE_SETUP);
}

void run_enter(Run *run, Phase phase) {
  const double now = seconds_now();
  run->statistics.seconds[run->phase] += now - run->phase_time;
  run->statistics.steps[run->phase] += run->steps - run->phase_step;
  run->phase = phase;
  run->phase_time = now;
  run->phase_step = run->steps;
}

bool run_is_proved(const Run *run, Evidence by_prices) {
  invariant(by_prices.weight <= by_prices.bound);
  return by_prices.weight == by_prices.bound || goal_is_met(&run->request.goal, &by_prices);
}

bool run_goes_on(Run *run, Evidence evidence, Wide gap) {
  const Request *request = &run->request;
  if (gap < run->gap_at_progress - run->gap_at_progress / PROGRESS_SHARE) {
    run->gap_at_progress = gap;
    run_note_progress(run);
  }
  const uint64_t patience = run->progress_step + run_threshold(run, STALL_STEPS, SMALL_STALL_STEPS);
  const bool has_stalled = run->steps - run->progress_step > patience;
  if (request->step_limit > 0 && run->steps >= request->step_limit) run->stopped = true;
  if (has_stalled && !request->never_give_up) run->stopped = true;
  if (!run->stopped && request->monitor.go_on)
    run->stopped = !request->monitor.go_on(request->monitor.context, &evidence);
  return !run->stopped;
}

uint64_t run_poll_interval(const Run *run) {
  if (run->request.monitor.go_on && is_switched(run, SWITCH_SMALL_THRESHOLDS))
    return SMALL_POLL_STEPS;
  const uint64_t limit = run->request.step_limit, share = limit / POLLS_PER_STEP_LIMIT;
  return limit > 0 && share < POLL_STEPS ? share : POLL_STEPS;
}
