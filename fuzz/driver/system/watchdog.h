// The watchdog is a process that outlives this one by a moment. However this one ends, even by
// kill -9, the watchdog ends the process groups that it left and removes its scratch directory.
#pragma once

#include <sys/types.h>

enum { WATCHED_GROUPS = 300 };

// Call it before opening a database. Later calls do nothing.
void watchdog_start(void);

// Waits until it has tidied up.
void watchdog_finish(void);

void watchdog_watch(pid_t group);
void watchdog_forget(pid_t group);

// For a forked child, which must not keep the watchdog waiting.
void watchdog_detach(void);

const char *scratch_directory(void);
