// Writes Graphviz's DOT. Weights are edge labels, since its own `weight` steers the layout and must
// be a whole number that is not negative.
#include <inttypes.h>
#include <math.h>

#include "core/formats/write/writer.h"

void dot_write_label(FILE *file, const char *label) {
  (void)putc('"', file);
  for (; *label; label++) {
    if (*label == '"' || *label == '\\') (void)putc('\\', file);
    if (*label == '&') // Graphviz expands entities even in plain strings
      (void)fputs("&amp;", file);
    else if (*label == '\n')
      (void)fputs("\\n", file);
    else
      (void)putc((unsigned char)*label < ' ' ? ' ' : *label, file);
  }
  (void)putc('"', file);
}

// printf() would follow the locale.
static WeightText coordinate_text(double coordinate) {
  WeightText written;
  (void)decimal_format(decimal_of((Wide)round(coordinate * 1e6), -6), written.text);
  return written;
}

Status write_dot(const Writer *writer) {
  const Instance *instance = writer->instance;
  FILE *file = writer->file;
  (void)fputs("graph tf2m {\n", file);
  for (Vertex v = 0; v < instance->vertex_count && !ferror(file); v++) {
    char buffer[LABEL_BUFFER_SIZE];
    (void)fprintf(file, "  %" PRIu32 " [label=", v + 1);
    dot_write_label(file, labels_text(instance->labels, v, buffer));
    if (instance->points)
      (void)fprintf(file, ", pos=\"%s,%s\"", coordinate_text(instance->points[v].x).text,
                    coordinate_text(instance->points[v].y).text);
    (void)fputs("];\n", file);
  }
  for (EdgeId e = 0; e < instance->edge_count && !ferror(file); e++)
    (void)fprintf(file, "  %" PRIu32 " -- %" PRIu32 " [label=\"%s\"];\n", instance->edges[e].u + 1,
                  instance->edges[e].v + 1, weight_text(instance, e).text);
  (void)fputs("}\n", file);
  note_lost_forbidding(writer);
  return TF2M_OK;
}
