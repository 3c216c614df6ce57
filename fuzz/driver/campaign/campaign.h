// A campaign gives each target a turn of its time.
#pragma once

#include "fuzz/case/random.h"
#include "fuzz/driver/campaign/engine.h"
#include "fuzz/driver/ledger.h"

enum { PROGRESS_SECONDS = 5 }; // between records in the database

typedef struct {
  Ledger ledger;
  const FuzzEngine *engine; // NULL against a user's solver
  unsigned jobs;
  char *program;
  char *seeds, *corpus; // each with a directory for each target; `seeds` may be NULL
  Random random;
  Tally tally; // of the turns that have ended
} Run;

typedef struct {
  const Target *target;
  double deadline;     // on seconds_now(); may be HUGE_VAL
  uint64_t executions; // 0 for no limit
} Turn;

// Stages the seeds, runs the engine's jobs, triages what they find, and keeps what they grow.
void fuzz_target(Run *run, const Turn *turn);

// Feeds the user's solver with mutated graphs.
void fuzz_solver(Run *run, const Turn *turn);

// Fills the directory with inputs that pass, since no engine gets past a seed that fails. Those
// that fail are triaged. Returns false if none passes.
bool stage_seeds(Run *run, const Turn *turn, const char *directory);

// Records a turn so far, whose counts are `tally`. Once it has ended, they join the run's.
void record_turn(Run *run, TargetProgress progress, const Tally *tally, bool has_ended);
