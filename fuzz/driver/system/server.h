// Commands that start once and answer request after request, for --serve. One says "ready" on a
// line, and then answers each line of its input with any text and a line "end" or "end STATUS".
#pragma once

#include "fuzz/driver/system/process.h"

// Starts the command of this slot if it is not running. Ends the program if it does not get ready.
void server_ask(unsigned slot, const char *command, const char *request);

// The answer, as if a process had run for it. A server that dies or hangs is started anew later.
ProcessResult server_wait(unsigned slot, double seconds);

void servers_stop(void);
