// Following a search: a line of progress on a terminal, and stopping when a signal asks.
#pragma once

#include "cli/commands.h"
#include "program/signals.h"

typedef struct {
  bool is_visible;
  bool names_lengths; // the figures are a lower bound and what it is rising towards
  double next_update; // in seconds since the search began
  int width;          // of the line that stands on the terminal
} Progress;

// Options with --threads, --time-limit and this `eps` unless it is NULL, which the caller frees.
tf2m_options *search_options(const Arguments *arguments, const char *eps);

// Call these just before and after the search. The options borrow `progress`.
void progress_begin(Progress *progress, const Arguments *arguments, tf2m_options *options);
void progress_end(Progress *progress);
