// What the text and the reports share, so that all say the same.
#pragma once

#include "db/statement.h"

// The view `failures` with `extent`, `log`, `is_merged` and `news`: the one with id ?1 or, if that
// is NULL, all of them, the most pressing first.
extern const char FAILURE_ROWS[];

// Rows of `name` and `text`: where failure ?1 came from, and how input ?1 fared in replays.
extern const char ORIGIN_PHRASES[];
extern const char REPLAY_PHRASES[];

// The latest events of failure ?1.
extern const char HISTORY_TABLE[];

extern const char SUMMARY_PHRASE[];
extern const char OVERVIEW_TABLE[];

// These two take a row of FAILURE_ROWS. The command, which the caller frees, needs only the
// database, unless it is for this machine and the input's file is still there.
char *reproducing_command(const Database *database, sqlite3_stmt *failure, bool is_for_here);
bool is_unfixed(sqlite3_stmt *failure);
