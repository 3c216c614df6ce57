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
    JOBS_OPTION = {"--jobs N",
                   .help =
                       "processes at once (default 1; for our own checks, check takes the cores)"},
    TARGET_OPTION = {"--target NAME", .help = "this fuzz target alone"},
    SEED_OPTION = {"--seed S", .help = "the seed of all random choices"},
    STOP_AT_FIRST_OPTION = {"--stop-at-first", .help = "end at the first failure"},
    AGAINST_OPTION = {"--against CMD", .help = "a solver of your own, run as CMD PATH"},
    MAX_EDGES_OPTION = {"--max-edges N", .help = "of the graphs for --against (default 14)"},
    VARIANTS_OPTION = {"--variants N", .help = "sets of options for each graph (default 2)"},
    TIMEOUT_OPTION = {"--timeout S", .help = "an input that takes longer hangs (default 5)"},
    WHILE_OPTION = {"--while CMD", .help = "a graph is a counterexample if CMD PATH exits 0",
                    .arrival = 2},
    SHRINK_WHILE_OPTION = {"--while CMD", .help = "shrink while CMD PATH exits 0"},
    GRAPHS_OPTION =
        {"--graphs KEY=VALUE,...",
         .help = "only graphs of this class: vertices=A..B, edges=A..B, degree=D, loops=yes|no, "
                 "weights=unit|A..B, forbid=all|listed|none, triangles=disjoint",
         .arrival = 2},
    SERVE_OPTION = {"--serve",
                    .help = "start CMD once, and give it a path on each line of its input",
                    .arrival = 2},
    SKIP_STATUS_OPTION = {"--skip-status N", .help = "with this exit status, CMD declines a graph",
                          .arrival = 2},
    NAME_OPTION = {"--name NAME", .help = "what the database calls CMD, wherever it is",
                   .arrival = 2},
    REVISION_OPTION = {"--revision REV", .help = "the version under test, for the history",
                       .arrival = 2},
    FAIL_ON_OPTION = {"--fail-on any|new",
                      .help = "with new, only new and regressed failures give exit status 1",
                      .arrival = 2};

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

// The flags for reading a graph also hold for what is added to it.
static GraphClass class_of(const Options *options) {
  const Arguments *arguments = options->arguments;
  const char *text = option_word(arguments, &GRAPHS_OPTION),
             *rule = option_text(arguments, &FORBID_OPTION);
  GraphClass graphs = EVERY_GRAPH;
  if (options->read.drop_loops) class_narrow(&graphs, "loops=no");
  if (options->read.unweighted) class_narrow(&graphs, "weights=unit");
  if (rule && strcmp(rule, "all") == 0) class_narrow(&graphs, "forbid=all");
  if (rule && strcmp(rule, "none") == 0) class_narrow(&graphs, "forbid=none");
  if (text) class_narrow(&graphs, text);
  const int64_t most = (int64_t)option_count(arguments, &MAX_EDGES_OPTION, 0);
  if (most && most < graphs.edges.least)
    die("--max-edges is below the edges that --graphs asks for");
  if (most && most < graphs.edges.most) graphs.edges = (Interval){graphs.edges.least, most, true};
  return graphs;
}

void refuse_without_command(const Options *options, const Option *const *others) {
  for (; *others && !options->against; others++)
    if (option_is_given(options->arguments, *others))
      die("%.*s is for a command of your own; name one, as with --against CMD",
          (int)strcspn((*others)->usage, " "), (*others)->usage);
}

Options options_of(const Arguments *arguments) {
  const char *target = option_text(arguments, &TARGET_OPTION);
  const Option *conjecture =
      option_is_given(arguments, &WHILE_OPTION) ? &WHILE_OPTION : &SHRINK_WHILE_OPTION;
  Options options = {
      .arguments = arguments,
      .db = option_word(arguments, &DB_OPTION),
      .output = option_word(arguments, &OUTPUT_OPTION),
      .against = option_word(arguments, &AGAINST_OPTION),
      .target = target ? find_target(target) : NULL,
      .db_wait_ms = (int)fmin(1000 * option_seconds(arguments, &DB_WAIT_OPTION, 10), INT32_MAX),
      .timeout = option_seconds(arguments, &TIMEOUT_OPTION, 5),
      .time = option_seconds(arguments, &TIME_OPTION, 0),
      .executions = option_count(arguments, &EXECUTIONS_OPTION, 0),
      .seed = option_integer(arguments, &SEED_OPTION, 0, INT64_MAX, 0),
      .jobs = option_integer(arguments, &JOBS_OPTION, 1, MAX_JOBS, 0),
      .name = option_word(arguments, &NAME_OPTION),
      .revision = option_word(arguments, &REVISION_OPTION),
      .is_conjecture = option_is_given(arguments, conjecture),
      .serves = option_is_given(arguments, &SERVE_OPTION),
      .fails_only_on_news = option_choice(arguments, &FAIL_ON_OPTION, 0) == 1,
      .skip_status = (int)option_integer(arguments, &SKIP_STATUS_OPTION, 1, 255, 0),
      .variants = option_count(arguments, &VARIANTS_OPTION, 2),
      .stop_at_first = option_is_given(arguments, &STOP_AT_FIRST_OPTION),
      .reading = reading_options(arguments)};
  if (target && !options.target)
    refuse_value(arguments, &TARGET_OPTION, "a target that `tf2m-fuzz run --help` lists");
  for (const Option *const *option = READING_OPTIONS; *option; option++)
    options.has_read_options |= option_is_given(arguments, *option);
  require(resolve_read_options(options.reading, &options.read, &last_error));
  if (options.is_conjecture && (options.target || options.against))
    die("--while takes neither --target nor --against");
  if (options.is_conjecture) options.against = option_word(arguments, conjecture);
  options.graphs = class_of(&options);
  return options;
}

double seconds_allowed(const Options *options, uint64_t count) {
  static const double DEFAULT_SECONDS = 60;
  return options->time > 0 ? options->time : count ? HUGE_VAL : DEFAULT_SECONDS;
}
