// One call of the solver: what it has shown so far, and whether it should go on.
#pragma once

#include "fast/engine.h"

typedef struct {
  Engine *engine;
  const Request *request;
  Wide best_bound;        // in millionths; the saved prices prove it, unless the present ones do
  uint64_t cleared;       // the largest budget within which the present matching has no trail
  Wide gap_at_progress;   // best_bound less the weight, when it last shrank by a hundredth
  uint64_t progress_step; // the engine's count of steps at the last progress
  bool stopped;
} Run;

Run run_begin(Engine *engine, const Request *request);

Evidence run_evidence(const Run *run);

// The same without what the complete search has shown.
Evidence run_evidence_of_prices(const Run *run);

// Whether the prices alone meet the goal, or show that no search could find anything.
bool run_is_proved(const Run *run);

// Asks the monitor, and looks at the step limit and the work since the last progress.
bool run_goes_on(Run *run);

// `usual`, unless the step limit comes sooner. Small thresholds show a monitor every step.
uint64_t run_poll_interval(const Run *run, uint64_t usual);

static inline void run_note_progress(Run *run) { run->progress_step = run->engine->steps; }

// For when the matching has changed.
static inline void run_forget_budget(Run *run) { run->cleared = 0; }
