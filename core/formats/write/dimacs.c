// Writes .tf2m. Labels and any rule but the default stand before the edges, whose count the `p`
// line gives, so that a file cut short cannot lose them unnoticed.
#include <inttypes.h>

#include "core/formats/write/writer.h"

static void write_triangle(const Writer *writer, Triangle t) {
  (void)fprintf(writer->file, "t %" PRIu32 " %" PRIu32 " %" PRIu32 "\n", t.a + 1, t.b + 1, t.c + 1);
}

Status write_tf2m(const Writer *writer) {
  FILE *file = writer->file;
  const Instance *instance = writer->instance;
  (void)fprintf(file, "p edge %" PRIu32 " %" PRIu32 "\n", instance->vertex_count,
                instance->edge_count);
  write_label_comments(writer, "c");
  if (has_own_forbidding(instance)) {
    (void)fputs(instance->forbidden.exception_count ? "forbid listed\n" : "forbid none\n", file);
    TRY(visit_forbidden(writer, write_triangle));
  }
  for (EdgeId e = 0; e < instance->edge_count && !ferror(file); e++)
    (void)fprintf(file, "e %" PRIu32 " %" PRIu32 " %s\n", instance->edges[e].u + 1,
                  instance->edges[e].v + 1, weight_text(instance, e).text);
  if (!has_own_forbidding(instance)) (void)fputs("forbid all\n", file);
  return TF2M_OK;
}
