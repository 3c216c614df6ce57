// Looking at an instance, and writing it.
#include <math.h>
#include <string.h>

#include "api/handles.h"
#include "api/numbers.h"
#include "core/formats/write/write.h"

_Static_assert(TF2M_TEXT_SIZE >= DECIMAL_TEXT_SIZE && TF2M_TEXT_SIZE >= LABEL_BUFFER_SIZE,
               "the caller's buffer holds a weight or a number");

const char *tf2m_instance_note(const tf2m_instance *instance, size_t index) {
  return index < instance->notes.count ? instance->notes.lines[index] : NULL;
}

size_t tf2m_instance_vertex_count(const tf2m_instance *instance) {
  return instance->graph.vertex_count;
}

size_t tf2m_instance_edge_count(const tf2m_instance *instance) { return instance->edge_count; }

size_t tf2m_instance_rounded_count(const tf2m_instance *instance) {
  return instance->graph.rounded_count;
}

tf2m_pair tf2m_instance_edge(tf2m_instance *instance, size_t index) {
  if (index >= tf2m_instance_edge_count(instance)) return (Pair){NO_VERTEX, NO_VERTEX};
  return instance_edge_ends(handle_graph(instance), index);
}

const char *tf2m_instance_weight_text(const tf2m_instance *instance, tf2m_vertex u, tf2m_vertex v,
                                      char buffer[TF2M_TEXT_SIZE]) {
  const Instance *graph = &instance->graph;
  const Weight held = overlay_weight(&instance->overlay, graph, ordered_pair(u, v));
  if (held == NO_WEIGHT) return NULL;
  (void)decimal_format(graph->written ? graph->written[instance_find_edge(graph, u, v)]
                                      : decimal_of(held, graph->unit_exponent),
                       buffer);
  return buffer;
}

double tf2m_instance_weight(const tf2m_instance *instance, tf2m_vertex u, tf2m_vertex v) {
  char text[TF2M_TEXT_SIZE];
  return tf2m_instance_weight_text(instance, u, v, text) ? number_to_double(text) : NAN;
}

const char *tf2m_instance_label(const tf2m_instance *instance, tf2m_vertex vertex,
                                char buffer[TF2M_TEXT_SIZE]) {
  if (vertex >= instance->graph.vertex_count) return NULL;
  return labels_text(instance->graph.labels, vertex, buffer);
}

tf2m_vertex tf2m_instance_find_vertex(const tf2m_instance *instance, const char *label) {
  if (!label) return NO_VERTEX;
  return labels_find(instance->graph.labels, instance->graph.vertex_count, label, strlen(label));
}

bool tf2m_instance_coordinates(const tf2m_instance *instance, tf2m_vertex vertex, double *x,
                               double *y) {
  if (!instance->graph.points || vertex >= instance->graph.vertex_count) return false;
  *x = instance->graph.points[vertex].x;
  *y = instance->graph.points[vertex].y;
  return true;
}

bool tf2m_instance_is_forbidden(const tf2m_instance *instance, tf2m_vertex a, tf2m_vertex b,
                                tf2m_vertex c) {
  const Vertex count = instance->graph.vertex_count;
  return a < count && b < count && c < count && a != b && b != c && a != c &&
         forbidden_has(&instance->graph.forbidden, a, b, c);
}

tf2m_status tf2m_instance_write(tf2m_instance *instance, const char *format, FILE *stream,
                                tf2m_error *error) {
  if (!format || !stream) return fail(error, TF2M_BAD_ARGUMENT, "the format or stream is NULL");
  OutputFormat output = OUTPUT_TF2M;
  TRY(output_format_from_name(format, &output, error));
  TRY(handle_write_out_pairs(instance, BYTES_TO_HOLD_PAIR, error));
  const Notes notes = notes_into(&instance->notes);
  const Status status = write_instance(stream, handle_graph(instance), output, &notes, error);
  return with_message(status == TF2M_OK && instance->notes.has_lost_one ? TF2M_NO_MEMORY : status,
                      error);
}

void tf2m_write_csv_label(FILE *stream, const char *label) { csv_write_label(stream, label); }

void tf2m_write_dot_label(FILE *stream, const char *label) { dot_write_label(stream, label); }
