// A subcommand: what it takes, its help, and its function. Each has a file of its own, and a place
// in the list in main.c.
#pragma once

#include <stdio.h>

#include "cli/options.h"
#include "program/messages.h"

typedef struct {
  const char *name;
  const char *operands[MAX_OPERANDS]; // their names; all are required
  const char *summary;                // one line
  const char *description;            // paragraphs, and lists that are indented by two spaces
  const char *examples;               // each line is indented by two spaces
  OptionId options[OPTION_COUNT];
  bool reads_graph; // if so it also takes READING_OPTIONS
  ExitCode (*run)(const Arguments *arguments);
} Command;

extern const Command SOLVE_COMMAND, VERIFY_COMMAND, CONVERT_COMMAND, GENERATE_COMMAND,
    EXPLAIN_COMMAND, TSP_BOUND_COMMAND, COVER_COMMAND;

extern const OptionId READING_OPTIONS[];

// `words` starts with the command's name. Bad usage ends the command.
Arguments parse_arguments(const Command *command, int count, char **words);

// `commands` ends with NULL.
void print_overview(FILE *stream, const Command *const *commands);
void print_help(const Command *command);
