// The warden is a process that outlives this one by a moment. However this one ends, even by
// kill -9, the warden ends the process groups that it left and removes its scratch directory.
#pragma once

#include <sys/types.h>

enum { WARDEN_GROUPS = 300 };

// Call it before opening a database. Later calls do nothing.
void warden_start(void);

// Waits until it has tidied up.
void warden_dismiss(void);

void warden_watch(pid_t group);
void warden_forget(pid_t group);

// For a forked child, which must not keep the warden waiting.
void warden_leave(void);

const char *scratch_directory(void);
