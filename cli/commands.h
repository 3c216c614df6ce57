// The subcommands of tf2m. A new one is a file here, its name below, and a place in main.c.
#pragma once

#include "program/options.h"

extern const Command SOLVE_COMMAND, VERIFY_COMMAND, CONVERT_COMMAND, GENERATE_COMMAND,
    EXPLAIN_COMMAND, TSP_BOUND_COMMAND, COVER_COMMAND;

// The options that several of them take, from options.c.
extern const Option START_OPTION, TIME_LIMIT_OPTION, CERTIFICATE_OPTION, EXPORT_OPTION,
    THREADS_OPTION, VERBOSE_OPTION, QUIET_OPTION;
