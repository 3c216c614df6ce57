// tf2m-fuzz minimize: the smallest instance that still fails, or that a command still accepts.
#include "fuzz/driver/shrink/minimize.h"

#include <errno.h>
#include <math.h>

#include "fuzz/driver/cases.h"
#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/graphs.h"
#include "fuzz/driver/system/files.h"
#include "fuzz/driver/triage.h"
#include "program/output.h"
#include "program/signals.h"

// The user's command may be slow and still right, so only an explicit --timeout is short.
static const double WHILE_SECONDS = 60;

static const Option TIME = {"--time S", .help = "write the best so far after so many seconds",
                            .arrival = 2};

static double deadline_of(const Options *options) {
  return seconds_now() + option_number(options->arguments, &TIME, 1e9, HUGE_VAL);
}

static void require_in_class(const Options *options, const Case *c) {
  if (option_is_given(options->arguments, &GRAPHS_OPTION) && !class_contains(&options->graphs, c))
    die("%s is outside the class of --graphs", *options->arguments->operands);
}

static void write_result(const Options *options, Bytes smallest, bool is_minimal) {
  Output output = output_open(options->output);
  fwrite(smallest.data, 1, smallest.size, output.stream);
  output_close(&output);
  remark("wrote %s%s", output.name, is_minimal ? "" : ", which may not be minimal");
}

static void shrink_while(const Options *options, Graphs *graphs) {
  Case c;
  int32_t exponent;
  if (!graphs_next(graphs, &c, &exponent) || graphs->position < graphs->records.size)
    die("%s must hold exactly one graph", *options->arguments->operands);
  const size_t edges = c.edge_count;
  Bytes smallest;
  signals_allow_stop();
  require_in_class(options, &c);
  Subject subject = subject_of(options);
  if (!option_is_given(options->arguments, &TIMEOUT_OPTION)) subject.timeout = WHILE_SECONDS;
  const Effort effort = {deadline_of(options), (unsigned)options->jobs, true};
  const bool is_minimal = minimize_while(&subject, effort, &c, exponent, &smallest);
  remark("edges: from %zu to %zu", edges, c.edge_count);
  write_result(options, smallest, is_minimal);
  free(smallest.data);
  case_free(&c);
}

// Takes the input, and shrinks and logs it if it fails.
static bool shrink_if_failing(FailureLog *failures, Bytes input) {
  const Subject subject = subject_of(failures->options);
  Finding finding = {subject, input, run_once(&subject, input), false, 0};
  const bool has_failed = finding.outcome.signature != NULL;
  if (finding.outcome.is_unknown && finding.outcome.message)
    die("cannot run the solver: %s", finding.outcome.message);
  if (has_failed) {
    signals_allow_stop();
    failures->is_silent = is_standard_output(failures->options->output);
    triage(failures, &finding, HUGE_VAL);
    write_result(failures->options, finding.input, finding.is_minimal);
  }
  finding_free(&finding);
  return has_failed;
}

static bool shrink_first_failure(FailureLog *failures, Graphs *graphs) {
  bool has_failed = false;
  Case c;
  int32_t exponent;
  for (uint64_t number = 0; !has_failed && graphs_next(graphs, &c, &exponent); number++) {
    require_in_class(failures->options, &c);
    size_t count;
    Bytes *inputs = inputs_for_graph(failures->options, &c, number, &count);
    for (size_t i = 0; i < count; i++) {
      if (has_failed)
        free(inputs[i].data);
      else
        has_failed = shrink_if_failing(failures, inputs[i]);
    }
    free(inputs);
    case_free(&c);
  }
  return has_failed;
}

static bool shrink_raw_input(FailureLog *failures, const char *path) {
  Bytes raw;
  if (!read_file(path, &raw)) die("cannot read %s: %s", path, strerror(errno));
  const Bytes input = readable_input(failures->options->target, raw);
  free(raw.data);
  return shrink_if_failing(failures, input);
}

static int minimize(const Arguments *arguments) {
  const Options *options = arguments->settings;
  const char *path = *arguments->operands;
  if (!options->output) die("minimize needs -o OUT");

  output_check(options->output);
  FailureLog failures = failure_log_new(options, "minimize");
  failures.deadline = deadline_of(options);
  Graphs graphs = {0};
  bool has_result = true;
  if (options->target)
    has_result = shrink_raw_input(&failures, path);
  else if (!graphs_read(&failures, path, &graphs))
    complain("%s is not written", options->output);
  else if (options->is_conjecture)
    shrink_while(options, &graphs);
  else
    has_result = shrink_first_failure(&failures, &graphs);
  if (!has_result)
    die("nothing to shrink: %s passes; to keep another property, use --while CMD", path);
  free(graphs.records.data);
  return failure_log_close(&failures);
}

const Command MINIMIZE = {
    .name = "minimize",
    .operands = "FILE -o OUT",
    .options = {&OUTPUT_OPTION, &SHRINK_WHILE_OPTION, &TARGET_OPTION, &AGAINST_OPTION,
                &VARIANTS_OPTION, &SEED_OPTION, &TIMEOUT_OPTION, &TIME, &JOBS_OPTION,
                &GRAPHS_OPTION, &SERVE_OPTION, &SKIP_STATUS_OPTION, &NAME_OPTION, &REVISION_OPTION},
    .reads_graph = true,
    .summary = "shrink an instance while it fails in the same way",
    .description =
        "Shrinks until no vertex, edge, triangle, edit or option can go, with small weights and\n"
        "the vertices renumbered. It keeps the signature of the first check that fails, logs that\n"
        "failure and exits 1. With --while it keeps instead that CMD, given the path of a .tf2m\n"
        "file, exits 0 within the time-out (here 60 s), and exits 0. Ctrl-C writes the best so "
        "far.\n",
    .examples = "  tf2m-fuzz minimize big.tf2m -o small.tf2m\n"
                "  tf2m-fuzz minimize roads.csv -o small.tf2m --while ./still-fails.sh\n"
                "  tf2m-fuzz minimize crash.bin -o small.bin --target read-csv\n",
    .run = minimize};
