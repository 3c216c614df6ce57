// The command line of tf2m-fuzz.
#pragma once

#include <stdio.h>

#include "core/formats/read/read.h"
#include "fuzz/targets/targets.h"

enum { MAX_JOBS = 256 };

// Zeroed but for what a comment gives, each is its default.
typedef struct {
  char **words; // the whole command line, ending with NULL
  char **operands;
  size_t operand_count;
  bool wants_help;

  const char *db; // NULL for the default
  double db_wait; // 10
  const char *output, *against, *while_command;
  const Target *target;
  double timeout; // 5
  bool has_timeout;

  double time;
  uint64_t executions, seed;
  bool has_seed, stop_at_first, decorate, no_loops;
  const char *engine, *corpus, *seeds;
  uint64_t jobs;
  uint64_t max_edges; // 14
  uint64_t variants;  // 2
  uint64_t budget, steps;

  ReadOptions read;
  bool has_read_options;

  bool json, undo, original;
  const char *status, *note;
} Options;

// `accepted` names the options that the command takes, with a space after each; "read " stands
// for those that say how to read a graph. `first` is the place of the first word after the command.
// Bad usage ends the program.
Options parse_options(int count, char **words, int first, const char *command,
                      const char *accepted);

// --time, or its default unless a count of executions or steps ends the run.
double seconds_allowed(const Options *options);

void print_options(FILE *out, const char *accepted);
