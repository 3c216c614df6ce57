// The subcommands. A new one is a file here, its line below, and a row in main.c.
#pragma once

#include "fuzz/driver/ledger.h"

typedef struct {
  const char *name;     // one word, or "db" and one more
  const char *operands; // as the usage shows them
  size_t least_operands, most_operands;
  const char *options; // for parse_options()
  const char *summary, *description, *examples;
  int (*run)(const Options *options); // returns the exit status
} Command;

extern const Command RUN, CHECK, MINIMIZE, SHOW, HUNT;
extern const Command DB_LIST, DB_SHOW, DB_EXPORT, DB_SQL, DB_REPORT;
extern const Command DB_RECHECK, DB_SUPPRESS, DB_MERGE;

// A missing database reads as an empty one, after a remark. Any other trouble ends the program.
Database *existing_database(const Options *options);

int64_t parse_id(const char *text);
