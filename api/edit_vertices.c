// Adding vertices, and forbidding or allowing triangles of them.
#include <inttypes.h>
#include <string.h>

#include "api/handles.h"
#include "core/base/memory.h"
#include "core/formats/text/words.h"

// Gives numbered vertices labels that spell their numbers.
static Status spell_out_labels(Instance *graph) {
  Labels *labels = labels_new();
  Status status = labels ? TF2M_OK : TF2M_NO_MEMORY;
  for (Vertex vertex = 0; vertex < graph->vertex_count && status == TF2M_OK; vertex++) {
    char buffer[LABEL_BUFFER_SIZE];
    const char *number = labels_text(NULL, vertex, buffer);
    Vertex same = 0;
    status = labels_intern(labels, number, strlen(number), &same);
  }
  if (status == TF2M_OK)
    graph->labels = labels;
  else
    labels_free(labels);
  return status;
}

static Status label_next_vertex(Instance *graph, const char *label, Error *error) {
  char buffer[LABEL_BUFFER_SIZE];
  const char *number = labels_text(NULL, graph->vertex_count, buffer);
  if (!label) label = number;
  if (!graph->labels && strcmp(label, number) == 0) return TF2M_OK;
  if (!*label || !is_utf8(text_of(label)))
    return fail(error, TF2M_BAD_ARGUMENT, "a label is UTF-8 text and is not empty");
  if (labels_find(graph->labels, graph->vertex_count, label, strlen(label)) != NO_VERTEX)
    return fail(error, TF2M_BAD_ARGUMENT, "there is already a vertex '%s'",
                excerpt(text_of(label)).text);
  if (!graph->labels) TRY(spell_out_labels(graph));
  Vertex next = 0;
  return labels_intern(graph->labels, label, strlen(label), &next);
}

tf2m_status tf2m_instance_add_vertex(tf2m_instance *instance, const char *label,
                                     tf2m_vertex *vertex, tf2m_error *error) {
  Instance *graph = &instance->graph;
  if (graph->vertex_count == MAX_VERTICES)
    return fail(error, TF2M_BAD_ARGUMENT, "a graph has at most %" PRIu32 " vertices", MAX_VERTICES);
  TRY(handle_write_out_pairs(instance, BYTES_TO_HOLD_PAIR, error));
  TRY(with_message(label_next_vertex(graph, label, error), error));
  if (vertex) *vertex = graph->vertex_count;
  graph->vertex_count++;
  free(graph->points);
  graph->points = NULL;
  handle_forget_answer(instance);
  return TF2M_OK;
}

tf2m_status tf2m_instance_set_forbidden(tf2m_instance *instance, tf2m_vertex a, tf2m_vertex b,
                                        tf2m_vertex c, bool is_forbidden, tf2m_error *error) {
  TRY(handle_check_vertex(instance, a, error));
  TRY(handle_check_vertex(instance, b, error));
  TRY(handle_check_vertex(instance, c, error));
  if (a == b || b == c || a == c)
    return fail(error, TF2M_BAD_ARGUMENT, "a triangle has three distinct vertices");
  TRY(with_message(forbidden_set(&instance->graph.forbidden, a, b, c, is_forbidden), error));
  handle_forget_answer(instance);
  if (instance->engine && fast_set_forbidden(instance->engine, a, b, c, is_forbidden) != TF2M_OK)
    handle_close_engine(instance);
  return TF2M_OK;
}

void tf2m_instance_forbid_all(tf2m_instance *instance, bool is_forbidden) {
  tf2m_instance_reset(instance);
  forbidden_free(&instance->graph.forbidden);
  instance->graph.forbidden.by_default = is_forbidden;
}
