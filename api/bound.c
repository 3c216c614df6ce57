// Lower bounds on tours through the public interface, and the handle that holds a bound.
#include "api/bound.h"

#include "core/base/memory.h"

Status bound_wrap(TourBound *found, int32_t exponent, tf2m_bound **bound) {
  tf2m_bound *made = *bound = array_zeroed(1, sizeof *made);
  if (!made) {
    certificate_free(&found->certificate);
    return TF2M_NO_MEMORY;
  }
  made->certificate.data = found->certificate;
  found->certificate = (Certificate){0};
  const TourClaim *claim = &made->certificate.data.tour;
  (void)decimal_format(decimal_of(claim->length, exponent), made->lower_bound);
  (void)decimal_format(decimal_of(found->ceiling, exponent), made->ceiling);
  const bool is_optimal = found->has_ceiling && claim->length == found->ceiling;
  made->facts = (tf2m_bound_facts){.outcome = is_optimal                      ? TF2M_OPTIMAL
                                              : found->stop == TF2M_STOP_NONE ? TF2M_PROVED
                                                                              : TF2M_STOPPED,
                                   .stop = is_optimal ? TF2M_STOP_NONE : found->stop,
                                   .distances = claim->distances,
                                   .lower_bound = made->lower_bound,
                                   .ceiling = found->has_ceiling ? made->ceiling : NULL,
                                   .has_no_tour = found->has_no_tour,
                                   .certificate = &made->certificate};
  return TF2M_OK;
}

tf2m_status tf2m_bound_tours(tf2m_instance *instance, tf2m_distances distances,
                             const tf2m_options *options, tf2m_bound **bound, tf2m_error *error) {
  *bound = NULL;
  const Instance *graph = handle_graph(instance);
  if (distances == TF2M_DISTANCES_DEFAULT)
    distances = graph->has_distances ? TF2M_DISTANCES_WEIGHTS : TF2M_DISTANCES_ONE_TWO;
  if (distances != TF2M_DISTANCES_WEIGHTS && distances != TF2M_DISTANCES_ONE_TWO)
    return fail(error, TF2M_BAD_ARGUMENT, "the distances must be the weights, or 1 and 2");
  TourBound found;
  const Status status =
      search_tour_bound(graph, distances, options_or_defaults(options), &found, error);
  if (status == TF2M_OK)
    return explained(bound_wrap(&found, tour_exponent(graph, distances), bound), error);
  certificate_free(&found.certificate);
  return explained(status, error);
}

void tf2m_bound_free(tf2m_bound *bound) {
  if (!bound) return;
  certificate_free(&bound->certificate.data);
  free(bound->cover);
  free(bound);
}

const tf2m_bound_facts *tf2m_bound_get(const tf2m_bound *bound) { return &bound->facts; }
