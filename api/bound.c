// Lower bounds on tours, and covers, through the public interface. The lower bound 2n - UB of a
// cover is that of tours with distances 1 and 2, so one search and one handle serve both.
#include <math.h>

#include "api/watch.h"
#include "bounds/cover.h"
#include "bounds/tour_search.h"
#include "core/base/memory.h"
#include "verify/verify.h"

// Up to so many pairs, a search on cities that is slow to close starts again on all pairs, with
// pieces and budgets.
enum { MOST_PAIRS_FOR_PIECES = 20000000, STEPS_PER_CITY = 50000, SMALL_STEPS_PER_CITY = 3000 };

struct tf2m_bound {
  tf2m_bound_facts facts; // points into the rest
  tf2m_certificate certificate;
  Certificate factor;
  Pair *cover;
  char lower_bound[DECIMAL_TEXT_SIZE], ceiling[DECIMAL_TEXT_SIZE];
};

// The verifier's rows also charge pairs that the search left out, so its bound may be higher.
static Status search_on_cities(const Instance *graph, Watch *watch, bool can_start_again,
                               TourBound *found, Error *error) {
  Request request = watch_request(watch);
  if (can_start_again && request.step_limit == 0)
    request.step_limit = (uint64_t)graph->vertex_count *
                         threshold(request.switches, STEPS_PER_CITY, SMALL_STEPS_PER_CITY);
  TRY(search_tour_bound(graph, TF2M_DISTANCES_WEIGHTS, &request, watch->options->eps, &watch->stop,
                        found, error));
  Verification verified;
  const Status status = verify_tour_bound(graph, &found->certificate, NULL, &verified);
  if (verified.has_tour_bound) found->certificate.tour.length = verified.tour_bound;
  verification_free(&verified);
  return status == STATUS_NEEDS_PAIRS ? TF2M_OK : status;
}

static Status search_with_options(tf2m_instance *instance, tf2m_distances distances,
                                  const tf2m_options *options, TourBound *found, Error *error) {
  const Instance *graph = handle_graph(instance);
  Watch watch = watch_start(options_or_defaults(options), graph);
  watch.unit = pow(10, tour_exponent(graph, distances));
  TourBound first = {0};
  if (has_unwritten_pairs(graph) && distances == TF2M_DISTANCES_WEIGHTS &&
      graph->vertex_count > 3) {
    const bool can_start_again = pairs_among(graph->vertex_count) <= MOST_PAIRS_FOR_PIECES;
    TRY(search_on_cities(graph, &watch, can_start_again, found, error));
    if (!can_start_again || found->stop != TF2M_STOP_NO_PROGRESS) return TF2M_OK;
    first = *found;
    *found = (TourBound){0};
  }
  const Request request = watch_request(&watch);
  Status status = handle_write_out_pairs(instance, BYTES_TO_SOLVE_PAIR, error);
  if (status == TF2M_OK)
    status = search_tour_bound(graph, distances, &request, watch.options->eps, &watch.stop, found,
                               error);
  if (found->stop != TF2M_STOP_NONE) tour_bound_merge(found, &first);
  tour_bound_free(&first);
  return status;
}

// Moves the certificates into a new handle, or frees them on a failure.
static Status bound_wrap(TourBound *found, int32_t exponent, tf2m_bound **bound) {
  tf2m_bound *made = *bound = array_zeroed(1, sizeof *made);
  if (!made) {
    tour_bound_free(found);
    return TF2M_NO_MEMORY;
  }
  made->certificate.data = found->certificate;
  made->factor = found->factor;
  found->certificate = found->factor = (Certificate){0};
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
                                   .certificate = &made->certificate,
                                   .factor = made->factor.matching,
                                   .factor_count = made->factor.matching_count};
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
  TourBound found = {0};
  const Status status = search_with_options(instance, distances, options, &found, error);
  if (status == TF2M_OK)
    return with_message(bound_wrap(&found, tour_exponent(graph, distances), bound), error);
  tour_bound_free(&found);
  return with_message(status, error);
}

static Status check_obstacle(const Instance *graph, Error *error) {
  Obstacle obstacle;
  TRY(find_cover_obstacle(graph, &obstacle));
  if (obstacle.count == 0) return TF2M_OK;
  Excerpt names[3];
  for (size_t i = 0; i < obstacle.count; i++) {
    char buffer[LABEL_BUFFER_SIZE];
    names[i] = excerpt(text_of(labels_text(graph->labels, obstacle.vertices[i], buffer)));
  }
  if (obstacle.count == 1)
    return fail(error, TF2M_MISMATCH,
                "there is no cover: vertex '%s' has fewer than two neighbours%s", names[0].text,
                graph->loop_count > 0 ? ", and loops do not count" : "");
  return fail(error, TF2M_MISMATCH,
              "there is no cover: the component '%s', '%s', '%s' is a forbidden triangle",
              names[0].text, names[1].text, names[2].text);
}

// With no vertices there is no tour to bound, and the empty cover is the least.
static Status find_bound(tf2m_instance *instance, const tf2m_options *options, TourBound *found,
                         Error *error) {
  TRY(handle_write_out_pairs(instance, BYTES_TO_SOLVE_PAIR, error));
  const Instance *graph = handle_graph(instance);
  TRY(check_obstacle(graph, error));
  if (graph->vertex_count > 0)
    return search_with_options(instance, TF2M_DISTANCES_ONE_TWO, options, found, error);
  found->has_ceiling = true;
  return TF2M_OK;
}

tf2m_status tf2m_cover(tf2m_instance *instance, const tf2m_options *options, tf2m_bound **bound,
                       tf2m_error *error) {
  *bound = NULL;
  const Instance *graph = handle_graph(instance);
  TourBound found = {0};
  Pair *cover = NULL;
  size_t count = 0;
  Status status = find_bound(instance, options, &found, error);
  if (status == TF2M_OK) status = extend_to_cover(graph, &found.certificate, &cover, &count);
  found.ceiling = (Wide)count;
  if (status == TF2M_OK) status = bound_wrap(&found, 0, bound);
  if (status != TF2M_OK) {
    tour_bound_free(&found);
    free(cover);
    return with_message(status, error);
  }
  (*bound)->facts.cover = (*bound)->cover = cover;
  (*bound)->facts.cover_count = count;
  return TF2M_OK;
}

void tf2m_bound_free(tf2m_bound *bound) {
  if (!bound) return;
  certificate_free(&bound->certificate.data);
  free(bound->cover);
  certificate_free(&bound->factor);
  free(bound);
}

const tf2m_bound_facts *tf2m_bound_get(const tf2m_bound *bound) { return &bound->facts; }
