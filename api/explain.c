// Theorem 3's construction through the public interface, with its premise checked first.
#include <string.h>

#include "api/reason.h"
#include "core/base/memory.h"
#include "ref/theorem/construction.h"

struct tf2m_explanation {
  Construction construction;
  tf2m_trail trail;
  char gain[SUM_TEXT_SIZE], weight_a[SUM_TEXT_SIZE], weight_b[SUM_TEXT_SIZE];
};

// Gives the weight both as it is held and as it was written.
static Status weigh(const Instance *graph, const Certificate *certificate, const char *name,
                    Wide *weight, char text[SUM_TEXT_SIZE], Error *error) {
  char subject[32];
  (void)snprintf(subject, sizeof subject, "the premise fails: %s", name);
  TRY(require_feasible(graph, certificate, subject, weight, error));
  DecimalSum sum = {0};
  for (size_t i = 0; i < certificate->matching_count; i++) {
    const Pair pair = certificate->matching[i];
    const EdgeId id = instance_find_edge(graph, pair.u, pair.v);
    char u[LABEL_BUFFER_SIZE], v[LABEL_BUFFER_SIZE];
    if (graph->edges[id].weight < 0)
      return fail(error, TF2M_MISMATCH,
                  "the premise fails: the edge %.200s - %.200s of %s has a negative weight",
                  labels_text(graph->labels, pair.u, u), labels_text(graph->labels, pair.v, v),
                  name);
    sum_add(&sum, instance_written_weight(graph, id));
  }
  sum_format(&sum, text);
  return TF2M_OK;
}

static Status check_premise(const Instance *graph, const Certificate *a, const Certificate *b,
                            Ratio eps, tf2m_explanation *made, Error *error) {
  Wide weight_a = 0, weight_b = 0;
  TRY(weigh(graph, a, "A", &weight_a, made->weight_a, error));
  TRY(weigh(graph, b, "B", &weight_b, made->weight_b, error));
  if (is_lighter_by_eps(weight_a, weight_b, eps)) return TF2M_OK;
  char factor[DECIMAL_TEXT_SIZE];
  (void)decimal_format(decimal_of(RATIO_ONE - eps, -RATIO_DIGITS), factor);
  return fail(error, TF2M_MISMATCH,
              "the premise fails: w(A) = %.200s is not below %s * w(B), with w(B) = %.200s; %s",
              made->weight_a, factor, made->weight_b,
              weight_a < weight_b ? "try a smaller eps" : "A must be the lighter matching");
}

// The trail alternates, so the side of its first edge tells the side of each.
static Status sum_gain(const Instance *graph, tf2m_explanation *made, Error *error) {
  const Vertex *walk = made->construction.trail;
  bool is_in_a = !made->trail.starts_by_adding;
  DecimalSum sum = {0};
  for (size_t i = 0; i < made->construction.trail_length; i++, is_in_a = !is_in_a) {
    Decimal weight =
        instance_written_weight(graph, instance_find_edge(graph, walk[i], walk[i + 1]));
    if (is_in_a) weight.digits = -weight.digits;
    sum_add(&sum, weight);
  }
  sum_format(&sum, made->gain);
  if (made->gain[0] != '-' && strcmp(made->gain, "0") != 0) return TF2M_OK;
  return fail(
      error, TF2M_MISMATCH,
      "the weights had to be rounded, and the proof's trail gains only in the rounded ones");
}

static Status explain(const Instance *graph, const Certificate *a, const Certificate *b,
                      const tf2m_options *options, tf2m_explanation *made, Error *error) {
  const Construction *construction = &made->construction;
  TRY(check_premise(graph, a, b, options->eps, made, error));
  TRY(construct_trail(graph, a, b, options->eps, options->switches, &made->construction));
  made->trail =
      (tf2m_trail){.walk = construction->trail,
                   .length = construction->trail_length,
                   .cost = construction->facts.cost,
                   .budget = options->eps == 0 ? 0 : 4 * construction->k - 1,
                   .gain = made->gain,
                   .weight_a = made->weight_a,
                   .weight_b = made->weight_b,
                   .piece_length = construction->component_length,
                   .window_length = construction->window_length,
                   .omits_case_1 = construction->omits_case_1,
                   .starts_by_adding = construction->reduced[construction->reduced_count].is_in_b,
                   .reduced_graph = construction->reduced,
                   .reduced_trail = construction->reduced + construction->reduced_count,
                   .reduced_edge_count = construction->reduced_count,
                   .reduced_length = construction->reduced_length};
  return sum_gain(graph, made, error);
}

tf2m_status tf2m_explain(tf2m_instance *instance, const tf2m_certificate *a,
                         const tf2m_certificate *b, const tf2m_options *options,
                         tf2m_explanation **explanation, tf2m_error *error) {
  *explanation = NULL;
  TRY(handle_write_out_pairs(instance, BYTES_TO_HOLD_PAIR, error));
  tf2m_explanation *made = array_zeroed(1, sizeof *made);
  if (!made) return with_message(TF2M_NO_MEMORY, error);
  const Status status = explain(handle_graph(instance), &a->data, &b->data,
                                options_or_defaults(options), made, error);
  if (status == TF2M_OK)
    *explanation = made;
  else
    tf2m_explanation_free(made);
  return with_message(status, error);
}

void tf2m_explanation_free(tf2m_explanation *explanation) {
  if (explanation) construction_free(&explanation->construction);
  free(explanation);
}

const tf2m_trail *tf2m_explanation_trail(const tf2m_explanation *explanation) {
  return &explanation->trail;
}

const tf2m_case *tf2m_explanation_case(const tf2m_explanation *explanation, size_t index) {
  const Construction *construction = &explanation->construction;
  return index < construction->step_count ? &construction->steps[index] : NULL;
}
