// tf2m solve: a matching, with its proof.
#include "cli/answer.h"
#include "cli/commands.h"
#include "cli/export.h"
#include "cli/input.h"
#include "cli/progress.h"
#include "cli/reading.h"
#include "cli/report.h"
#include "cli/results.h"

static const Option
    EPS = {"--eps E", .help = "prove weight >= (1 - E) * optimum; the default is 0.01, "
                              "and 0 asks for the optimum"},
    BUDGET = {"--budget L",
              .help = "in place of --eps: stop when no alternating trail of cost up to L gains"},
    SOLVER = {"--solver fast|ref|folklore",
              .help = "the optimised solver (default), the paper's algorithm as printed, "
                      "or an exact 2-matching with its triangles broken"},
    PAPER = {"--paper", .help = "with --solver ref: try every trail of up to 7/E edges"},
    PROOF = {"--proof any|local|dual",
             .help = "which kind of certificate may end the run; the default is any"},
    SCALE = {"--scale D", .help = "round the weights first, at a loss of at most the share D"},
    STATS = {"--stats", .help = "also print where the time and the steps went", .arrival = 2};

static tf2m_options *solving_options(const Arguments *arguments) {
  // In the order of each option's choices.
  static const tf2m_solver solvers[] = {TF2M_SOLVER_FAST, TF2M_SOLVER_REF, TF2M_SOLVER_FOLKLORE};
  static const tf2m_proof proofs[] = {TF2M_PROOF_ANY, TF2M_PROOF_LOCAL, TF2M_PROOF_DUAL};
  const char *eps = option_text(arguments, &EPS), *scale = option_text(arguments, &SCALE);
  if (eps != NULL && option_is_given(arguments, &BUDGET))
    die("--budget stands in place of --eps: give only one of them");

  tf2m_options *options = search_options(arguments, eps);
  if (scale != NULL) require(tf2m_options_set_scale_decimal(options, scale, &last_error));
  tf2m_options_set_budget(options, option_integer(arguments, &BUDGET, 1, INT64_MAX, 0));
  tf2m_options_set_solver(options, solvers[option_choice(arguments, &SOLVER, 0)]);
  tf2m_options_set_proof(options, proofs[option_choice(arguments, &PROOF, 0)]);
  tf2m_options_set_paper(options, option_is_given(arguments, &PAPER));
  return options;
}

static tf2m_result *search(const Arguments *arguments, tf2m_instance *instance,
                           tf2m_options *options) {
  const char *start_path = option_text(arguments, &START_OPTION);
  tf2m_certificate *start = start_path != NULL ? read_certificate(instance, start_path) : NULL;
  tf2m_options_set_start(options, start);

  tf2m_result *result = NULL;
  progress_begin(arguments, options, false);
  progress_end(tf2m_solve(instance, options, &result, &last_error));
  tf2m_certificate_free(start);

  for (size_t i = 0; tf2m_result_note(result, i) != NULL; i++) note(tf2m_result_note(result, i));
  if (tf2m_result_outcome(result) == TF2M_STOPPED) remark_stop(tf2m_result_stop(result));
  return result;
}

// A time has microseconds, and a count no decimals.
static int decimals_of(const tf2m_statistic *figure) {
  return strstr(figure->name, "seconds") ? 6 : 0;
}

static void print_json(const tf2m_instance *instance, const tf2m_result *result,
                       const tf2m_pair *matching, size_t count, bool with_statistics) {
  printf("{\"status\": \"%s\"", outcome_name(tf2m_result_outcome(result)));
  print_json_figures(instance, result);
  printf(", \"matching\": ");
  print_json_edges(instance, matching, count);
  const tf2m_statistic *figure = NULL;
  for (size_t i = 0; with_statistics && (figure = tf2m_result_statistic(result, i)); i++)
    printf("%s\"%s\": %.*f", i ? ", " : ", \"statistics\": {", figure->name, decimals_of(figure),
           figure->value);
  if (with_statistics) putchar('}');
  end_json(instance);
}

static void print_summary(FILE *stream, const tf2m_instance *instance, const tf2m_result *result,
                          const tf2m_pair *matching, size_t count, bool with_statistics) {
  print_row(stream, "status", "%s", outcome_name(tf2m_result_outcome(result)));
  print_figures(stream, instance, result);
  print_answer(stream, instance, result, matching, count);
  const tf2m_statistic *figure = NULL;
  for (size_t i = 0; with_statistics && (figure = tf2m_result_statistic(result, i)); i++)
    fprintf(stream, "%s%-17s %13.*f  %s\n", i ? "" : "\n", figure->name, decimals_of(figure),
            figure->value, figure->meaning);
}

static int run(const Arguments *arguments) {
  tf2m_options *options = solving_options(arguments);
  const bool file_takes_stdout = check_outputs(arguments);

  const double began = clock_seconds();
  tf2m_instance *instance = read_graph(arguments);
  note_maximised_cost(instance);
  export_check(arguments, instance);
  const double was_read = clock_seconds();
  tf2m_result *result = search(arguments, instance, options);
  remark("read in %.3f s, solved in %.3f s", was_read - began, clock_seconds() - was_read);

  // Files come first, so that they are safe if the reader of standard output has gone.
  tf2m_certificate *certificate = NULL;
  require(tf2m_instance_certificate(instance, &certificate, &last_error));
  tf2m_instance_reset(instance); // for a lower peak of memory
  size_t count = 0;
  const tf2m_pair *matching = tf2m_certificate_matching(certificate, &count);
  write_certificate(arguments, instance, certificate);
  char *total = format_text("total weight %s", tf2m_result_text(result, TF2M_WEIGHT));
  const bool is_exported = export_edges(arguments, instance, matching, count, "chosen", total);
  free(total);
  const bool with_statistics = option_is_given(arguments, &STATS);
  if (option_is_given(arguments, &JSON_OPTION))
    print_json(instance, result, matching, count, with_statistics);
  else if (with_statistics || !file_takes_stdout || !option_is_given(arguments, &QUIET_OPTION))
    print_summary(file_takes_stdout ? stderr : stdout, instance, result, matching, count,
                  with_statistics);

  const bool is_stopped = tf2m_result_outcome(result) == TF2M_STOPPED;
  tf2m_certificate_free(certificate);
  tf2m_result_free(result);
  tf2m_instance_free(instance);
  tf2m_options_free(options);
  return !is_exported ? EXIT_ERROR : is_stopped ? EXIT_STOPPED : EXIT_PROVED;
}

const Command SOLVE_COMMAND = {
    .name = "solve",
    .operands = "FILE",
    .summary = "find a heavy matching and prove how good it is",
    .description =
        "Finds a triangle-free 2-matching of the graph in FILE, and proves that its\n"
        "weight is near the optimum. FILE may be - for standard input. It shows the\n"
        "first chains and rings. All of them come with --json, in the certificate, or by\n"
        "--export, which writes a .csv table or a .dot or .svg picture.\n\n"
        "Ctrl-C, the time limit or, without one, a long lack of progress stops the search\n"
        "with exit status 3. The best matching is still written, with what is proved.\n",
    .examples = "  tf2m solve graph.tf2m -o graph.cert\n"
                "  tf2m solve edges.csv --weight-column score --export matching.csv\n"
                "  tf2m solve cities.tsp --eps 0 --time-limit 20 --json\n"
                "  tf2m solve small.tf2m --solver ref --eps 0.25 --export small.svg\n",
    .options = {&EPS, &BUDGET, &SOLVER, &PAPER, &PROOF, &SCALE, &START_OPTION, &TIME_LIMIT_OPTION,
                &CERTIFICATE_OPTION, &EXPORT_OPTION, &JSON_OPTION, &STATS, &THREADS_OPTION,
                &VERBOSE_OPTION, &QUIET_OPTION},
    .reads_graph = true,
    .run = run,
};
