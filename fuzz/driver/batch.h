// Inputs that wait to be run together, since a fork costs more than checking a small graph.
#pragma once

#include "fuzz/driver/failure_log.h"

enum { BATCH_SIZE = 256 };

typedef struct {
  FailureLog *failures;
  Subject subject;
  Bytes inputs[BATCH_SIZE];
  size_t count;
  size_t jobs;     // forks that share them; 0 is one
  double deadline; // unless 0: after a failure past this time, the rest is dropped
  void (*on_pass)(void *context, Bytes input); // may be NULL
  void *context;
  Tally tally;
  size_t failed, declined;
} Batch;

// Takes the input, and runs the batch if it is full.
void batch_add(Batch *batch, Bytes input);

// Runs what waits, and has each failure triaged.
void batch_run(Batch *batch);

// Whether --stop-at-first has what it waits for.
bool has_first_failure(const FailureLog *failures);

// That, or Ctrl-C.
bool must_stop(const FailureLog *failures);
