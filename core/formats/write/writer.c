// What the writers of all formats share.
#include "core/formats/write/writer.h"

#include <inttypes.h>

#include "core/base/memory.h"
#include "core/formats/text/quoting.h"

void writer_note(const Writer *writer, const char *note) {
  if (writer->notes && writer->notes->say) writer->notes->say(writer->notes->context, note);
}

bool has_own_forbidding(const Instance *instance) {
  return !instance->forbidden.by_default || instance->forbidden.exception_count;
}

void note_lost_forbidding(const Writer *writer) {
  if (has_own_forbidding(writer->instance))
    writer_note(writer, "this format cannot say which triangles are forbidden, and a reader will "
                        "forbid all; use .tf2m, or --forbid when reading");
}

// A weight that had more digits than are kept lies just above what was kept. Two more digits that
// say so make it read back as it is, and keep it from passing for exact.
static void format_inexact(Decimal kept, char text[DECIMAL_TEXT_SIZE]) {
  const bool is_negative = kept.digits < 0;
  char digits[DECIMAL_TEXT_SIZE];
  Decimal size = {.digits = is_negative ? -kept.digits : kept.digits};
  for (size_t count = decimal_format(size, digits); count < DECIMAL_DIGITS; count++) {
    size.digits *= 10;
    kept.exponent--;
  }
  size.digits -= is_negative;
  (void)decimal_format(size, digits);
  (void)snprintf(text, DECIMAL_TEXT_SIZE, "%s%.40s%se%" PRId32, is_negative ? "-" : "", digits,
                 is_negative ? "99" : "01", kept.exponent - 2);
}

WeightText weight_text(const Instance *instance, EdgeId edge) {
  WeightText written;
  const Decimal weight = instance_written_weight(instance, edge);
  if (weight.inexact)
    format_inexact(weight, written.text);
  else
    (void)decimal_format(weight, written.text);
  return written;
}

void write_label_comments(const Writer *writer, const char *mark) {
  const Instance *instance = writer->instance;
  for (Vertex v = 0; instance->labels && v < instance->vertex_count; v++) {
    char buffer[LABEL_BUFFER_SIZE];
    (void)fprintf(writer->file, "%s tf2m label %" PRIu32 " ", mark, v + 1);
    label_write_quoted(writer->file, labels_text(instance->labels, v, buffer));
    (void)putc('\n', writer->file);
  }
}

static Status visit_listed(const Writer *writer, TriangleVisitor visit) {
  const Instance *instance = writer->instance;
  Triangle *listed = NULL;
  TRY(forbidden_exceptions(&instance->forbidden, &listed));
  for (size_t i = 0; i < instance->forbidden.exception_count; i++) {
    const Triangle t = listed[i];
    if (instance_find_edge(instance, t.a, t.b) != NO_EDGE &&
        instance_find_edge(instance, t.a, t.c) != NO_EDGE &&
        instance_find_edge(instance, t.b, t.c) != NO_EDGE)
      visit(writer, t);
  }
  free(listed);
  return TF2M_OK;
}

// Walks the shorter of the two lists of higher neighbours, so that a star costs linear time.
static void visit_above(const Writer *writer, EdgeId base, TriangleVisitor visit) {
  const Instance *instance = writer->instance;
  const EdgeId *first = instance->first;
  const Vertex a = instance->edges[base].u, b = instance->edges[base].v;
  const bool walks_a = first[a + 1] - base <= first[b + 1] - first[b];
  for (EdgeId e = walks_a ? base : first[b]; e < first[(walks_a ? a : b) + 1]; e++) {
    const Vertex c = instance->edges[e].v;
    if (c != b && instance_find_edge(instance, walks_a ? b : a, c) != NO_EDGE &&
        forbidden_has(&instance->forbidden, a, b, c))
      visit(writer, (Triangle){a, b, c});
  }
}

Status visit_forbidden(const Writer *writer, TriangleVisitor visit) {
  const Instance *instance = writer->instance;
  if (!instance->forbidden.by_default) return visit_listed(writer, visit);
  for (EdgeId e = 0; e < instance->edge_count && !ferror(writer->file); e++)
    if (instance->edges[e].u != instance->edges[e].v) visit_above(writer, e, visit);
  return TF2M_OK;
}
