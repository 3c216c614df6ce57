// A user's solver, which prints a certificate, or a user's conjecture, which only exits.
#pragma once

#include "fuzz/driver/judge/call.h"

// Waits for the call and judges what the command did. A conjecture that holds has a message too.
Outcome against_finish(Call *call, Bytes instance, Tally *tally);
