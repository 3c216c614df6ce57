// Judges what the public interface reports: by a brute force of its own on the exact weights, and
// at any size by the verifier, on an instance that is built afresh from the model.
#include "api/handles.h"
#include "fuzz/checks/exhibit.h"
#include "fuzz/checks/library.h"

enum { EXHAUSTED_EDGES = 14, VERIFIER_STEPS = 100000 };

Decimal library_weight(const Case *c, Weight weight) {
  const uint32_t style = c->options[OPTION_SEED] % 3;
  const int32_t mixed = weight % 2 ? EXACT_EXPONENT : 0;
  return decimal_of(weight, style == 0 ? 0 : style == 1 ? -2 : mixed);
}

static Wide exact(Decimal number) {
  Wide units = 0;
  bool is_exact = false;
  if (!decimal_to_units(number, EXACT_EXPONENT, &units, &is_exact)) abort();
  return units;
}

static Wide exact_weight(const Case *graph, const CaseEdge *edge) {
  return exact(library_weight(graph, edge->weight));
}

// Whether the chosen edges, a bit for each, stay feasible with this one.
static bool can_add(const EditedGraph *model, uint32_t chosen, size_t index) {
  const CaseEdge *edges = model->graph.edges;
  const Vertex ends[2] = {edges[index].u, edges[index].v};
  unsigned degrees[2] = {1U + (ends[0] == ends[1]), 1U + (ends[0] == ends[1])};
  Vertex mates[2] = {NO_VERTEX, NO_VERTEX};
  for (size_t i = 0; chosen >> i; i++)
    for (size_t k = 0; k < 2 && (chosen >> i & 1); k++) {
      const unsigned touches = (unsigned)(edges[i].u == ends[k]) + (edges[i].v == ends[k]);
      degrees[k] += touches;
      if (touches) mates[k] = edges[i].u ^ edges[i].v ^ ends[k];
    }
  if (degrees[0] > 2 || degrees[1] > 2) return false;
  return mates[0] == NO_VERTEX || mates[0] != mates[1] ||
         !forbidden_has(&model->forbidden, ends[0], ends[1], mates[0]);
}

static Wide best_from(const EditedGraph *model, const Wide *weights, uint32_t chosen, size_t next) {
  Wide best = 0;
  for (size_t i = next; i < model->graph.edge_count; i++) {
    if (weights[i] <= 0 || !can_add(model, chosen, i)) continue;
    const Wide weight = weights[i] + best_from(model, weights, chosen | 1U << i, i + 1);
    if (weight > best) best = weight;
  }
  return best;
}

static Wide optimum_of(const EditedGraph *model) {
  Wide weights[EXHAUSTED_EDGES] = {0};
  if (model->graph.edge_count > EXHAUSTED_EDGES) return 0;
  for (size_t i = 0; i < model->graph.edge_count; i++)
    weights[i] = exact_weight(&model->graph, &model->graph.edges[i]);
  return best_from(model, weights, 0, 0);
}

// Triangles are left to the verifier.
static bool weigh(const EditedGraph *model, const tf2m_certificate *certificate, Wide *weight) {
  size_t count = 0;
  const tf2m_pair *pairs = tf2m_certificate_matching(certificate, &count);
  Case unforbidding = model->graph;
  unforbidding.forbid = CASE_FORBID_NONE;
  unforbidding.triangle_count = 0;
  if (!case_allows(&unforbidding, pairs, count)) return false;
  for (size_t i = 0; i < count; i++)
    *weight += exact_weight(&model->graph, case_find_edge(&model->graph, pairs[i].u, pairs[i].v));
  return true;
}

// -1 unless the figure is a number that fits.
static Wide figure_of(const tf2m_result *result, tf2m_figure figure, int32_t exponent) {
  const char *text = tf2m_result_text(result, figure);
  Decimal number = {0};
  Wide units = 0;
  bool is_exact = false;
  const bool is_read = decimal_parse(text, strlen(text), &number) == DECIMAL_OK &&
                       decimal_to_units(number, exponent, &units, &is_exact);
  return is_read ? units : -1;
}

static bool is_true(const LibraryTrial *trial, const char *operation, const tf2m_result *result,
                    const tf2m_certificate *certificate, Ratio asked) {
  Wide weight = 0;
  const bool is_feasible = weigh(&trial->model, certificate, &weight);
  if (!expect(&trial->judge, CHECK_FEASIBLE,
              is_feasible && weight == figure_of(result, TF2M_WEIGHT, EXACT_EXPONENT), operation,
              "the matching is infeasible or does not weigh %s",
              tf2m_result_text(result, TF2M_WEIGHT)))
    return false;
  static const char *const OUTCOMES[] = {"optimal", "proved", "stopped"};
  if (trial->model.graph.edge_count > EXHAUSTED_EDGES && trial->judge.leading == CHECK_COUNT)
    give_up(&trial->judge, CHECK_RATIO);
  const Wide best = optimum_of(&trial->model), optimum = best > weight ? best : weight;
  char optimum_text[DECIMAL_TEXT_SIZE];
  decimal_format(decimal_of(optimum, EXACT_EXPONENT), optimum_text);
  const Wide guarantee = figure_of(result, TF2M_GUARANTEE, -RATIO_DIGITS);
  const tf2m_outcome outcome = tf2m_result_outcome(result);
  const Ratio promised = outcome == TF2M_OPTIMAL ? RATIO_ONE : outcome == TF2M_PROVED ? asked : 0;
  return expect(&trial->judge, CHECK_RATIO,
                figure_of(result, TF2M_UPPER_BOUND, EXACT_EXPONENT) >= optimum &&
                    guarantee >= (Wide)promised &&
                    (guarantee == 0 || reaches_ratio(weight, (Ratio)guarantee, optimum)) &&
                    tf2m_result_value(result, TF2M_WEIGHT) * (1 - 1e-9) <=
                        tf2m_result_value(result, TF2M_UPPER_BOUND) &&
                    tf2m_result_value(result, TF2M_GUARANTEE) <= 1,
                operation, "it ends %s with weight %s, bound %s and guarantee %s; %s is feasible",
                OUTCOMES[outcome], tf2m_result_text(result, TF2M_WEIGHT),
                tf2m_result_text(result, TF2M_UPPER_BOUND),
                tf2m_result_text(result, TF2M_GUARANTEE), optimum_text);
}

static bool is_coherent(const tf2m_result *result, const tf2m_certificate *certificate) {
  char buffer[TF2M_TEXT_SIZE];
  const char *claim = tf2m_certificate_claim(certificate, buffer);
  const tf2m_proof proof = tf2m_result_proof(result);
  const bool is_stopped = tf2m_result_outcome(result) == TF2M_STOPPED;
  return is_stopped == (tf2m_result_stop(result) != TF2M_STOP_NONE) &&
         (proof != TF2M_PROOF_LOCAL || tf2m_certificate_budget(certificate) > 0) &&
         (claim ? proof != TF2M_PROOF_NONE &&
                      strcmp(claim, tf2m_result_text(result, TF2M_GUARANTEE)) == 0
                : proof == TF2M_PROOF_NONE);
}

bool judge_library_result(const LibraryTrial *trial, const tf2m_result *result,
                          const tf2m_certificate *certificate, Ratio asked) {
  if (trial->judge.findings->failed) return false;
  const bool holds = expect(&trial->judge, CHECK_RATIO, is_coherent(result, certificate),
                            "tf2m_result", "its outcome, its proof and its certificate disagree") &&
                     is_true(trial, "tf2m_solve", result, certificate, asked);
  size_t count = 0;
  const tf2m_pair *pairs = tf2m_certificate_matching(certificate, &count);
  add_matching(&trial->judge, pairs, count);
  return holds;
}

// With `solved` NULL the certificate is damaged, and may be refuted.
void judge_library_verdict(const LibraryTrial *trial, tf2m_instance *instance,
                           const tf2m_result *solved, const tf2m_certificate *certificate) {
  const Case *c = &trial->model.graph;
  const tf2m_options options = {.switches = c->options[OPTION_SWITCHES],
                                .step_limit = VERIFIER_STEPS + solver_steps(c)};
  tf2m_verification *found = NULL;
  must(tf2m_verify(instance, certificate, &options, &found, NULL));
  const tf2m_verdict verdict = tf2m_verification_verdict(found);
  const tf2m_result *established = tf2m_verification_result(found);
  if (verdict == TF2M_UNDECIDED)
    give_up(&trial->judge, CHECK_CROSS_VERIFY);
  else if (solved)
    expect(&trial->judge, CHECK_CROSS_VERIFY,
           verdict == TF2M_VERIFIED &&
               figure_of(established, TF2M_GUARANTEE, -RATIO_DIGITS) >=
                   figure_of(solved, TF2M_GUARANTEE, -RATIO_DIGITS) &&
               figure_of(established, TF2M_UPPER_BOUND, EXACT_EXPONENT) <=
                   figure_of(solved, TF2M_UPPER_BOUND, EXACT_EXPONENT),
           "tf2m_verify", "a solver's guarantee of %s and bound of %s are not confirmed: %s",
           tf2m_result_text(solved, TF2M_GUARANTEE), tf2m_result_text(solved, TF2M_UPPER_BOUND),
           tf2m_verification_reason(found));
  if (established) is_true(trial, "tf2m_verify", established, certificate, 0);
  tf2m_verification_free(found);
}

static void verify_text(const LibraryTrial *trial, const char *text, size_t size,
                        const tf2m_result *solved) {
  tf2m_certificate *read = NULL;
  tf2m_error error = {{0}};
  if (tf2m_certificate_parse(trial->instance, text, size, NULL, &read, &error) == TF2M_OK)
    judge_library_verdict(trial, trial->instance, solved, read);
  else if (solved)
    record_failure(&trial->judge, CHECK_CROSS_VERIFY, "tf2m_verify", "%s", error.message);
  show_text(&trial->judge, "The verifier was given:", text, size);
  tf2m_certificate_free(read);
}

void judge_library_certificate(const LibraryTrial *trial, const tf2m_result *result,
                               const tf2m_certificate *certificate) {
  const Bytes text = certificate_text(trial->instance, certificate);
  verify_text(trial, text.data, text.size, result);

  Random random = {trial->model.graph.options[OPTION_SEED]};
  const char *end = strchr(text.data + random_below(&random, text.size), '\n');
  char *line = end ? memrchr(text.data, '\n', (size_t)(end - text.data)) : NULL;
  if (line && !trial->judge.findings->failed) {
    memmove(line, end, strlen(end) + 1);
    verify_text(trial, text.data, strlen(text.data), NULL);
  }
  free(text.data);
}
