// The subcommands. A new one is a file here, its line below, and a row in main.c.
#pragma once

#include "fuzz/driver/failure_log.h"

extern const Command RUN, CHECK, MINIMIZE, SHOW, HUNT;
extern const Command DB_LIST, DB_SHOW, DB_EXPORT, DB_SQL, DB_REPORT;
extern const Command DB_RECHECK, DB_SUPPRESS, DB_MERGE;

// A missing database reads as an empty one, after a remark. Any other trouble ends the program.
Database *existing_database(const Options *options);

int64_t parse_id(const char *text);
