// The try of tf2m solve, with each of its options.
#include "fuzz/checks/output/tries.h"

enum { FLAGS = 5 };

static const char *fault_in_summary(Bytes text, const tf2m_result *result) {
  const char *guarantee = strstr(text.data, "weight >= "),
             *share = strstr(text.data, "total at least ");
  char *rows =
      format_text("\nweight       %s\nupper bound  %s\n", tf2m_result_text(result, TF2M_WEIGHT),
                  tf2m_result_text(result, TF2M_UPPER_BOUND));
  const double shown = guarantee ? strtod(guarantee + strlen("weight >= "), NULL) : -1,
               exact = tf2m_result_value(result, TF2M_GUARANTEE);
  const bool is_right =
      strstr(text.data, OUTCOMES[tf2m_result_outcome(result)]) && strstr(text.data, rows) &&
      shown <= exact && shown >= exact * 0.999 &&
      (share ? strtod(share + strlen("total at least "), NULL) <= 100 * exact + 1e-9 &&
                   strtod(share + strlen("total at least "), NULL) > 100 * exact - 0.011
             : tf2m_result_outcome(result) == TF2M_OPTIMAL);
  free(rows);
  return is_right ? NULL : "it has other figures than the library";
}

static void judge_table_as_matching(const Stage *stage, const ScratchFile *table, Marked matching) {
  tf2m_certificate *read = NULL;
  Error error = {{0}};
  bool is_same = tf2m_matching_read(stage->handle, table->path, &read, &error) == TF2M_OK &&
                 read->data.matching_count == matching.count;
  for (size_t i = 0; is_same && i < matching.count; i++) {
    const Pair pair = ordered_pair(read->data.matching[i].u, read->data.matching[i].v);
    size_t k = i;
    while (k < i + matching.count && (matching.edges[k % matching.count].u != pair.u ||
                                      matching.edges[k % matching.count].v != pair.v))
      k++;
    is_same = k < i + matching.count;
  }
  expect(stage->judge, CHECK_OUTPUT, is_same, "table_as_matching",
         "the exported table reads back as another matching. %s", error.message);
  tf2m_certificate_free(read);
}

static void judge_solve(Stage *stage, char *const *flags, const tf2m_result *result,
                        const tf2m_certificate *certificate) {
  const Marked matching = {"matching", certificate->data.matching, certificate->data.matching_count,
                           tf2m_result_text(result, TF2M_WEIGHT)};
  const ScratchFile proof = scratch_open("cert", "", 0), exported = open_export(stage, true),
                    table = scratch_open("csv", "", 0);
  const bool wants_json = !random_one_in(&stage->random, 4);
  const Bytes text = run_command(
      stage, tf2m_result_outcome(result) == TF2M_STOPPED ? EXIT_STOPPED : EXIT_PROVED,
      (const char *[]){"solve", stage->graph.path, flags[0], flags[1], flags[2], flags[3], flags[4],
                       "--stats", "-o", proof.path, "--export", exported.path, "--export",
                       table.path, wants_json ? "--json" : NULL, NULL});
  if (wants_json) {
    JsonReader json = json_open(stage, text);
    want_string(&json, json.root, "status", OUTCOMES[tf2m_result_outcome(result)]);
    want_figures(&json, result);
    want_edges(&json, "matching", matching, true);
    const tf2m_statistic *figure = NULL;
    for (size_t i = 0; (figure = tf2m_result_statistic(result, i)); i++) {
      const json_t *value = json_object_get(json_object_get(json.root, "statistics"), figure->name);
      want(&json, "statistics",
           value && (strstr(figure->name, "seconds") ||
                     json_number_value(value) <= 100 * (double)step_limit_of(stage)));
    }
    json_close(&json, "solve");
  } else {
    judge_text(stage, "summary", fault_in_summary(text, result), text);
  }
  judge_export(stage, &exported, &matching, 1);
  judge_table_as_matching(stage, &table, matching);
  judge_export(stage, &table, &matching, 1);
  judge_certificate(stage, &proof, certificate);
}

static void choose_options(Stage *stage, tf2m_options *options, char *flags[FLAGS]) {
  Random *random = &stage->random;
  const char *eps = some_eps(stage);
  *options = options_with(stage, eps);
  if (is_small(stage->c) && random_one_in(random, 2))
    options->solver = (tf2m_solver)random_below(random, 3);
  if (options->solver == TF2M_SOLVER_FAST)
    options->proof = (tf2m_proof)(1 + random_below(random, 3));
  const bool is_local =
      options->solver != TF2M_SOLVER_FOLKLORE && options->proof != TF2M_PROOF_DUAL;
  if (is_local && random_one_in(random, 4)) options->budget = 1 + random_below(random, 7);
  flags[0] = options->budget ? format_text("--budget=%u", (unsigned)options->budget)
                             : format_text("--eps=%s", eps);
  flags[1] =
      format_text("--solver=%s", (const char *[]){"fast", "ref", "folklore"}[options->solver]);
  flags[2] =
      format_text("--proof=%s", (const char *[]){"local", "dual", "any"}[options->proof - 1]);
  const bool scales = is_local && random_one_in(random, 6);
  if (scales) must(tf2m_options_set_scale_decimal(options, "0.005", NULL));
  flags[3] = scales ? format_text("--scale=0.005")
                    : format_text("--threads=%u", 1 + random_below(random, 2));
}

// A run that only the step limit has ended cannot be repeated by a command.
static bool is_repeatable(const Stage *stage, tf2m_solver solver, const tf2m_result *result) {
  const tf2m_statistic *steps = tf2m_result_statistic(result, 1);
  return (tf2m_result_outcome(result) != TF2M_STOPPED ||
          tf2m_result_stop(result) == TF2M_STOP_ROUNDING) &&
         (steps ? steps->value < (double)step_limit_of(stage)
                : solver != TF2M_SOLVER_REF || stage->c->edge_count < 10);
}

void try_solve(Stage *stage) {
  tf2m_options options;
  char *flags[FLAGS];
  choose_options(stage, &options, flags);
  tf2m_certificate start = start_of(stage);
  const ScratchFile start_file = file_of(stage, &start);
  if (options.solver != TF2M_SOLVER_FOLKLORE && random_one_in(&stage->random, 3))
    options.start = &start;
  flags[4] = options.start ? format_text("--start=%s", start_file.path) : format_text("--stats");
  tf2m_result *result = NULL;
  tf2m_certificate *certificate = NULL;
  if (tf2m_solve(stage->handle, &options, &result, NULL) == TF2M_OK &&
      is_repeatable(stage, options.solver, result)) {
    must(tf2m_instance_certificate(stage->handle, &certificate, NULL));
    judge_solve(stage, flags, result, certificate);
  }
  for (int i = 0; i < FLAGS; i++) free(flags[i]);
  scratch_close(&start_file);
  certificate_free(&start.data);
  tf2m_certificate_free(certificate);
  tf2m_result_free(result);
}
