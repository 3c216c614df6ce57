// One call of a user's command on a graph, as a process of its own or through --serve.
#pragma once

#include "fuzz/driver/judge/subject.h"

// Gives the command a file with this text. Calls that run at once need distinct slots.
Call call_start(const Subject *subject, Bytes instance, unsigned slot);

// A call that was withheld ends with a status that call_was_declined() knows.
ProcessResult call_wait(Call *call);

bool call_was_declined(const Subject *subject, const ProcessResult *ended);

// The shell found nothing to run.
bool call_could_not_run(const ProcessResult *ended);

// "exit 1: " and the exception or the first line of standard error, for the caller to free.
char *call_describe_end(const ProcessResult *ended);

// Waits for the call and judges what the command did: a solver prints a certificate, and a
// conjecture only exits. A conjecture that holds has a message too.
Outcome against_finish(Call *call, Bytes instance, Tally *tally);

// What ended a user's solver, from what its language printed to standard error. Each text is NULL
// or for the holder to free.
typedef struct {
  char *kind;    // its type and last frame, such as "KeyError in solver.py: weigh"
  char *message; // with " at FILE:LINE" if that is known
} Exception;

// Knows Python, Rust, Java and C++. Without an exception, `kind` is NULL.
Exception find_exception(const char *log);
void exception_free(Exception *exception);
