// "Cost": the same calls on a recipe's graph and on one four times as large. Work is counted by the
// compiler, so a loop that counts no steps is seen. For each call it is divided by the size of the
// graph, plus the steps of a search whose length is a matter of luck. That quotient may double.
#include <math.h>

#include "api/handles.h"
#include "fuzz/case/render.h"
#include "fuzz/checks/large/large.h"
#include "fuzz/hooks/hooks.h"

enum {
  GROWTH = 4,
  MOST_RISE = 2,
  IDLE_WORK = 8, // for each unit of size, below which a rise is noise
  MOST_VERTICES = 5000,
  MOST_LAPS = 24,
  SEARCH_STEPS_AN_EDGE = 250,
  SURVEYED_BYTES = 1 << 15,
  LOCAL_EDITS = 4
};

typedef struct {
  const Case *graph;
  tf2m_instance *handle;
  tf2m_options options;
  uint64_t size, started;
  struct {
    const char *operation;
    double work;
  } laps[MOST_LAPS];
  size_t lap_count;
} Meter;

static void start(Meter *meter) { meter->started = work_so_far(); }

static void record(Meter *meter, const char *operation, double work) {
  meter->laps[meter->lap_count].operation = operation;
  meter->laps[meter->lap_count++].work = work;
  start(meter);
}

static void lap(Meter *meter, const char *operation, uint64_t steps) {
  record(meter, operation,
         (double)(work_so_far() - meter->started) / (double)(meter->size + steps));
}

// Returns its steps.
static uint64_t solve(Meter *meter) {
  tf2m_result *result = NULL;
  must(tf2m_solve(meter->handle, &meter->options, &result, NULL));
  const uint64_t steps = (uint64_t)tf2m_result_statistic(result, 1)->value;
  tf2m_result_free(result);
  return steps;
}

static void meter_proof(Meter *meter) {
  tf2m_certificate *certificate = NULL, *copy = NULL;
  tf2m_verification *verification = NULL;
  must(tf2m_instance_certificate(meter->handle, &certificate, NULL));
  const uint64_t terms = certificate->data.term_count;
  lap(meter, "tf2m_instance_certificate", terms);
  const Bytes text = certificate_text(meter->handle, certificate);
  lap(meter, "tf2m_certificate_write", text.size);
  must(tf2m_certificate_parse(meter->handle, text.data, text.size, NULL, &copy, NULL));
  lap(meter, "tf2m_certificate_parse", text.size);
  must(tf2m_verify(meter->handle, copy, &meter->options, &verification, NULL));
  // Only a search that runs has tables to fill.
  const bool is_comparable = !meter->options.budget || verification->found.steps > 0;
  is_comparable ? lap(meter, "tf2m_verify", verification->found.steps + terms)
                : record(meter, "tf2m_verify", NAN);
  tf2m_verification_free(verification);
  tf2m_certificate_free(copy);
  tf2m_certificate_free(certificate);
  free(text.data);
}

// A limit of one step leaves out the opening, whose work would hide a slow copy.
static void meter_opening(Meter *meter) {
  Request request = {.threads = 1, .step_limit = 1, .switches = meter->options.switches};
  must(handle_open_engine(meter->handle, &request));
  lap(meter, "fast_open", 0);
  handle_close_engine(meter->handle);
  request.step_limit = 0;
  must(handle_open_engine(meter->handle, &request));
  lap(meter, "opening", take_steps(meter->handle->engine));
  meter->options.eps = RATIO_ONE - 1;
  solve(meter);
  lap(meter, "first_round", 0);
  meter_proof(meter);
}

static void meter_rounds(Meter *meter) {
  meter->options.eps = 0;
  lap(meter, "later_rounds", solve(meter));
  meter_proof(meter);
}

static void meter_search(Meter *meter) {
  meter->options.proof = TF2M_PROOF_LOCAL;
  meter->options.budget = 5;
  lap(meter, "complete_search", solve(meter));
  meter_proof(meter);
}

// An edit works near the change, so the same one may not cost more in a larger graph. These are on
// three new vertices. Some grow an array, so the cheapest of a few counts.
static void meter_local_edits(Meter *meter) {
  enum { KINDS = 4, USUAL_WORK = 500 };
  static const char *const NAMES[KINDS] = {"added_edge", "changed_weight", "forbidden_triangle",
                                           "removed_edge"};
  tf2m_instance *handle = meter->handle;
  Vertex v = 0;
  for (int i = 0; i < 3; i++) must(tf2m_instance_add_vertex(handle, NULL, &v, NULL));
  // With decimals, the edited edge gains and loses the last digit of the unit.
  static const char *const WEIGHTS[2][3] = {{"2", "4", "3"}, {"0.02", "0.4", "0.03"}};
  const char *const *weights = WEIGHTS[handle->graph.unit_exponent < 0];
  must(tf2m_instance_set_edge_decimal(handle, v - 2, v - 1, weights[2], NULL));
  must(tf2m_instance_set_edge_decimal(handle, v - 2, v, weights[2], NULL));
  double least[KINDS] = {NAN, NAN, NAN, NAN};
  for (int i = 0; i < KINDS * LOCAL_EDITS; i++) {
    start(meter);
    must(i % KINDS < 2 ? tf2m_instance_set_edge_decimal(handle, v - 1, v, weights[i % KINDS], NULL)
         : i % KINDS == 2
             ? tf2m_instance_set_forbidden(handle, v - 2, v - 1, v, i / KINDS % 2, NULL)
             : tf2m_instance_remove_edge(handle, v - 1, v, NULL));
    solve(meter);
    least[i % KINDS] = fmin(least[i % KINDS], (double)(work_so_far() - meter->started));
  }
  for (int kind = 0; kind < KINDS; kind++)
    record(meter, NAMES[kind], (double)IDLE_WORK * least[kind] / (double)USUAL_WORK);
}

static void meter_edits(Meter *meter) {
  const Vertex count = meter->graph->vertex_count + 3;
  meter->options.eps = RATIO_ONE - 1;
  solve(meter);
  meter_local_edits(meter);
  for (Vertex v = 0; v < count; v++) {
    char label[TF2M_TEXT_SIZE];
    (void)snprintf(label, sizeof label, "new %u", v);
    must(tf2m_instance_add_vertex(meter->handle, label, NULL, NULL));
    must(tf2m_instance_set_edge(meter->handle, count + v, count + v / 2, 1, NULL));
    if (v > 1)
      must(tf2m_instance_set_forbidden(meter->handle, count + v, count + v - 1, count + v - 2,
                                       v % 2, NULL));
  }
  lap(meter, "many_edits", 0);
}

// Each of these may take time in the hub's degree, but not memory. The hub is the vertex 0.
static void meter_hub(Meter *meter) {
  enum { USUAL_BYTES = 300 };
  const Vertex count = meter->graph->vertex_count;
  meter->options.eps = RATIO_ONE - 1;
  solve(meter);
  const uint64_t before = bytes_allocated_so_far();
  for (Vertex v = 1; v < count / 2; v++) must(tf2m_instance_set_edge(meter->handle, 0, v, 1, NULL));
  record(meter, "memory_at_a_hub",
         (double)(IDLE_WORK * (bytes_allocated_so_far() - before)) / (double)USUAL_BYTES /
             (double)meter->size);
}

static void meter_files(Meter *meter) {
  static const char *const WRITTEN[] = {"write.tf2m", "write.csv", "write.mtx", "write.dot",
                                        "write.lp"};
  static const Format READ[] = {FORMAT_DIMACS,  FORMAT_EDGES,  FORMAT_CSV,    FORMAT_MATRIX_MARKET,
                                FORMAT_METIS,   FORMAT_TSPLIB, FORMAT_GRAPH6, FORMAT_ADJACENCY_LIST,
                                FORMAT_GRAPHML, FORMAT_GML,    FORMAT_PAJEK};
  const uint32_t seed = meter->graph->options[OPTION_SEED];
  for (size_t i = 0; i < COUNT_OF(READ); i++) {
    Random random = {seed + i};
    Rendering rendering = render_case(meter->graph, READ[i], (Wishes){.is_sparse = true}, &random);
    const Source source = {rendering.name, rendering.file.data, rendering.file.size};
    // Without flags, some files by chance take a second look to tell.
    const bool is_bare = is_edge_list(READ[i]) && !rendering.has_header;
    const ReadOptions options = {.format = READ[i],
                                 .ends = is_bare ? "1,2" : NULL,
                                 .header = is_bare ? TF2M_HEADER_NO : TF2M_HEADER_DETECT,
                                 .threads = 1};
    Instance instance = {0};
    start(meter);
    const Status status = read_instance(source, &options, &instance, NULL);
    // An adjacency list always takes that look, once it is longer than the first.
    const bool is_comparable = READ[i] != FORMAT_ADJACENCY_LIST || source.size > SURVEYED_BYTES;
    status == TF2M_OK &&is_comparable ? lap(meter, rendering.name, source.size)
                                      : record(meter, rendering.name, NAN);
    instance_free(&instance);
    rendering_free(&rendering);
  }
  for (size_t i = 0; i < COUNT_OF(WRITTEN); i++) {
    Bytes text;
    FILE *out = capture_open(&text);
    start(meter);
    must(tf2m_instance_write(meter->handle, WRITTEN[i], out, NULL));
    capture_close(out);
    lap(meter, WRITTEN[i], text.size);
    free(text.data);
  }
}

static void meter_text(Meter *meter, const char *operation, Bytes text,
                       const ReadOptions *options) {
  Instance instance = {0};
  start(meter);
  (void)read_instance((Source){NULL, text.data, text.size}, options, &instance, NULL);
  lap(meter, operation, text.size);
  instance_free(&instance);
  free(text.data);
}

// One line, or one label of many lines, that is as long as the graph is large, in small blocks.
static void meter_long_texts(Meter *meter) {
  enum { BLOCK_BYTES = 16 };
  static const char *const TEXTS[][4] = {
      {"long_comment", "p edge 2 1\ne 1 2\nc ", "a remark ", "\n"},
      {"long_label", "a,b\nb,\"", "a \"\"b\"\" \xC3\xA9", "\"\n"},
      {"label_of_many_lines", "a,b\nb,\"", "a line\r\n", "\"\n"},
      {"long_row", "a: ", "b c d ", "\n"},
      {"long_dictionary", "a b {", "'k': (1, 'x'), ", "'weight': 1}\n"},
      {"long_weight", "p edge 2 1\ne 1 2 1.", "00000000", "\n"},
      {"long_gml", "graph [ ", "a [ b \"&\" ] ", "]\n"}};
  for (size_t i = 0; i < COUNT_OF(TEXTS); i++) {
    Bytes text;
    FILE *out = capture_open(&text);
    for (Vertex v = 0; v <= 4 * meter->graph->vertex_count; v++)
      (void)fputs(TEXTS[i][1 + (v > 0)], out);
    (void)fputs(TEXTS[i][3], out);
    capture_close(out);
    meter_text(meter, TEXTS[i][0], text,
               &(ReadOptions){.threads = 1, .limits.block_bytes = BLOCK_BYTES});
  }
}

// Tables in which every row calls for one of the reader's repairs, and may follow a line to skip.
static void meter_untidy_tables(Meter *meter) {
  static const struct {
    const char *name, *before[2], *after[2], *weight;
    Vertex stride; // 0 makes loops
    Vertex copies;
  } HABITS[] = {{"respelt_numbers", {"", ""}, {"", ".0"}, "1", 1, 1},
                {"padded_numbers", {"0", ""}, {"", ""}, "1", 1, 1},
                {"respelt_names", {"\xC3\xA9", "e\xCC\x81"}, {"", ""}, "1", 1, 1},
                {"far_numbers", {"", ""}, {"000000007", "000000007"}, "1", 1, 1},
                {"dropped_loops", {"", ""}, {"", ".0"}, "1", 0, 1},
                {"repeated_pairs", {"v", "v"}, {"", ""}, "0.5", 1, 3},
                {"rounded_weights", {"", ""}, {"", ""}, "0.1234567890123456789012", 1, 1}};
  static const char *const GAPS[] = {"", "\n", "# a remark\n"};
  const uint32_t seed = meter->graph->options[OPTION_SEED];
  for (size_t i = 0; i < COUNT_OF(HABITS); i++) {
    Bytes text;
    FILE *out = capture_open(&text);
    (void)fputs("source,target,weight\n", out);
    for (Vertex row = 0; row < HABITS[i].copies * meter->graph->vertex_count; row++) {
      const Vertex v = 1 + row % meter->graph->vertex_count;
      (void)fprintf(out, "%s%u%s,%s%u%s,%s\n%s", HABITS[i].before[0], v, HABITS[i].after[0],
                    HABITS[i].before[1], v + HABITS[i].stride, HABITS[i].after[1], HABITS[i].weight,
                    GAPS[(seed / 16 + i + 1) % COUNT_OF(GAPS)]);
    }
    capture_close(out);
    meter_text(meter, HABITS[i].name, text,
               &(ReadOptions){.threads = 1, .drop_loops = true, .duplicates = TF2M_DUPLICATES_SUM});
  }
}

static void meter_uses(Meter *meter) {
  tf2m_certificate *heavy = NULL, *light = NULL;
  tf2m_explanation *explanation = NULL;
  tf2m_bound *bound = NULL;
  meter->options.eps = RATIO_ONE - 1;
  solve(meter);
  must(tf2m_instance_certificate(meter->handle, &heavy, NULL));
  must(tf2m_certificate_from_matching(heavy->data.matching, heavy->data.matching_count / 2, &light,
                                      NULL));
  start(meter);
  const bool is_explained =
      tf2m_explain(meter->handle, light, heavy, NULL, &explanation, NULL) == TF2M_OK;
  is_explained ? lap(meter, "tf2m_explain", 0) : record(meter, "tf2m_explain", NAN);
  const bool is_covered = tf2m_cover(meter->handle, &meter->options, &bound, NULL) == TF2M_OK;
  is_covered ? lap(meter, "tf2m_cover", 0) : record(meter, "tf2m_cover", NAN);
  tf2m_bound_free(bound);
  tf2m_explanation_free(explanation);
  tf2m_certificate_free(light);
  tf2m_certificate_free(heavy);
}

static Meter run_meter(const Case *graph, void (*calls)(Meter *)) {
  const uint64_t size = graph->vertex_count + graph->edge_count + graph->triangle_count;
  Meter meter = {
      .graph = graph, .options = limited_options(SEARCH_STEPS_AN_EDGE * size), .size = size};
  meter.options.proof = TF2M_PROOF_DUAL;
  start(&meter);
  meter.handle = handle_of(graph);
  lap(&meter, "instance_from_edges", 0);
  if (graph->options[OPTION_SEED] % 5 % 2) meter.handle->graph.unit_exponent = -2;
  start(&meter);
  calls(&meter);
  tf2m_instance_free(meter.handle);
  return meter;
}

void check_cost(const Judge *judge, const Case *recipe) {
  enum { LEAST_VERTICES = 200 };
  static void (*const CALLS[])(Meter *) = {meter_opening, meter_rounds,     meter_search,
                                           meter_edits,   meter_files,      meter_uses,
                                           meter_hub,     meter_long_texts, meter_untidy_tables};
  const uint32_t vertices = recipe->recipe[RECIPE_VERTICES];
  if (work_so_far() == 0 || vertices < LEAST_VERTICES || vertices > MOST_VERTICES) return;
  Case larger = *recipe;
  larger.recipe[RECIPE_VERTICES] *= GROWTH;
  larger.recipe[RECIPE_COMPONENTS] =
      recipe->recipe[RECIPE_COMPONENTS] % vertices
          ? GROWTH * (recipe->recipe[RECIPE_COMPONENTS] % vertices + 1) - 1
          : 0;
  Expansion small = recipe_expand(recipe), large = recipe_expand(&larger);
  for (unsigned i = 0; i < COUNT_OF(CALLS) && small.graph.edge_count >= LEAST_VERTICES; i++) {
    if (!is_variation_chosen(recipe, i, COUNT_OF(CALLS)) || !is_wanted(judge, CHECK_COST)) continue;
    const Meter before = run_meter(&small.graph, CALLS[i]),
                after = run_meter(&large.graph, CALLS[i]);
    for (size_t k = 0; k < before.lap_count; k++) {
      const double was = before.laps[k].work, is = after.laps[k].work;
      if (!isnan(was + is))
        expect(judge, CHECK_COST, is <= (double)MOST_RISE * was + (double)IDLE_WORK,
               before.laps[k].operation,
               "its work for each unit of size rises from %.1f at %u vertices to %.1f at %u", was,
               vertices, is, GROWTH * vertices);
    }
  }
  expansion_free(&small);
  expansion_free(&large);
}
