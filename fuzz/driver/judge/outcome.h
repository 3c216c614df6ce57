// What came of running one input, and the signature that tells one failure from another.
#pragma once

#include "core/model/instance.h"
#include "fuzz/driver/system/process.h"

// Zeroed, it is a pass. It owns its texts, any of which may be NULL.
typedef struct {
  char *signature;        // NULL unless it failed
  char *former_signature; // as earlier releases logged it, if that differs
  char *message, *log;
  char *rival;              // a matching that refutes a claim
  char *witness, *matching; // as "1-2 2-3"; the matching is the one that was judged
  bool is_hang;
  bool is_unknown;  // there is no verdict: it was interrupted, or could not be run
  bool is_declined; // nor is it a pass: the graph is not one for the command
  double seconds;
} Outcome;

// The outcome of a process that ran our checks, from how it ended and what it printed.
Outcome outcome_of(const ProcessResult *ended);

// "file: function: condition" of a failed assert() in the log, for the caller to free, or NULL.
char *find_assertion(const char *log);

// "SIGSEGV" or "exit 1", for the caller to free.
char *describe_end(const ProcessResult *ended);

bool fails_as(const Outcome *outcome, const char *signature);
void outcome_free(Outcome *outcome);

// Each gives "1-2 2-3", for the caller to free. A walk of no vertices gives NULL.
char *format_pairs(const Pair *pairs, size_t count);
char *format_walk(const Vertex *walk, size_t count);

// A sanitizer's report with each frame "#0 0x1 (program+0x2)" as "#0 function file:line", for the
// caller to free. Frames that no tool can name stay as they are.
char *symbolize(const char *report);
