// Verifying through the public interface.
#include "api/reason.h"
#include "api/watch.h"
#include "core/base/memory.h"

static Status run_verifier(tf2m_instance *instance, const Certificate *certificate,
                           const VerifyLimits *limits, Verification *found, Error *error) {
  const bool is_of_tours = certificate->tour.distances != TF2M_DISTANCES_DEFAULT;
  if (is_of_tours) {
    const Status status = verify_tour_bound(handle_graph(instance), certificate, limits, found);
    if (status != STATUS_NEEDS_PAIRS) return status;
  }
  const bool copies_edges = is_of_tours || certificate->row_count > 0;
  TRY(handle_write_out_pairs(instance, copies_edges ? BYTES_TO_VERIFY_PAIR : BYTES_TO_HOLD_PAIR,
                             error));
  const Instance *graph = handle_graph(instance);
  return is_of_tours ? verify_tour_bound(graph, certificate, limits, found)
                     : verify_certificate(paper_problem(graph), certificate, limits, found);
}

tf2m_status tf2m_verify(tf2m_instance *instance, const tf2m_certificate *certificate,
                        const tf2m_options *options, tf2m_verification **verification,
                        tf2m_error *error) {
  *verification = NULL;
  tf2m_verification *made = array_zeroed(1, sizeof *made);
  if (!made) return with_message(TF2M_NO_MEMORY, error);
  const Instance *graph = handle_graph(instance);
  Watch watch = watch_start(options_or_defaults(options), graph);
  const VerifyLimits limits = watch_limits(&watch);
  const tf2m_distances distances = certificate->data.tour.distances;
  const Status status = run_verifier(instance, &certificate->data, &limits, &made->found, error);
  if (status != TF2M_OK) {
    tf2m_verification_free(made);
    return with_message(status, error);
  }
  (void)decimal_format(decimal_of(made->found.tour_bound, tour_exponent(graph, distances)),
                       made->tour_bound);
  made->has_result = made->found.is_feasible && !distances;
  if (made->has_result) result_set_verified(&made->result, graph, &certificate->data, &made->found);
  made->result.stop = watch.stop;
  made->reason = describe_verification(graph, &certificate->data, &made->found);
  *verification = made;
  return TF2M_OK;
}

void tf2m_verification_free(tf2m_verification *verification) {
  if (verification) verification_free(&verification->found);
  free(verification);
}

tf2m_verdict tf2m_verification_verdict(const tf2m_verification *verification) {
  return verification->found.verdict;
}

const char *tf2m_verification_reason(const tf2m_verification *verification) {
  return verification->reason.text;
}

tf2m_witness tf2m_verification_witness(const tf2m_verification *verification) {
  static const tf2m_witness witnesses[] = {[REASON_NONE] = TF2M_WITNESS_NONE,
                                           [REASON_UNKNOWN_EDGE] = TF2M_WITNESS_EDGE,
                                           [REASON_REPEATED_EDGE] = TF2M_WITNESS_EDGE,
                                           [REASON_OVERLOADED_VERTEX] = TF2M_WITNESS_VERTEX,
                                           [REASON_FORBIDDEN_TRIANGLE] = TF2M_WITNESS_TRIANGLE,
                                           [REASON_BAD_VERTEX_PRICE] = TF2M_WITNESS_PRICE,
                                           [REASON_BAD_ROW] = TF2M_WITNESS_PRICE,
                                           [REASON_BAD_SCALE] = TF2M_WITNESS_NONE,
                                           [REASON_OVERFLOW] = TF2M_WITNESS_PRICE,
                                           [REASON_AUGMENTING_TRAIL] = TF2M_WITNESS_TRAIL,
                                           [REASON_BAD_PIECE] = TF2M_WITNESS_PRICE,
                                           [REASON_PIECE_NOT_PROVED] = TF2M_WITNESS_PRICE,
                                           [REASON_PIECE_TOO_LARGE] = TF2M_WITNESS_NONE,
                                           [REASON_WEIGHT_NOT_HELD] = TF2M_WITNESS_EDGE,
                                           [REASON_CLAIM_NOT_PROVED] = TF2M_WITNESS_BOUND,
                                           [REASON_BAD_SHIFT] = TF2M_WITNESS_BOUND,
                                           [REASON_TOUR_BOUND_NOT_PROVED] = TF2M_WITNESS_BOUND};
  return witnesses[verification->found.reason];
}

const tf2m_vertex *tf2m_verification_vertices(const tf2m_verification *verification,
                                              size_t *count) {
  const Verification *found = &verification->found;
  *count = found->trail ? found->trail_length + 1 : witness_vertex_count(found);
  return found->trail ? found->trail : found->vertices;
}

const tf2m_result *tf2m_verification_result(const tf2m_verification *verification) {
  return verification->has_result ? &verification->result : NULL;
}

const char *tf2m_verification_tour_bound(const tf2m_verification *verification) {
  return verification->found.has_tour_bound ? verification->tour_bound : NULL;
}
