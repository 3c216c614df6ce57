// Whether a stored failure still fails, for `db recheck` and at the start of a campaign.
#pragma once

#include "fuzz/driver/triage.h"

typedef struct {
  unsigned passed, failed; // runs; those that failed kept the signature
  char *changed;           // another signature with which one failed
  char *obstacle;          // why one could not be run
  Finding finding;         // the last run that failed
} Retest;

// Runs the inputs up to the first that fails as it did. One that fails in another way is triaged.
// `command` is as for stored_subject().
Retest retest_failure(FailureLog *failures, const StoredFailure *stored, const Subject *command);

// Adds to the failure's history what the runs say, if anything, and returns it as it now is.
Failure retest_record(FailureLog *failures, const StoredFailure *stored, const Retest *retest,
                      const char *note);
void retest_free(Retest *retest);

// Retests the subject's failures until the deadline, the fixed ones first, and triages those that
// fail. With a target, it takes only those of that target.
void replay_failures(FailureLog *failures, const Subject *subject, double deadline);
