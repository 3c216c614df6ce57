// The callback of a search. Its line of progress is redrawn with carriage returns and spaces alone,
// which work on any terminal.
#include "cli/progress.h"

#include <unistd.h>

#include "cli/input.h"

static const double UPDATE_SECONDS = 0.1, MAX_TIME_LIMIT = 1e9;

static struct {
  bool is_visible, is_verbose, names_lengths;
  double next_update; // in seconds since the search began
  int width;          // of the line that stands on the terminal
} progress;

tf2m_options *search_options(const Arguments *arguments, const char *eps) {
  tf2m_options *options = unless_null(tf2m_options_new());
  tf2m_options_set_threads(options, thread_count(arguments));
  const double seconds = option_number(arguments, &TIME_LIMIT_OPTION, MAX_TIME_LIMIT, -1);
  if (seconds >= 0) require(tf2m_options_set_time_limit(options, seconds, &last_error));
  if (eps != NULL) require(tf2m_options_set_eps_decimal(options, eps, &last_error));
  return options;
}

static void show(const tf2m_progress *now) {
  char line[80];
  if (now->upper_bound > 0)
    snprintf(line, sizeof line, "%.1f s  %s %.12g  %s %.12g  gap %.3f%%", now->seconds,
             progress.names_lengths ? "bound" : "weight", now->weight,
             progress.names_lengths ? "goal" : "bound", now->upper_bound, 100 * now->gap);
  else
    snprintf(line, sizeof line, "%.1f s  searching", now->seconds);
  progress.width = fprintf(stderr, "\r%-*s", progress.width, line) - 1;
  progress.next_update = now->seconds + UPDATE_SECONDS;
}

// Two more columns wipe out the terminal's echo of Ctrl-C.
static void wipe(void) {
  if (progress.width > 0) fprintf(stderr, "\r%*s\r", progress.width + 2, "");
  progress.width = 0;
}

// For lengths the library gives the lower bound first, and then the length of the matching.
static void print_phase(const tf2m_progress *now) {
  const bool swaps = progress.names_lengths;
  wipe();
  fprintf(stderr, "%8.3f %14.12g %14.12g %8.4f%% %7zu  %s\n", now->seconds,
          swaps ? now->upper_bound : now->weight, swaps ? now->weight : now->upper_bound,
          100 * now->gap, now->rows, now->done);
}

static bool go_on(void *context, const tf2m_progress *now) {
  (void)context;
  if (progress.is_verbose && now->done != NULL) print_phase(now);
  if (progress.is_visible && now->seconds >= progress.next_update) show(now);
  return !stop_was_asked();
}

void progress_begin(const Arguments *arguments, tf2m_options *options, bool names_lengths) {
  progress.is_visible = isatty(STDERR_FILENO) && !option_is_given(arguments, &QUIET_OPTION);
  progress.is_verbose = option_is_given(arguments, &VERBOSE_OPTION);
  progress.names_lengths = names_lengths;
  if (progress.is_verbose)
    fprintf(stderr, "%8s %14s %14s %9s %7s  %s\n", "time", "weight", "bound", "gap", "rows",
            "what was done");
  tf2m_options_set_callback(options, go_on, NULL);
  signals_allow_stop();
}

void progress_end(tf2m_status status) {
  wipe();
  require(status);
}
