// From the words of a command line to a command, with its options and operands.
#pragma once

#include "program/options.h"

// False if the words ask for help or the version, which is then printed. Bad usage ends the
// program. Either way the caller frees `operands`.
bool parse_command_line(const Program *program, int count, char **words, Arguments *arguments);
