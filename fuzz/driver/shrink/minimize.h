// Shrinking an input for as long as it fails in the same way, or a user's command accepts it.
#pragma once

#include "fuzz/driver/judge/subject.h"

typedef struct {
  double deadline; // on seconds_now()
  unsigned jobs;   // runs at once; 0 is one
  bool shows_progress;
} Effort;

// Replaces the input and its outcome, which is a failure, with the smallest in the subject's class
// that has the same signature. False if Ctrl-C or the deadline came before it was minimal.
bool minimize_failure(const Subject *subject, Effort effort, Bytes *input, Outcome *outcome);

// Writes the smallest instance on which the conjecture's command exits 0, with `c` in units of
// 10^exponent. Ends this program if the command does not even accept the case as it is.
bool minimize_while(const Subject *subject, Effort effort, Case *c, int32_t exponent,
                    Bytes *smallest);
