// The options of every subcommand, and their values as the user gave them.
#pragma once

#include <stdbool.h>
#include <stdint.h>

typedef enum {
  OPTION_END, // closes a list of options
  OPTION_EPS,
  OPTION_PREMISE_EPS,
  OPTION_BOUND_EPS,
  OPTION_DISTANCES,
  OPTION_BUDGET,
  OPTION_SOLVER,
  OPTION_PAPER,
  OPTION_PROOF,
  OPTION_SCALE,
  OPTION_START,
  OPTION_TIME_LIMIT,
  OPTION_CERTIFICATE,
  OPTION_EXPORT,
  OPTION_JSON,
  OPTION_OUTPUT,
  OPTION_TO,
  OPTION_VERTICES,
  OPTION_SEED,
  OPTION_LOOP_SHARE,
  OPTION_LISTED_SHARE,
  OPTION_DEGREE,
  OPTION_MAX_WEIGHT,
  OPTION_FORMAT,
  OPTION_FORBID,
  OPTION_DUPLICATES,
  OPTION_ABS,
  OPTION_LOOPS,
  OPTION_UNWEIGHTED,
  OPTION_WEIGHT_COLUMN,
  OPTION_HEADER,
  OPTION_THREADS,
  OPTION_QUIET,
  OPTION_HELP,
  OPTION_COUNT
} OptionId;

typedef struct {
  const char *name;
  const char *argument; // as the help shows it, with choices as "a|b"; NULL for a switch
  const char *help;
  char letter;
} Option;

extern const Option OPTIONS[OPTION_COUNT];

enum { MAX_OPERANDS = 3 };

typedef struct {
  const char *operands[MAX_OPERANDS];
  const char *values[OPTION_COUNT]; // NULL if not given, and "" for a switch that is
} Arguments;

bool option_is_given(const Arguments *arguments, OptionId id);

// These give `fallback` for an option that is not given, and end the command on a bad value.
uint64_t option_integer(const Arguments *arguments, OptionId id, uint64_t low, uint64_t high,
                        uint64_t fallback);
double option_number(const Arguments *arguments, OptionId id, double high, double fallback);

// The place of the value among the option's choices, from 0.
int option_choice(const Arguments *arguments, OptionId id, int fallback);
