// Following a search: a line of progress on a terminal, the lines of --verbose, and stopping when a
// signal asks.
#pragma once

#include "cli/commands.h"
#include "program/signals.h"

// Options with --threads, --time-limit and this `eps` unless it is NULL, which the caller frees.
tf2m_options *search_options(const Arguments *arguments, const char *eps);

// Call these around a search. With `names_lengths`, its figures are a lower bound and what that is
// rising towards. A failed search ends the command.
void progress_begin(const Arguments *arguments, tf2m_options *options, bool names_lengths);
void progress_end(tf2m_status status);
