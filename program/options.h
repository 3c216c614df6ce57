// The values of options, and the options that both programs have.
#pragma once

#include "program/command.h"

extern const Option HELP_OPTION, VERSION_OPTION, JSON_OPTION, OUTPUT_OPTION, FORBID_OPTION;
extern const Option *const READING_OPTIONS[];

// NULL if the option is not given, and "" for a switch that is.
const char *option_text(const Arguments *arguments, const Option *option);

// The same for each mention of a repeatable one, from 0.
const char *option_repeat(const Arguments *arguments, const Option *option, size_t index);

static inline bool option_is_given(const Arguments *arguments, const Option *option) {
  return option_text(arguments, option) != NULL;
}

// These give `fallback` for an option that is not given, and end the command on a bad value.
uint64_t option_integer(const Arguments *arguments, const Option *option, uint64_t low,
                        uint64_t high, uint64_t fallback);
double option_number(const Arguments *arguments, const Option *option, double high,
                     double fallback);

// The place of the value among the option's choices, from 0.
int option_choice(const Arguments *arguments, const Option *option, int fallback);

_Noreturn void refuse_value(const Arguments *arguments, const Option *option, const char *wanted);

// What READING_OPTIONS say, for the caller to free.
tf2m_read_options *reading_options(const Arguments *arguments);

// From the words of a command line to a command, with its options and operands.
// False if the words ask for help or the version, which is then printed. Bad usage ends the
// program. Either way the caller frees `operands`.
bool parse_command_line(const Program *program, int count, char **words, Arguments *arguments);
