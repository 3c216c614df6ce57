// What the subcommands that search have in common: their outcome, and the files that they write.
#pragma once

#include "cli/commands.h"

const char *outcome_name(tf2m_outcome outcome);

// Says on standard error why a search stopped early.
void remark_stop(tf2m_stop stop);

// Finds out before the search what could keep its result from being written, or make it destroy
// an input. Returns whether a file goes to standard output.
bool check_outputs(const Arguments *arguments);

// To where -o says, if it is given.
void write_certificate(const Arguments *arguments, const tf2m_instance *instance,
                       const tf2m_certificate *certificate);
