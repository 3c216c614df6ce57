// Drives the public interface as a program would: build, solve, edit, solve again, verify.
#include "fuzz/checks/library.h"

#include "fuzz/checks/exhibit.h"
#include <math.h>

enum { MOST_REF_EDGES = 9, MOST_PAPER_EDGES = 5 };

typedef struct {
  char text[DECIMAL_TEXT_SIZE];
} WeightText;

static WeightText weight_text(const Case *c, Weight weight) {
  WeightText written;
  decimal_format(library_weight(c, weight), written.text);
  return written;
}

static bool is_whole(const Case *c, Weight weight) {
  return library_weight(c, weight).exponent >= 0 && c->options[OPTION_SEED] % 3 != 1;
}

void forbid_as_in(tf2m_instance *instance, const Case *c) {
  Forbidden rule = case_rule(c);
  Triangle *exceptions = NULL;
  must(forbidden_exceptions(&rule, &exceptions));
  tf2m_instance_forbid_all(instance, rule.by_default);
  for (size_t i = 0; i < rule.exception_count; i++) {
    const Triangle t = exceptions[i];
    must(tf2m_instance_set_forbidden(instance, t.c, t.a, t.b, !rule.by_default, NULL));
  }
  free(exceptions);
  forbidden_free(&rule);
}

// The edges go in shuffled, and each turned round.
static tf2m_instance *build(const Case *c, Random *random) {
  tf2m_pair *pairs = allocate(c->edge_count, sizeof *pairs);
  int64_t *weights = allocate(c->edge_count, sizeof *weights);
  WeightText *written = allocate(c->edge_count, sizeof *written);
  const char **texts = allocate(c->edge_count, sizeof *texts);
  bool are_whole = true;
  uint32_t *order = random_order(random, c->edge_count);
  for (size_t i = 0; i < c->edge_count; i++) {
    const CaseEdge edge = c->edges[order[i]];
    pairs[i] = (tf2m_pair){edge.v, edge.u};
    weights[i] = edge.weight;
    written[i] = weight_text(c, edge.weight);
    texts[i] = written[i].text;
    are_whole = are_whole && is_whole(c, edge.weight);
  }
  free(order);
  tf2m_instance *instance = NULL;
  must(are_whole ? tf2m_instance_from_arrays(c->vertex_count, c->edge_count, pairs, weights,
                                             &instance, NULL)
                 : tf2m_instance_from_decimals(c->vertex_count, c->edge_count, pairs, texts,
                                               &instance, NULL));
  forbid_as_in(instance, c);
  free(pairs);
  free(weights);
  free(written);
  free(texts);
  return instance;
}

static tf2m_certificate *start_of(const Case *c) {
  tf2m_pair *pairs = allocate(c->edge_count, sizeof *pairs);
  size_t count = 0;
  for (size_t i = 0; i < c->edge_count; i++)
    if (c->edges[i].in_start) pairs[count++] = (tf2m_pair){c->edges[i].v, c->edges[i].u};
  tf2m_certificate *start = NULL;
  if (count > 0) must(tf2m_certificate_from_matching(pairs, count, &start, NULL));
  free(pairs);
  return start;
}

bool cancel_at_once(void *context, const tf2m_progress *progress) {
  (void)context;
  (void)progress;
  return false;
}

static Status set_eps(tf2m_options *options, uint32_t thousandths, Random *random) {
  char text[DECIMAL_TEXT_SIZE];
  decimal_format(decimal_of(thousandths, -3), text);
  return random_one_in(random, 2) ? tf2m_options_set_eps_decimal(options, text, NULL)
                                  : tf2m_options_set_eps(options, thousandths / 1000.0, NULL);
}

// A double is held to 15 places and a text to 18, whatever its size.
static void judge_ratio_options(const Judge *judge, Random *random) {
  Ratio fine = 1;
  for (uint32_t places = random_below(random, RATIO_DIGITS - 3); places > 0; places--)
    fine = 10 * fine + random_below(random, 10);
  const Ratio ratio = 1000 * fine, finest = ratio + random_below(random, 1000);
  char text[DECIMAL_TEXT_SIZE];
  decimal_format(decimal_of(finest, -RATIO_DIGITS), text);
  tf2m_options by_double = {0}, by_text = {0};
  must(tf2m_options_set_eps(&by_double, (double)fine / 1e15, NULL));
  must(tf2m_options_set_scale(&by_double, (double)fine / 1e15, NULL));
  must(tf2m_options_set_eps_decimal(&by_text, text, NULL));
  must(tf2m_options_set_scale_decimal(&by_text, text, NULL));
  if (by_double.eps != ratio || by_double.scale != ratio || by_text.eps != finest ||
      by_text.scale != finest)
    record_failure(judge, CHECK_RATIO, "tf2m_options", "an eps or a scale near %s is not kept",
                   text);
}

// Returns the ratio that a proved outcome promises.
static Ratio choose_options(const Case *c, Random *random, tf2m_options *options) {
  static const tf2m_proof PROOFS[] = {TF2M_PROOF_ANY, TF2M_PROOF_LOCAL, TF2M_PROOF_DUAL};
  const tf2m_proof proof = PROOFS[c->options[OPTION_PROOF]];
  const uint32_t eps = c->options[OPTION_EPS];
  const uint32_t delta = c->options[OPTION_SCALE];
  const bool by_ref =
      random_one_in(random, 4) && proof != TF2M_PROOF_DUAL && c->edge_count <= MOST_REF_EDGES;
  const bool by_budget = random_one_in(random, 2) && proof == TF2M_PROOF_LOCAL;
  const bool by_paper =
      random_one_in(random, 2) && by_ref && !by_budget && c->edge_count <= MOST_PAPER_EDGES;
  tf2m_options_set_solver(options, by_ref ? TF2M_SOLVER_REF : TF2M_SOLVER_FAST);
  options->switches = c->options[OPTION_SWITCHES];
  options->step_limit = solver_steps(c);
  tf2m_options_set_paper(options, by_paper);
  tf2m_options_set_proof(options, proof);
  tf2m_options_set_threads(options, c->options[OPTION_THREADS] + 1);
  if (random_one_in(random, 16)) tf2m_options_set_callback(options, cancel_at_once, NULL);
  if (random_one_in(random, 4)) must(tf2m_options_set_time_limit(options, 0, NULL));
  if (delta) must(tf2m_options_set_scale(options, delta / 1000.0, NULL));
  if (by_budget)
    tf2m_options_set_budget(options, c->options[OPTION_BUDGET] + 1);
  else
    must(set_eps(options, eps, random));
  if (by_budget) return 0;
  return (1000 - eps) * (RATIO_ONE / 1000);
}

static bool keep_progress(void *context, const tf2m_progress *progress) {
  *(tf2m_progress *)context = *progress;
  return true;
}

// A run stops only for a reason that it has, and its last progress fits its result.
static bool judge_ending(const LibraryTrial *trial, const tf2m_options *options,
                         const tf2m_result *result, bool must_finish) {
  static const double SLACK = 1 + 1e-6;
  const tf2m_stop stop = tf2m_result_stop(result);
  const tf2m_progress *last = options->scale ? NULL : options->context;
  const bool is_rounded = tf2m_instance_rounded_count(trial->instance) > 0;
  const bool has_reason = stop == TF2M_STOP_CANCELLED     ? !options->context
                          : stop == TF2M_STOP_ROUNDING    ? is_rounded
                          : stop == TF2M_STOP_NO_PROGRESS ? !must_finish
                                                          : stop == TF2M_STOP_NONE;
  return expect(&trial->judge, CHECK_RATIO, has_reason, "tf2m_result_stop",
                "it stops short for reason %d, which it does not have", (int)stop) &&
         expect(&trial->judge, CHECK_RATIO,
                !last || last->upper_bound == 0 || is_rounded ||
                    (last->weight <= SLACK * tf2m_result_value(result, TF2M_UPPER_BOUND) &&
                     tf2m_result_value(result, TF2M_WEIGHT) <= SLACK * last->upper_bound &&
                     fabs(last->gap - (1 - last->weight / last->upper_bound)) <= SLACK - 1),
                "tf2m_progress", "its last progress, %g to %g, does not fit its result",
                last->weight, last->upper_bound);
}

// The instance may have been edited many times, and its twin not at all.
static void verify_on_twin(const LibraryTrial *trial, const tf2m_result *result,
                           const tf2m_certificate *certificate, Random *random) {
  tf2m_instance *twin = build(&trial->model.graph, random);
  forbidden_free(&twin->graph.forbidden);
  must(forbidden_copy(&trial->model.forbidden, &twin->graph.forbidden));
  judge_library_verdict(trial, twin, result, certificate);
  if (trial->model.edit_count > 0 || twin->graph.unit_exponent != 0)
    show_instance(&trial->judge,
                  "The reason's figures are of the graph that the library had then:", &twin->graph);
  tf2m_instance_free(twin);
}

static void solve_and_judge(const LibraryTrial *trial, const tf2m_certificate *start,
                            Random *random) {
  tf2m_options *options = unless_null(tf2m_options_new());
  const Ratio asked = choose_options(&trial->model.graph, random, options);
  tf2m_options_set_start(options, start);
  tf2m_progress last = {0};
  if (!options->callback) tf2m_options_set_callback(options, keep_progress, &last);
  const bool must_finish =
      trial->model.graph.edge_count <= ALWAYS_SOLVED_EDGES && options->proof != TF2M_PROOF_DUAL &&
      !options->paper && options->context &&
      (options->has_time_limit || !(options->switches & SWITCH_SMALL_THRESHOLDS));
  if (must_finish) options->step_limit += FINISHING_STEPS;
  tf2m_result *result = NULL;
  tf2m_certificate *certificate = NULL;
  tf2m_error error = {{0}};
  Status status = tf2m_solve(trial->instance, options, &result, &error);
  if (status == TF2M_OK) status = tf2m_instance_certificate(trial->instance, &certificate, &error);
  if (expect(&trial->judge, CHECK_FEASIBLE, status == TF2M_OK, "tf2m_solve", "%s", error.message)) {
    const bool holds = judge_library_result(trial, result, certificate, asked) &&
                       judge_ending(trial, options, result, must_finish);
    const bool uses_text = random_one_in(random, 3);
    if (holds && uses_text) judge_library_certificate(trial, result, certificate);
    if (!uses_text || trial->judge.findings->failed)
      verify_on_twin(trial, result, certificate, random);
    if (!holds && tf2m_result_stop(result) == TF2M_STOP_NO_PROGRESS)
      add_to_reason(&trial->judge, "; the solver gave up within its limit of %ju steps",
                    (uintmax_t)options->step_limit);
  }
  tf2m_certificate_free(certificate);
  tf2m_result_free(result);
  tf2m_options_free(options);
}

Status edit_library(const LibraryTrial *trial, const CaseEdit *edit, Random *random, Error *error) {
  const Case *c = &trial->model.graph;
  const Vertex *v = edit->vertices;
  tf2m_instance *instance = trial->instance;
  char label[TF2M_TEXT_SIZE];
  switch (edit->kind) {
  case EDIT_SET_EDGE:
    return is_whole(c, edit->weight)
               ? tf2m_instance_set_edge(instance, v[0], v[1], edit->weight, error)
               : tf2m_instance_set_edge_decimal(instance, v[0], v[1],
                                                weight_text(c, edit->weight).text, error);
  case EDIT_REMOVE_EDGE:
    return tf2m_instance_remove_edge(instance, v[0], v[1], error);
  case EDIT_ADD_VERTEX:
    (void)snprintf(label, sizeof label, "new \"%u\"", c->vertex_count);
    return tf2m_instance_add_vertex(instance, random_one_in(random, 2) ? label : NULL, NULL, error);
  default:
    return tf2m_instance_set_forbidden(instance, v[0], v[1], v[2], edit->kind == EDIT_FORBID,
                                       error);
  }
}

// By the last edit that names the three vertices, or else by the case.
static bool is_forbidden_after_edits(const Case *c, size_t edit_count, const Vertex *v) {
  for (const CaseEdit *edit = c->edits + edit_count; edit-- > c->edits;) {
    int shared = 0;
    for (int i = 0; i < 9; i++) shared += edit->vertices[i / 3] == v[i % 3];
    if (edit_vertex_count(edit->kind) == 3 && shared == 3) return edit->kind == EDIT_FORBID;
  }
  return case_forbids(c, (Triangle){v[0], v[1], v[2]});
}

static bool shows_model(const LibraryTrial *trial, size_t edit_count) {
  const Case *c = &trial->model.graph;
  tf2m_instance *instance = trial->instance;
  char buffer[TF2M_TEXT_SIZE];
  bool same = tf2m_instance_vertex_count(instance) == c->vertex_count &&
              tf2m_instance_edge_count(instance) == c->edge_count;
  for (size_t i = 0; same && i < c->edge_count; i++) {
    const CaseEdge edge = c->edges[i];
    const char *text = tf2m_instance_weight_text(instance, edge.v, edge.u, buffer);
    same = text && strcmp(text, weight_text(c, edge.weight).text) == 0 &&
           (tf2m_instance_weight(instance, edge.u, edge.v) > 0) == (edge.weight > 0) &&
           tf2m_instance_edge(instance, i).u == edge.u &&
           tf2m_instance_edge(instance, i).v == edge.v &&
           tf2m_instance_find_vertex(instance, tf2m_instance_label(instance, edge.v, buffer)) ==
               edge.v;
  }
  Point last = {0};
  const bool is_placed = tf2m_instance_coordinates(instance, c->vertex_count - 1, &last.x, &last.y);
  same = same && instance->graph.has_distances &&
         is_placed == (c->vertex_count > 0 && c->vertex_count == trial->placed_vertices) &&
         (!is_placed || (last.x == c->vertex_count - 1 && last.y == -1));
  for (size_t i = 0; same && i < edit_count; i++) {
    const Vertex *v = c->edits[i].vertices;
    const bool is_triple = v[0] != v[1] && v[0] != v[2] && v[1] != v[2];
    same = tf2m_instance_is_forbidden(instance, v[0], v[1], v[2]) ==
           (is_triple && v[0] < c->vertex_count && v[1] < c->vertex_count &&
            v[2] < c->vertex_count && is_forbidden_after_edits(c, edit_count, v));
  }
  return expect(
      &trial->judge, CHECK_FEASIBLE, same, "tf2m_instance",
      "its vertices, edges, weights, triangles or places are not those that it was given");
}

static void expect_no_answer(const LibraryTrial *trial) {
  tf2m_certificate *stale = NULL;
  expect(&trial->judge, CHECK_EDITS,
         tf2m_instance_certificate(trial->instance, &stale, NULL) != TF2M_OK,
         "tf2m_instance_certificate", "it gives the answer from before an edit");
  tf2m_certificate_free(stale);
}

// An edit that the model cannot make, the library must refuse.
static void make_edits(LibraryTrial *trial, const Case *c, Random *random) {
  for (size_t i = 0; i < c->edit_count && is_wanted(&trial->judge, CHECK_EDITS); i++) {
    const CaseEdit *edit = &c->edits[i];
    if (random_one_in(random, 2 + (uint32_t)c->edit_count / 8)) misuse_library(trial, random);
    if (random_one_in(random, 8 + (uint32_t)c->edit_count)) shows_model(trial, i);
    if (edit->kind == EDIT_SOLVE) {
      solve_and_judge(trial, NULL, random);
    } else {
      const CaseEdge *old =
          case_find_edge(&trial->model.graph, edit->vertices[0], edit->vertices[1]);
      const bool changes_weight =
          edit->kind == EDIT_REMOVE_EDGE ||
          (edit->kind == EDIT_SET_EDGE && (!old || old->weight != edit->weight));
      const bool is_made = edit_library(trial, edit, random, NULL) == TF2M_OK;
      expect(&trial->judge, CHECK_EDITS, is_made == edited_apply(&trial->model, edit), "tf2m_edit",
             "it %s", is_made ? "makes an impossible edit" : "refuses a valid edit");
      if (is_made && changes_weight) expect_no_answer(trial);
    }
  }
  if (is_wanted(&trial->judge, CHECK_EDITS)) solve_and_judge(trial, NULL, random);
}

void check_library(Judge judge, const Case *c, bool with_edits) {
  Random random = {c->options[OPTION_SEED]};
  LibraryTrial trial = {judge, edited_open(c), build(c, &random), 0};
  // What a TSPLIB file would add must outlast the edits too.
  Instance *graph = &trial.instance->graph;
  graph->has_distances = true;
  graph->points = allocate(c->vertex_count, sizeof *graph->points);
  for (Vertex v = 0; v < c->vertex_count; v++) graph->points[v] = (Point){v, -1};
  trial.placed_vertices = c->vertex_count;
  tf2m_certificate *start = start_of(c);
  solve_and_judge(&trial, start, &random);
  if (with_edits) make_edits(&trial, c, &random);
  if (!judge.findings->failed) shows_model(&trial, with_edits ? c->edit_count : 0);
  tf2m_certificate_free(start);
  tf2m_instance_free(trial.instance);
  edited_close(&trial.model);
  if (!judge.findings->failed) judge_ratio_options(&judge, &(Random){c->options[OPTION_SEED]});
}
