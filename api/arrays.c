// Instances from the caller's arrays.
#include <inttypes.h>
#include <math.h>
#include <string.h>

#include "api/handles.h"
#include "api/numbers.h"
#include "core/base/decimal.h"
#include "core/formats/text/words.h"

// Such a double is its own shortest decimal, which saves the search.
static bool is_small_whole(double value) {
  return value > -1e15 && value < 1e15 && value == (double)(int64_t)value;
}

static Status add_entry(Builder *builder, const tf2m_edge_table *arrays, size_t index,
                        Error *error) {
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
  if (arrays->doubles && !isfinite(arrays->doubles[index]))
    return fail(error, TF2M_BAD_ARGUMENT, "edges[%zu]: the weight %f is not a finite number", index,
                arrays->doubles[index]);
  if (arrays->doubles && is_small_whole(arrays->doubles[index]))
    return builder_add(builder, ends.u, ends.v, (Weight)arrays->doubles[index]);
  if (arrays->doubles)
    return builder_add_decimal(builder, ends.u, ends.v, shortest_decimal(arrays->doubles[index]));
  const int64_t weight = arrays->integers ? arrays->integers[index] : 1;
  if (weight >= -MAX_WEIGHT) return builder_add(builder, ends.u, ends.v, weight);
  return builder_add_decimal(builder, ends.u, ends.v, decimal_of(weight, 0));
}

static Status add_labels(const tf2m_edge_table *arrays, Instance *graph, Error *error) {
  graph->labels = labels_new();
  if (!graph->labels) return TF2M_NO_MEMORY;
  for (Vertex v = 0, named = 0; v < arrays->vertex_count; v++) {
    const char *label = arrays->labels[v];
    if (!label || !*label || !is_utf8(text_of(label)))
      return fail(error, TF2M_BAD_ARGUMENT, "labels[%" PRIu32 "] is empty or is not UTF-8", v);
    TRY(labels_intern(graph->labels, label, strlen(label), &named));
    if (named != v)
      return fail(error, TF2M_BAD_ARGUMENT,
                  "labels[%" PRIu32 "] and labels[%" PRIu32 "] are the same", named, v);
  }
  return TF2M_OK;
}

static Status build(Builder *builder, const tf2m_edge_table *arrays, size_t *culprit,
                    tf2m_instance **instance, Error *error) {
  if (arrays->vertex_count > MAX_VERTICES || arrays->edge_count > MAX_EDGES)
    return fail(error, TF2M_BAD_ARGUMENT,
                "a graph has at most %" PRIu32 " vertices and %" PRIu32 " edges", MAX_VERTICES,
                MAX_EDGES);
  if (!arrays->edges && arrays->edge_count > 0)
    return fail(error, TF2M_BAD_ARGUMENT, "the edges are NULL");
  if (!!arrays->integers + !!arrays->doubles + !!arrays->decimals > 1 ||
      arrays->duplicates > TF2M_DUPLICATES_FIRST)
    return fail(error, TF2M_BAD_ARGUMENT,
                "give one column of weights, and a known rule for duplicates");
  for (size_t i = 0; i < arrays->edge_count; i++) {
    const Status status = add_entry(builder, arrays, i, error);
    if (status == TF2M_BAD_ARGUMENT) *culprit = i;
    TRY(status);
  }
  Instance graph;
  Conflict conflict;
  Status status =
      builder_finish(builder, (Vertex)arrays->vertex_count, arrays->duplicates, &graph, &conflict);
  if (status == TF2M_BAD_INPUT) {
    *culprit = conflict.second;
    return fail(error, TF2M_BAD_ARGUMENT, "edges[%zu] and edges[%zu] are one pair with %s",
                conflict.first, conflict.second,
                arrays->duplicates == TF2M_DUPLICATES_SUM ? "weights too long or too large to add"
                                                          : "different weights");
  }
  TRY(status);
  graph.forbidden.by_default = true;
  if (arrays->labels) status = add_labels(arrays, &graph, error);
  if (status == TF2M_OK) return handle_wrap(&graph, instance);
  instance_free(&graph);
  return status;
}

tf2m_status tf2m_instance_from_table(const tf2m_edge_table *table, size_t *culprit,
                                     tf2m_instance **instance, tf2m_error *error) {
  *instance = NULL;
  Builder builder = {0};
  const Status status = build(&builder, table, culprit ? culprit : &(size_t){0}, instance, error);
  builder_free(&builder);
  return with_message(status, error);
}

tf2m_status tf2m_instance_from_arrays(size_t vertex_count, size_t edge_count,
                                      const tf2m_pair *edges, const int64_t *weights,
                                      tf2m_instance **instance, tf2m_error *error) {
  return tf2m_instance_from_table(
      &(tf2m_edge_table){vertex_count, edge_count, edges, .integers = weights}, NULL, instance,
      error);
}

tf2m_status tf2m_instance_from_decimals(size_t vertex_count, size_t edge_count,
                                        const tf2m_pair *edges, const char *const *weights,
                                        tf2m_instance **instance, tf2m_error *error) {
  return tf2m_instance_from_table(
      &(tf2m_edge_table){vertex_count, edge_count, edges, .decimals = weights}, NULL, instance,
      error);
}
