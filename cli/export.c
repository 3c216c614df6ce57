// The matching as CSV, which is also what standard output gets, or as a drawing.
#include "cli/export.h"

#include "program/drawing/drawing.h"
#include "program/output.h"

void export_check(const char *path, const tf2m_instance *instance) {
  if (is_drawing_path(path))
    drawing_check(path, instance);
  else if (!has_extension(path, "csv") && !is_standard_output(path))
    die("cannot tell the format from the name %s: --export writes .csv, .dot or .svg", path);
}

static void write_table(const char *path, const tf2m_instance *instance, const tf2m_pair *edges,
                        size_t count) {
  Output output = output_open(path);
  fputs("source,target,weight\n", output.stream);
  for (size_t i = 0; i < count; i++) {
    char buffer[TF2M_TEXT_SIZE];
    tf2m_write_csv_label(output.stream, tf2m_instance_label(instance, edges[i].u, buffer));
    putc_unlocked(',', output.stream);
    tf2m_write_csv_label(output.stream, tf2m_instance_label(instance, edges[i].v, buffer));
    putc_unlocked(',', output.stream);
    fputs(tf2m_instance_weight_text(instance, edges[i].u, edges[i].v, buffer), output.stream);
    putc_unlocked('\n', output.stream);
  }
  output_close(&output);
}

bool export_matching(const char *path, tf2m_instance *instance,
                     const tf2m_certificate *certificate) {
  Layer layer = {.style = STYLE_MATCHING};
  layer.edges = tf2m_certificate_matching(certificate, &layer.count);
  if (is_drawing_path(path)) return draw(path, instance, &layer, 1);
  write_table(path, instance, layer.edges, layer.count);
  return true;
}
