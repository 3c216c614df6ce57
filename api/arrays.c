// Instances from the caller's arrays.
#include <inttypes.h>

#include "api/handles.h"
#include "api/numbers.h"

// At most one kind of weights is given.
typedef struct {
  size_t vertex_count, edge_count;
  const Pair *edges;
  const int64_t *integers;
  const char *const *decimals;
} Arrays;

static Status add_entry(Builder *builder, const Arrays *arrays, size_t index, Error *error) {
  const Pair ends = arrays->edges[index];
  if (ends.u >= arrays->vertex_count || ends.v >= arrays->vertex_count)
    return fail(error, TF2M_BAD_ARGUMENT,
                "edges[%zu] joins %" PRIu32 " and %" PRIu32
                ", but the %zu vertices are counted from 0",
                index, ends.u, ends.v, arrays->vertex_count);
  if (arrays->decimals) {
    Decimal weight;
    Error cause;
    if (number_from_text(arrays->decimals[index], "the weight", &weight, &cause) != TF2M_OK)
      return fail(error, TF2M_BAD_ARGUMENT, "edges[%zu]: %s", index, cause.message);
    return builder_add_decimal(builder, ends.u, ends.v, weight);
  }
  const int64_t weight = arrays->integers ? arrays->integers[index] : 1;
  if (weight >= -MAX_WEIGHT) return builder_add(builder, ends.u, ends.v, weight);
  return builder_add_decimal(builder, ends.u, ends.v, decimal_of(weight, 0));
}

static Status build(Builder *builder, const Arrays *arrays, tf2m_instance **instance,
                    Error *error) {
  if (arrays->vertex_count > MAX_VERTICES || arrays->edge_count > MAX_EDGES)
    return fail(error, TF2M_BAD_ARGUMENT,
                "a graph has at most %" PRIu32 " vertices and %" PRIu32 " edges", MAX_VERTICES,
                MAX_EDGES);
  if (!arrays->edges && arrays->edge_count > 0)
    return fail(error, TF2M_BAD_ARGUMENT, "the edges are NULL");
  for (size_t i = 0; i < arrays->edge_count; i++) TRY(add_entry(builder, arrays, i, error));
  Instance graph;
  Conflict conflict;
  const Status status = builder_finish(builder, (Vertex)arrays->vertex_count, TF2M_DUPLICATES_ERROR,
                                       &graph, &conflict);
  if (status == TF2M_BAD_INPUT)
    return fail(error, TF2M_BAD_ARGUMENT,
                "edges[%zu] and edges[%zu] are one pair with different weights", conflict.first,
                conflict.second);
  TRY(status);
  graph.forbidden.by_default = true;
  return handle_wrap(&graph, instance);
}

static Status from_arrays(const Arrays *arrays, tf2m_instance **instance, Error *error) {
  *instance = NULL;
  Builder builder = {0};
  const Status status = build(&builder, arrays, instance, error);
  builder_free(&builder);
  return with_message(status, error);
}

tf2m_status tf2m_instance_from_arrays(size_t vertex_count, size_t edge_count,
                                      const tf2m_pair *edges, const int64_t *weights,
                                      tf2m_instance **instance, tf2m_error *error) {
  return from_arrays(&(Arrays){vertex_count, edge_count, edges, weights, NULL}, instance, error);
}

tf2m_status tf2m_instance_from_decimals(size_t vertex_count, size_t edge_count,
                                        const tf2m_pair *edges, const char *const *weights,
                                        tf2m_instance **instance, tf2m_error *error) {
  return from_arrays(&(Arrays){vertex_count, edge_count, edges, NULL, weights}, instance, error);
}
