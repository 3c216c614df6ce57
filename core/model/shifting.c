// The instance of the weights C - distance.
#include "core/model/shifting.h"

#include "core/base/memory.h"

static Wide shifted_weight(const TourClaim *claim, const Edge *edge) {
  if (edge->u == edge->v) return 0;
  return (Wide)claim->shift - (claim->distances == TF2M_DISTANCES_ONE_TWO ? 1 : edge->weight);
}

static Status count_shifted_edges(const Instance *instance, const TourClaim *claim, EdgeId *count,
                                  Error *error) {
  if (instance->vertex_count < 3)
    return fail(error, TF2M_MISMATCH, "a tour needs at least 3 vertices");
  for (EdgeId id = 0; id < instance->edge_count; id++) {
    const Wide weight = shifted_weight(claim, &instance->edges[id]);
    // -MAX_WEIGHT may stand for anything below it.
    if (weight > MAX_WEIGHT ||
        (claim->distances == TF2M_DISTANCES_WEIGHTS && instance->edges[id].weight == -MAX_WEIGHT &&
         instance->edges[id].u != instance->edges[id].v))
      return fail(error, TF2M_MISMATCH, "a distance is too far below 0 to bound tours");
    *count += weight > 0;
  }
  return TF2M_OK;
}

Status instance_shift(const Instance *instance, const TourClaim *claim, Instance *shifted,
                      Error *error) {
  *shifted = (Instance){0};
  EdgeId count = 0;
  TRY(count_shifted_edges(instance, claim, &count, error));
  *shifted = (Instance){.vertex_count = instance->vertex_count,
                        .vertex_span = instance->vertex_span,
                        .edges = array_new(count, sizeof(Edge)),
                        .first = array_new((size_t)instance->vertex_span + 1, sizeof(EdgeId))};
  if (!shifted->edges || !shifted->first ||
      (instance->vertex_count > 3 &&
       forbidden_copy(&instance->forbidden, &shifted->forbidden) != TF2M_OK)) {
    instance_free(shifted);
    return TF2M_NO_MEMORY;
  }
  for (EdgeId id = 0; id < instance->edge_count; id++) {
    const Edge *edge = &instance->edges[id];
    const Wide weight = shifted_weight(claim, edge);
    if (weight > 0)
      shifted->edges[shifted->edge_count++] = (Edge){edge->u, edge->v, (Weight)weight};
  }
  instance_index_edges(shifted);
  return TF2M_OK;
}
