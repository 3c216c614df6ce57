// The tries of the commands other than solve, and the choice among them all.
#include "fuzz/checks/output/output.h"

#include "fuzz/case/recipe.h"
#include "fuzz/checks/files/parser.h"
#include "fuzz/checks/output/tries.h"
#include "program/signals.h"

enum { MOST_VERTICES = 3000, MOST_EDGES = 10000 }; // beyond which a picture omits the graph

// Some edges at random, with a claim and a budget, are refuted in every way.
static void try_refutation(Stage *stage) {
  tf2m_certificate guess = {{.has_claim = random_one_in(&stage->random, 2),
                             .claim = RATIO_ONE,
                             .budget = random_below(&stage->random, 4)}};
  for (uint32_t left = random_below(&stage->random, 6); left > 0 && stage->c->edge_count > 0;
       left--) {
    const Pair edge = stage->edges[random_below(&stage->random, stage->c->edge_count)];
    must(certificate_add_edge(&guess.data, edge.v, edge.u));
  }
  const ScratchFile file = file_of(stage, &guess);
  judge_certificate(stage, &file, &guess);
  certificate_free(&guess.data);
}

static const char *fault_in_copy(const Stage *stage, const char *format, Bytes text) {
  Instance copy = {0};
  const bool is_read = read_instance((Source){format, text.data, text.size},
                                     &(ReadOptions){.threads = 1,
                                                    .labels = *format == 'c' ? TF2M_LABELS_EXACT
                                                                             : TF2M_LABELS_NORMAL},
                                     &copy, NULL) == TF2M_OK;
  const bool is_same = is_read && copy.vertex_count == stage->c->vertex_count &&
                       same_instance(handle_graph(stage->handle), &copy, *format == 't');
  instance_free(&copy);
  return is_same ? NULL : "tf2m does not read it back as the same graph";
}

static void try_convert(Stage *stage) {
  const char *format = pick(stage, (const char *[]){"csv", "csv", "dot", "mtx", "tf2m", "lp"},
                            5U + is_small(stage->c)),
             *fault = NULL;
  const Bytes text = run_command(
      stage, EXIT_PROVED, (const char *[]){"convert", stage->graph.path, "--to", format, NULL});
  if (*format == 'c')
    fault = fault_in_csv(stage, text, (Marked){"", stage->edges, stage->c->edge_count, NULL}, true);
  if (!fault)
    fault = *format == 'd'   ? fault_in_dot(stage, text, NULL, 0)
            : *format == 'l' ? fault_in_lp(stage, text)
                             : fault_in_copy(stage, format, text);
  judge_text(stage, format, fault, text);
}

static void try_bounds(Stage *stage) {
  const bool is_cover = random_one_in(&stage->random, 2),
             by_weights = !is_cover && random_one_in(&stage->random, 2);
  const char *eps = some_eps(stage), *distances = by_weights ? "weights" : "one-two";
  const tf2m_options options = options_with(stage, eps);
  tf2m_bound *bound = NULL;
  const Status status =
      is_cover ? tf2m_cover(stage->handle, &options, &bound, NULL)
               : tf2m_bound_tours(stage->handle,
                                  by_weights ? TF2M_DISTANCES_WEIGHTS : TF2M_DISTANCES_ONE_TWO,
                                  &options, &bound, NULL);
  const tf2m_bound_facts *facts = status == TF2M_OK ? tf2m_bound_get(bound) : NULL;
  if (facts && facts->outcome != TF2M_STOPPED && stage->c->edge_count <= 12) {
    const ScratchFile proof = scratch_open("cert", "", 0), exported = open_export(stage, true);
    const Marked cover = {"matching", facts->cover, facts->cover_count, NULL};
    JsonReader json = json_open(
        stage, run_command(stage, EXIT_PROVED,
                           (const char *[]){is_cover ? "cover" : "tsp-bound", stage->graph.path,
                                            "--json", "--eps", eps, "-o", proof.path,
                                            is_cover ? "--export" : "--distances",
                                            is_cover ? exported.path : distances, NULL}));
    want_string(&json, json.root, "status", OUTCOMES[facts->outcome]);
    want_figures(&json, NULL);
    want_number(&json, "lower_bound", facts->lower_bound);
    want_number(&json, is_cover ? "size" : "ceiling", facts->ceiling);
    want_string(&json, json.root, "distances", is_cover ? NULL : distances);
    is_cover ? want_edges(&json, "cover", cover, false)
             : want(&json, "no_tour",
                    json_is_true(json_object_get(json.root, "no_tour")) == facts->has_no_tour);
    json_close(&json, is_cover ? "cover" : "tsp-bound");
    is_cover ? judge_export(stage, &exported, &cover, 1) : scratch_close(&exported);
    judge_certificate(stage, &proof, facts->certificate);
  }
  tf2m_bound_free(bound);
}

static void judge_explanation(Stage *stage, const tf2m_certificate *a, const tf2m_certificate *b,
                              const tf2m_explanation *explanation) {
  const tf2m_trail *trail = tf2m_explanation_trail(explanation);
  const ScratchFile light = file_of(stage, a), heavy = file_of(stage, b),
                    exported = open_export(stage, false);
  JsonReader json = json_open(
      stage, run_command(stage, EXIT_PROVED,
                         (const char *[]){"explain", stage->graph.path, light.path, heavy.path,
                                          "--json", "--export", exported.path, NULL}));
  const char *const numbers[][2] = {
      {"gain", trail->gain}, {"weight_a", trail->weight_a}, {"weight_b", trail->weight_b}};
  for (size_t i = 0; i < COUNT_OF(numbers); i++) want_number(&json, numbers[i][0], numbers[i][1]);
  want(&json, "starts_by_adding",
       json_is_true(json_object_get(json.root, "starts_by_adding")) == trail->starts_by_adding);
  want_number(&json, "cost", digits(trail->cost).text);
  want_number(&json, "budget", digits(trail->budget).text);
  want_labels(&json, json_object_get(json.root, "trail"), "trail", trail->walk, trail->length + 1);
  const json_t *cases = json_object_get(json.root, "cases");
  const tf2m_case *step = NULL;
  size_t count = 0;
  for (; (step = tf2m_explanation_case(explanation, count)); count++) {
    const json_t *item = json_array_get(cases, count);
    want_string(&json, item, "case", step->name);
    want_string(&json, item, "e", step->e == NO_VERTEX ? NULL : stage->labels[step->e]);
    want_labels(&json, json_object_get(item, "triangle"), "triangle",
                (const Vertex[]){step->a, step->b, step->c}, 3);
  }
  want(&json, "cases", json_array_size(cases) == count);
  json_close(&json, "explain");
  Pair walk[MOST_SMALL_EDGES];
  for (size_t i = 0; i < trail->length; i++) walk[i] = (Pair){trail->walk[i], trail->walk[i + 1]};
  const Marked layers[] = {{"trail", walk, trail->length, NULL},
                           {"matching", a->data.matching, a->data.matching_count, NULL},
                           {"other-matching", b->data.matching, b->data.matching_count, NULL}};
  judge_export(stage, &exported, layers, COUNT_OF(layers));
  scratch_close(&light);
  scratch_close(&heavy);
}

static void try_explain(Stage *stage) {
  const tf2m_options options = options_with(stage, "0.01");
  tf2m_certificate start = start_of(stage), *best = NULL;
  tf2m_result *result = NULL;
  tf2m_explanation *explanation = NULL;
  must(tf2m_solve(stage->handle, &options, &result, NULL));
  must(tf2m_instance_certificate(stage->handle, &best, NULL));
  if (tf2m_explain(stage->handle, &start, best, &options, &explanation, NULL) == TF2M_OK)
    judge_explanation(stage, &start, best, explanation);
  tf2m_explanation_free(explanation);
  tf2m_certificate_free(best);
  tf2m_result_free(result);
  certificate_free(&start.data);
}

// A valid case is written in one way only, so the text must be what its own case gives.
static void try_generate(Stage *stage) {
  const char *family =
      pick(stage, (const char *[]){"geometric", "planted", "cliques", "unit", "random"}, 5);
  const Digits vertices = digits(stage->c->vertex_count),
               seed = digits(stage->c->options[OPTION_SEED]);
  const Bytes text = run_command(
      stage, EXIT_PROVED,
      (const char *[]){"generate", family, "-n", vertices.text, "--seed", seed.text, "--loops",
                       "0.2", random_one_in(&stage->random, 2) ? "--listed=1" : NULL, NULL});
  Case c;
  Bytes again;
  const bool is_read = case_read_text(text.data, text.size, &c);
  if (c.forbid == CASE_FORBID_LISTED) list_triangles(&c, SIXTEENTHS, &stage->random);
  FILE *out = capture_open(&again);
  case_write_text(&c, 0, out);
  capture_close(out);
  const bool is_right =
      is_read && c.vertex_count == stage->c->vertex_count && strcmp(text.data, again.data) == 0;
  judge_text(stage, "generate",
             is_right ? NULL : "its counts, edges or triangles do not fit together", text);
  free(again.data);
  case_free(&c);
}

void check_output(const Judge *judge, const Case *c) {
  enum { TRIES_OF_ANY_SIZE = 7 };
  static void (*const TRIES[])(Stage *) = {
      try_solve,   try_solve,      try_solve,  try_convert, try_convert,  try_convert,
      try_convert, try_refutation, try_bounds, try_explain, try_generate, try_destinations};
  skip(judge, CHECK_OUTPUT);
  if (c->vertex_count == 0 || c->vertex_count > MOST_VERTICES || c->edge_count > MOST_EDGES ||
      stop_was_asked())
    return;
  const unsigned count = is_small(c) ? COUNT_OF(TRIES) : TRIES_OF_ANY_SIZE;
  for (unsigned i = 0; i < count; i++) {
    if (!is_variation_chosen(c, i, count) || !is_wanted(judge, CHECK_OUTPUT)) continue;
    Stage stage = stage_open(judge, c);
    stage.random.state += i;
    if (is_wanted(judge, CHECK_OUTPUT)) TRIES[i](&stage);
    stage_close(&stage);
  }
}
