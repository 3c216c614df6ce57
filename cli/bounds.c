// tf2m tsp-bound and tf2m cover: the two uses of a matching's upper bound as a lower bound.
#include "cli/commands.h"
#include "cli/export.h"
#include "cli/input.h"
#include "cli/progress.h"
#include "cli/reading.h"
#include "cli/report.h"
#include "cli/results.h"
#include "cli/strands.h"

static const Option
    BOUND_EPS = {"--eps E", .help = "prove lower bound >= (1 - E) * ceiling; the default is 0.01"},
    DISTANCES = {"--distances weights|one-two",
                 .help =
                     "the weights, with tours along edges only; or 1 on the edges and 2 elsewhere"};

static bool has_weights(tf2m_instance *instance) {
  char buffer[TF2M_TEXT_SIZE];
  for (size_t i = 0; i < tf2m_instance_edge_count(instance); i++) {
    const tf2m_pair edge = tf2m_instance_edge(instance, i);
    if (strcmp(tf2m_instance_weight_text(instance, edge.u, edge.v, buffer), "1") != 0) return true;
  }
  return false;
}

// Each as its vertices in order. A cycle's first is not repeated.
static void print_walks_json(const tf2m_instance *instance, const Strands *all, bool are_rings) {
  printf(", \"%s\": [", are_rings ? "cycles" : "paths");
  const char *separator = "";
  for (const Strand *strand = all->strands; strand < all->strands + all->count; strand++) {
    if (strand->is_ring != are_rings) continue;
    tf2m_vertex *walk = allocate(strand->length + 1, sizeof *walk);
    walk[0] = all->steps[strand->first].from;
    for (size_t i = 0; i < strand->length; i++) walk[i + 1] = all->steps[strand->first + i].to;
    printf("%s", separator);
    print_json_vertices(instance, walk, strand->length + !are_rings);
    separator = ", ";
    free(walk);
  }
  printf("]");
}

// A JSON printer continues an object that has members already.
static void print_tour_json(const tf2m_instance *instance, const tf2m_bound_facts *facts) {
  printf(", \"ceiling\": %s, \"distances\": \"%s\", \"no_tour\": %s",
         facts->ceiling != NULL ? facts->ceiling : "null",
         facts->distances == TF2M_DISTANCES_WEIGHTS ? "weights" : "one-two",
         facts->has_no_tour ? "true" : "false");
  Strands all = strands_of(facts->factor, facts->factor_count, SIZE_MAX);
  print_walks_json(instance, &all, true);
  print_walks_json(instance, &all, false);
  strands_free(&all);
}

static void print_tour_rows(FILE *stream, const tf2m_bound_facts *facts) {
  print_row(stream, "distances", "%s",
            facts->distances == TF2M_DISTANCES_WEIGHTS ? "the weights"
                                                       : "1 on the edges, 2 elsewhere");
  print_row(stream, "lower bound", "%s%s", facts->lower_bound,
            facts->has_no_tour ? ", more than any tour could measure: there is none" : "");
  if (facts->ceiling == NULL) return;
  print_row(stream, "ceiling", "%s", facts->ceiling);
  if (facts->distances != TF2M_DISTANCES_WEIGHTS) return;
  const size_t cycles = strands_of(facts->factor, facts->factor_count, 0).count;
  print_row(stream, "2-factor", "%zu cycle%s, which --json lists and --export FILE.svg draws",
            cycles, cycles == 1 ? "" : "s");
}

static void print_cover_json(const tf2m_instance *instance, const tf2m_bound_facts *facts) {
  printf(", \"size\": %zu, \"cover\": [", facts->cover_count);
  for (size_t i = 0; i < facts->cover_count; i++) {
    if (i > 0) printf(", ");
    print_json_vertices(instance, (const tf2m_vertex[]){facts->cover[i].u, facts->cover[i].v}, 2);
  }
  printf("]");
}

static void print_cover_rows(FILE *stream, const tf2m_bound_facts *facts) {
  print_row(stream, "cover", "%zu edges", facts->cover_count);
  print_row(stream, "lower bound", "%s edges in any 2-edge-connected spanning subgraph",
            facts->lower_bound);
}

static void print_result(const Arguments *arguments, bool is_cover, FILE *stream,
                         const tf2m_instance *instance, const tf2m_bound_facts *facts) {
  if (option_is_given(arguments, &JSON_OPTION)) {
    printf("{\"status\": \"%s\"", outcome_name(facts->outcome));
    print_json_figures(instance, NULL);
    printf(", \"lower_bound\": %s", facts->lower_bound);
    is_cover ? print_cover_json(instance, facts) : print_tour_json(instance, facts);
    end_json(instance);
  } else if (stream == stdout || !option_is_given(arguments, &QUIET_OPTION)) {
    print_row(stream, "status", "%s", outcome_name(facts->outcome));
    print_figures(stream, instance, NULL);
    (is_cover ? print_cover_rows : print_tour_rows)(stream, facts);
  }
}

static bool export_factor(const Arguments *arguments, tf2m_instance *instance,
                          const tf2m_bound_facts *facts) {
  if (facts->ceiling == NULL) {
    if (option_is_given(arguments, &EXPORT_OPTION))
      note("nothing is exported, since no 2-factor was found");
    return true;
  }
  char *total = format_text("length %s", facts->ceiling);
  const bool is_done =
      export_edges(arguments, instance, facts->factor, facts->factor_count, "2-factor", total);
  free(total);
  return is_done;
}

static int run(const Arguments *arguments) {
  const bool is_cover = arguments->command == &COVER_COMMAND;
  // In the order of the option's choices, and then the default.
  static const tf2m_distances choices[] = {TF2M_DISTANCES_WEIGHTS, TF2M_DISTANCES_ONE_TWO,
                                           TF2M_DISTANCES_DEFAULT};
  const tf2m_distances distances = choices[option_choice(arguments, &DISTANCES, 2)];
  tf2m_options *options = search_options(arguments, option_text(arguments, &BOUND_EPS));
  const bool file_takes_stdout = check_outputs(arguments);

  const double began = clock_seconds();
  tf2m_instance *instance = read_graph(arguments);
  export_check(arguments, instance);
  const double was_read = clock_seconds();
  tf2m_bound *bound = NULL;
  progress_begin(arguments, options, true);
  progress_end(is_cover ? tf2m_cover(instance, options, &bound, &last_error)
                        : tf2m_bound_tours(instance, distances, options, &bound, &last_error));
  const tf2m_bound_facts *facts = tf2m_bound_get(bound);
  const bool is_stopped = facts->outcome == TF2M_STOPPED;
  if (distances == TF2M_DISTANCES_DEFAULT && facts->distances == TF2M_DISTANCES_ONE_TWO &&
      has_weights(instance))
    note(is_cover ? "a cover counts its edges, so the weights play no part"
                  : "each edge counts as distance 1; --distances weights takes its weight instead");
  if (is_stopped) remark_stop(facts->stop);
  remark("read in %.3f s, solved in %.3f s", was_read - began, clock_seconds() - was_read);

  write_certificate(arguments, instance, facts->certificate);
  const bool is_exported =
      is_cover ? export_edges(arguments, instance, facts->cover, facts->cover_count, "cover", NULL)
               : export_factor(arguments, instance, facts);
  print_result(arguments, is_cover, file_takes_stdout ? stderr : stdout, instance, facts);
  tf2m_bound_free(bound);
  tf2m_instance_free(instance);
  tf2m_options_free(options);
  return !is_exported ? EXIT_ERROR : is_stopped ? EXIT_STOPPED : EXIT_PROVED;
}

const Command TSP_BOUND_COMMAND = {
    .name = "tsp-bound",
    .operands = "FILE",
    .summary = "prove a lower bound on the length of every tour",
    .description =
        "Proves a lower bound on tours through all vertices, since each is a\n"
        "triangle-free 2-matching. A TSPLIB file of TYPE TSP gives its distances. In any\n"
        "other graph an edge has distance 1, and any other pair has distance 2.\n\n"
        "The ceiling is the length of a triangle-free 2-factor, which no bound of this\n"
        "kind exceeds. Its cycles come with --json or --export. tf2m verify checks the\n"
        "certificate against the same FILE.\n",
    .examples = "  tf2m tsp-bound cities.tsp -o cities.cert --export cycles.svg\n"
                "  tf2m tsp-bound roads.csv --distances weights --eps 0.001 --json\n"
                "  tf2m tsp-bound graph.hcp --eps 0 --time-limit 20\n",
    .options = {&BOUND_EPS, &DISTANCES, &TIME_LIMIT_OPTION, &CERTIFICATE_OPTION, &EXPORT_OPTION,
                &JSON_OPTION, &THREADS_OPTION, &VERBOSE_OPTION, &QUIET_OPTION},
    .reads_graph = true,
    .run = run,
};

const Command COVER_COMMAND = {
    .name = "cover",
    .operands = "FILE",
    .summary = "find a small triangle-free 2-edge-cover",
    .description =
        "Finds few edges such that each vertex has at least two and no component is a\n"
        "forbidden triangle. It proves a lower bound on the edges of every\n"
        "2-edge-connected spanning subgraph; the ceiling of that bound is the size of the\n"
        "cover. Weights and loops play no part. The cover itself comes with --json or\n"
        "--export, and the certificate is that of the bound.\n\n"
        "If there is no cover, it names the vertex or the component that prevents one,\n"
        "with exit status 2.\n",
    .examples = "  tf2m cover network.csv --export cover.csv\n"
                "  tf2m cover mesh.graph --eps 0.002 --json -o bound.cert\n",
    .options = {&BOUND_EPS, &TIME_LIMIT_OPTION, &CERTIFICATE_OPTION, &EXPORT_OPTION, &JSON_OPTION,
                &THREADS_OPTION, &VERBOSE_OPTION, &QUIET_OPTION},
    .reads_graph = true,
    .run = run,
};
