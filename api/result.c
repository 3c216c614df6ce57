// Results behind their public handle.
#include "api/result.h"

#include <stdlib.h>

#include "api/numbers.h"

static void format_written_weight(const Instance *instance, const Certificate *matching,
                                  char text[SUM_TEXT_SIZE]) {
  DecimalSum sum = {0};
  for (size_t i = 0; i < matching->matching_count; i++) {
    const Pair ends = matching->matching[i];
    sum_add(&sum, instance->written[instance_find_edge(instance, ends.u, ends.v)]);
  }
  sum_format(&sum, text);
}

void result_set_figures(tf2m_result *result, const Instance *instance, const Certificate *matching,
                        const ProvedRatio *proved) {
  result->proof = proved->proof;
  if (instance->written)
    format_written_weight(instance, matching, result->weight);
  else
    (void)decimal_format(decimal_of(proved->weight, instance->unit_exponent), result->weight);
  (void)decimal_format(decimal_of(proved->bound, instance->unit_exponent), result->upper_bound);
  (void)decimal_format(decimal_of(proved->guarantee, -RATIO_DIGITS), result->guarantee);
}

void result_set_verified(tf2m_result *result, const Instance *instance,
                         const Certificate *certificate, const Verification *found) {
  const Ratio claim = certificate->has_claim ? certificate->claim : 0;
  const ProvedRatio proved = {found->weight, found->bound,
                              guarantee_shortened(found->guarantee, claim), found->proof};
  result_set_figures(result, instance, certificate, &proved);
  result->outcome = found->verdict != TF2M_VERIFIED ? TF2M_STOPPED
                    : found->guarantee == RATIO_ONE ? TF2M_OPTIMAL
                                                    : TF2M_PROVED;
}

void tf2m_result_free(tf2m_result *result) { free(result); }

tf2m_outcome tf2m_result_outcome(const tf2m_result *result) { return result->outcome; }

tf2m_stop tf2m_result_stop(const tf2m_result *result) { return result->stop; }

tf2m_proof tf2m_result_proof(const tf2m_result *result) { return result->proof; }

const char *tf2m_result_text(const tf2m_result *result, tf2m_figure figure) {
  return figure == TF2M_UPPER_BOUND ? result->upper_bound
         : figure == TF2M_GUARANTEE ? result->guarantee
                                    : result->weight;
}

double tf2m_result_value(const tf2m_result *result, tf2m_figure figure) {
  return number_to_double(tf2m_result_text(result, figure));
}

const char *tf2m_result_note(const tf2m_result *result, size_t index) {
  return index == 0 ? result->note : NULL;
}

const tf2m_statistic *tf2m_result_statistic(const tf2m_result *result, size_t index) {
  const bool exists = index <= FAST_STATISTIC_COUNT && result->statistics[index].name;
  return exists ? &result->statistics[index] : NULL;
}
