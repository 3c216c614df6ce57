// The subcommands. A new one is a file here, its line below, and a row in main.c.
#pragma once

#include "fuzz/driver/failure_log.h"

extern const Command RUN, CHECK, MINIMIZE, SHOW, HUNT;
extern const Command DB_LIST, DB_SHOW, DB_EXPORT, DB_SQL, DB_REPORT;
extern const Command DB_RECHECK, DB_SUPPRESS, DB_DUPLICATE, DB_MERGE;

// A missing database reads as an empty one, after a remark. Any other trouble ends the program.
// Unless it is to be changed, this is a copy in memory.
Database *existing_database(const Options *options, bool is_to_change);

// The parts of `check` and `hunt` that have files of their own: --failure and --score.
int check_stored_failure(const Options *options, int64_t id);
int hunt_by_score(const Options *options, uint64_t step_limit);

int64_t parse_id(const char *text);
