// The shared options of tf2m-fuzz, and their values.
#include "fuzz/driver/options.h"

#include <math.h>

#include "api/handles.h"
#include "fuzz/driver/judge/subject.h"

const Option
    DB_OPTION = {"--db FILE", .help = "the database (default build/failures.db)"},
    DB_WAIT_OPTION = {"--db-wait S", .help = "how long to wait for a locked database (default 10)"},
    TIME_OPTION = {"--time S", .help = "seconds in all (default 60)"},
    EXECUTIONS_OPTION = {"--executions N", .help = "end after N inputs, with no default time"},
    JOBS_OPTION = {"--jobs N", .help = "processes at once (run: 1, check: the cores)"},
    TARGET_OPTION = {"--target NAME", .help = "this fuzz target alone"},
    SEED_OPTION = {"--seed S", .help = "the seed of all random choices"},
    STOP_AT_FIRST_OPTION = {"--stop-at-first", .help = "end at the first failure"},
    AGAINST_OPTION = {"--against CMD", .help = "a solver of your own, run as CMD PATH"},
    MAX_EDGES_OPTION = {"--max-edges N", .help = "of the graphs for --against (default 14)"},
    VARIANTS_OPTION = {"--variants N", .help = "sets of options for each graph (default 2)"},
    TIMEOUT_OPTION = {"--timeout S", .help = "an input that takes longer hangs (default 5)"};

const char *option_word(const Arguments *arguments, const Option *option) {
  const char *text = option_text(arguments, option);
  if (text && !text[strspn(text, " \t\n")])
    refuse_value(arguments, option, strrchr(option->usage, ' ') + 1);
  return text;
}

uint64_t option_count(const Arguments *arguments, const Option *option, uint64_t fallback) {
  return option_integer(arguments, option, 1, INT32_MAX, fallback);
}

static double option_seconds(const Arguments *arguments, const Option *option, double fallback) {
  const double seconds = option_number(arguments, option, 1e9, fallback);
  if (seconds == 0 && option_is_given(arguments, option))
    refuse_value(arguments, option, "seconds above 0");
  return seconds;
}

Options options_of(const Arguments *arguments) {
  const char *target = option_text(arguments, &TARGET_OPTION);
  Options options = {.arguments = arguments,
                     .db = option_word(arguments, &DB_OPTION),
                     .output = option_word(arguments, &OUTPUT_OPTION),
                     .against = option_word(arguments, &AGAINST_OPTION),
                     .target = target ? find_target(target) : NULL,
                     .db_wait = option_seconds(arguments, &DB_WAIT_OPTION, 10),
                     .timeout = option_seconds(arguments, &TIMEOUT_OPTION, 5),
                     .time = option_seconds(arguments, &TIME_OPTION, 0),
                     .executions = option_count(arguments, &EXECUTIONS_OPTION, 0),
                     .seed = option_integer(arguments, &SEED_OPTION, 0, INT64_MAX, 0),
                     .jobs = option_integer(arguments, &JOBS_OPTION, 1, MAX_JOBS, 0),
                     .max_edges = option_count(arguments, &MAX_EDGES_OPTION, 14),
                     .variants = option_count(arguments, &VARIANTS_OPTION, 2),
                     .stop_at_first = option_is_given(arguments, &STOP_AT_FIRST_OPTION),
                     .reading = reading_options(arguments)};
  if (target && !options.target)
    refuse_value(arguments, &TARGET_OPTION, "a target that `tf2m-fuzz run --help` lists");
  for (const Option *const *option = READING_OPTIONS; *option; option++)
    options.has_read_options |= option_is_given(arguments, *option);
  require(resolve_read_options(options.reading, &options.read, &last_error));
  return options;
}

double seconds_allowed(const Options *options, uint64_t count) {
  static const double DEFAULT_SECONDS = 60;
  return options->time > 0 ? options->time : count ? HUGE_VAL : DEFAULT_SECONDS;
}
