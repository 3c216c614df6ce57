// tf2m verify: checks a certificate from any source.
#include "cli/commands.h"
#include "cli/input.h"
#include "cli/progress.h"
#include "cli/reading.h"
#include "cli/report.h"

static const struct {
  const char *name;
  int code;
} VERDICTS[] = {[TF2M_VERIFIED] = {"verified", EXIT_PROVED},
                [TF2M_REFUTED] = {"refuted", EXIT_REFUTED},
                [TF2M_UNDECIDED] = {"undecided", EXIT_STOPPED}};

static const char *const WITNESS_NAMES[] = {
    [TF2M_WITNESS_EDGE] = "edge",         [TF2M_WITNESS_VERTEX] = "vertex",
    [TF2M_WITNESS_TRIANGLE] = "triangle", [TF2M_WITNESS_TRAIL] = "trail",
    [TF2M_WITNESS_PRICE] = "price",       [TF2M_WITNESS_BOUND] = "bound"};

// A verification, or the refutation of a certificate that does not even fit the graph.
typedef struct {
  tf2m_verdict verdict;
  const char *reason;
  const tf2m_result *result; // NULL unless the matching is feasible
  const char *tour_bound;    // NULL unless the certificate proves one
  tf2m_witness witness;
  const tf2m_vertex *vertices;
  size_t vertex_count;
} Finding;

static Finding finding_of(const tf2m_verification *verification) {
  Finding finding = {.verdict = tf2m_verification_verdict(verification),
                     .reason = tf2m_verification_reason(verification),
                     .result = tf2m_verification_result(verification),
                     .tour_bound = tf2m_verification_tour_bound(verification),
                     .witness = tf2m_verification_witness(verification)};
  finding.vertices = tf2m_verification_vertices(verification, &finding.vertex_count);
  return finding;
}

static void print_json(const tf2m_instance *instance, const Finding *finding) {
  printf("{\"status\": \"%s\", \"reason\": ", VERDICTS[finding->verdict].name);
  print_json_string(finding->reason);
  print_json_figures(instance, finding->result);
  if (finding->tour_bound != NULL) printf(", \"lower_bound\": %s", finding->tour_bound);
  if (finding->witness != TF2M_WITNESS_NONE) {
    printf(", \"witness\": {\"kind\": \"%s\", \"vertices\": ", WITNESS_NAMES[finding->witness]);
    print_json_vertices(instance, finding->vertices, finding->vertex_count);
    printf("}");
  }
  end_json(instance);
}

static void print_summary(const tf2m_instance *instance, const Finding *finding) {
  print_row(stdout, "status", "%s", VERDICTS[finding->verdict].name);
  print_row(stdout, "reason", "%s", finding->reason);
  print_figures(stdout, instance, finding->result);
  if (finding->tour_bound != NULL) print_row(stdout, "lower bound", "%s", finding->tour_bound);
}

static int run(const Arguments *arguments) {
  tf2m_options *options = search_options(arguments, NULL);
  const double began = clock_seconds();
  tf2m_instance *instance = read_graph(arguments);
  tf2m_certificate *certificate = NULL;
  const tf2m_status status =
      tf2m_matching_read(instance, arguments->operands[1], &certificate, &last_error);

  tf2m_verification *verification = NULL;
  Finding finding = {.verdict = TF2M_REFUTED, .reason = last_error.message};
  if (status != TF2M_MISMATCH) {
    require(status);
    const double was_read = clock_seconds();
    progress_begin(arguments, options, false);
    progress_end(tf2m_verify(instance, certificate, options, &verification, &last_error));
    remark("read in %.3f s, checked in %.3f s", was_read - began, clock_seconds() - was_read);
    finding = finding_of(verification);
  }
  if (option_is_given(arguments, &JSON_OPTION))
    print_json(instance, &finding);
  else
    print_summary(instance, &finding);

  tf2m_verification_free(verification);
  tf2m_certificate_free(certificate);
  tf2m_instance_free(instance);
  tf2m_options_free(options);
  return VERDICTS[finding.verdict].code;
}

const Command VERIFY_COMMAND = {
    .name = "verify",
    .operands = "FILE CERT",
    .summary = "check a certificate from any source",
    .description =
        "Checks the certificate CERT against the graph in FILE, in integers and with no\n"
        "code of the fast solver. Give the reading options that the solver was given.\n"
        "CERT may also be an edge list, such as an exported .csv, which is checked to be\n"
        "a triangle-free 2-matching.\n\n"
        "The exit status is 0 if it is verified, and 1 if it is refuted, with a witness.\n"
        "It is 3, undecided, if Ctrl-C or the time limit cuts a search for trails short.\n",
    .examples = "  tf2m verify graph.tf2m graph.cert\n"
                "  tf2m verify edges.csv theirs.cert --duplicates max --time-limit 60 --json\n"
                "  tf2m solve graph.tf2m -o - | tf2m verify graph.tf2m -\n",
    .options = {&TIME_LIMIT_OPTION, &JSON_OPTION, &THREADS_OPTION, &QUIET_OPTION},
    .reads_graph = true,
    .run = run,
};
