// Running the stored inputs of a failure again.
#pragma once

#include "fuzz/driver/failure_log.h"

enum { FLAKY_RUNS = 20 }; // that each input of a flaky failure must pass

// The subject that the input failed. A user's command is `command` in place of the stored one,
// unless that is NULL. Returns why it cannot be run, for the caller to free, or NULL.
char *stored_subject(const Options *options, const StoredFailure *stored, const StoredInput *input,
                     const Subject *command, Subject *subject);
// Likewise, why a run of it has no verdict.
char *obstacle_in(const Outcome *outcome, const Subject *subject);

// Whether the failure is of this command, or of our own code if that is what the subject is.
bool is_failure_of(const StoredFailure *stored, const Subject *subject);

// The failure that an outcome of the subject belongs to. One signature may stand for several bugs:
// if the stored inputs of each failure with it no longer fail so, this is another.
FailureKey identify_failure(FailureLog *failures, const Subject *subject, const Outcome *outcome);
