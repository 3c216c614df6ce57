// A program's commands and options as tables. Parsing and --help read them, and the man pages and
// the shell completion read --help.
#pragma once

#include "program/text.h"

typedef struct {
  const char *usage; // "--json", "--eps E", "-o, --output FILE" or "--loops keep|drop"
  const char *help;
  bool is_repeatable; // each mention counts, and not just the last
  // The earlier option keeps a shared abbreviation, so give a new one a higher number.
  unsigned arrival;
} Option;

enum { MOST_OPTIONS = 32 };

typedef struct Arguments Arguments;

typedef struct {
  const char *name;        // one word, or a group's and one more
  const char *operands;    // such as "FILE CERT", "FILE... -o OUT" or "[ID...]"
  const char *summary;     // one line
  const char *description; // paragraphs, and lists that are indented by two spaces
  const char *examples;    // each line is indented by two spaces
  const Option *options[MOST_OPTIONS];
  bool reads_graph;                       // if so it also takes READING_OPTIONS
  void (*print_more_help)(void);          // may be NULL
  int (*run)(const Arguments *arguments); // returns the exit status
} Command;

// Its lists end with NULL.
typedef struct {
  const char *name, *version;
  const char *opening, *closing; // of its --help
  const Command *const *commands;
  const Option *const *options; // that every command takes, also before its name
} Program;

struct Arguments {
  const Program *program;
  const Command *command;
  char **words, **operands; // both end with NULL; `words` is the whole command line
  size_t operand_count;
  struct {
    const Option *option;
    const char *text;
  } given[2 * MOST_OPTIONS];
  const void *settings; // what the program has made of the options, if it keeps that
};
