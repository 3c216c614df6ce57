// tf2m-fuzz hunt: the local optimum that is furthest from the true one.
#include <inttypes.h>

#include "fuzz/driver/commands/commands.h"
#include "fuzz/driver/hunt/annealing.h"
#include "fuzz/driver/hunt/witness.h"
#include "fuzz/driver/triage.h"
#include "program/output.h"
#include "program/signals.h"

enum { LARGEST_BUDGET = 255 };

static const Option BUDGET = {"--budget L", .help = "the cost that a trail may have"},
                    STEPS = {"--steps N", .help = "end after N shapes, with no default time"},
                    NO_LOOPS = {"--no-loops", .help = "only graphs without loops"},
                    SCORE = {
                        "--score CMD",
                        .help = "in place of --budget: seek the lowest number that CMD PATH prints",
                        .arrival = 2};

static double ratio_for_display(Shortfall shortfall) {
  return (double)shortfall.weight / (double)shortfall.optimum;
}

// The check "ratio" runs in another process, and a failure is shrunk and logged like any other.
static void check_record(FailureLog *failures, const Case *c) {
  const Subject subject = {.target = find_target("hunt"), .timeout = failures->options->timeout};
  const Bytes text = case_text(c, 0);
  triage_outcome(failures, &subject, text, run_once(&subject, text));
  free(text.data);
}

// A failure is the worst that a hunt can find, and ends it. Returns the number of steps.
static uint64_t search(FailureLog *failures, uint32_t budget, const GraphClass *graphs,
                       uint64_t step_limit, Witness *worst) {
  const Options *options = failures->options;
  const double deadline = seconds_now() + seconds_allowed(options, step_limit < UINT64_MAX);
  Annealing *annealing = annealing_new(budget, graphs, options->seed);
  uint64_t steps = 0;
  for (; steps < step_limit && seconds_now() < deadline && !stop_was_asked(); steps++) {
    Case record;
    if (failures->failure_count) break;
    if (!annealing_step(annealing, &record)) continue;
    set_local_budget(&record, budget);
    const double before = worst->shortfall.is_local ? ratio_for_display(worst->shortfall) : 2;
    const bool is_narrow = option_is_given(options->arguments, &GRAPHS_OPTION),
               is_inside = witness_fit(&record, graphs);
    if (!is_narrow) check_record(failures, &record);
    if (is_inside && witness_keep_worst(worst, &record) &&
        (!is_narrow || ratio_for_display(worst->shortfall) < before))
      remark("step %" PRIu64 ": ratio %.4f on %zu edges", steps + 1,
             ratio_for_display(worst->shortfall), record.edge_count);
    // Fitting may have spoilt the record, which must not then bar the way for others.
    if (is_narrow)
      annealing->record_ratio =
          worst->shortfall.is_local ? ratio_for_display(worst->shortfall) : before;

    case_free(&record);
  }
  free(annealing);
  return steps;
}

// One edge, so that even the shortest hunt has something to write.
static Witness trivial_witness(uint32_t budget, const GraphClass *graphs) {
  Case c = {.vertex_count = 2};
  case_add_edge(&c, (CaseEdge){0, 1, 1, true});
  set_local_budget(&c, budget);
  Witness witness = {0};
  if (witness_fit(&c, graphs)) (void)witness_keep_worst(&witness, &c);
  case_free(&c);
  return witness;
}

static void write_files(const Witness *witness, const char *path, const char *certificate_path) {
  Output output = output_open(path);
  fprintf(output.stream, "c a local optimum of weight %s, where the optimum is %s\n",
          digits(witness->shortfall.weight).text, digits(witness->shortfall.optimum).text);
  case_write_text(&witness->c, 0, output.stream);
  output_close(&output);
  output = output_open(certificate_path);
  witness_write_certificate(witness, output.stream);
  output_close(&output);
  remark("wrote %s and %s", path, certificate_path);
}

static void print_summary(const Witness *witness, uint64_t budget, uint64_t steps) {
  const uint64_t k = theorem_parts(budget);
  const Shortfall found = witness->shortfall;
  printf("budget    %" PRIu64 "\n", budget);
  printf("theorem   %" PRIu64 "/%" PRIu64 " = %.4f\n", k - 1, k, 1 - 1 / (double)k);
  printf("worst     %s/%s = %.4f\n", digits(found.weight).text, digits(found.optimum).text,
         ratio_for_display(found));
  printf("vertices  %" PRIu32 "\nedges     %zu\nsteps     %" PRIu64 "\n", witness->c.vertex_count,
         witness->c.edge_count, steps);
}

static int hunt(const Arguments *arguments) {
  const Options *options = arguments->settings;
  const uint32_t budget = (uint32_t)option_integer(arguments, &BUDGET, 1, LARGEST_BUDGET, 0);
  const uint64_t step_limit = option_count(arguments, &STEPS, UINT64_MAX);
  const char *score = option_word(arguments, &SCORE);
  Options narrowed = *options;
  if (option_is_given(arguments, &NO_LOOPS)) narrowed.graphs.has_loops = false;
  const GraphClass *graphs = &narrowed.graphs;
  if (!budget == !score) die("hunt needs --budget L, or else --score CMD");
  if (!options->output) die("hunt needs -o OUT");
  narrowed.against = score;
  if (score) return hunt_by_score(&narrowed, step_limit);
  if (options->serves || options->skip_status) die("--serve and --skip-status are for --score CMD");
  if (is_standard_output(options->output)) die("hunt writes OUT and OUT.cert, so OUT cannot be -");
  char *certificate_path = format_text("%s.cert", options->output);
  output_check(options->output);
  output_check(certificate_path);
  FailureLog failures = failure_log_new(options, "hunt");
  failures.seed = (int64_t)options->seed;
  if (options->db) (void)failure_log_database(&failures);
  signals_allow_stop();
  Witness worst = trivial_witness(budget, graphs);
  const uint64_t steps = search(&failures, budget, graphs, step_limit, &worst);
  if (!worst.shortfall.is_local)
    die("no local optimum of this class was found; --budget needs positive weights and sparse "
        "graphs");
  witness_minimize(&worst, graphs);
  if (!failures.failure_count) check_record(&failures, &worst.c);
  write_files(&worst, options->output, certificate_path);
  print_summary(&worst, budget, steps);
  case_free(&worst.c);
  free(certificate_path);
  return failure_log_close(&failures);
}

const Command HUNT = {
    .name = "hunt",
    .operands = "-o OUT",
    .options = {&BUDGET, &OUTPUT_OPTION, &TIME_OPTION, &STEPS, &SEED_OPTION, &NO_LOOPS,
                &TIMEOUT_OPTION, &SCORE, &GRAPHS_OPTION, &SERVE_OPTION, &SKIP_STATUS_OPTION},
    .summary = "search for the worst local optimum, or for the lowest score",
    .description =
        "Searches graphs, weights, forbidden lists and matchings for the local optimum with the\n"
        "lowest ratio to the true optimum, and minimises it. Writes the instance to OUT and the\n"
        "matching's certificate to OUT.cert. A ratio below the theorem's is logged as a failure.\n"
        "The same seed (default 0) and --steps give the same files. Ctrl-C writes the worst so "
        "far.\n"
        "With --score, it climbs toward the graph for which CMD prints the lowest number last.\n",
    .examples = "  tf2m-fuzz hunt --budget 7 --time 10 -o worst.tf2m\n"
                "  tf2m-fuzz hunt --budget 11 --no-loops --steps 50000 --seed 2 -o worst.tf2m\n"
                "  tf2m-fuzz hunt --score ./ratio --graphs weights=1..9,degree=3 -o worst.tf2m\n",
    .run = hunt};
