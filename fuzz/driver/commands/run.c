// tf2m-fuzz run: a campaign.
#include <limits.h>
#include <math.h>
#include <time.h>
#include <unistd.h>

#include "fuzz/driver/batch.h"
#include "fuzz/driver/campaign/campaign.h"
#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/graphs.h"
#include "fuzz/driver/retest.h"
#include "fuzz/driver/system/files.h"
#include "program/help.h"
#include "program/signals.h"

static const Option ENGINE = {"--engine libfuzzer|afl", .help = "the engine (default libfuzzer)"},
                    CORPUS = {"--corpus DIR",
                              .help = "the working corpus, which grows in DIR/TARGET/"},
                    SEEDS = {"--seeds DIR",
                             .help = "only read (default, without --corpus: corpus/)"},
                    JSON = {"--json",
                            .help = "print the campaign and its failures as one JSON object",
                            .arrival = 2};

// Of a timed campaign, at most so much goes to the stored failures, and again to the seeds.
static const double REPLAY_SHARE = 0.3;

// A failure that is found at the very end may still be shrunk for so long.
static const double GRACE_SHARE = 0.1, LEAST_GRACE_SECONDS = 2;

// The seeds are in libexec/ once installed, and beside the build directory in a checkout.
static char *project_seeds(void) {
  char *seeds = find_installed("../corpus/solvers/..");
  return seeds ? seeds : find_installed("corpus/solvers/..");
}

static bool is_same_directory(const char *a, const char *b) {
  char *first = a ? realpath(a, NULL) : NULL, *second = b ? realpath(b, NULL) : NULL;
  const bool is_same = first && second && strcmp(first, second) == 0;
  free(first);
  free(second);
  return is_same;
}

// A user's command has only the seeds and the corpus that are named.
static void prepare_directories(Run *run, const Options *options, const char *seeds,
                                const char *corpus) {
  const FuzzEngine *engine = run->engine;
  if (engine) run->program = find_installed(BUILDS[engine->build].program);
  if (engine && !run->program)
    die("the program for %s, %s, is neither beside tf2m-fuzz nor in ../libexec/tf2m; build it with "
        "`make fuzzers`",
        engine->name, BUILDS[engine->build].program);
  if (seeds && access(seeds, R_OK | X_OK) != 0) die("--seeds: cannot read the directory %s", seeds);
  char *own = project_seeds();
  run->corpus = corpus   ? format_text("%s", corpus)
                : engine ? beside_database(options, "corpus")
                         : NULL;
  if (is_same_directory(own, run->corpus) || is_same_directory(seeds, run->corpus))
    die("%s holds seeds, which are never written to; name it with --seeds, not --corpus",
        run->corpus);
  if (engine && !seeds && !corpus) seeds = own;
  run->seeds = seeds ? format_text("%s", seeds) : NULL;
  free(own);
}

static void begin(Run *run, const Options *options) {
  FailureLog *failures = &run->failures;
  char host[HOST_NAME_MAX + 1] = "";
  (void)gethostname(host, HOST_NAME_MAX);
  Bytes command;
  FILE *out = capture_open(&command);
  for (char **word = options->arguments->words; *word; word++) {
    if (word != options->arguments->words) fputc(' ', out);
    write_shell_word(out, *word);
  }
  capture_close(out);
  const Campaign campaign = {failures->engine, run->engine ? BUILDS[BUILD_OWN].name : NULL,
                             BUILD_COMMIT,     host,
                             command.data,     failures->seed,
                             run->jobs,        options->name ? options->name : options->against,
                             options->revision};
  require(open_database(options, &failures->database));
  require(db_start_campaign(failures->database, &campaign, &failures->campaign));
  free(command.data);
  remark("campaign %lld: %s, seed %lld", (long long)failures->campaign, failures->engine,
         (long long)failures->seed);
}

// Each target gets its share of what is left, so that time spent on a failure is spread out. A
// campaign that is too short for all of them leaves out the last.
static void fuzz_all_targets(Run *run, const TimeSlice *whole) {
  const double least = run->engine->least_seconds;
  unsigned all_shares = 0;
  for (size_t i = 0; i < TARGET_COUNT; i++) all_shares += TARGETS[i].share;
  for (unsigned i = 0, shares = all_shares; i < TARGET_COUNT; shares -= TARGETS[i++].share) {
    if (must_stop(&run->failures)) return;
    const Target *target = &TARGETS[i];
    const double now = seconds_now(), left = whole->deadline - now;
    if (i > 0 && left < least / 2) {
      remark("no time was left for the %zu targets from %s on", TARGET_COUNT - i, target->name);
      return;
    }
    const double spare = left - least * (double)(TARGET_COUNT - i);
    const double seconds = spare > 0 ? least + spare * target->share / shares
                                     : fmax(least, left * target->share / shares);
    const uint64_t executions = (whole->executions * target->share + all_shares - 1) / all_shares;
    fuzz_target(run, &(TimeSlice){target, now + seconds, executions});
  }
}

static void conclude(FailureLog *failures) {
  Bytes text;
  failure_log_flush(failures);
  failure_log_check(failures, db_end_campaign(failures->database, failures->campaign));
  FILE *out = capture_open(&text);
  if (failures->is_silent)
    failure_log_check(failures,
                      db_print_campaign_json(failures->database, failures->campaign, out));
  else if (failure_log_check(failures,
                             db_print_campaign(failures->database, failures->campaign, out)))
    failure_log_check(failures, db_print_summary(failures->database, out));
  emit(out, &text);
}

static int run_campaign(const Arguments *arguments) {
  const Options *options = arguments->settings;
  const char *seeds = option_word(arguments, &SEEDS), *corpus = option_word(arguments, &CORPUS);
  if (options->against && (option_is_given(arguments, &ENGINE) || options->target))
    die("a command of your own needs no engine, and takes neither --engine nor --target");
  refuse_without_command(options, (const Option *[]){&GRAPHS_OPTION, NULL});
  const Subject subject = subject_of(options);
  if (options->against) { // so that a class with no graph is refused before anything is logged
    Case sample = class_generate(&options->graphs, &(Case){0}, &(Random){0});
    case_free(&sample);
  }
  Run run = {.jobs = options->jobs ? (unsigned)options->jobs : 1};
  if (!options->against) run.engine = option_choice(arguments, &ENGINE, 0) ? &AFL : &LIBFUZZER;
  run.failures = failure_log_new(options, run.engine               ? run.engine->name
                                          : options->is_conjecture ? "while"
                                                                   : "against");
  run.failures.is_silent = option_is_given(arguments, &JSON);
  Random clock = {(uint64_t)time(NULL) << 22 ^ (uint64_t)getpid()};
  run.random.state =
      option_is_given(arguments, &SEED_OPTION) ? options->seed : random_below(&clock, INT32_MAX);
  run.failures.seed = (int64_t)run.random.state;
  prepare_directories(&run, options, seeds, corpus);
  begin(&run, options);

  const TimeSlice whole = {options->target,
                           seconds_now() + seconds_allowed(options, options->executions),
                           options->executions};
  const double seconds = whole.deadline - seconds_now();
  run.deadline = whole.deadline;
  run.failures.deadline = whole.deadline + fmax(LEAST_GRACE_SECONDS, GRACE_SHARE * seconds);
  signals_allow_stop();
  replay_failures(&run.failures, &subject, seconds_now() + REPLAY_SHARE * seconds);
  const Target *only = options->target == &EVERY_CHECK ? NULL : options->target;
  if (run.engine && isfinite(whole.deadline))
    replay_seeds(&run, only, seconds_now() + REPLAY_SHARE * (whole.deadline - seconds_now()));
  if (!run.engine)
    fuzz_solver(&run, &whole);
  else if (only)
    fuzz_target(&run, &whole);
  else
    fuzz_all_targets(&run, &whole);
  conclude(&run.failures);
  free(run.program);
  free(run.seeds);
  free(run.corpus);
  return failure_log_close(&run.failures);
}

static void print_targets(void) {
  puts("\nTargets:");
  for (size_t i = 0; i < TARGET_COUNT; i++)
    print_help_entry(stdout, TARGETS[i].name, TARGETS[i].summary);
}

const Command RUN = {
    .name = "run",
    .operands = "",
    .options = {&TIME_OPTION,
                &EXECUTIONS_OPTION,
                &ENGINE,
                &JOBS_OPTION,
                &TARGET_OPTION,
                &SEED_OPTION,
                &STOP_AT_FIRST_OPTION,
                &CORPUS,
                &SEEDS,
                &AGAINST_OPTION,
                &MAX_EDGES_OPTION,
                &TIMEOUT_OPTION,
                &WHILE_OPTION,
                &GRAPHS_OPTION,
                &SERVE_OPTION,
                &SKIP_STATUS_OPTION,
                &NAME_OPTION,
                &REVISION_OPTION,
                &FAIL_ON_OPTION,
                &JSON},
    .summary = "fuzz tf2m, or a solver of your own, and log each failure",
    .description =
        "Replays the stored failures, gives each target a share of the time, and goes on after a\n"
        "failure. Each is shrunk, logged and printed with the command that reproduces it. Ctrl-C\n"
        "ends the campaign early. With --against, CMD gets the path of a .tf2m file as one more\n"
        "argument, prints a certificate and exits 0. It is held only to what that certificate\n"
        "claims. With --while, each graph on which CMD exits 0 is a failure.\n",
    .examples = "  tf2m-fuzz run --time 60\n"
                "  tf2m-fuzz run --time 600 --engine afl --jobs 4 --target solvers\n"
                "  tf2m-fuzz run --time 30 --against './my-solver --quiet'\n"
                "  tf2m-fuzz run --while ./is-counterexample --graphs degree=3,loops=no\n",
    .print_more_help = print_targets,
    .run = run_campaign};
