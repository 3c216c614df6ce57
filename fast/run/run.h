// One call of the solver: its request, threads and counted work, and whether it should go on.
#pragma once

#include "core/base/memory.h"
#include "core/base/team.h"
#include "core/model/request.h"
#include "fast/run/invariant.h"
#include "fast/run/statistics.h"
#include "fast/run/tuning.h"

typedef struct {
  Request request;
  Team *team; // NULL for the caller's thread alone
  uint64_t steps;
  uint64_t progress_step; // `steps` at the last progress
  Wide gap_at_progress;   // in millionths
  bool stopped;
  Statistics statistics;            // kept from call to call, until they are taken
  uint64_t reported[COUNTER_COUNT]; // the counters at the last report
  Phase phase;
  uint64_t phase_step; // `steps` when the phase began
  double phase_time;
} Run;

// `gap` is the bound less the weight, in millionths. A run keeps its switches and its number of
// threads past its end, for the edits and the certificate that follow.
void run_begin(Run *run, const Request *request, Wide gap);
void run_start_threads(Run *run);
void run_end(Run *run);

// Charges time and steps to this phase from now on.
void run_enter(Run *run, Phase phase);

static inline void run_add_steps(Run *run, uint64_t steps) { run->steps += steps; }

static inline void run_count(Run *run, Counter counter, uint64_t count) {
  run->statistics.counters[counter] += count;
}

static inline bool is_switched(const Run *run, Switch which) {
  return (run->request.switches & (unsigned)which) != 0;
}

// Picks between a constant of the tuning table and its SMALL_ twin.
static inline uint32_t run_threshold(const Run *run, uint32_t usual, uint32_t small) {
  return threshold(run->request.switches, usual, small);
}

// Whether the prices alone meet the goal, or show that no search could find anything.
bool run_is_proved(const Run *run, Evidence by_prices);

// Asks the monitor, and looks at the step limit and the work since the last progress.
bool run_goes_on(Run *run, Evidence evidence, Wide gap);

// How many steps may pass between two calls of run_goes_on().
uint64_t run_poll_interval(const Run *run);

static inline void run_note_progress(Run *run) { run->progress_step = run->steps; }
