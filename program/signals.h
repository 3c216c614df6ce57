// Signals: Ctrl-C asks a search to stop, and no signal leaves a temporary file behind.
#pragma once

#include <stdbool.h>

double clock_seconds(void); // since any moment

void signals_install(void);

// From here on, SIGINT and SIGTERM ask for a stop. Another, a second or more later, kills. Without
// signals_install(), the signals belong to someone else and are left alone.
void signals_allow_stop(void);
bool stop_was_asked(void);

// The one file to remove if the command dies, or NULL. The caller keeps the path alive.
void set_unfinished_file(const char *path);
void remove_unfinished_file(void);

// Ends as Unix tools do when their reader has gone: by SIGPIPE, in silence.
_Noreturn void end_on_closed_pipe(void);
