// A user's solver: a shell command that gets an instance's path and prints a certificate.
#pragma once

#include "fuzz/driver/judge/subject.h"

// Starts a user's command on a file with this text. Commands that run at once need distinct slots.
Process against_start(const char *command, Bytes instance, unsigned slot);

// Waits for the solver and judges what it did.
Outcome against_finish(const Subject *subject, Process *solver, Bytes instance, Tally *tally);
