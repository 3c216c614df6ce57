// A campaign: one run of the fuzzers, in which each target gets a time slice.
#pragma once

#include "fuzz/driver/campaign/engine.h"
#include "fuzz/driver/failure_log.h"

static const double PROGRESS_SECONDS = 5; // between records in the database

typedef struct {
  FailureLog failures;
  const FuzzEngine *engine; // NULL against a user's solver
  unsigned jobs;
  char *program;
  char *seeds, *corpus; // each with a directory for each target; either may be NULL
  double deadline;      // of the whole campaign
  Random random;
  Tally tally; // of the slices that have ended
} Run;

typedef struct {
  const Target *target;
  double deadline;     // on seconds_now(); may be HUGE_VAL
  uint64_t executions; // 0 for no limit
} TimeSlice;

// Stages the seeds, runs the engine's jobs, triages what they find, and keeps what they grow.
void fuzz_target(Run *run, const TimeSlice *slice);

// Feeds the user's command with the seeds, and then with graphs of the class.
void fuzz_solver(Run *run, const TimeSlice *slice);

// Runs the project's seeds of every target, the quick ones first, until the deadline. For a single
// target it runs them only if they are recipes, since staging runs the others.
void replay_seeds(Run *run, const Target *only, double deadline);

// Fills the directory with inputs that pass, since no engine gets past a seed that fails. Those
// that fail are triaged. Returns false if none passes.
bool stage_seeds(Run *run, const TimeSlice *slice, const char *directory);

// Records a slice so far, whose counts are `tally`. Once it has ended, they join the run's.
void record_slice(Run *run, TargetProgress progress, const Tally *tally, bool has_ended);
