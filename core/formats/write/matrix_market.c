// Writes Matrix Market: the lower triangle of a symmetric matrix, with labels in comments.
#include <inttypes.h>

#include "core/formats/write/writer.h"

Status write_matrix_market(const Writer *writer) {
  const Instance *instance = writer->instance;
  FILE *file = writer->file;
  const bool is_whole = instance->unit_exponent == 0 && !instance->written;
  (void)fprintf(file, "%%%%MatrixMarket matrix coordinate %s symmetric\n",
                is_whole ? "integer" : "real");
  write_label_comments(writer, "%");
  (void)fprintf(file, "%" PRIu32 " %" PRIu32 " %" PRIu32 "\n", instance->vertex_count,
                instance->vertex_count, instance->edge_count);
  for (EdgeId e = 0; e < instance->edge_count && !ferror(file); e++)
    (void)fprintf(file, "%" PRIu32 " %" PRIu32 " %s\n", instance->edges[e].v + 1,
                  instance->edges[e].u + 1, weight_text(instance, e).text);
  note_lost_forbidding(writer);
  return TF2M_OK;
}
