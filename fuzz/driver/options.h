// The options that several commands of tf2m-fuzz take. Any other stands in its command's file.
#pragma once

#include "core/formats/read/read.h"
#include "fuzz/driver/class/class.h"
#include "fuzz/targets/targets.h"
#include "program/options.h"

enum { MAX_JOBS = 256 };

extern const Option DB_OPTION, DB_WAIT_OPTION, TIME_OPTION, EXECUTIONS_OPTION, JOBS_OPTION,
    TARGET_OPTION, SEED_OPTION, STOP_AT_FIRST_OPTION, AGAINST_OPTION, MAX_EDGES_OPTION,
    VARIANTS_OPTION, TIMEOUT_OPTION, WHILE_OPTION, SHRINK_WHILE_OPTION, GRAPHS_OPTION, SERVE_OPTION,
    SKIP_STATUS_OPTION, NAME_OPTION, REVISION_OPTION, FAIL_ON_OPTION;

// Their values, which are a command's `settings`. What is not given is 0, or its default.
typedef struct {
  const Arguments *arguments;
  const char *db, *output;
  const char *against; // the user's command, also that of --while
  const char *name, *revision;
  bool is_conjecture, serves, fails_only_on_news;
  int skip_status, db_wait_ms;
  GraphClass graphs;
  const Target *target;
  double timeout, time;
  uint64_t executions, seed, jobs, variants;
  bool stop_at_first, has_read_options;
  tf2m_read_options *reading; // for the holder to free; it owns the strings of `read`
  ReadOptions read;
} Options;

// A bad value ends the program.
Options options_of(const Arguments *arguments);

// Ends the program if one of the options, up to a NULL, is given with no command of the user's.
void refuse_without_command(const Options *options, const Option *const *others);

// As option_text() and option_integer(), refusing a blank text and a count of 0.
const char *option_word(const Arguments *arguments, const Option *option);
uint64_t option_count(const Arguments *arguments, const Option *option, uint64_t fallback);

// --time, or its default unless a count ends the run.
double seconds_allowed(const Options *options, uint64_t count);
