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
