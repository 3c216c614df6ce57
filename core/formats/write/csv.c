// Writes CSV as RFC 4180 has it, with a row "label,," for each vertex that has no edge.
#include <string.h>

#include "core/base/memory.h"
#include "core/formats/text/fields.h"
#include "core/formats/write/writer.h"

static bool needs_quotes(Text label) {
  return !label.length || strpbrk(label.start, ",;|\"\t\r\n\x1A") ||
         strchr("#%\xEF", label.start[0]) || text_trim(label).length != label.length;
}

void csv_write_label(FILE *file, const char *label) {
  const bool is_formula = is_like_formula(text_of(label));
  if (!is_formula && !needs_quotes(text_of(label))) {
    (void)fputs(label, file);
    return;
  }
  (void)fputs(is_formula ? "\"'" : "\"", file);
  for (; *label; label++) {
    if (*label == '"') (void)putc('"', file);
    (void)putc(*label, file);
  }
  (void)putc('"', file);
}

static void write_vertex(const Writer *writer, Vertex vertex) {
  char buffer[LABEL_BUFFER_SIZE];
  csv_write_label(writer->file, labels_text(writer->instance->labels, vertex, buffer));
  (void)putc(',', writer->file);
}

Status write_csv(const Writer *writer) {
  const Instance *instance = writer->instance;
  FILE *file = writer->file;
  if (labels_find(instance->labels, instance->vertex_count, "", 0) != NO_VERTEX)
    return fail(writer->error, TF2M_BAD_ARGUMENT, "CSV cannot hold an empty label; use .tf2m");
  bool *has_edge = array_zeroed(instance->vertex_span, sizeof *has_edge);
  if (!has_edge) return TF2M_NO_MEMORY;
  (void)fputs("source,target,weight\n", file);
  for (EdgeId e = 0; e < instance->edge_count && !ferror(file); e++) {
    const Edge edge = instance->edges[e];
    has_edge[edge.u] = has_edge[edge.v] = true;
    write_vertex(writer, edge.u);
    write_vertex(writer, edge.v);
    (void)fprintf(file, "%s\n", weight_text(instance, e).text);
  }
  for (Vertex v = 0; v < instance->vertex_count && !ferror(file); v++) {
    if (v < instance->vertex_span && has_edge[v]) continue;
    write_vertex(writer, v);
    (void)fputs(",\n", file);
  }
  free(has_edge);
  note_lost_forbidding(writer);
  return TF2M_OK;
}
