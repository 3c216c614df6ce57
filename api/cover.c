// Covers through the public interface. Their lower bound 2n - UB is that of tours with distances 1
// and 2, so one search and one certificate serve both.
#include "bounds/cover.h"

#include "api/bound.h"
#include "core/formats/text/words.h"
#include "core/base/memory.h"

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
static Status find_bound(const Instance *graph, const tf2m_options *options, TourBound *found,
                         Error *error) {
  TRY(check_obstacle(graph, error));
  if (graph->vertex_count > 0)
    return search_tour_bound(graph, TF2M_DISTANCES_ONE_TWO, options, found, error);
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
  Status status = find_bound(graph, options_or_defaults(options), &found, error);
  if (status == TF2M_OK) status = extend_to_cover(graph, &found.certificate, &cover, &count);
  found.ceiling = (Wide)count;
  if (status == TF2M_OK) status = bound_wrap(&found, 0, bound);
  if (status != TF2M_OK) {
    certificate_free(&found.certificate);
    free(cover);
    return explained(status, error);
  }
  (*bound)->facts.cover = (*bound)->cover = cover;
  (*bound)->facts.cover_count = count;
  return TF2M_OK;
}
