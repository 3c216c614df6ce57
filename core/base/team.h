// A team of threads that shares out numbered tasks. Callers cut their work into tasks by its size
// alone and let no task read what another writes, so the result is the same for any team.
#pragma once

#include <stddef.h>

typedef struct Team Team;
typedef void (*Task)(void *context, size_t task);

// The cores that this process may run on.
unsigned team_available_cores(void);

// A team of up to `threads`, the caller among them; 0 asks for the available cores. NULL is the
// team of the caller alone, which is also what remains when threads or memory run out.
Team *team_start(unsigned threads);
void team_stop(Team *team);

// For work whose result does not depend on how it is cut.
unsigned team_size(const Team *team);

// Runs tasks 0..count-1, each once, and returns when all have ended.
void team_run(Team *team, size_t count, Task task, void *context);
