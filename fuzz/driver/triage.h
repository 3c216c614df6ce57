// From an input that failed to a minimal one: on disk, in the database and on standard output.
#pragma once

#include "fuzz/driver/failure_log.h"

// Seconds for shrinking a failure that a campaign or `check` comes across.
static const double SHRINKING_SECONDS = 30;

// Opens the signature of a failure that only an engine has ever seen.
#define UNREPRODUCED "unreproduced: "

typedef struct {
  Subject subject;
  Bytes input;
  Outcome outcome;
  bool is_minimal;
  int64_t failure; // unless 0: the stored failure whose input this is
} Finding;

// A signature that this run has met before is only counted. A new one is logged at once, then
// shrunk in place for up to `seconds`, replayed under the other sanitizer, logged again and
// printed. More than SHRINKING_SECONDS shows progress, and shrinks even what is suppressed.
void triage(FailureLog *failures, Finding *finding, double seconds);

// The same for a copy of the input. It takes the outcome, and does nothing if that is no failure.
void triage_outcome(FailureLog *failures, const Subject *subject, Bytes input, Outcome outcome);

// For an input on which an engine's program failed, with the engine's report, which may be empty.
// One that fails in no replay is flaky, unless the engine only found it slow.
void triage_artifact(FailureLog *failures, const Subject *subject, int build, Bytes input,
                     const char *report, bool is_only_slow);

void finding_free(Finding *finding);
