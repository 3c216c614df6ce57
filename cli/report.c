// Figures as text. They go from the library to the output as exact decimals, never as doubles.
#include "cli/report.h"

#include <stdarg.h>

#include "program/escape.h"

static const char *const PROOF_NAMES[] = {
    [TF2M_PROOF_NONE] = "none", [TF2M_PROOF_LOCAL] = "local", [TF2M_PROOF_DUAL] = "dual"};

void print_row(FILE *stream, const char *name, const char *format, ...) {
  fprintf(stream, "%-13s", name);
  va_list values;
  va_start(values, format);
  vfprintf(stream, format, values);
  va_end(values);
  fputc('\n', stream);
}

void print_label(FILE *stream, const tf2m_instance *instance, const char *before,
                 tf2m_vertex vertex) {
  char buffer[TF2M_TEXT_SIZE];
  fputs(before, stream);
  write_string_visibly(stream, ESCAPE_LINE, tf2m_instance_label(instance, vertex, buffer));
}

void print_figures(FILE *stream, const tf2m_instance *instance, const tf2m_result *result) {
  const size_t vertices = tf2m_instance_vertex_count(instance);
  const size_t edges = tf2m_instance_edge_count(instance);
  print_row(stream, "graph", "%zu %s, %zu %s", vertices, vertices == 1 ? "vertex" : "vertices",
            edges, edges == 1 ? "edge" : "edges");
  if (result == NULL) return;
  print_row(stream, "weight", "%s", tf2m_result_text(result, TF2M_WEIGHT));
  print_row(stream, "upper bound", "%s", tf2m_result_text(result, TF2M_UPPER_BOUND));
  // Cutting a decimal short rounds it down, unless it has an exponent.
  const int length = tf2m_result_value(result, TF2M_GUARANTEE) < 0.001 ? TF2M_TEXT_SIZE : 8;
  print_row(stream, "guarantee", "weight >= %.*s * optimum", length,
            tf2m_result_text(result, TF2M_GUARANTEE));
  print_row(stream, "proof", "%s", PROOF_NAMES[tf2m_result_proof(result)]);
}

void print_json_figures(const tf2m_instance *instance, const tf2m_result *result) {
  printf(", \"vertices\": %zu, \"edges\": %zu", tf2m_instance_vertex_count(instance),
         tf2m_instance_edge_count(instance));
  if (result == NULL) return;
  printf(", \"weight\": %s, \"upper_bound\": %s, \"guarantee\": %s, \"proof\": \"%s\"",
         tf2m_result_text(result, TF2M_WEIGHT), tf2m_result_text(result, TF2M_UPPER_BOUND),
         tf2m_result_text(result, TF2M_GUARANTEE), PROOF_NAMES[tf2m_result_proof(result)]);
}

// A matching has many short texts, for which printf is several times too slow.
static void put(const char *text) {
  for (; *text != '\0'; text++) putchar_unlocked(*text);
}

void print_json_string(const char *text) {
  put("\"");
  write_text(stdout, ESCAPE_JSON, text);
  put("\"");
}

static void put_label(const tf2m_instance *instance, tf2m_vertex vertex) {
  char buffer[TF2M_TEXT_SIZE];
  print_json_string(tf2m_instance_label(instance, vertex, buffer));
}

void print_json_vertices(const tf2m_instance *instance, const tf2m_vertex *vertices, size_t count) {
  put("[");
  for (size_t i = 0; i < count; i++) {
    if (i > 0) put(", ");
    put_label(instance, vertices[i]);
  }
  put("]");
}

void print_json_edges(const tf2m_instance *instance, const tf2m_pair *edges, size_t count) {
  put("[");
  for (size_t i = 0; i < count; i++) {
    char buffer[TF2M_TEXT_SIZE];
    put(i > 0 ? ", [" : "[");
    put_label(instance, edges[i].u);
    put(", ");
    put_label(instance, edges[i].v);
    put(", ");
    put(tf2m_instance_weight_text(instance, edges[i].u, edges[i].v, buffer));
    put("]");
  }
  put("]");
}
